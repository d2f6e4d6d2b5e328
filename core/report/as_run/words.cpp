#include "core/report/as_run/words.h"

#include "core/model/text.h"

#include <QLocale>
#include <QMap>

namespace hourblock::report {
namespace {

QString momentInWords(Instant instant, bool withSeconds, const Timeline& timeline) {
    return QLocale::c().toString(timeline.local(instant),
                                 withSeconds ? u"ddd d MMM HH:mm:ss" : u"ddd d MMM HH:mm");
}

} // namespace

QString timeInWords(const Outcome& outcome, const Timeline& timeline) {
    return momentInWords(outcome.start, outcome.precision < std::chrono::minutes(1), timeline);
}

QString cutInWords(const Cut& cut) {
    if (cut.title.isEmpty()) {
        return cut.file.isEmpty() ? Text::tr("Cart %1").arg(cut.cart) : cut.file;
    }
    const QString& owner = cut.advertiser.isEmpty() ? cut.artist : cut.advertiser;
    return owner.isEmpty() || cut.title.contains(owner) ? cut.title : owner + QLatin1String(": ") + cut.title;
}

QString countsInWords(const PlayCounts& counts) {
    return Text::tr("%1 aired, %2 missed, %3 unscheduled")
        .arg(counts.aired)
        .arg(counts.missed)
        .arg(counts.unscheduled);
}

QString reconciledInWords(const Reconciled& result, const Schedule& schedule) {
    PlayCounts counts;
    for (const Outcome& outcome : outcomesOf(schedule, result.from, result.to)) {
        counts.add(outcome);
    }
    const Timeline timeline(schedule.settings);
    QStringList sentences{Text::tr("%1: %2 to %3. %4.")
                              .arg(result.source, momentInWords(result.from, false, timeline),
                                   momentInWords(result.to, false, timeline), countsInWords(counts))};
    if (result.scope != AsRun::Scope::All) {
        sentences << (result.scope == AsRun::Scope::Songs
                          ? Text::tr("It names no spot, so only songs were judged.")
                          : Text::tr("It names no song, so only spots were judged."));
    }
    if (result.between >= std::chrono::minutes(30) && result.newLines > 0) {
        sentences << Text::tr("No log has a line for the %1 between it and the next day's or the last, so "
                              "that counts as an "
                              "outage. If something aired then, read its log too.")
                         .arg(formatRounded(result.between));
    }
    if (result.linesOutside > 0) {
        sentences << counted(result.linesOutside, Text::tr("%1 line of another time was left out."),
                             Text::tr("%1 lines of another time were left out."));
    }
    if (result.newLines == 0) {
        sentences << Text::tr("All its lines were known.");
    }
    return sentences.join(u' ');
}

QStringList notMadeGoodInWords(const Schedule& before, const Schedule& after) {
    QMap<QString, qint64> missed;
    for (const Outcome& outcome : newlyMissedSpots(before, after)) {
        ++missed[outcome.order];
    }
    QStringList sentences;
    for (const auto& [id, count] : missed.asKeyValueRange()) {
        const auto shortOf = [&id = id](const Schedule& schedule) {
            return std::ranges::count(schedule.unplaced, id, &Unplaced::order);
        };
        const Order* order = findOrder(after.plan.orders, id);
        if (const qint64 plays = std::min<qint64>(shortOf(after) - shortOf(before), count);
            order != nullptr && plays > 0) {
            sentences << Text::tr("Not made good: %1 of “%2”: %3.")
                             .arg(counted(plays, Text::tr("%1 play"), Text::tr("%1 plays")),
                                  orderTitle(*order),
                                  std::ranges::find(after.unplaced, id, &Unplaced::order)->reason);
        }
    }
    return sentences;
}

} // namespace hourblock::report
