#include "ui/common/form_dialog.h"

#include "core/model/progress.h"
#include "ui/common/labels.h"
#include "ui/common/scrolling.h"

#include <QDialogButtonBox>
#include <QPushButton>

namespace hourblock {

FormDialog::FormDialog(QWidget* parent, const QString& title, QString okText)
    : QDialog(parent), m_okText(std::move(okText)), m_columns(new QHBoxLayout),
      m_problem(noteLabel({}, &Theme::bad)) {
    setWindowTitle(title);
    setMinimumWidth(460);
    m_problem->setObjectName("problem");
    m_problem->hide();
    auto* fields = new QWidget;
    fields->setLayout(m_columns);
    m_columns->setContentsMargins({});
    (new QVBoxLayout(this))->addWidget(scrolling(fields), 1);
}

void FormDialog::addColumn(QWidget* column) {
    m_columns->addWidget(column, 1);
}

Form& FormDialog::ownForm() {
    if (m_ownForm == nullptr) {
        m_ownForm = new Form;
        addColumn(m_ownForm);
    }
    return *m_ownForm;
}

void FormDialog::addBelow(QWidget* widget) {
    layout()->addWidget(widget);
}

void FormDialog::addNote(const QString& text) {
    addBelow(noteLabel(text));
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
    addBelow(m_problem);
    addBelow(buttons);
    if (!m_columns->isEmpty() && focusWidget() == nullptr) {
        m_columns->itemAt(0)->widget()->setFocus();
    }
    // A complaint is about what stood in the fields then.
    for (const QLineEdit* field : findChildren<QLineEdit*>()) {
        connect(field, &QLineEdit::textEdited, m_problem, &QWidget::hide);
    }
    const int wide = std::max(sizeHint().width(), minimumWidth());
    const int high =
        layout()->hasHeightForWidth() ? layout()->totalHeightForWidth(wide) : sizeHint().height();
    resize(QSize(wide, high).boundedTo(roomOn(screen())));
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
        resize(width(), std::clamp(layout()->totalHeightForWidth(width()), height(),
                                   std::max(height(), roomOn(screen()).height())));
    }
}

} // namespace hourblock
