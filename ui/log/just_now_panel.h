#pragma once

#include "ui/common/card.h"

namespace hourblock {

class Label;
struct Workspace;

/// What the latest step did to the planned schedule on show, with the way to its hours and back.
class JustNowPanel : public Card {
    Q_OBJECT

public:
    JustNowPanel(Workspace& workspace, QAction* undo);

private:
    void followDocument();
    void showNext();

    Workspace& m_workspace;
    Label* m_text;
    QAction* m_show;
    QAction* m_undo;
    int m_shown = 0; ///< How many of its hours Show has gone to.
};

} // namespace hourblock
