#pragma once

#include "core/broadcast/error.h"

#include <QDialog>
#include <QFormLayout>
#include <QLineEdit>

#include <functional>

namespace hourblock {

class Label;

/// Labelled fields over OK and Cancel. It stays open, with the reason, until what was entered works.
class FormDialog : public QDialog {
public:
    FormDialog(QWidget* parent, const QString& title, QString okText = {});

    /// The label names the field for screen readers too; & marks its shortcut.
    void addField(const QString& label, QWidget* field);
    QLineEdit* addText(const QString& label, const QString& text, const QString& placeholder = {});
    void addNote(const QString& text);

    /// A field's text through `parse`. On failure the field gets the keyboard, and the error its name.
    template <typename Parse>
    static auto read(QLineEdit* field, Parse parse) {
        try {
            return parse(field->text());
        } catch (const Error& error) {
            field->setFocus();
            field->selectAll();
            throw Error(field->accessibleName() + ": " + messageOf(error));
        }
    }

    /// Shows the dialog. OK calls `apply`, which throws Error to keep it open. False when cancelled.
    bool run(std::function<void()> apply);
    void accept() override;

private:
    QString m_okText;
    QFormLayout* m_form;
    Label* m_problem;
    std::function<void()> m_apply;
};

} // namespace hourblock
