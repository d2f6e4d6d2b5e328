#include "ui/board/finder.h"

#include "core/model/running_order.h"
#include "core/model/timeline.h"

#include <QLocale>
#include <QRegularExpression>

namespace hourblock {
namespace {

std::optional<int> weekdayNamed(const QString& word) {
    for (int day = Qt::Monday; day <= Qt::Sunday && word.size() >= 3; ++day) {
        if (QLocale::c().dayName(day).startsWith(word, Qt::CaseInsensitive)) {
            return day;
        }
    }
    return std::nullopt;
}

/// Without a year, the nearest such date.
QDate dateNamed(const QString& text, QDate near) {
    QDate best = QDate::fromString(text, Qt::ISODate);
    for (const char* pattern : {"d MMM yyyy", "d MMMM yyyy", "MMM d yyyy", "MMMM d yyyy"}) {
        for (const QString& dated :
             {text, text + u' ' + QString::number(near.year() - 1),
              text + u' ' + QString::number(near.year()), text + u' ' + QString::number(near.year() + 1)}) {
            const QDate date = QLocale::c().toDate(dated, QLatin1String(pattern));
            if (date.isValid() && (best.isNull() || qAbs(near.daysTo(date)) < qAbs(near.daysTo(best)))) {
                best = date;
            }
        }
    }
    return best;
}

QDate dayNamed(const QString& text, QDate first, QDate inView, QDate today) {
    if (text.isEmpty()) {
        return inView;
    }
    if (const qsizetype turn = QStringList{"yesterday", "today", "tomorrow"}.indexOf(text); turn >= 0) {
        return today.addDays(turn - 1);
    }
    const std::optional<int> weekday = weekdayNamed(text.section(u' ', 0, 0));
    if (weekday && !text.contains(u' ')) {
        const QDate day = inView.addDays(*weekday - inView.dayOfWeek());
        return day < first ? day.addDays(7) : day;
    }
    return dateNamed(weekday ? text.section(u' ', 1) : text, inView);
}

bool hasWords(const Cut& cut, const QStringList& words) {
    const std::array fields{&cut.title, &cut.artist, &cut.advertiser, &cut.details->series, &cut.cart};
    return std::ranges::all_of(words, [&](const QString& word) {
        return std::ranges::any_of(
            fields, [&](const QString* field) { return field->contains(word, Qt::CaseInsensitive); });
    });
}

} // namespace

std::optional<Instant> momentNamed(const QString& text, const Schedule& schedule, QDate inView, Instant now) {
    static const QRegularExpression timeAtEnd(R"((?:^|[ t])(\d{1,2}):(\d\d)$)");
    QString words = text.simplified().toLower();
    if (words.isEmpty() || words == u"now") {
        return words.isEmpty() ? std::nullopt : std::optional(now);
    }
    QTime time(0, 0);
    if (const QRegularExpressionMatch match = timeAtEnd.match(words); match.hasMatch()) {
        time = QTime(match.captured(1).toInt(), match.captured(2).toInt());
        words.truncate(match.capturedStart());
    }
    const Timeline timeline(schedule.settings);
    const QDate day =
        dayNamed(words, timeline.wall(schedule.settings.start).date, inView, timeline.wall(now).date);
    return day.isValid() && time.isValid() ? std::optional(timeline.instantOf(day, time)) : std::nullopt;
}

std::optional<Pick> findEntry(const Schedule& schedule, const QString& words, Pick from, bool backwards,
                              const Progress& progress) {
    const QStringList wanted = words.simplified().split(u' ');
    const int count = static_cast<int>(schedule.blocks.size());
    // The first block is read twice: beyond `from` at the start, and whole at the end.
    for (int step = 0; count > 0 && step <= count; ++step) {
        progress.at(static_cast<double>(step) / count);
        const int block = (from.place.block + (backwards ? count - step : step)) % count;
        std::vector<Airing> airings = runningOrder(schedule, block, block + 1);
        if (backwards) {
            std::ranges::reverse(airings);
        }
        for (const Airing& airing : airings) {
            const Pick pick{airing.place,
                            airing.item->entries.size() > 1 ? airing.entryIndex : Pick::kWholeItem};
            const bool beyond = step > 0 || (backwards ? pick < from : pick > from);
            if (beyond && !airing.entry->continues() && hasWords(*airing.cut, wanted)) {
                return pick;
            }
        }
    }
    return std::nullopt;
}

} // namespace hourblock
