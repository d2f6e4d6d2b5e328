#include "ui/common/actions.h"

namespace hourblock {

QAction* makeAction(QObject* owner, const QString& text, const QKeySequence& shortcut, const QString& tip,
                    std::function<void()> run) {
    auto* action = new QAction(text, owner);
    // Left to itself, a button would lose the ellipsis that promises a dialog.
    if (text.endsWith(u'…')) {
        action->setIconText(QString(text).remove(u'&'));
    }
    action->setShortcut(shortcut);
    action->setStatusTip(tip);
    action->setToolTip(shortcut.isEmpty() ? tip
                                          : tip + " (" + shortcut.toString(QKeySequence::NativeText) + u')');
    QObject::connect(action, &QAction::triggered, owner, std::move(run));
    return action;
}

QAction* makeViewAction(QWidget* view, const QString& text, const QKeySequence& shortcut, const QString& tip,
                        std::function<void()> run) {
    QAction* action = makeAction(view, text, shortcut, tip, std::move(run));
    action->setShortcutContext(Qt::WidgetWithChildrenShortcut);
    view->addAction(action);
    view->setContextMenuPolicy(Qt::ActionsContextMenu);
    return action;
}

QToolButton* actionButton(QAction* action) {
    auto* button = new QToolButton;
    button->setDefaultAction(action);
    button->setToolButtonStyle(Qt::ToolButtonTextOnly);
    button->setFocusPolicy(Qt::TabFocus);
    QObject::connect(action, &QAction::visibleChanged, button,
                     [=] { button->setVisible(action->isVisible()); });
    if (!action->isVisible()) {
        button->hide();
    }
    return button;
}

} // namespace hourblock
