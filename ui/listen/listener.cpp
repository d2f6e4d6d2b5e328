#include "ui/listen/listener.h"

#include <QAudioDevice>
#include <QAudioOutput>
#include <QFileInfo>
#include <QMediaDevices>
#include <QMediaPlayer>

namespace hourblock {
namespace {

QString whyNotHeard(const QList<Excerpt>& excerpts) {
    for (const Excerpt& excerpt : excerpts) {
        if (excerpt.file.isEmpty()) {
            return Listener::tr("“%1” has no file to listen to.").arg(excerpt.title);
        }
        if (const QFileInfo file(excerpt.file); file.isRelative() || !file.isFile()) {
            return Listener::tr("The file of “%1” is not on this computer: %2")
                .arg(excerpt.title, excerpt.file);
        }
    }
    return QMediaDevices::audioOutputs().isEmpty()
               ? Listener::tr("This computer has no sound device to listen on.")
               : QString();
}

} // namespace

Listener::Listener(QObject* parent) : QObject(parent) {
    m_timer.setInterval(10);
    m_timer.setTimerType(Qt::PreciseTimer);
    connect(&m_timer, &QTimer::timeout, this, &Listener::tick);
}

void Listener::toggle(const QList<Excerpt>& excerpts) {
    const bool wasPlaying = excerpts == m_excerpts;
    stop();
    if (wasPlaying || excerpts.isEmpty()) {
        return;
    }
    if (const QString why = whyNotHeard(excerpts); !why.isEmpty()) {
        emit told(why);
        return;
    }
    m_excerpts = excerpts;
    m_decks.resize(excerpts.size());
    m_timer.start();
    emit told(excerpts.size() == 1
                  ? tr("Listening to “%1”").arg(excerpts.first().title)
                  : tr("Listening to “%1” into “%2”").arg(excerpts.first().title, excerpts.last().title));
}

void Listener::stop() {
    m_timer.stop();
    m_sinceStart.invalidate();
    for (const Deck& deck : std::exchange(m_decks, {})) {
        delete deck.player;
    }
    if (!std::exchange(m_excerpts, {}).isEmpty()) {
        emit told({});
        emit reached({}, {});
    }
}

/// A player is opened only when it is due: one that has stood paused starts as much later as it stood.
void Listener::advance(Deck& deck, const Excerpt& excerpt) {
    const Duration elapsed(m_sinceStart.isValid() ? m_sinceStart.elapsed() : 0);
    if (deck.stage == Stage::Waiting && elapsed >= excerpt.delay) {
        deck.player = new QMediaPlayer(this);
        deck.player->setAudioOutput(new QAudioOutput(deck.player));
        deck.player->audioOutput()->setVolume(float(volumeOf(excerpt, m_excerpts)));
        deck.player->setSource(QUrl::fromLocalFile(excerpt.file));
        deck.stage = Stage::Loading;
    } else if (deck.stage == Stage::Loading && deck.player->mediaStatus() != QMediaPlayer::LoadingMedia) {
        deck.player->pause();
        deck.player->setPosition(excerpt.from.count());
        deck.player->play();
        if (!m_sinceStart.isValid()) {
            m_sinceStart.start();
        }
        deck.end = Duration(m_sinceStart.elapsed()) + excerpt.length;
        deck.stage = Stage::Playing;
    } else if (deck.stage == Stage::Playing && elapsed >= deck.end) {
        deck.player->stop();
        deck.stage = Stage::Done;
    } else if (deck.stage == Stage::Playing) {
        emit reached(excerpt.file, excerpt.from + excerpt.length - (deck.end - elapsed));
    }
}

void Listener::tick() {
    for (qsizetype at = 0; at < m_decks.size(); ++at) {
        if (const QMediaPlayer* player = m_decks[at].player;
            player != nullptr && player->error() != QMediaPlayer::NoError) {
            const QString message =
                tr("“%1” cannot be played here: %2").arg(m_excerpts[at].title, player->errorString());
            stop();
            emit told(message);
            return;
        }
        advance(m_decks[at], m_excerpts[at]);
    }
    if (std::ranges::count(m_decks, Stage::Done, &Deck::stage) == m_decks.size()) {
        stop();
    }
}

} // namespace hourblock
