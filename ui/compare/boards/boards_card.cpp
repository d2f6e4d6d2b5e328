#include "ui/compare/boards/boards_card.h"

#include "core/model/text.h"
#include "ui/common/labels.h"
#include "ui/compare/boards/boards_view.h"
#include "ui/compare/study.h"

#include <QSlider>

namespace hourblock {

BoardsCard::BoardsCard(Study& study, QWidget* boards)
    : m_study(study), m_slider(new QSlider(Qt::Horizontal)), m_caption(new Label({}, &Theme::muted)) {
    m_slider->setObjectName("scrubber");
    m_slider->setAccessibleName(tr("Arrivals on show"));
    m_caption->setObjectName("arrivalCaption");
    m_caption->setFont(scaledFont(font(), 0.9));
    m_caption->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);

    column()->setSpacing(2);
    column()->addWidget(boards, 1);
    column()->addWidget(m_slider);
    column()->addWidget(m_caption);
    connect(m_slider, &QSlider::valueChanged, &study, &Study::showArrivals);
    connect(&study, &Study::viewChanged, this, &BoardsCard::follow);
    follow();
}

void BoardsCard::follow() {
    const QSignalBlocker quiet(m_slider);
    m_slider->setEnabled(m_study.size() > 0);
    m_slider->setRange(0, m_study.size());
    m_slider->setPageStep(std::max(1, m_study.size() / 10));
    m_slider->setValue(m_study.arrivals());
    m_caption->setText(caption());
}

QString BoardsCard::caption() const {
    const compare::Comparison& comparison = m_study.comparison();
    const int item = m_study.picked();
    if (m_study.size() == 0) {
        return {};
    }
    if (item < 0) {
        return tr("%1 of %2 have arrived. Each row is a block: white is a programme, black a commercial.")
            .arg(m_study.arrivals())
            .arg(m_study.size());
    }
    const QString arrival = describeArrival(comparison.subject, item);
    const std::vector<compare::Parting> partings = comparison.partings();
    const auto parting = std::ranges::find(partings, item, &compare::Parting::item);
    return parting == partings.end() ? arrival
                                     : tr("%1. %2 and %3 first differ here.")
                                           .arg(arrival, comparison.runs[parting->firstRun].title,
                                                comparison.runs[parting->secondRun].title);
}

} // namespace hourblock
