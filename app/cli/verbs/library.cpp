#include "app/cli/console.h"
#include "app/cli/input_options.h"
#include "app/cli/station_options.h"
#include "app/cli/verb.h"
#include "core/formats/read/merge/file_news.h"
#include "core/formats/read/merge/follow_files.h"
#include "core/formats/read/merge/rescan.h"
#include "core/model/asked_cut.h"
#include "core/model/library_changes.h"
#include "core/model/text.h"
#include "core/plan/changes.h"
#include "core/plan/mend.h"

#include <QDir>

namespace hourblock::cli {
namespace {

/// The cuts in that file or folder, or else the one with that cart, title or file name.
QSet<CutId> cutsNamed(const QList<Cut>& library, const QString& name) {
    const QString path = QDir::cleanPath(QFileInfo(name).absoluteFilePath());
    const auto having = [&](const auto& fits) {
        QList<const Cut*> found;
        for (const Cut& cut : name.trimmed().isEmpty() ? QList<Cut>() : library) {
            if (fits(cut)) {
                found << &cut;
            }
        }
        return found;
    };
    QList<const Cut*> found = having([&](const Cut& cut) { return cut.file == name || cut.file == path; });
    if (found.isEmpty()) {
        found = having([&](const Cut& cut) {
            return cartKey(cut) == cartKey({.cart = name}) || fileNameOf(cut.file) == name ||
                   cut.title.compare(name, Qt::CaseInsensitive) == 0;
        });
        if (found.size() > 1) {
            throw Error(
                Text::tr("%1 cuts are called “%2”; name one by its whole path, such as %3")
                    .arg(QString::number(found.size()), name, std::ranges::max(found, {}, &Cut::file)->file));
        }
    }
    if (found.isEmpty()) {
        found = having([&](const Cut& cut) { return cut.file.startsWith(path + u'/'); });
    }
    if (found.isEmpty()) {
        throw Error(Text::tr("The library has no cut with the title, cart, file or folder “%1”").arg(name));
    }
    QSet<CutId> ids;
    for (const Cut* cut : std::as_const(found)) {
        ids << cut->id;
    }
    return ids;
}

void relinkNamed(Station& station, const Call& call, Instant now) {
    const QString name = call.value("relink");
    const QString oldFolder = QDir::cleanPath(QFileInfo(name).absoluteFilePath()) + u'/';
    const QString target = call.value("to");
    for (const CutId id : cutsNamed(station.library, name)) {
        const QString file = findCut(station.library, id)->file;
        const bool inFolder = file.startsWith(oldFolder);
        if (inFolder && !QFileInfo(target).isDir()) {
            throw Error(Text::tr("“%1” is a folder, and “%2” is none").arg(name, target));
        }
        const QString path =
            QFileInfo(target).isDir()
                ? QDir(target).filePath(inFolder ? file.sliced(oldFolder.size()) : fileNameOf(file))
                : target;
        if (!inFolder || QFileInfo::exists(path)) {
            relinkCut(station, id, path, now, inFolder ? target : QString());
        }
    }
}

struct Tending {
    QStringList results;
    QStringList warnings;
    QList<Skipped> skipped;
};

void removeNamed(Station& station, const Call& call, Instant now, Tending& done) {
    QSet<CutId> ids;
    for (const QString& name : call.values("remove")) {
        ids += cutsNamed(station.library, name);
    }
    qsizetype staying = 0;
    for (const Cut& cut : std::as_const(station.library)) {
        if (call.has("remove-gone") && cut.source->gone && !isInUse(station, cut.id, now)) {
            ids << cut.id;
        }
        staying += ids.contains(cut.id) && cut.source->folderLength > 0 && !isMissing(cut.file) ? 1 : 0;
    }
    removeCuts(station, ids, now);
    done.results << counted(ids.size(), Text::tr("Removed: %1 cut."), Text::tr("Removed: %1 cuts."));
    if (staying > 0) {
        done.warnings << Text::tr("A file that stays in an imported folder comes back with its next scan.");
    }
}

Tending tend(Station& station, const Call& call) {
    const Station before = station;
    const Schedule* log = logOf(before);
    const Instant now = chosenNow(call, Timeline(log != nullptr ? log->settings : defaultSettings()));
    Tending done;
    if (call.has("relink")) {
        relinkNamed(station, call, now);
    }
    if (call.has("remove") || call.has("remove-gone")) {
        followFiles(station);
        removeNamed(station, call, now, done);
    }
    if (call.has("scan")) {
        const Rescan rescan = rescanLibrary(station, readOptions(call), toldProgress(Text::tr("Scanning")));
        done.results << Text::tr("Library: %1.")
                            .arg(rescan.cuts.total() > 0 ? countsInWords(rescan.cuts)
                                                         : Text::tr("no folder gave a cut"));
        done.skipped = rescan.skipped;
    }
    if (call.has("join-twins")) {
        const QList<Twins> twins = twinsIn(station.library);
        for (const Twins& pair : twins) {
            done.results << Text::tr("“%1” is now %2")
                                .arg(findCut(station.library, pair.kept)->title,
                                     findCut(station.library, pair.dropped)->file);
        }
        joinTwins(station, twins, now);
        done.results << counted(twins.size(), Text::tr("Joined: %1 pair."), Text::tr("Joined: %1 pairs."));
    }
    done.warnings += followFiles(station, toldProgress(Text::tr("Reading files")));
    const FileNews news = fileNewsBetween(before.library, station.library);
    done.warnings += news.warnings;
    done.results << Text::tr("Files: %1.")
                        .arg(news.counts.isEmpty() ? Text::tr("none moved or changed") : news.counts);
    plan::mend(station, now);
    if (log != nullptr) {
        const plan::Changes changes = plan::changesBetween(*log, *logOf(station));
        done.results << Text::tr("Log: %1").arg(changes.isEmpty()
                                                    ? Text::tr("no hour changed.")
                                                    : plan::changesInWords(changes, *logOf(station)));
    }
    return done;
}

int tendLibrary(const Call& call) {
    if (call.values("relink").size() != call.values("to").size() || call.values("relink").size() > 1) {
        throw UsageError(Text::tr("--relink and --to go together, once"));
    }
    StationFile file(call.arguments().first());
    Tending done;
    if (call.has("dry-run")) {
        Station copy = file.station();
        done = tend(copy, call);
        done.results << Text::tr("This was a dry run: nothing was saved.");
    } else {
        backUpBeforeEdit(file);
        file.update([&](Station& station) { done = tend(station, call); }, mendingAfterMerge(call));
    }
    tellWarnings(done.warnings);
    reportSkipped(call, done.skipped);
    for (const QString& line : std::as_const(done.results)) {
        print(oneLine(line).toUtf8() + '\n');
    }
    return 0;
}

} // namespace

Verb libraryVerb() {
    const Options own{
        {"scan", Text::tr("Also bring in the new files of each folder that was imported.")},
        {"remove",
         Text::tr("Take out the cut with this title, cart or file, or all in this folder. May be repeated."),
         "CUT"},
        {"remove-gone", Text::tr("Take out every cut whose file is gone, unless an order or event has it.")},
        {"relink", Text::tr("Give this cut, or all in this folder, the file or folder of --to."), "CUT"},
        {"to", Text::tr("Where it is now."), "PATH"},
        {"join-twins", Text::tr("Make one cut of each that lacks its file and its twin that has it.")},
        {"dry-run", Text::tr("Say what would change, and save nothing.")}};
    return {
        .name = "library",
        .arguments = "STATION",
        .summary = Text::tr("Hold the library against its files, remove or relink cuts, and mend the log."),
        .details = Text::tr("Files that have changed are read again, and moved ones are found. A cut whose "
                            "file is gone leaves the hours that are still to air. A folder that is away "
                            "changes nothing, and is named. No file is ever changed or deleted."),
        .examples = {"library station.hourblock --scan",
                     "library station.hourblock --relink \"Spring sale\" --to adverts/spring-2.wav"},
        .options = own + nowOptions(),
        .run = tendLibrary};
}

} // namespace hourblock::cli
