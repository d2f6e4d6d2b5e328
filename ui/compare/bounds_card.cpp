#include "ui/compare/bounds_card.h"

#include "ui/common/actions.h"
#include "ui/compare/study.h"
#include "ui/gap/meter.h"

namespace hourblock {

BoundsCard::BoundsCard(Study& study, QAction* conflictGraph)
    : Card(tr("How few blocks are possible?")), m_study(study), m_verdict(noteLabel()), m_note(noteLabel()) {
    constexpr int kMostBounds = 4;
    m_verdict->setObjectName("optimumVerdict");
    m_verdict->setFont(scaledFont(font(), 1, QFont::Medium));
    m_note->setObjectName("witnessNote");
    m_note->setFont(scaledFont(font(), 0.85));
    m_note->setAlignment(Qt::AlignTop);
    m_note->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Ignored);
    m_note->setMinimumHeight(3 * m_note->fontMetrics().lineSpacing());
    column()->setSpacing(3);
    column()->addWidget(m_verdict);
    for (int index = 0; index < kMostBounds; ++index) {
        auto* meter = new Meter;
        meter->setCheckable(true);
        meter->setCursor(Qt::PointingHandCursor);
        connect(meter, &Meter::clicked, this, [this, index](bool lit) {
            m_study.pick(-1);
            m_study.light(lit ? m_study.comparison().bounds.at(index).key : QString());
        });
        column()->addWidget(meter);
        m_meters << meter;
    }
    column()->addWidget(m_note, 1);
    column()->addWidget(actionButton(conflictGraph));
    connect(&study, &Study::compared, this, &BoundsCard::followBounds);
    connect(&study, &Study::workChanged, this, &BoundsCard::followVerdict);
    connect(&study, &Study::viewChanged, this, &BoundsCard::followLight);
    followBounds();
}

void BoundsCard::followVerdict() {
    const compare::Comparison& comparison = m_study.comparison();
    if (m_study.isSearching() || m_study.size() == 0) {
        m_verdict->setText(m_study.isSearching() ? tr("Searching for the optimum…")
                                                 : tr("Nothing has arrived yet"));
        m_verdict->setTone(&Theme::muted);
    } else {
        m_verdict->setText(comparison.verdict());
        m_verdict->setTone(comparison.optimumIsKnown() ? &Theme::good : &Theme::warning);
    }
}

void BoundsCard::followBounds() {
    const compare::Comparison& comparison = m_study.comparison();
    for (int index = 0; index < m_meters.size(); ++index) {
        const bool holds = index < comparison.bounds.size();
        m_meters[index]->setVisible(holds);
        if (holds) {
            const compare::StreamBound& bound = comparison.bounds[index];
            m_meters[index]->setObjectName("compare-" + bound.key);
            m_meters[index]->showFigure(bound.title, bound.blocks, comparison.bound(), &Theme::good,
                                        bound.blocks < comparison.bound());
            m_meters[index]->setToolTip(plainToolTip(bound.explanation));
        }
    }
    followVerdict();
}

void BoundsCard::followLight() {
    const compare::StreamBound* lit = m_study.lit();
    const QList<compare::StreamBound>& bounds = m_study.comparison().bounds;
    for (int index = 0; index < bounds.size(); ++index) {
        m_meters[index]->setChecked(&bounds[index] == lit);
    }
    m_note->setText(lit != nullptr
                        ? lit->explanation
                        : tr("No packing %1 can beat a bound. Click one to light up the items behind it.")
                              .arg(m_study.comparison().subject.condition()));
}

} // namespace hourblock
