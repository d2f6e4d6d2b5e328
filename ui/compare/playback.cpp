#include "ui/compare/playback.h"

#include "ui/common/actions.h"
#include "ui/compare/study.h"

#include <QComboBox>

namespace hourblock {

Playback::Playback(Study& study, QObject* parent)
    : QObject(parent),
      play(makeAction(this, {}, Qt::Key_F5, tr("Replay the stream on all the boards, or pause"),
                      [this] { toggle(); })),
      step(makeAction(this, tr("&Step"), Qt::Key_F6, tr("Show the next arrival; after the last, the first"),
                      [this] { jumpTo(m_study.arrivals() % m_study.size() + 1); })),
      stepBack(makeAction(this, tr("Step &Back"), Qt::SHIFT | Qt::Key_F6, tr("Show one arrival fewer"),
                          [this] { jumpTo(m_study.arrivals() - 1); })),
      toEnd(makeAction(this, tr("Show &All"), Qt::Key_F7, tr("Show the whole stream"),
                       [this] { jumpTo(m_study.size()); })),
      rewind(makeAction(this, tr("Re&wind"), Qt::SHIFT | Qt::Key_F7, tr("Empty the boards"),
                        [this] { jumpTo(0); })),
      firstDifference(makeAction(this, tr("First &Difference"), Qt::Key_F3,
                                 tr("Go to the arrival where two algorithms part; again for the next two"),
                                 [this] { jumpToParting(); })),
      m_study(study) {
    toEnd->setIconText(tr("All"));
    connect(&m_timer, &QTimer::timeout, this, &Playback::tick);
    connect(&study, &Study::viewChanged, this, &Playback::update);
    connect(&study, &Study::compared, this,
            [this] { firstDifference->setEnabled(!m_study.comparison().partings().empty()); });
    firstDifference->setEnabled(false);
    update();
}

QWidget* Playback::makeSpeedBox() {
    auto* box = new QComboBox;
    box->setAccessibleName(tr("Replay speed"));
    box->setToolTip(tr("Arrivals a second"));
    for (const int speed : {1, 4, 16, 64, 256, 4096}) {
        box->addItem(tr("%1×").arg(speed), speed);
    }
    connect(box, &QComboBox::currentIndexChanged, this, [this, box] {
        constexpr int kMostFrames = 32;
        const int speed = box->currentData().toInt();
        m_stride = std::max(1, speed / kMostFrames);
        m_timer.setInterval(1000 * m_stride / speed);
    });
    box->setCurrentIndex(box->findData(16));
    return box;
}

void Playback::pause() {
    m_timer.stop();
    update();
}

void Playback::toggle() {
    if (m_timer.isActive()) {
        pause();
        return;
    }
    m_timer.start();
    m_study.showArrivals(m_study.arrivals() % m_study.size());
}

void Playback::tick() {
    m_study.showArrivals(m_study.arrivals() + m_stride);
}

void Playback::jumpTo(int arrivals) {
    m_timer.stop();
    m_study.showArrivals(arrivals);
}

void Playback::jumpToParting() {
    const std::vector<compare::Parting> partings = m_study.comparison().partings();
    const auto here = std::ranges::equal_range(partings, m_study.picked(), {}, &compare::Parting::item);
    jumpTo((here.empty() || here.end() == partings.end() ? partings.front() : *here.end()).item + 1);
}

void Playback::update() {
    if (m_study.arrivals() == m_study.size()) {
        m_timer.stop();
    }
    play->setText(m_timer.isActive() ? tr("&Pause") : tr("&Play"));
    for (QAction* action : {play, step, stepBack, toEnd, rewind}) {
        action->setEnabled(m_study.size() > 0);
    }
}

} // namespace hourblock
