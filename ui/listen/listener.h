#pragma once

#include "ui/listen/excerpts.h"

#include <QElapsedTimer>
#include <QTimer>

class QMediaPlayer;

namespace hourblock {

/// Plays excerpts on this computer's sound device. Whatever keeps it from that is a message.
class Listener : public QObject {
    Q_OBJECT

public:
    explicit Listener(QObject* parent = nullptr);

    /// Stops what is playing, and starts these unless they were what was playing.
    void toggle(const QList<Excerpt>& excerpts);
    void stop();

signals:
    /// Empty when listening has ended.
    void told(const QString& message);

    /// Where in which file it is playing. The file is empty when listening has ended.
    void reached(const QString& file, hourblock::Duration at);

private:
    enum class Stage : quint8 { Waiting, Loading, Playing, Done };
    struct Deck {
        QMediaPlayer* player = nullptr;
        Stage stage = Stage::Waiting;
        Duration end{};
    };

    void tick();
    void advance(Deck& deck, const Excerpt& excerpt);

    QList<Excerpt> m_excerpts;
    QList<Deck> m_decks; ///< One for each excerpt.
    QTimer m_timer;
    QElapsedTimer m_sinceStart; ///< Of the first sound.
};

} // namespace hourblock
