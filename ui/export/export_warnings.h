#pragma once

#include "core/formats/write/warning.h"
#include "ui/common/card.h"

class QPlainTextEdit;
class QPushButton;

namespace hourblock {

class Label;

/// What an export would get wrong, with a button for each remedy.
class ExportWarnings : public Card {
    Q_OBJECT

public:
    ExportWarnings();

    const QList<ExportWarning>& warnings() const { return m_warnings; }
    void setWarnings(const QList<ExportWarning>& warnings);

signals:
    void fillAsked();
    void midnightAsked();

private:
    QList<ExportWarning> m_warnings;
    Label* m_count;
    QPlainTextEdit* m_text;
    QPushButton* m_fill;
    QPushButton* m_midnight;
};

} // namespace hourblock
