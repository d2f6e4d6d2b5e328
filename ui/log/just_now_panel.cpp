#include "ui/log/just_now_panel.h"

#include "ui/common/actions.h"
#include "ui/common/labels.h"
#include "ui/document/workspace.h"

namespace hourblock {

JustNowPanel::JustNowPanel(Workspace& workspace, QAction* undo)
    : m_workspace(workspace), m_text(noteLabel({}, &Theme::text)),
      m_show(makeAction(this, {}, {}, tr("Go to each hour that changed, in turn"), [this] { showNext(); })),
      m_undo(makeAction(this, tr("Undo"), {}, undo->statusTip(), [undo] { undo->trigger(); })) {
    setAccessibleName(tr("Just now"));
    m_text->setObjectName("justNow");
    QHBoxLayout* heading = addHeading(tr("Just now"));
    heading->addWidget(actionButton(m_show));
    heading->addWidget(actionButton(m_undo));
    column()->addWidget(m_text);
    connect(&workspace.document, &Document::changed, this, &JustNowPanel::followDocument);
    followDocument();
}

void JustNowPanel::followDocument() {
    const JustNow& justNow = m_workspace.document.justNow();
    const bool here = justNow.schedule == m_workspace.document.schedule().name;
    m_text->setText(tr("%1: %2").arg(justNow.step.left(120), here ? justNow.words : tr("no hour changed.")));
    m_shown = 0;
    m_show->setText(tr("Show"));
    m_show->setVisible(here);
    m_undo->setVisible(justNow.undoable);
    setVisible(m_workspace.document.schedule().planned() && !justNow.step.isEmpty());
}

void JustNowPanel::showNext() {
    const JustNow& justNow = m_workspace.document.justNow();
    const QList<int> blocks =
        justNow.firstAdded >= 0 ? QList{justNow.firstAdded} + justNow.blocks : justNow.blocks;
    m_workspace.selection.goTo(blocks.value(m_shown++ % std::max<qsizetype>(blocks.size(), 1)));
    m_show->setText(blocks.size() > 1 ? tr("Next") : tr("Show"));
}

} // namespace hourblock
