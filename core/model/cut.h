#pragma once

#include "core/model/booking.h"
#include "core/model/file_mark.h"
#include "core/model/shared.h"

#include <QStringList>

#include <optional>

namespace hourblock {

enum class Kind : quint8 { Programme, Commercial, Filler };

/// Names a cut of the library for good.
using CutId = qint64;

/// Of a cut that is in no library, such as one typed into a stream.
constexpr CutId kNoCut = 0;

/// A programme that is longer is a show: few fit in a block, and their lengths leave little choice.
constexpr Duration kLongestSong = std::chrono::minutes(10);

/// Filler that is shorter is an ident or a sting, of which a listener bears only a few in a row.
constexpr Duration kShortestPromo = std::chrono::seconds(30);
constexpr int kMostShortFillers = 3;

/// What most cuts leave empty. Times count from the start of the file.
struct CutDetails {
    Duration cueIn{};
    std::optional<Duration> cueOut;
    std::optional<Duration> segue; ///< Where the next cut starts.

    QString series;
    std::optional<int> season;
    std::optional<int> episode;
    QList<Duration> breaks; ///< Where a show may pause, ascending.
    bool unbreakable = false;

    QString album;
    QString label;
    QString isrc;

    QStringList credits; ///< The artists of a duet, where only the rest of the library tells it from a band.
    bool reserved = false; ///< It airs only where it is asked for by name, and never in rotation.

    std::optional<int> gain;        ///< In hundredths of a decibel, for playout to apply.
    QString description;            ///< For the guide.
    std::optional<int> lastEpisode; ///< Of a file that holds several, from `episode` on.
    QStringList tags;               ///< For song rules.

    QString script; ///< The words of a spot that is read live.

    bool operator==(const CutDetails&) const = default;
};

/// What Hourblock knows of a cut's file, and where the cut's values came from. None of it is heard.
struct CutSource {
    FileMark mark;
    Instant replaced;        ///< When a file of another length last took its place.
    Duration length{};       ///< The file's own; 0 while it has not been read.
    int folderLength = 0;    ///< So many characters of its path are the folder that was imported, if one was.
    bool gone = false;       ///< The file was deleted or cannot be read, so the cut is not planned.
    bool silent = false;     ///< It was measured, and nothing was heard.
    QStringList formerFiles; ///< Of a spot or an event: where its file lay, as a sheet may still say.
    quint64 origins = 0;     ///< See origins.h.

    bool operator==(const CutSource&) const = default;
};

/// One playable thing: a show, song, spot or ident.
struct Cut {
    QString title;
    Kind kind = Kind::Programme;
    Duration duration{}; ///< Of the whole file.
    QString artist;
    QString advertiser;
    QString category;
    QString file;
    QString cart;
    Booking booking;
    Shared<CutDetails> details;
    CutId id = kNoCut;
    Shared<CutSource> source;

    /// How long it is heard: from its cue-in to its cue-out.
    Duration playTime() const;

    /// How long it holds the air: from its cue-in until the next cut starts.
    Duration airTime() const;

    /// Whether the planner may choose it.
    bool canAir() const { return !source->gone && airTime() > Duration::zero(); }

    /// The presenter reads it, so playout needs no file or cart for it.
    bool isReadLive() const { return kind == Kind::Commercial && !details->script.isEmpty(); }

    bool operator==(const Cut&) const = default;
};

/// Whether two versions are of one cut: by id, or without ids by being equal.
inline bool sameCut(const Cut& one, const Cut& other) {
    return one.id == other.id && (one.id != kNoCut || one == other);
}

/// The library's ids ascend. Null when it has no such cut.
const Cut* findCut(const QList<Cut>& library, CutId id);

/// The same, but null too when its file is gone.
const Cut* findPresentCut(const QList<Cut>& library, CutId id);

/// The newest with this title, in any letter case, whose file is not gone, or null.
const Cut* cutTitled(const QList<Cut>& library, const QString& title);

/// A part of the input that gave no cut.
struct Skipped {
    QString source;
    int line = 0; ///< From 1; 0 where the source has no lines.
    QString reason;

    bool operator==(const Skipped&) const = default;
};

} // namespace hourblock

Q_DECLARE_TYPEINFO(hourblock::Cut, Q_RELOCATABLE_TYPE);
