#pragma once

#include "core/stream/edits.h"

#include <QAction>

namespace hourblock {

struct Workspace;

/// What can be done by hand to the picked item or cut.
class ItemCommands : public QObject {
    Q_OBJECT

public:
    /// The shortcuts work, and the context menu opens, within `views`.
    ItemCommands(Workspace& workspace, QWidget* views);

    void move(Pick pick, Place target);

signals:
    /// The board should take the pick in hand.
    void moveWanted();

private:
    /// Refuses if another program has changed the picked item since it was seen.
    bool editPick(const QString& step, const Schedule& seen, Pick pick,
                  const std::function<void(Schedule&)>& change);
    void editCut();
    void replace();
    void remove();
    void toggleItemLock();
    void toggleBlockLock();
    void update();

    Workspace& m_workspace;
    QAction* m_lockItem;
    QAction* m_lockBlock;
    QList<QAction*> m_all;
    QList<QAction*> m_forOneCut;
    QList<QAction*> m_forEpisodes;
};

} // namespace hourblock
