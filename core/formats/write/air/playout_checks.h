#pragma once

#include "core/formats/write/air/airings.h"
#include "core/formats/write/output.h"

// What stands between a schedule and the air, for the writers of playlists and logs to choose from.

namespace hourblock {

/// Collects the cuts that share a fault, each once, with its first time and how often it airs.
class FaultyCuts {
public:
    explicit FaultyCuts(const Job& job) : m_job(job) {}

    /// `remark` is what is wrong with this one, such as its file.
    void add(const Airing& airing, const QString& remark = {});

    /// A line for each cut.
    QStringList details() const;

    /// Warns if there are any. %1 in `summary` becomes "3 cuts".
    void report(Output& out, const QString& summary,
                ExportWarning::Level level = ExportWarning::Level::Wrong) const;

private:
    struct Entry {
        QString name;
        Instant first;
        int airings = 0;
    };

    const Job& m_job;
    QList<Entry> m_entries;
    QHash<QString, qsizetype> m_places;
};

/// Fractions of a second add up where one cut only follows another, but not where the clock keeps them in
/// step.
enum class Pace : quint8 { OneAfterAnother, ByTheClock };

/// Lists the gaps that something follows, with what they do on this target.
void warnOfGaps(const Job& job, Output& out, Pace pace, const QString& consequence);

/// Cuts that are waiting or unplaced, and so in no export but table and json.
void warnOfLeftovers(const Job& job, Output& out, ExportWarning::Level level);

/// Broken rules, leftovers, and days with nothing on them.
void warnOfSchedule(const Job& job, Output& out);

/// Files that lack the prefix to swap, or that are not on this computer.
void warnOfFiles(const Job& job, Output& out, const std::vector<Airing>& airings);

/// For a target that cues by its own library: it plays only whole cuts, and may lack their cue points.
void warnOfOwnCues(const Job& job, Output& out, const std::vector<Airing>& airings);

/// How late a target runs that plays whole files, once that is a second. %1 in `summary` becomes "3 cuts".
void warnOfDrift(const Job& job, Output& out, const std::vector<Airing>& airings, const QString& summary);

/// Live time has no file and is no fault, but someone must hand the air to the studio.
void noteLiveTime(const Job& job, Output& out, const std::vector<Airing>& airings, const QString& summary);

/// Takes out the cuts of no length, whose whole file a player would play, and says so.
void dropEmptyAirings(const Job& job, Output& out, std::vector<Airing>& airings);

/// Whether it has a length, and a file that a line can name.
bool isListable(const Airing& airing);

/// The chosen airings that are listable. `withoutFile` warns of the others, but not of live time.
std::vector<Airing> filedAirings(const Job& job, Output& out, const QString& withoutFile);

/// The chosen plays that a playlist can hold, after all the warnings that playlists share.
std::vector<Airing> playlistAirings(const Job& job, Output& out, Pace pace = Pace::OneAfterAnother);

} // namespace hourblock
