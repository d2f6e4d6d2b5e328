#pragma once

#include "core/formats/write/export.h"
#include "core/model/timeline.h"

#include <QStringList>

// Schedules laid out by hand, so that what an export must hold is plain to see.

namespace hourblock::test {

using namespace std::chrono_literals;

inline Cut show(const QString& title, Duration duration, const QString& cart = "100") {
    return {.title = title, .duration = duration, .file = "/audio/" + title + ".wav", .cart = cart};
}

inline Cut spot(const QString& title, Duration duration, const QString& cart = "200") {
    Cut cut = show(title, duration, cart);
    cut.kind = Kind::Commercial;
    cut.advertiser = title + " Ltd";
    return cut;
}

/// In London, from Monday 1 March 2027 at 06:00 unless told otherwise. Cuts of one kind in a row are one
/// item.
inline Schedule scheduleOf(const QList<QList<Cut>>& blocks, QDate date = {2027, 3, 1}, QTime time = {6, 0}) {
    Schedule schedule{.name = "Radio One", .settings = {.algorithm = "first-fit", .zone = "Europe/London"}};
    schedule.settings.start = Timeline(schedule.settings).instantOf(date, time);
    for (const QList<Cut>& cuts : blocks) {
        QList<Item>& items = schedule.blocks.append({}).items;
        for (const Cut& cut : cuts) {
            if (items.isEmpty() || items.last().kind != cut.kind) {
                items.append(
                    {.kind = cut.kind,
                     .arrival = cut.kind == Kind::Filler ? Item::kNoArrival : schedule.nextArrival++});
            }
            items.last().entries.append(entryOf(cut));
        }
    }
    return schedule;
}

/// Hours that are full to the millisecond, though no cut is a whole number of seconds long.
inline Schedule fullHours(int count, QDate date = {2027, 3, 1}, QTime time = {6, 0}) {
    QList<QList<Cut>> blocks;
    for (int hour = 0; hour < count; ++hour) {
        blocks.append({show(QString("Early %1").arg(hour), 1'800'400ms), spot("Soap", 29'400ms),
                       spot("Tea", 30'400ms, "201"), show(QString("Late %1").arg(hour), 1'739'800ms)});
    }
    return scheduleOf(blocks, date, time);
}

/// An opera of 2:30:00 over three blocks, then a spot.
inline Schedule runOn() {
    const Cut opera = show("Opera", 150min);
    Schedule schedule = scheduleOf({{opera}, {opera}, {opera, spot("Soap", 30s)}});
    schedule.rules.runOn = true;
    for (int part = 0; part < 3; ++part) {
        schedule.blocks[part].items[0] = itemOf(partOf(entryOf(opera), part * 1h, part < 2 ? 1h : 30min), 0);
    }
    return schedule;
}

inline Cut cued(Cut cut, Duration cueIn, Duration cueOut, std::optional<Duration> segue = {}) {
    cut.details = CutDetails{.cueIn = cueIn, .cueOut = cueOut, .segue = segue};
    return cut;
}

inline Item timed(Item item, Duration offset) {
    item.fixedOffset = offset;
    return item;
}

inline Item liveTime(const QString& title, Duration offset, Duration length) {
    Item item = timed(itemOf(entryOf(Cut{.title = title, .duration = length})), offset);
    item.live = true;
    return item;
}

inline Schedule asLog(Schedule schedule) {
    schedule.isLog = true;
    for (Block& block : schedule.blocks) {
        block.clock = "Day";
    }
    return schedule;
}

/// A log in which each hour is an episode of 44:00 in two parts, with a spot after each and a promo to close.
inline Schedule episodes(int count) {
    Schedule log = scheduleOf(QList<QList<Cut>>(count));
    Cut promo = show("Promo", 10min);
    promo.kind = Kind::Filler;
    for (int hour = 0; hour < count; ++hour) {
        Cut episode = show(QString("Storm %1").arg(hour), 44min);
        episode.details = CutDetails{.series = "Harbour", .season = 2, .episode = hour + 1};
        const int arrival = std::exchange(log.nextArrival, log.nextArrival + 3);
        log.blocks[hour].items = {timed(itemOf(partOf(entryOf(episode), 0min, 20min), arrival), 0min),
                                  itemOf(entryOf(spot("Soap", 3min)), arrival + 1),
                                  itemOf(partOf(entryOf(episode), 20min, 24min), arrival),
                                  itemOf(entryOf(spot("Tea", 3min, "201")), arrival + 2),
                                  itemOf(entryOf(promo))};
    }
    return asLog(log);
}

/// A log's hour: the studio for 20:00, a spot, the studio again, and a song from :50.
inline Schedule liveHour() {
    Schedule log = scheduleOf({{}});
    log.blocks[0].items = {liveTime("Breakfast", 0min, 20min), itemOf(entryOf(spot("Soap", 1min)), 0),
                           liveTime("Breakfast", 21min, 29min),
                           timed(itemOf(entryOf(show("Blue", 10min)), 1), 50min)};
    return asLog(log);
}

inline QStringList awkwardTitles() {
    return {"=SUM(A1:A9)",
            "+44 @home",
            "Say \"hi\", it's; me",
            "<b>Tom & Jerry</b> ]]>",
            "Two\nlines",
            "#{1 + 1} and #1",
            "back\\slash\\n\\",
            "Café Zürich",
            "Ночной эфир",
            "深夜便 🎙️",
            "مرحبا",
            "%1 %2 %s _x0041_",
            "007"};
}

/// A full hour for each title, with an ordinary file.
inline Schedule awkwardSchedule(const QStringList& titles = awkwardTitles()) {
    QList<QList<Cut>> blocks;
    for (const QString& title : titles) {
        blocks.append({{.title = title, .duration = 1h, .file = "/audio/a.wav", .cart = "1"}});
    }
    return scheduleOf(blocks);
}

inline Export exported(const Schedule& schedule, const QString& format, const WriteOptions& options = {}) {
    return makeExport(schedule, findFormat(format), options);
}

inline QByteArray render(const Schedule& schedule, const QString& format, const WriteOptions& options = {}) {
    return exported(schedule, format, options).files.first().bytes;
}

/// The warnings that mean it would not air as scheduled, with their details, a line each.
inline QString faultsOf(const Export& made) {
    QStringList lines;
    for (const ExportWarning& warning : made.warnings) {
        if (warning.isWrong()) {
            lines << warning.summary << warning.details;
        }
    }
    return lines.join(u'\n');
}

inline QString notesOf(const Export& made) {
    QStringList lines;
    for (const ExportWarning& warning : made.warnings) {
        if (!warning.isWrong()) {
            lines << warning.summary << warning.details;
        }
    }
    return lines.join(u'\n');
}

inline QStringList linesOf(const QByteArray& bytes) {
    return QString::fromUtf8(bytes).split(u'\n', Qt::SkipEmptyParts);
}

} // namespace hourblock::test
