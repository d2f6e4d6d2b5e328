#include "tests/support/studio.h"

#include "core/check/checker.h"
#include "core/model/timeline.h"
#include "core/stream/scheduler.h"

#include <array>

namespace hourblock::test {

using namespace std::chrono_literals;

Cut song(const QString& title, Duration duration, const QString& artist) {
    return {.title = title, .duration = duration, .artist = artist};
}

Cut spot(const QString& advertiser, Duration duration) {
    return {.title = advertiser, .kind = Kind::Commercial, .duration = duration, .advertiser = advertiser};
}

Order order(const QString& advertiser, Duration duration, int plays, const Booking& booking) {
    return {.id = advertiser, .spots = {{spot(advertiser, duration)}}, .plays = plays, .booking = booking};
}

QList<Cut> numbered(QList<Cut> cuts) {
    for (CutId id = kNoCut; Cut& cut : cuts) {
        cut.id = ++id;
    }
    return cuts;
}

Cut ident(const QString& title, Duration duration) {
    return {.title = title, .kind = Kind::Filler, .duration = duration};
}

FixedEvent fixedEvent(const QString& title, Duration duration, Recurrence recurrence, Duration at) {
    return {song(title, duration), {recurrence, at}};
}

quint32 hoursFrom(int first, int end) {
    return (1U << end) - (1U << first);
}

Schedule scheduleFrom(const Rules& rules, const QString& start, const QString& zone) {
    Schedule schedule{.settings = {.algorithm = "first-fit", .zone = zone}, .rules = rules};
    schedule.settings.start =
        Timeline(schedule.settings)
            .instantOf(QDate::fromString(start.first(10), Qt::ISODate), QTime::fromString(start.sliced(11)));
    return schedule;
}

QList<Cut> songs(packing::Random& random, int count, int artists) {
    QList<Cut> cuts;
    for (int index = 0; index < count; ++index) {
        cuts << song(QString("S%1").arg(index), Duration(random.between(140'000, 330'000)),
                     QString("Artist %1").arg(index % artists));
    }
    return cuts;
}

QList<Cut> idents(packing::Random& random, int count) {
    QList<Cut> cuts;
    for (int index = 0; index < count; ++index) {
        cuts << ident(QString("i%1").arg(index), random.between(3, 60) * 1s);
    }
    return cuts;
}

Schedule randomStation(packing::Random& random) {
    const auto maybe = [&random](int least, int most) {
        return random.chance(0.5) ? std::optional<Duration>(random.between(least, most) * 1min)
                                  : std::nullopt;
    };
    Rules rules{.maxSweep = maybe(8, 20),
                .maxBreak = maybe(2, 4),
                .maxAdsPerHour = maybe(3, 12),
                .advertiserSeparation = maybe(5, 90),
                .artistSeparation = maybe(5, 90),
                .titleSeparation = maybe(30, 200),
                .breaksApart = random.chance(0.5),
                .categoriesApart = random.chance(0.5),
                .runOn = random.chance(0.5)};
    if (random.chance(0.3)) {
        rules.daypartCaps << DaypartCap{23, 2, random.between(2, 12) * 1min};
    }
    if (random.chance(0.5)) {
        rules.fixedEvents << fixedEvent("News", 3min, Recurrence::Hourly, 0min);
    }
    if (random.chance(0.3)) {
        rules.fixedEvents << fixedEvent("Weather", 2min, Recurrence::Daily, 1h + 45min);
    }
    const std::array<std::pair<const char*, const char*>, 7> starts{
        {{"2027-03-01T22:00", "Europe/London"},
         {"2027-03-27T23:00", "Europe/London"},
         {"2027-10-30T23:00", "Europe/London"},
         {"2027-03-01T22:30", "Asia/Kolkata"},
         {"2027-03-14T00:00", "America/St_Johns"},
         {"2027-04-03T23:00", "Australia/Lord_Howe"},
         {"2027-10-03T00:00", "Australia/Lord_Howe"}}};
    const auto [start, zone] = starts.at(random.below(starts.size()));
    Schedule schedule = scheduleFrom(rules, start, zone);
    schedule.settings.seed = random.below(1000);
    schedule.settings.blockLength = random.chance(0.8) ? 60min : 30min;
    return schedule;
}

QList<Cut> randomCuts(packing::Random& random, int count) {
    QList<Cut> cuts;
    for (int index = 0; index < count; ++index) {
        const auto name = [&random](const char* letter, int names) {
            return letter + QString::number(random.below(names));
        };
        Cut cut = random.chance(0.5)
                      ? spot(name("ad", 6), random.between(1, 10) * 15s)
                      : song(name("S", 30), random.between(60, random.chance(0.9) ? 1200 : 6000) * 1s,
                             name("Artist ", 10));
        cut.category = random.chance(0.7) ? name("c", 4) : QString();
        if (random.chance(0.1)) {
            cut.booking.hours = hoursFrom(static_cast<int>(random.below(4)), 5);
        }
        cuts << cut;
    }
    return cuts;
}

QString outline(const Schedule& schedule) {
    QStringList blocks;
    for (const Block& block : schedule.blocks) {
        QStringList items;
        for (const Item& item : block.items) {
            QStringList titles;
            for (const Entry& entry : item.entries) {
                titles << entry.cut->title;
            }
            items << titles.join(u'+');
        }
        blocks << items.join(u' ');
    }
    return blocks.join(u'|');
}

QStringList brokenCodes(const Schedule& schedule) {
    QStringList codes;
    for (const Finding& finding : check(schedule)) {
        if (finding.severity == Finding::Severity::Broken) {
            codes << finding.code;
        }
    }
    return codes;
}

QString firstFault(const Schedule& schedule) {
    for (const Finding& finding : check(schedule)) {
        if (finding.severity == Finding::Severity::Broken || finding.code == u"filler-run") {
            return finding.message + u' ' +
                   outline({.blocks = {schedule.blocks.value(finding.block - 1),
                                       schedule.blocks.value(finding.block),
                                       schedule.blocks.value(finding.block + 1)}});
        }
    }
    return outline(schedule);
}

Duration mostDeadAir(const Schedule& schedule) {
    return schedule.settings.blockLength - std::ranges::min(schedule.blocks, {}, &Block::used).used();
}

Rules stationRules() {
    return {.maxSweep = 15min,
            .maxBreak = 3min,
            .maxAdsPerHour = 12min,
            .advertiserSeparation = 20min,
            .artistSeparation = 30min,
            .breaksApart = true,
            .categoriesApart = true,
            .runOn = true,
            .fixedEvents = {fixedEvent("News", 3min, Recurrence::Hourly, 0min)}};
}

Schedule streamed(const Rules& rules, const QList<Cut>& cuts) {
    Schedule schedule = scheduleFrom(rules);
    streamAll(schedule, cuts, {});
    return schedule;
}

} // namespace hourblock::test
