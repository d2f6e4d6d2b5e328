#include "ui/shell/page_tool_bar.h"

#include "core/model/text.h"
#include "ui/common/actions.h"

namespace hourblock {

PageToolBar::PageToolBar() : QToolBar(Text::tr("Toolbar")) {
    setMovable(false);
    toggleViewAction()->setVisible(false);
}

void PageToolBar::addButtons(const QList<QAction*>& actions) {
    for (QAction* action : actions) {
        QToolButton* button = actionButton(action);
        addWidget(button);
        button->setAutoRaise(false);
    }
}

void PageToolBar::addPlayer(const QList<QAction*>& actions, QWidget* speed) {
    addButtons(actions.first(1));
    findChildren<QToolButton*>().last()->setMinimumWidth(fontMetrics().horizontalAdvance(Text::tr("Pause")) +
                                                         26);
    addButtons(actions.sliced(1));
    addWidget(speed);
    addSeparator();
}

void PageToolBar::showPage(int page) {
    const QList<QAction*> parts = actions();
    for (qsizetype part = m_pageStarts.first(); part < parts.size(); ++part) {
        parts[part]->setVisible(part >= m_pageStarts[page] &&
                                part < m_pageStarts.value(page + 1, parts.size()));
        // Showing a part enables its button, whatever the button's own action says.
        if (auto* button = qobject_cast<QToolButton*>(widgetForAction(parts[part]))) {
            button->setEnabled(parts[part]->isVisible() && button->defaultAction()->isEnabled());
        }
    }
}

} // namespace hourblock
