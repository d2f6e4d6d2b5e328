#pragma once

#include "ui/common/labels.h"

#include <QAbstractButton>

namespace hourblock {

/// A named number over a bar. As a button it can be pressed to show what is behind the number.
class Meter : public QAbstractButton {
public:
    Meter();

    /// A faint bar is for a figure that decides nothing here.
    void showFigure(const QString& title, int value, int outOf, Label::Tone tone, bool faint = false);

    /// Shows these words in place of the figure's number.
    void spell(const QString& number);

    QSize sizeHint() const override;
    QSize minimumSizeHint() const override { return {0, sizeHint().height()}; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QString m_number;
    int m_value = 0;
    int m_outOf = 0;
    Label::Tone m_tone = &Theme::accent;
    bool m_faint = false;
};

} // namespace hourblock
