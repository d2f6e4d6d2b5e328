#pragma once

#include "ui/common/form.h"

#include <QDialog>

#include <functional>

namespace hourblock {

class Label;

/// Columns of fields over OK and Cancel. It stays open, with the reason, until what was entered works.
class FormDialog : public QDialog {
public:
    FormDialog(QWidget* parent, const QString& title, QString okText = {});

    /// Goes to the right of those before it. The first gets the keyboard.
    void addColumn(QWidget* column);

    /// These two fill a column of the dialog's own.
    void addField(const QString& label, QWidget* field) { ownForm().addField(label, field); }
    QLineEdit* addText(const QString& label, const QString& text, const QString& placeholder = {}) {
        return ownForm().addText(label, text, placeholder);
    }

    /// These two go below the columns.
    void addBelow(QWidget* widget);
    void addNote(const QString& text);

    /// Shows the dialog. OK calls `apply`, which throws Error to keep it open. False when cancelled.
    bool run(std::function<void()> apply);
    void accept() override;

private:
    Form& ownForm();

    QString m_okText;
    QHBoxLayout* m_columns;
    Form* m_ownForm = nullptr;
    Label* m_problem;
    std::function<void()> m_apply;
};

} // namespace hourblock
