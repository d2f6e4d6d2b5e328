#pragma once

#include "ui/common/card.h"

namespace hourblock {

class Label;
class Meter;
struct Workspace;

/// The blocks used against each bound, in plain words.
class GapPanel : public Card {
    Q_OBJECT

public:
    /// `remedy` is offered when the arrival order is what wastes blocks.
    GapPanel(Workspace& workspace, QAction* remedy);

private:
    void followReport();
    void followLight();
    void toggleLight(int boundIndex);

    Workspace& m_workspace;
    Label* m_headline;
    Label* m_verdict;
    Meter* m_used;
    QList<Meter*> m_bounds;
    Label* m_note;
    QWidget* m_remedy;
};

} // namespace hourblock
