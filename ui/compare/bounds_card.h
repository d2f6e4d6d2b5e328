#pragma once

#include "ui/common/card.h"

namespace hourblock {

class Label;
class Meter;
class Study;

/// What is known of the optimum, and the bounds, each of which can light its witness on the boards.
class BoundsCard : public Card {
    Q_OBJECT

public:
    BoundsCard(Study& study, QAction* conflictGraph);

private:
    void followVerdict();
    void followBounds();
    void followLight();

    Study& m_study;
    Label* m_verdict;
    QList<Meter*> m_meters;
    Label* m_note;
};

} // namespace hourblock
