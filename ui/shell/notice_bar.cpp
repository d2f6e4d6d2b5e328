#include "ui/shell/notice_bar.h"

#include "ui/common/actions.h"
#include "ui/common/labels.h"
#include "ui/document/document.h"

#include <QAccessible>

namespace hourblock {

NoticeBar::NoticeBar(Document& document, QAction* saveElsewhere)
    : m_document(document), m_text(noteLabel()),
      m_whenUnsaved{actionButton(makeAction(this, tr("Try again"), {}, tr("Save to the same file"),
                                            [this] { m_document.saveAgain(); })),
                    actionButton(saveElsewhere)},
      m_dismiss(actionButton(
          makeAction(this, tr("Dismiss"), {}, tr("Hide this message"), [this] { showRefusal({}); }))) {
    m_text->setObjectName("notice");
    m_text->setFont(scaledFont(font(), 1, QFont::Medium));
    auto* line = new QHBoxLayout;
    line->addWidget(m_text, 1);
    for (QWidget* button : m_whenUnsaved + QList{m_dismiss}) {
        line->addWidget(button);
    }
    column()->setContentsMargins(11, 5, 6, 5);
    column()->addLayout(line);

    m_expiry.setSingleShot(true);
    m_expiry.setInterval(std::chrono::seconds(15));
    connect(&m_expiry, &QTimer::timeout, this, [this] { showRefusal({}); });
    connect(&document, &Document::refused, this, &NoticeBar::showRefusal);
    // A complaint does not outlast the next edit that works.
    connect(&document, &Document::stepped, this, [this] { showRefusal({}); });
    connect(&document, &Document::changed, this, &NoticeBar::refresh);
    hide();
}

void NoticeBar::showRefusal(const QString& reason) {
    m_refusal = reason;
    m_expiry.start();
    refresh();
}

void NoticeBar::refresh() {
    const bool unsaved = !m_document.saveProblem().isEmpty();
    QStringList lines{unsaved ? tr("Your edit was not saved. %1.").arg(m_document.saveProblem()) : QString(),
                      m_refusal};
    lines.removeAll(QString());
    const bool isNews = m_text->text() != lines.join(u'\n');
    m_text->setText(lines.join(u'\n'));
    m_text->setTone(unsaved ? &Theme::bad : &Theme::warning);
    for (QWidget* button : std::as_const(m_whenUnsaved)) {
        button->setVisible(unsaved);
    }
    m_dismiss->setVisible(!unsaved);
    setVisible(!lines.isEmpty());
    if (isNews && !lines.isEmpty()) {
        QAccessibleEvent alert(m_text, QAccessible::Alert);
        QAccessible::updateAccessibility(&alert);
    }
}

} // namespace hourblock
