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

void PageToolBar::refresh() {
    const QList<QAction*> parts = actions();
    qsizetype group = -1;
    for (qsizetype part = m_groups.first().first; part < parts.size(); ++part) {
        while (group + 1 < m_groups.size() && m_groups[group + 1].first <= part) {
            ++group;
        }
        parts[part]->setVisible(m_groups[group].second());
        // Showing a part enables its button, whatever the button's own action says.
        if (auto* button = qobject_cast<QToolButton*>(widgetForAction(parts[part]))) {
            button->setEnabled(parts[part]->isVisible() && button->defaultAction()->isEnabled());
        }
    }
}

} // namespace hourblock
