#include "ui/common/form.h"

#include "core/model/text.h"
#include "ui/common/labels.h"

#include <QCheckBox>

namespace hourblock {

Form::Form() : m_rows(new QFormLayout(this)) {
    m_rows->setContentsMargins({});
}

void Form::addField(const QString& label, QWidget* field) {
    field->setAccessibleName(QString(label).remove(u'&'));
    m_rows->addRow(label, field);
    if (focusProxy() == nullptr) {
        setFocusProxy(field);
    }
}

QLineEdit* Form::addText(const QString& label, const QString& text, const QString& placeholder) {
    auto* field = new QLineEdit(text);
    field->setPlaceholderText(placeholder);
    addField(label, field);
    return field;
}

QCheckBox* Form::addCheck(const QString& label, bool checked) {
    auto* box = new QCheckBox(label);
    box->setChecked(checked);
    addRow(box);
    return box;
}

void Form::addHeading(const QString& text) {
    Label* heading = headingLabel(text);
    heading->setContentsMargins(0, m_rows->rowCount() == 0 ? 0 : 6, 0, 0);
    addRow(heading);
}

int Form::readCount(QLineEdit* field) {
    return read(field, [](const QString& text) {
        const int count = text.trimmed().toInt();
        if (count < 1) {
            throw Error(Text::tr("“%1” is not a whole number above zero").arg(text));
        }
        return count;
    });
}

} // namespace hourblock
