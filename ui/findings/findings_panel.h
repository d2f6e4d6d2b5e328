#pragma once

#include "ui/common/card.h"
#include "ui/findings/finding_groups.h"

namespace hourblock {

class Label;
struct Workspace;

/// The window's commands that mend what the checker finds.
struct Remedies {
    QAction* repair;
    QAction* repack;
    QAction* fill;
    QAction* planAhead;
    QAction* rules;
    QAction* publish;
};

/// "Before it can air": what needs action, by kind, each leading to its place and to its remedy.
class FindingsPanel : public Card {
    Q_OBJECT

public:
    FindingsPanel(Workspace& workspace, const Remedies& remedies);

    /// What keeps the published log from airing as planned, a sentence each.
    void setPlayoutFaults(const QStringList& faults);

private:
    class GroupView;

    void followReport();
    QList<QAction*> remediesFor(const FindingGroup& group) const;
    void goTo(const Finding& finding);
    void settleUnplaced(bool backToWaiting);

    Workspace& m_workspace;
    Remedies m_remedies;
    QAction* m_toWaiting;
    QAction* m_drop;
    QAction* m_toLibrary;
    QAction* m_scan;
    QAction* m_joinTwins;
    QAction* m_toOrders;
    QAction* m_balance;
    QAction* m_showSkipped;
    QVBoxLayout* m_groups;
    QList<GroupView*> m_views;
    QStringList m_playoutFaults;
    Label* m_allClear;
    Label* m_reach;
};

} // namespace hourblock
