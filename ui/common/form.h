#pragma once

#include "core/model/error.h"

#include <QFormLayout>
#include <QLineEdit>

class QCheckBox;

namespace hourblock {

/// A column of labelled fields.
class Form : public QWidget {
public:
    Form();

    /// The label names the field for screen readers too; & marks its shortcut.
    void addField(const QString& label, QWidget* field);
    QLineEdit* addText(const QString& label, const QString& text, const QString& placeholder = {});
    QCheckBox* addCheck(const QString& label, bool checked);
    void addHeading(const QString& text);

    /// Across the whole width.
    void addRow(QWidget* widget) { m_rows->addRow(widget); }

    /// A field's text through `parse`. On failure the field gets the keyboard, and the error its name.
    template <typename Parse>
    static auto read(QLineEdit* field, const Parse& parse) {
        try {
            return parse(field->text());
        } catch (const Error& error) {
            field->setFocus();
            field->selectAll();
            throw Error(field->accessibleName() + ": " + messageOf(error));
        }
    }

    /// The same, but `blank` for a field that is left empty.
    template <typename Value, typename Parse>
    static Value readOr(QLineEdit* field, Value blank, const Parse& parse) {
        return field->text().trimmed().isEmpty() ? blank : Value(read(field, parse));
    }

    /// A whole number above zero.
    static int readCount(QLineEdit* field);

private:
    QFormLayout* m_rows;
};

} // namespace hourblock
