#include "app/cli/output_options.h"

#include "app/cli/console.h"
#include "core/formats/read/reading.h"
#include "core/formats/read/typed.h"
#include "core/formats/write/air/broadcast_days.h"
#include "core/formats/write/air/clock_hours.h"
#include "core/model/text.h"

#include <QFileInfo>

#include <filesystem>

#ifdef Q_OS_UNIX
#include <unistd.h>
#endif

namespace hourblock::cli {
namespace {

QString namesOfFormats(int traits = 0) {
    QStringList names;
    for (const Format& format : formats()) {
        if ((format.traits & traits) == traits) {
            names.append(format.name);
        }
    }
    return names.join(", ");
}

bool goesToFile(const Call& call) {
    return call.has("output") && call.value("output") != u"-";
}

bool goesToTerminal(const Call& call) {
#ifdef Q_OS_UNIX
    return !goesToFile(call) && isatty(STDOUT_FILENO) != 0;
#else
    return !goesToFile(call);
#endif
}

const Format& chosenFormat(const Call& call) {
    if (const auto named = call.parsed("format", [](const QString& name) { return &findFormat(name); })) {
        return **named;
    }
    const Format* implied = formatOfFile(call.value("output"));
    return implied != nullptr ? *implied : findFormat("table");
}

PathOptions parsePaths(const QString& text) {
    if (text == u"absolute" || text == u"relative") {
        return {.style = text == u"absolute" ? PathOptions::Style::Absolute : PathOptions::Style::Relative};
    }
    if (!text.contains(u'=')) {
        throw Error(Text::tr("“%1” is not absolute, relative or OLD=NEW").arg(text));
    }
    return {PathOptions::Style::Swapped, text.section(u'=', 0, 0), text.section(u'=', 1)};
}

/// By any name or link. Audio counts as an input, for it may have come in through its folder or a playlist.
void refuseInput(const Call& call, const QString& path) {
    const QFileInfo target(path);
    if (!target.isFile()) {
        return;
    }
    QStringList inputs = call.arguments();
    for (const char* option : {"programmes", "commercials", "filler", "fixed"}) {
        inputs += call.values(option);
    }
    const auto isTarget = [&](const QString& input) {
        std::error_code absent;
        return std::filesystem::equivalent(
            QFileInfo(input == u"-" ? "/dev/stdin" : input).filesystemFilePath(), target.filesystemFilePath(),
            absent);
    };
    if (std::ranges::any_of(inputs, isTarget) || isAudioFile(path)) {
        throw Error(Text::tr("Cannot write %1: an export never takes the place of an input").arg(path));
    }
}

} // namespace

WriteOptions writeOptions(const Call& call, const Format& format) {
    for (const auto& [option, trait] :
         {std::pair("summary", Format::Summary), std::pair("from", Format::Days),
          std::pair("to", Format::Days), std::pair("day-start", Format::Days),
          std::pair("paths", Format::Paths), std::pair("names", Format::Names),
          std::pair("split-traffic", Format::Traffic)}) {
        if (call.has(option) && !format.has(trait)) {
            throw UsageError(Text::tr("--%1 does not go with %2, only with %3")
                                 .arg(QString(option), format.name, namesOfFormats(trait)));
        }
    }
    WriteOptions options{.station = stationName(call.arguments().value(0)),
                         .summary = call.has("summary"),
                         .firstDay = call.parsed("from", parseDate).value_or(QDate()),
                         .lastDay = call.parsed("to", parseDate).value_or(QDate()),
                         .dayStart = call.parsed("day-start", parseDayStart),
                         .names = call.parsed("names", checkedNames).value_or(QString()),
                         .paths = call.parsed("paths", parsePaths).value_or(PathOptions()),
                         .splitTraffic = call.has("split-traffic")};
    if (options.lastDay.isValid() && options.lastDay < options.firstDay) {
        throw UsageError(Text::tr("--to is before --from"));
    }
    if (goesToFile(call)) {
        options.paths.folder = folderOf(format, call.value("output"));
    }
    return options;
}

void tellWarning(const ExportWarning& warning) {
    constexpr qsizetype kMostOfAWarning = 200;
    constexpr qsizetype kMostOfANote = 5;
    const qsizetype most = warning.isWrong() ? kMostOfAWarning : kMostOfANote;
    tell((warning.isWrong() ? Text::tr("Warning: %1") : Text::tr("Note: %1")).arg(warning.summary));
    for (const QString& detail : warning.details.mid(0, most)) {
        tell("  " + detail);
    }
    if (warning.details.size() > most) {
        tell("  " + Text::tr("and %1 more").arg(warning.details.size() - most));
    }
    if (warning.remedy == ExportWarning::Remedy::Fill) {
        tell(
            "  " +
            Text::tr("“export STATION --fill” first fills the hours from the library; pack takes --filler."));
    } else if (warning.remedy == ExportWarning::Remedy::StartDaysAtMidnight) {
        tell("  " + Text::tr("“--day-start 00:00” makes a log for each calendar day."));
    }
}

Options outputOptions() {
    const Options own{
        {"format",
         Text::tr("One of %1. The default follows the extension of -o, or is table.").arg(namesOfFormats()),
         "FORMAT"},
        {{"o", "output"},
         Text::tr("Write to this file instead of standard output; a folder for %1.")
             .arg(namesOfFormats(Format::Daily)),
         "PATH"},
        {"summary", Text::tr("Leave the blocks out.")},
        {"from", Text::tr("The first broadcast day to write, such as 2027-03-01."), "DATE"},
        {"to", Text::tr("The last broadcast day to write."), "DATE"}};
    return own + playoutOptions();
}

Options playoutOptions() {
    return {
        {"day-start", Text::tr("When a broadcast day starts. The default is when the schedule does."),
         "TIME"},
        {"paths",
         Text::tr("A playlist's paths: absolute (the default), relative, or OLD=NEW to swap a prefix for the "
                  "playout machine's."),
         "STYLE"},
        {"names", Text::tr("The date pattern that names hourly files. The default is %1.").arg(kDefaultNames),
         "PATTERN"},
        {"split-traffic", Text::tr("Write Rivendell's music and traffic apart.")}};
}

bool needsFonts(const Call& call) {
    if (!call.has("format")) {
        return chosenFormat(call).has(Format::Painted);
    }
    // Other verbs have formats of their own, so an unknown one is not for this to refuse.
    const auto named = std::ranges::find(formats(), call.value("format"), &Format::name);
    return named != formats().end() && named->has(Format::Painted);
}

void checkOutputOptions(const Call& call) {
    const Format& format = chosenFormat(call);
    writeOptions(call, format);
    checkDestination(call, format);
}

void checkDestination(const Call& call, const Format& format) {
    if (call.has("output") && call.value("output").isEmpty()) {
        throw UsageError(Text::tr("-o needs a path"));
    }
    if (format.has(Format::Binary) && goesToTerminal(call)) {
        throw UsageError(Text::tr("%1 is not text; name a file with -o").arg(format.name));
    }
    if (goesToFile(call)) {
        refuseInput(call, call.value("output"));
        if (!format.has(Format::Daily)) {
            requireReplaceable(call.value("output"));
        }
    }
}

void writeResult(const Call& call, const QByteArray& bytes) {
    if (goesToFile(call)) {
        refuseInput(call, call.value("output"));
        saveFile(call.value("output"), bytes);
    } else {
        print(bytes);
    }
}

void writeSchedule(const Call& call, const Schedule& schedule) {
    const Format& format = chosenFormat(call);
    const bool streams = !goesToFile(call) && !call.has("strict");
    const Export made =
        makeExport(schedule, format, writeOptions(call, format), {}, streams ? print : Sink::Drain());
    if (!goesToFile(call) && made.files.size() > 1) {
        throw UsageError(Text::tr("%1 makes %2 files here; name their folder with -o")
                             .arg(format.name, QString::number(made.files.size())));
    }
    if (made.isWrong() && call.has("strict")) {
        std::ranges::for_each(made.warnings, tellWarning);
        throw Error(Text::tr("Nothing was written, because it would not air as scheduled (--strict)"));
    }
    if (goesToFile(call)) {
        for (const QString& path : pathsOf(made, call.value("output"))) {
            refuseInput(call, path);
        }
        saveExport(made, call.value("output"));
    } else {
        print(made.files.first().bytes);
    }
    std::ranges::for_each(made.warnings, tellWarning);
}

} // namespace hourblock::cli
