#pragma once

#include "core/formats/write/options.h"
#include "core/formats/write/pages/booklet.h"
#include "core/formats/write/save.h"
#include "core/formats/write/text/sink.h"
#include "core/formats/write/warning.h"
#include "core/model/progress.h"
#include "core/model/schedule.h"

#include <span>

namespace hourblock {

class Job;
class Output;

struct Format {
    enum Trait : quint16 {
        Days = 1,     ///< It can be limited to some of the schedule's days.
        Daily = 2,    ///< A file a day or more, so its destination is a folder.
        Paths = 4,    ///< It names the cuts' files for a player.
        Summary = 8,  ///< It can leave the blocks out.
        Traffic = 16, ///< It can keep music and traffic apart.
        Binary = 32,
        Painted = 64, ///< It has pages, which need a QGuiApplication for their fonts.
        Hourly = 128, ///< A file an hour.
        Names = 256   ///< A date pattern names its files.
    };

    QString name;      ///< As typed: "m3u8".
    QString title;     ///< As shown: "M3U8 playlist".
    QString extension; ///< Without its dot.
    int traits = 0;
    void (*write)(const Job& job, Output& out) = nullptr;
    QString purpose; ///< Who it is for, in a sentence.

    bool has(Trait trait) const { return (traits & trait) != 0; }
};

/// The table of formats, in the order that the dialog and --help show them.
std::span<const Format> formats();

/// Throws Error for an unknown format, naming the choices.
const Format& findFormat(const QString& name);

/// The format that a file's extension stands for, or null.
const Format* formatOfFile(const QString& path);

struct Export {
    QList<NamedBytes> files;       ///< One without a name, or a daily format's, named from their folder.
    QList<Interval> intervals;     ///< When each of a daily format's files is on air.
    QList<ExportWarning> warnings; ///< The gravest first.
    Booklet pages;                 ///< Of a painted format.
    bool nothingPlayable = false;

    bool isWrong() const { return !warnings.isEmpty() && warnings.first().isWrong(); }
};

/// Throws Error for days that the schedule lacks. With `drain`, a format of one file hands its bytes on as
/// they come, and the file holds only the rest.
Export makeExport(const Schedule& schedule, const Format& format, const WriteOptions& options = {},
                  const Progress& progress = {}, Sink::Drain drain = {});

/// The same without the slow encodings: a workbook's first rows come as text, and pages stay pages.
Export previewExport(const Schedule& schedule, const Format& format, const WriteOptions& options = {},
                     const Progress& progress = {});

/// The files' paths when the export goes to `destination`, a folder for a daily format.
QStringList pathsOf(const Export& made, const QString& destination);

/// Throws Error when the export has nothing to play and one of the paths holds an earlier one.
void refuseEmptying(const Export& made, const QStringList& paths);

/// Writes every file whole, or none. Throws Error, naming the file and the cause.
void saveExport(const Export& made, const QString& destination);

/// The folder from which relative paths count.
QString folderOf(const Format& format, const QString& destination);

} // namespace hourblock
