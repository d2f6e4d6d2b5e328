#pragma once

#include <QAction>
#include <QTimer>

namespace hourblock {

class Study;

/// Moves all the boards through the stream together.
class Playback : public QObject {
    Q_OBJECT

public:
    Playback(Study& study, QObject* parent);

    QWidget* makeSpeedBox();
    void pause();

    QAction* const play;
    QAction* const step;
    QAction* const stepBack;
    QAction* const toEnd;
    QAction* const rewind;
    QAction* const firstDifference;

private:
    void toggle();
    void tick();
    void jumpTo(int arrivals);
    void jumpToParting();
    void update();

    Study& m_study;
    QTimer m_timer;
    int m_stride = 1;
};

} // namespace hourblock
