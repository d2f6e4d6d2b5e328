#pragma once

#include "ui/common/card.h"

class QSlider;

namespace hourblock {

class Label;
class Study;

/// The boards over the one slider that moves them all.
class BoardsCard : public Card {
    Q_OBJECT

public:
    BoardsCard(Study& study, QWidget* boards);

private:
    void follow();
    QString caption() const;

    Study& m_study;
    QSlider* m_slider;
    Label* m_caption;
};

} // namespace hourblock
