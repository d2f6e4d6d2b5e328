#pragma once

#include "ui/common/card.h"

namespace hourblock {

class Label;
class RowList;
struct Workspace;

/// "Before it can air": the checker's findings, each leading to its place.
class FindingsPanel : public Card {
    Q_OBJECT

public:
    /// `repair` is offered while a rule is broken.
    FindingsPanel(Workspace& workspace, QAction* repair);

private:
    void followReport();
    void goToCurrent();
    void settleUnplaced(bool backToWaiting);

    Workspace& m_workspace;
    RowList* m_list;
    Label* m_detail;
    QWidget* m_repair;
    QWidget* m_unplacedButtons;
    QAction* m_showSkipped;
    bool m_refreshing = false;
};

} // namespace hourblock
