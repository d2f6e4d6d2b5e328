#include "core/formats/write/as_run/as_run_reports.h"

#include "core/formats/write/as_run/affidavit_pages.h"
#include "core/formats/write/sheets/report_sheets.h"
#include "core/model/error.h"
#include "core/model/text.h"
#include "core/model/timeline.h"
#include "core/report/as_run/music.h"

namespace hourblock {
namespace {

AiredChoice withDays(const Schedule& schedule, AiredChoice choice) {
    auto [first, last] = report::reconciledDays(schedule);
    if (first.isNull()) {
        first = last = Timeline(schedule.settings).wall(schedule.settings.start).date;
    }
    if (choice.from.isNull()) {
        choice.from = choice.to.isValid() ? std::min(first, choice.to) : first;
    }
    if (choice.to.isNull()) {
        choice.to = std::max(last, choice.from);
    }
    return choice;
}

QByteArray sheetsAs(const QString& format, const QList<Sheet>& sheets, const AiredChoice& choice) {
    return writeReportSheets(
        {{{"from", choice.from.toString(Qt::ISODate)}, {"to", choice.to.toString(Qt::ISODate)}}, sheets},
        format);
}

QList<report::Affidavit> chosenAffidavits(const Schedule& schedule, const AiredChoice& choice) {
    const auto [from, to] = report::timeOfDays(schedule, choice.from, choice.to);
    QList<report::Affidavit> affidavits = report::affidavitsOf(schedule, from, to);
    if (!choice.advertiser.isEmpty()) {
        affidavits.removeIf([&](const report::Affidavit& one) {
            return one.advertiser.compare(choice.advertiser.trimmed(), Qt::CaseInsensitive) != 0;
        });
        if (affidavits.isEmpty()) {
            throw Error(Text::tr("“%1” has no play from %2 to %3")
                            .arg(choice.advertiser, choice.from.toString(Qt::ISODate),
                                 choice.to.toString(Qt::ISODate)));
        }
    }
    return affidavits;
}

} // namespace

QByteArray writeAffidavits(const Schedule& schedule, const AiredChoice& choice, const QString& format) {
    const AiredChoice chosen = withDays(schedule, choice);
    const QList<report::Affidavit> affidavits = chosenAffidavits(schedule, chosen);
    if (format == u"pdf") {
        return affidavitPages(affidavits, schedule.settings, chosen).toPdf();
    }
    const Timeline timeline(schedule.settings);
    const auto forEachPlay = [&](const Sheet::RowTaker& take) {
        for (const report::Affidavit& affidavit : affidavits) {
            for (const report::Outcome& play : affidavit.aired) {
                take({affidavit.advertiser, timeline.local(play.start), play.duration, play.cut->title,
                      play.cut->cart, play.order, remarkOn(play)});
            }
        }
    };
    const auto forEachAdvertiser = [&](const Sheet::RowTaker& take) {
        for (const report::Affidavit& one : affidavits) {
            take({one.advertiser, one.counts.aired, one.counts.unscheduled, one.counts.missed,
                  one.counts.unconfirmed});
        }
    };
    const Sheet plays{"Plays",
                      {{"advertiser", 28},
                       {"start", 20},
                       {"duration", 11},
                       {"title", 36},
                       {"cart", 9},
                       {"order", 10},
                       {"remark", 20}},
                      forEachPlay};
    const Sheet advertisers{
        "Advertisers",
        {{"advertiser", 28}, {"aired", 9}, {"unscheduled", 14}, {"missed", 10}, {"unconfirmed", 14}},
        forEachAdvertiser};
    return sheetsAs(format, {format == u"xlsx" ? withOffsets(plays) : plays, advertisers}, chosen);
}

QByteArray writeMusicReport(const Schedule& schedule, const QList<Cut>& library, const AiredChoice& choice,
                            const QString& format) {
    const AiredChoice chosen = withDays(schedule, choice);
    const auto [from, to] = report::timeOfDays(schedule, chosen.from, chosen.to);
    const QList<report::MusicUse> uses = report::musicAired(schedule, library, from, to);
    const Timeline timeline(schedule.settings);
    const auto forEachSong = [&](const Sheet::RowTaker& take) {
        for (const report::MusicUse& use : uses) {
            const CutDetails& details = *use.song.details;
            take({use.song.artist, use.song.title, details.album, details.label, details.isrc,
                  use.song.playTime(), use.plays, use.airTime, timeline.local(use.first),
                  timeline.local(use.last)});
        }
    };
    const QList<Sheet::Column> columns{{"artist", 28}, {"title", 36},    {"album", 28}, {"label", 20},
                                       {"isrc", 15},   {"duration", 11}, {"plays", 8},  {"air_time", 11},
                                       {"first", 20},  {"last", 20}};
    return sheetsAs(format, {{"Songs", columns, forEachSong}}, chosen);
}

} // namespace hourblock
