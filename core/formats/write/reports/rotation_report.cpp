#include "core/formats/write/reports/log_reports.h"
#include "core/formats/write/sheets/report_sheets.h"
#include "core/model/text.h"
#include "core/report/rotation/song_rule_results.h"
#include "core/report/rotation/variety.h"

#include <cmath>
#include <span>

namespace hourblock {
namespace {

/// To a tenth; an empty cell where there is nothing to take a part of.
Cell percentCell(double part, qint64 whole) {
    return whole > 0 ? Cell(std::round(1000 * part / static_cast<double>(whole)) / 10) : Cell();
}

Cell restCell(std::optional<Duration> rest) {
    return rest ? Cell(Duration(std::chrono::floor<std::chrono::seconds>(*rest))) : Cell();
}

/// A word for programs, and a sentence.
std::pair<QString, QString> howItGaveWay(const report::GaveWay& one) {
    switch (one.what) {
    case report::GaveWay::What::Pair:
        return {"pair", Text::tr("it followed “%1” within the last seven days too").arg(one.other)};
    case report::GaveWay::What::SameTime:
        return {"same_time", Text::tr("it aired within 30 minutes of this time the day before")};
    default:
        return {"category", Text::tr("it stands in for “%1”, where the rules left no song").arg(one.other)};
    }
}

Sheet songRulesSheet(const ReportSubject& subject) {
    return {"Song rules",
            {{"rule", 50}, {"songs", 8}, {"tagged", 8}, {"share_pct", 12}, {"broken", 8}},
            [results = report::songRuleResults(subject.schedule, subject.days)](const Sheet::RowTaker& take) {
                for (const report::SongRuleResult& one : results) {
                    take({songRuleText(one.rule), one.songs, one.tagged,
                          percentCell(static_cast<double>(one.tagged), one.songs), one.broken});
                }
            }};
}

} // namespace

QByteArray writeRotationReport(const ReportSubject& subject, const QString& format) {
    const report::Variety variety = report::varietyOf(subject.schedule, subject.library, subject.days);
    const Timeline timeline(subject.schedule.settings);
    qint64 clocked = 0;
    for (const report::CategoryRotation& one : variety.categories) {
        clocked += one.clockedPlays;
    }
    const auto forEachCategory = [&](const Sheet::RowTaker& take) {
        for (const report::CategoryRotation& one : variety.categories) {
            take({one.category, one.songs, one.plays,
                  percentCell(static_cast<double>(one.repeatedPairs), one.pairs),
                  percentCell(static_cast<double>(one.sameTime), one.plays), restCell(one.shortestRest),
                  restCell(one.medianRest), one.mostInWeek, one.fewestInWeek,
                  percentCell(static_cast<double>(one.clockedPlays), clocked),
                  percentCell(one.clocksWant, clocked)});
        }
    };
    constexpr std::size_t kMostInTable = 40;
    const bool isTable = format == u"table";
    const std::size_t shown =
        isTable ? std::min(variety.gaveWay.size(), kMostInTable) : variety.gaveWay.size();
    const auto forEachPlace = [&](const Sheet::RowTaker& take) {
        for (const report::GaveWay& one : std::span(variety.gaveWay).first(shown)) {
            const auto [what, detail] = howItGaveWay(one);
            take({timeline.local(one.start), one.song->category, one.song->title, what, detail});
        }
    };
    ReportSheets sheets{{{"hours", variety.hours},
                         {"hours_off_time", variety.hoursOffTime},
                         {"slots_off_time", variety.slotsOffTime}},
                        {{"Categories",
                          {{"category", 20},
                           {"songs", 8},
                           {"plays", 8},
                           {"repeated_pairs_pct", 20},
                           {"same_time_pct", 16},
                           {"shortest_rest", 15},
                           {"median_rest", 15},
                           {"week_most", 12},
                           {"week_fewest", 14},
                           {"share_pct", 12},
                           {"clock_share_pct", 18}},
                          forEachCategory}}};
    if (!subject.schedule.rules.songRules.isEmpty()) {
        sheets.sheets.append(songRulesSheet(subject));
    }
    if (!isTable || shown > 0) {
        sheets.sheets.append({"Gave way",
                              {{"start", 20}, {"category", 20}, {"title", 36}, {"what", 12}, {"detail", 60}},
                              forEachPlace});
    }
    QString summary;
    if (shown < variety.gaveWay.size()) {
        summary = Text::tr("and %1 more, which JSON and xlsx list\n").arg(variety.gaveWay.size() - shown);
    }
    summary += Text::tr("\nOf %1, %2 end off time. Slots outside their windows: %3.\n")
                   .arg(countedBlocks(variety.hours, subject.schedule.settings.blockLength))
                   .arg(variety.hoursOffTime)
                   .arg(variety.slotsOffTime);
    return writeReportSheets(sheets, format) + (isTable ? summary.toUtf8() : QByteArray());
}

} // namespace hourblock
