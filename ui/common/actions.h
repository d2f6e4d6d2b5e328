#pragma once

#include <QAction>
#include <QToolButton>

#include <functional>

namespace hourblock {

/// An action owned by `owner`. `tip` says what it does, in the status bar and in its button's tooltip.
QAction* makeAction(QObject* owner, const QString& text, const QKeySequence& shortcut, const QString& tip,
                    std::function<void()> run);

/// The same, with a shortcut that works only while `view` has the keyboard; it joins the view's context menu.
QAction* makeViewAction(QWidget* view, const QString& text, const QKeySequence& shortcut, const QString& tip,
                        std::function<void()> run);

/// A text button for an action, which Tab reaches. It hides with the action.
QToolButton* actionButton(QAction* action);

} // namespace hourblock
