#include "ui/listen/listen_actions.h"

#include "ui/common/actions.h"
#include "ui/document/workspace.h"
#include "ui/listen/listener.h"

#include <QMainWindow>
#include <QStatusBar>

namespace hourblock {

Listener& listenerOf(Workspace& workspace) {
    auto* listener = workspace.window->findChild<Listener*>({}, Qt::FindDirectChildrenOnly);
    if (listener == nullptr) {
        listener = new Listener(workspace.window);
        QObject::connect(&workspace.document, &Document::switched, listener, &Listener::stop);
        if (const auto* window = qobject_cast<QMainWindow*>(workspace.window)) {
            QObject::connect(
                listener, &Listener::told, window->statusBar(),
                [bar = window->statusBar()](const QString& message) { bar->showMessage(message, 15'000); });
        }
    }
    return *listener;
}

void addListeningToPick(Workspace& workspace, QWidget* views) {
    const auto hearing = [&workspace](QList<Excerpt> (*choose)(const Schedule&, Pick)) {
        return [&workspace, choose] {
            if (const std::optional<Pick>& pick = workspace.selection.pick()) {
                listenerOf(workspace).toggle(choose(workspace.document.schedule(), *pick));
            }
        };
    };
    makeViewAction(views, Listener::tr("Lis&ten"), Qt::Key_Space,
                   Listener::tr("Play this cut as it airs, or stop"), hearing(excerptsOf));
    makeViewAction(views, Listener::tr("Listen to the &Join"), Qt::SHIFT | Qt::Key_Space,
                   Listener::tr("Play its last seconds into the first of the next, or stop"),
                   hearing(joinAfter));
}

QAction* addListeningToCuts(Workspace& workspace, QWidget* view, std::function<QList<Cut>()> selected) {
    return makeViewAction(view, Listener::tr("&Listen"), Qt::Key_Space,
                          Listener::tr("Play this cut from cue-in to cue-out, or stop"),
                          [&workspace, selected = std::move(selected)] {
                              if (const QList<Cut> cuts = selected(); !cuts.isEmpty()) {
                                  listenerOf(workspace).toggle(excerptsOf(cuts.first()));
                              }
                          });
}

} // namespace hourblock
