#include "core/formats/read/reading.h"

#include "core/formats/read/media/media_file.h"
#include "core/formats/read/sound/analysis.h"
#include "core/formats/read/source/reader.h"
#include "core/formats/read/values/words.h"
#include "core/model/text.h"

#include <QDir>

#include <cmath>
#include <numeric>

namespace hourblock {
namespace {

using namespace read;

/// The first that recognises a source reads it, so the most tolerant come last.
const QList<Reader>& readers() {
    static const QList<Reader> table{
        audioReader(),    workbookReader(),  odsReader(),       jsonReader(),      xspfReader(),
        xmltvReader(),    podcastReader(),   itunesReader(),    rekordboxReader(), mairlistReader(),
        traktorReader(),  virtualDjReader(), calendarReader(),  cueSheetReader(),  zaraReader(),
        plsReader(),      m3uReader(),       rivendellReader(), asPlayedReader(),  binPackingReader(),
        textTableReader()};
    return table;
}

const Reader& readerNamed(const QString& name) {
    QStringList names;
    for (const Reader& reader : readers()) {
        if (reader.format.name.compare(name, Qt::CaseInsensitive) == 0) {
            return reader;
        }
        names.append(reader.format.name);
    }
    throw Error(Text::tr("%1 is not one of: %2").arg(quoted(name), names.join(", ")));
}

const Reader& readerFor(Source& source, const ReadOptions& options) {
    if (!options.format.isEmpty()) {
        return readerNamed(options.format);
    }
    return *std::ranges::find_if(readers(), [&](const Reader& reader) { return reader.recognises(source); });
}

Survey surveyOnce(Source& source, const ReadOptions& options, const Progress& progress) {
    Collector collector(source, options, progress);
    try {
        progress.at(0);
        const Reader& reader = readerFor(source, options);
        collector.detection().format = reader.format.name;
        reader.read(source, collector);
        return collector.finish();
    } catch (const Unsettled& open) {
        return collector.fail(messageOf(open), open.setting());
    } catch (const Error& error) {
        return collector.fail(messageOf(error), std::nullopt);
    } catch (const std::bad_alloc&) {
        return collector.fail(Text::tr("there is not enough memory to read it; split it"), std::nullopt);
    }
}

/// A bare column of durations can pass for an instance of bin packing, so the table has the first try.
Survey survey(Source source, ReadOptions options, const Progress& progress) {
    Survey table = surveyOnce(source, options, progress);
    const bool chosen = !options.format.isEmpty() || options.durations.unit || !options.columns.isEmpty() ||
                        options.headerLine || options.delimiter;
    if (chosen || table.detection.format != u"csv") {
        return table;
    }
    const Likeness likeness = likenessToInstance(source);
    const bool preferred = options.instances == Instances::Preferred;
    if (likeness < (preferred ? Likeness::Numbers : Likeness::Fits)) {
        return table;
    }
    const auto note = [&source](Survey& on, const QString& text) {
        on.reading.notes.prepend(Text::tr("%1: %2").arg(source.name(), text));
    };
    const bool fits = likeness == Likeness::Fits;
    if (table.problem.isEmpty() && likeness != Likeness::Certain && !(fits && preferred)) {
        table.detection.mayBeInstance = fits;
        note(table, fits
                        ? Text::tr("it was read as durations; if it is an instance of classical bin packing, "
                                   "Compare reads it (compare --classic)")
                        : Text::tr("it was read as durations; to read it as an instance of classical bin "
                                   "packing, name the format (--input-format bin-packing)"));
        return table;
    }
    if (fits && options.instances == Instances::Refused) {
        table.problem +=
            Text::tr("; if it is an instance of classical bin packing, Compare reads it (compare --classic)");
        return table;
    }
    options.format = binPackingReader().format.name;
    Survey instance = surveyOnce(source, options, progress);
    if (instance.problem.isEmpty()) {
        note(instance, Text::tr("it was read as an instance of classical bin packing, so kinds are ignored; "
                                "for durations, set their unit (--unit)"));
    } else if (likeness == Likeness::Numbers) {
        instance.problem +=
            Text::tr("; if it is no bin packing instance but durations, set their unit (--unit)");
    }
    return instance;
}

Survey surveyAndAnalyse(Source source, const ReadOptions& options, const Progress& progress) {
    if (!options.analyse) {
        return survey(std::move(source), options, progress);
    }
    constexpr double kReading = 0.05; // Its share of the time.
    const QString path = source.path();
    Survey found = survey(std::move(source), options,
                          {progress.stop, [&](double done) { progress.at(kReading * done); }});
    const Progress rest{progress.stop, [&](double done) { progress.at(std::lerp(kReading, 1.0, done)); }};
    // Their cuts go in all the same, so they are not among the skipped.
    for (const Skipped& file : analyseRecords(found.reading.cuts, path, rest)) {
        found.reading.notes.append(describe(file));
    }
    return found;
}

Reading readingOf(Survey survey) {
    if (!survey.problem.isEmpty()) {
        throw Error(survey.problem);
    }
    return std::move(survey.reading);
}

template <typename Row>
Duration playTimeOf(const QList<Row>& cuts) {
    return std::accumulate(cuts.begin(), cuts.end(), Duration(),
                           [](Duration sum, const Cut& cut) { return sum + cut.playTime(); });
}

template <typename Row>
QString countsAndTime(const QList<Row>& cuts) {
    QStringList parts;
    const auto count = [&](Kind kind, const QString& one, const QString& many) {
        if (const qsizetype number = std::ranges::count(cuts, kind, &Cut::kind); number > 0) {
            parts.append(counted(number, one, many));
        }
    };
    count(Kind::Programme, Text::tr("%1 programme"), Text::tr("%1 programmes"));
    count(Kind::Commercial, Text::tr("%1 commercial"), Text::tr("%1 commercials"));
    count(Kind::Filler, Text::tr("%1 filler cut"), Text::tr("%1 filler cuts"));
    if (parts.isEmpty()) {
        return Text::tr("No cuts");
    }
    const QString last = parts.takeLast();
    return Text::tr("%1, running %2")
        .arg(parts.isEmpty() ? last : Text::tr("%1 and %2").arg(parts.join(", "), last),
             formatRounded(totalDuration(cuts)));
}

} // namespace

void Reading::append(Reading more) {
    if (!cuts.isEmpty() && !more.cuts.isEmpty() &&
        (classic != more.classic || (classic && blockLength != more.blockLength))) {
        throw Error(
            Text::tr("an instance of classical bin packing cannot be joined to cuts, or to an instance "
                     "of another capacity; compare them one at a time"));
    }
    classic = classic || more.classic;
    if (cuts.isEmpty()) {
        cuts = std::move(more.cuts); // A million cuts are not to be held twice.
    } else {
        cuts.append(std::move(more.cuts));
    }
    skipped += more.skipped;
    notes += more.notes;
    blockLength = blockLength ? blockLength : more.blockLength;
}

QList<Skipped> analyseRecords(QList<Record>& records, const QString& path, const Progress& progress) {
    const QString folder = path.isEmpty() ? QString() : QFileInfo(path).absolutePath();
    QList<Cut*> cuts;
    QStringList spelled;
    for (Cut& cut : records) {
        cuts.append(&cut);
        spelled.append(cut.file);
        cut.file = QDir::isRelativePath(cut.file) ? locate(cut.file, folder) : cut.file;
    }
    // A table that gives lengths keeps its paths as they are.
    const auto respell = qScopeGuard([&] {
        for (qsizetype at = 0; at < cuts.size(); ++at) {
            cuts[at]->file = spelled[at];
        }
    });
    return analyseCuts(cuts, progress);
}

bool isAudioFile(const QString& path) {
    return isMediaName(path);
}

Survey surveyPath(const QString& path, const ReadOptions& options, const Progress& progress) {
    return surveyAndAnalyse(Source(path, options.encoding), options, progress);
}

Survey surveyBytes(const QByteArray& bytes, const QString& name, const ReadOptions& options,
                   const Progress& progress) {
    return surveyAndAnalyse(Source(bytes, name, options.encoding), options, progress);
}

Reading readPath(const QString& path, const ReadOptions& options, const Progress& progress) {
    return readingOf(surveyPath(path, options, progress));
}

Reading readBytes(const QByteArray& bytes, const QString& name, const ReadOptions& options,
                  const Progress& progress) {
    return readingOf(surveyBytes(bytes, name, options, progress));
}

QList<InputFormat> inputFormats() {
    QList<InputFormat> formats;
    for (const Reader& reader : readers()) {
        formats.append(reader.format);
    }
    return formats;
}

InputFormat inputFormat(const QString& name) {
    return readerNamed(name).format;
}

QString describe(const Skipped& skipped) {
    return skipped.line > 0 ? Text::tr("%1, line %2: %3")
                                  .arg(skipped.source, QString::number(skipped.line), skipped.reason)
                            : Text::tr("%1: %2").arg(skipped.source, skipped.reason);
}

QString describe(const QList<Skipped>& skipped) {
    constexpr qsizetype kMostTold = 20;
    QStringList lines;
    for (const Skipped& row : skipped.mid(0, kMostTold)) {
        lines.append(describe(row));
    }
    if (skipped.size() > kMostTold) {
        lines.append(Text::tr("and %1 more").arg(skipped.size() - kMostTold));
    }
    return lines.join(u'\n');
}

Duration totalDuration(const QList<Cut>& cuts) {
    return playTimeOf(cuts);
}

Duration totalDuration(const QList<Record>& cuts) {
    return playTimeOf(cuts);
}

QString summaryOf(const QList<Cut>& cuts) {
    return countsAndTime(cuts);
}

QString summaryOf(const QList<Record>& cuts) {
    return countsAndTime(cuts);
}

} // namespace hourblock
