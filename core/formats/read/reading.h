#pragma once

#include "core/formats/read/options.h"
#include "core/formats/read/record.h"
#include "core/model/progress.h"

namespace hourblock {

struct Reading {
    QList<Record> cuts;
    QList<Skipped> skipped;
    QStringList notes; ///< Guesses worth a look, and lines left out because they are not meant as cuts.

    /// From a table's column `block_ms`, which is how a generated stream brings its block length along.
    std::optional<Duration> blockLength;

    /// An instance of classical bin packing: its items have no kinds, and a millisecond stands for its unit.
    bool classic = false;

    /// Throws Error where an instance would join a table, or one of another capacity.
    void append(Reading more);
};

/// Reads a file or a folder; "-" is standard input. Throws Error when nothing in it is readable.
Reading readPath(const QString& path, const ReadOptions& options = {}, const Progress& progress = {});

/// The same for what was pasted or is built in. `name` stands for it in messages.
Reading readBytes(const QByteArray& bytes, const QString& name, const ReadOptions& options = {},
                  const Progress& progress = {});

/// A reading with how it came about. One that failed still has what was found out on the way.
struct Survey {
    Reading reading;
    Detection detection;
    QString problem;              ///< Why there are no cuts, with the source's name; otherwise empty.
    std::optional<Setting> needs; ///< What would settle the problem, or some of the skipped rows.
};

/// These throw only Cancelled.
Survey surveyPath(const QString& path, const ReadOptions& options = {}, const Progress& progress = {});
Survey surveyBytes(const QByteArray& bytes, const QString& name, const ReadOptions& options = {},
                   const Progress& progress = {});

/// Gives the cuts their cues and gain, as analyseCuts() does, and returns what it does. Relative files are
/// looked for beside `path`, from which the records were read.
QList<Skipped> analyseRecords(QList<Record>& records, const QString& path, const Progress& progress);

/// Whether the path is read as one audio file, by its name.
bool isAudioFile(const QString& path);

struct InputFormat {
    QString name; ///< For options and JSON.
    QString title;
};

QList<InputFormat> inputFormats();

/// Throws Error for a name that no format has, naming the choices.
InputFormat inputFormat(const QString& name);

/// "day.csv, line 7: no duration is given".
QString describe(const Skipped& skipped);

/// A line for each of the first twenty.
QString describe(const QList<Skipped>& skipped);

/// From cue-in to cue-out.
Duration totalDuration(const QList<Cut>& cuts);
Duration totalDuration(const QList<Record>& cuts);

/// "100 programmes and 50 commercials, running 6:10:30".
QString summaryOf(const QList<Cut>& cuts);
QString summaryOf(const QList<Record>& cuts);

} // namespace hourblock
