#include "core/formats/write/export.h"

#include "core/formats/write/formats/writers.h"
#include "core/model/error.h"
#include "core/model/text.h"

#include <QDir>

namespace hourblock {
namespace {

Export run(const Schedule& schedule, const Format& format, WriteOptions options, const Progress& progress,
           Output out) {
    if (!format.has(Format::Days)) {
        options.firstDay = options.lastDay = {};
    }
    if (!format.has(Format::Hourly)) {
        options.notBefore.reset();
    }
    format.write(Job(schedule, options, progress), out);
    progress.at(1);
    return out.finish();
}

} // namespace

std::span<const Format> formats() {
    using enum Format::Trait;
    // clang-format off
    static const std::array table{
        Format{"m3u8", Text::tr("M3U8 playlist"), "m3u8", Days | Paths, writeM3u8,
               Text::tr("For any player, Mixxx and AzuraCast.")},
        Format{"xspf", Text::tr("XSPF playlist"), "xspf", Days | Paths, writeXspf,
               Text::tr("For VLC and other players.")},
        Format{"liquidsoap", Text::tr("Liquidsoap playlist"), "m3u8", Days | Paths, writeLiquidsoap,
               Text::tr("Annotated with each cut's title and cue points.")},
        Format{"liquidsoap-hours", Text::tr("Liquidsoap station"), "json", Days | Daily | Hourly | Paths, writeLiquidsoapHours,
               Text::tr("A file an hour, for the script hourblock.liq, which follows the clock.")},
        Format{"m3u-hours", Text::tr("Hourly M3U playlists"), "m3u", Days | Daily | Hourly | Names | Paths, writeM3uHours,
               Text::tr("A dated file an hour, for RadioDJ, RadioBOSS, PlayIt Live and mAirList.")},
        Format{"zara", Text::tr("ZaraRadio lists"), "lst", Days | Daily | Hourly | Names | Paths, writeZara,
               Text::tr("A dated list an hour, for ZaraRadio's events.")},
        Format{"ffplayout", Text::tr("ffplayout playlists"), "json", Days | Daily | Paths, writeFfplayout,
               Text::tr("A dated file a day, for the channel's playlist folder.")},
        Format{"rivendell", Text::tr("Rivendell logs"), "txt", Days | Daily | Traffic, writeRivendell,
               Text::tr("A log a day, for the Rivendell Standard Import template.")},
        Format{"telvue", Text::tr("TelVue schedules"), "csv", Days | Daily, writeTelvue,
               Text::tr("A native CSV a day, for a HyperCaster.")},
        Format{"xmltv", Text::tr("XMLTV listing"), "xml", Days, writeXmltv,
               Text::tr("The programmes, for a programme guide.")},
        Format{"ical", Text::tr("iCalendar"), "ics", Days, writeIcal,
               Text::tr("The programmes, for a calendar.")},
        Format{"pdf", Text::tr("Running order (PDF)"), "pdf", Days | Binary | Painted, writePdf,
               Text::tr("Hour by hour, for the studio desk.")},
        Format{"xlsx", Text::tr("Excel workbook"), "xlsx", Days | Binary, writeXlsx,
               Text::tr("A row for each cut, with times that a spreadsheet can add.")},
        Format{"csv", Text::tr("CSV"), "csv", Days | Summary, writeCsv,
               Text::tr("A row for each cut, in UTF-8.")},
        Format{"json", Text::tr("JSON"), "json", Days | Summary, writeJson,
               Text::tr("The blocks and their bounds, for programs.")},
        Format{"table", Text::tr("Plain text"), "txt", Days | Summary, writeTable,
               Text::tr("The blocks and their bounds, to read.")},
        Format{"advertisers-pdf", Text::tr("Advertiser report (PDF)"), "pdf", Binary | Painted, writeAdvertisersPdf,
               Text::tr("Booked against scheduled plays, with a page for each advertiser.")},
        Format{"advertisers-xlsx", Text::tr("Advertiser report (Excel)"), "xlsx", Binary, writeAdvertisersXlsx,
               Text::tr("Booked against scheduled plays, with a sheet of their times.")},
        Format{"advertisers-csv", Text::tr("Advertiser report (CSV)"), "csv", 0, writeAdvertisersCsv,
               Text::tr("Booked against scheduled plays, with their times.")},
    };
    // clang-format on
    return table;
}

const Format& findFormat(const QString& name) {
    QStringList names;
    for (const Format& format : formats()) {
        if (format.name == name) {
            return format;
        }
        names.append(format.name);
    }
    throw Error(Text::tr("“%1” is not a format; choose one of %2").arg(name, names.join(", ")));
}

const Format* formatOfFile(const QString& path) {
    const QString suffix = QFileInfo(path).suffix().toLower();
    const auto found = std::ranges::find_if(formats(), [&](const Format& format) {
        return !format.has(Format::Daily) && format.extension == (suffix == u"m3u" ? "m3u8" : suffix);
    });
    return found == formats().end() ? nullptr : &*found;
}

Export makeExport(const Schedule& schedule, const Format& format, const WriteOptions& options,
                  const Progress& progress, Sink::Drain drain) {
    return run(schedule, format, options, progress,
               Output(Output::Purpose::File, format.has(Format::Daily) ? Sink::Drain() : std::move(drain)));
}

Export previewExport(const Schedule& schedule, const Format& format, const WriteOptions& options,
                     const Progress& progress) {
    return run(schedule, format, options, progress, Output(Output::Purpose::Preview));
}

QStringList pathsOf(const Export& made, const QString& destination) {
    QStringList paths;
    for (const NamedBytes& file : made.files) {
        paths.append(file.path.isEmpty() ? destination : QDir(destination).filePath(file.path));
    }
    return paths;
}

void refuseEmptying(const Export& made, const QStringList& paths) {
    for (const QString& path : made.nothingPlayable ? paths : QStringList()) {
        if (const QFileInfo old(path); old.isFile() && old.size() > 0) {
            const QString why = made.isWrong() ? u' ' + made.warnings.first().summary : QString();
            throw Error(Text::tr("%1 stays as it is, because the export has nothing to play.").arg(path) +
                        why);
        }
    }
}

void saveExport(const Export& made, const QString& destination) {
    refuseEmptying(made, pathsOf(made, destination));
    if (made.files.first().path.isEmpty()) {
        saveFile(destination, made.files.first().bytes);
    } else {
        saveFiles(destination, made.files);
    }
}

QString folderOf(const Format& format, const QString& destination) {
    return format.has(Format::Daily) ? QDir(destination).absolutePath()
                                     : QFileInfo(destination).absolutePath();
}

} // namespace hourblock
