#pragma once

#include <QAction>
#include <QTimer>

namespace hourblock {

class Document;

/// Streams the waiting cuts in: at a pace, one at a time, or all at once.
class Player : public QObject {
    Q_OBJECT

public:
    Player(Document& document, QObject* parent);

    QAction* playAction() const { return m_play; }
    QAction* stepAction() const { return m_step; }
    QAction* allAction() const { return m_all; }

    /// A row of its buttons and its speeds.
    QWidget* makeControls();
    void pause();

private:
    QWidget* makeSpeedBox();
    void update();
    void tick();

    Document& m_document;
    QTimer m_timer;
    QAction* m_play;
    QAction* m_step;
    QAction* m_all;
};

} // namespace hourblock
