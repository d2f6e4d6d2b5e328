#pragma once

#include "core/model/cut.h"

#include <QHash>

#include <functional>

namespace hourblock::read {

/// What is found in one media file, by the functions below in turn.
struct Findings {
    Duration length{};            ///< 0 while it is unknown.
    QHash<QString, QString> tags; ///< By their names in capitals. The first to be found stays.
    QList<Duration> chapters;
    QString problem; ///< Why there is no length, where that is known: "is empty".

    void addTag(const QString& name, const QString& value) {
        constexpr qsizetype kLongest = 1000; // Lyrics and pictures are of no use here.
        if (value.size() <= kLongest && !value.trimmed().isEmpty() && !tags.contains(name.toUpper())) {
            tags.insert(name.toUpper(), value.trimmed());
        }
    }
};

/// Called now and then during a long read, so that it can throw Cancelled.
using Pulse = std::function<void()>;

/// Broadcast WAV's `cart` chunk, as tags. Its markers get the names of Liquidsoap's.
void readCartChunk(const QString& path, Findings& found);

/// Through TagLib. The length is left unknown for the formats in which TagLib can miss it.
void readTaggedAudio(const QString& path, Findings& found);

/// Through MediaInfo: video, and the audio that TagLib cannot time.
void readContainer(const QString& path, Findings& found, const Pulse& pulse);

/// The length of an Ogg file of several streams, or of one whose length is still unknown.
void readOggChain(const QString& path, Findings& found, const Pulse& pulse);

/// The length of a FLAC file that states none.
void readFlacFrames(const QString& path, Findings& found);

/// Such as the page that a failed download leaves, in which MediaInfo can find minutes of sound.
bool holdsText(const QString& path);

/// Of a file that gave no length, in words that follow its name.
QString whyUnreadable(const QString& path);

/// Whether a genre is at home with what is longer than a song: "Classical", "Podcast".
bool suitsLongPieces(const QString& genre);

/// Without cues and chapters that lie outside the file. Nothing when it has no length.
std::optional<Cut> cutOf(const Findings& found, const QString& path);

} // namespace hourblock::read
