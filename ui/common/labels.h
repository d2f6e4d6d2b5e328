#pragma once

#include "ui/theme/theme.h"

#include <QLabel>

// Qt guesses whether text is markup. These never do, so users' text stays text.

namespace hourblock {

/// A plain-text label in one of the theme's colours.
class Label : public QLabel {
public:
    using Tone = QColor Theme::*;

    explicit Label(const QString& text = {}, Tone tone = &Theme::text);
    void setTone(Tone tone);

protected:
    void changeEvent(QEvent* event) override;

private:
    Tone m_tone;
};

Label* headingLabel(const QString& text);

/// Wrapped and muted unless told otherwise.
Label* noteLabel(const QString& text = {}, Label::Tone tone = &Theme::muted);

QString plainToolTip(const QString& text);

/// For a menu entry or button, where & would mark a shortcut.
QString plainMenuText(QString text);

void showError(QWidget* parent, const QString& heading, const QString& detail);

/// Asks with a button named `action` and Cancel.
bool confirm(QWidget* parent, const QString& question, const QString& action);

} // namespace hourblock
