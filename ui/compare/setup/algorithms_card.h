#pragma once

#include "ui/common/card.h"

class QCheckBox;
class QSpinBox;

namespace hourblock {

class Study;

/// Which algorithms run, and whether the optimum is searched for.
class AlgorithmsCard : public Card {
    Q_OBJECT

public:
    explicit AlgorithmsCard(Study& study);

    /// Until the user ticks a box, the suggestion is taken whole. After that only a victim is added, and only
    /// if none is ticked.
    void suggest(const QStringList& victims, const QStringList& foils);

    /// Ticks it, and puts its board first.
    void feature(const QString& algorithm);

private:
    void tickFirst(const QStringList& algorithms);
    void apply();

    Study& m_study;
    QList<QCheckBox*> m_boxes; ///< One for each of packing::algorithms().
    QSpinBox* m_classes;
    QList<QCheckBox*> m_order; ///< The ticked ones, as their boards stand.
    bool m_chosenByUser = false;
};

} // namespace hourblock
