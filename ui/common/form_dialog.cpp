#include "ui/common/form_dialog.h"

#include "core/broadcast/progress.h"
#include "ui/common/labels.h"

#include <QDialogButtonBox>
#include <QPushButton>

namespace hourblock {

FormDialog::FormDialog(QWidget* parent, const QString& title, QString okText)
    : QDialog(parent), m_okText(std::move(okText)), m_form(new QFormLayout),
      m_problem(noteLabel({}, &Theme::bad)) {
    setWindowTitle(title);
    setMinimumWidth(460);
    m_problem->setObjectName("problem");
    m_problem->hide();

    auto* column = new QVBoxLayout(this);
    column->addLayout(m_form);
    column->addWidget(m_problem);
}

void FormDialog::addField(const QString& label, QWidget* field) {
    field->setAccessibleName(QString(label).remove(u'&'));
    m_form->addRow(label, field);
    if (m_form->rowCount() == 1) {
        field->setFocus();
    }
}

QLineEdit* FormDialog::addText(const QString& label, const QString& text, const QString& placeholder) {
    auto* field = new QLineEdit(text);
    field->setPlaceholderText(placeholder);
    addField(label, field);
    return field;
}

void FormDialog::addNote(const QString& text) {
    m_form->addRow(noteLabel(text));
}

bool FormDialog::run(std::function<void()> apply) {
    m_apply = std::move(apply);
    // Made last, so that Tab reaches them after the fields.
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    if (!m_okText.isEmpty()) {
        buttons->button(QDialogButtonBox::Ok)->setText(m_okText);
    }
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    layout()->addWidget(buttons);
    return exec() == Accepted;
}

void FormDialog::accept() {
    try {
        m_apply();
        QDialog::accept();
    } catch (const Cancelled&) {
        m_problem->hide();
    } catch (const std::exception& error) {
        m_problem->setText(messageOf(error));
        m_problem->show();
        resize(width(), std::max(height(), layout()->totalHeightForWidth(width())));
    }
}

} // namespace hourblock
