#include "tests/support/reference.h"

#include <QDateTime>
#include <QTimeZone>

#include <algorithm>
#include <map>

namespace hourblock::test {
namespace {

using namespace std::chrono_literals;

struct OnAir {
    const Cut* cut;
    const Entry* entry;
    const Item* item;
    int block;
    Instant start;

    bool begins() const { return entry->from == 0ms; }
    bool fixed() const { return item->fixedOffset && item->arrival == Item::kNoArrival; }
};

bool sameName(const QString& one, const QString& other) {
    return !one.isEmpty() && one.toLower() == other.toLower();
}

class Reference {
public:
    explicit Reference(const Schedule& schedule)
        : m_schedule(schedule), m_rules(schedule.rules), m_zone(schedule.settings.zone.toUtf8()) {}

    QStringList run() {
        timing();
        fixedEvents();
        items();
        neighbours();
        fillerRuns();
        separations();
        bookings();
        adTime();
        m_broken.sort();
        m_broken.removeDuplicates();
        return m_broken;
    }

    QList<int> songRules() {
        timing();
        std::erase_if(m_cuts, [](const OnAir& one) {
            return one.cut->kind != Kind::Programme || one.fixed() || !one.begins() ||
                   !one.cut->details->series.isEmpty();
        });
        QList<int> broken;
        for (int index = 0; index < m_rules.songRules.size(); ++index) {
            const SongRule& rule = m_rules.songRules[index];
            if (rule.limit == SongRule::Limit::AtLeast ? fallsShort(rule) : isExceeded(rule)) {
                broken << index;
            }
        }
        return broken;
    }

private:
    /// Empty for a song that does not fall under the rule.
    QString nameUnder(const SongRule& rule, const OnAir& song) const {
        if (!booked(rule.booking, local(song.start))) {
            return {};
        }
        if (rule.tag == u"artist" || rule.tag == u"album") {
            return rule.tag == u"artist" ? song.cut->artist : song.cut->details->album;
        }
        return song.cut->details->tags.contains(rule.tag, Qt::CaseInsensitive) ? rule.tag : QString();
    }

    /// Counts on from each song.
    bool isExceeded(const SongRule& rule) const {
        const bool inARow = rule.limit == SongRule::Limit::InARow;
        for (auto first = m_cuts.begin(); first != m_cuts.end(); ++first) {
            const QString name = nameUnder(rule, *first);
            int count = name.isEmpty() ? 0 : 1;
            for (auto next = first + 1;
                 next != m_cuts.end() && next->start - first->start < (inARow ? 24h : rule.within); ++next) {
                if (sameName(name, nameUnder(rule, *next))) {
                    ++count;
                } else if (inARow) {
                    break;
                }
            }
            if (count > rule.value) {
                return true;
            }
        }
        return false;
    }

    bool fallsShort(const SongRule& rule) const {
        std::map<int, std::pair<int, int>> weeks;
        for (const OnAir& song : m_cuts) {
            if (booked(rule.booking, local(song.start))) {
                auto& [songs, tagged] =
                    weeks[local(song.start).addSecs(-3600LL * rule.booking.overnight).date().weekNumber()];
                ++songs;
                tagged += nameUnder(rule, song).isEmpty() ? 0 : 1;
            }
        }
        return std::ranges::any_of(weeks, [&](const auto& week) {
            return 100 * week.second.second < rule.value * week.second.first;
        });
    }

    void breaks(const char* rule, bool broken) {
        if (broken) {
            m_broken << rule;
        }
    }

    Instant top(qsizetype block) const {
        return m_schedule.settings.start + block * m_schedule.settings.blockLength;
    }

    QDateTime local(Instant instant) const {
        const qint64 milliseconds = instant.time_since_epoch().count();
        const int offset = m_zone.offsetFromUtc(QDateTime::fromMSecsSinceEpoch(milliseconds, Qt::UTC));
        return QDateTime::fromMSecsSinceEpoch(milliseconds, Qt::OffsetFromUTC, offset);
    }

    static bool booked(const Booking& booking, const QDateTime& time) {
        const QDate day = time.addSecs(-3600LL * booking.overnight).date();
        const int inYear = 100 * day.month() + day.day();
        const auto [first, last] = booking.season;
        const bool outOfSeason =
            first <= last ? inYear < first || inYear > last : inYear < first && inYear > last;
        return !outOfSeason && (booking.hours & 1U << time.time().hour()) != 0 &&
               (booking.weekdays & 1U << (day.dayOfWeek() - 1)) != 0 &&
               !(booking.from.isValid() && day < booking.from) && !(booking.to.isValid() && day > booking.to);
    }

    void timing() {
        for (int block = 0; block < m_schedule.blocks.size(); ++block) {
            Instant at = top(block);
            for (const Item& item : m_schedule.blocks[block].items) {
                if (item.fixedOffset) {
                    breaks("fit", at > top(block) + *item.fixedOffset);
                    at = top(block) + *item.fixedOffset;
                }
                for (const Entry& entry : item.entries) {
                    m_cuts.push_back({&*entry.cut, &entry, &item, block, at});
                    at += entry.duration;
                }
            }
            breaks("fit", at > top(block + 1));
        }
    }

    /// The tests' events start on a quarter of an hour.
    void fixedEvents() {
        std::vector<std::pair<QString, QDate>> daysDone;
        for (Instant at = top(0); !m_rules.fixedEvents.isEmpty() && at < top(m_schedule.blocks.size());
             at += 15min) {
            const QDateTime time = local(at);
            const Duration pastMidnight(time.time().msecsSinceStartOfDay());
            for (const FixedEvent& event : m_rules.fixedEvents) {
                const bool hourly = event.time.every == Recurrence::Hourly;
                const std::pair day(event.cut->title, time.date());
                const bool due = (hourly ? pastMidnight % 1h : pastMidnight) == event.time.at &&
                                 booked(event.booking, time) &&
                                 (hourly || std::ranges::count(daysDone, day) == 0);
                if (due && !hourly) {
                    daysDone.push_back(day);
                }
                breaks("fixed", due != std::ranges::any_of(m_cuts, [&](const OnAir& one) {
                                    return one.start == at && one.fixed() && one.begins() &&
                                           one.cut->title == event.cut->title;
                                }));
            }
        }
    }

    void items() {
        for (const OnAir& one : m_cuts) {
            const Item& item = *one.item;
            const bool isBreak = item.kind == Kind::Commercial;
            const auto limit = isBreak ? m_rules.maxBreak : m_rules.maxSweep;
            breaks("length", limit && (isBreak || item.entries.size() > 1) && item.duration() > limit);
            for (const Entry& other : item.entries) {
                breaks("category", m_rules.categoriesApart && isBreak && &other != one.entry &&
                                       sameName(other.cut->category, one.cut->category));
            }
        }
        const OnAir* before = nullptr;
        for (const OnAir& one : m_cuts) {
            if (!one.fixed() && (!m_schedule.planned() || one.item->kind == Kind::Programme)) {
                breaks("run-on",
                       !one.begins() && (before == nullptr || before->item->arrival != one.item->arrival));
                before = &one;
            }
        }
    }

    void neighbours() {
        const OnAir* heard = nullptr;
        const OnAir* turn = nullptr;
        for (const OnAir& one : m_cuts) {
            if (one.item->kind == Kind::Filler || one.entry != &one.item->entries.first()) {
                continue;
            }
            if (heard != nullptr && heard->item->kind == Kind::Commercial &&
                one.item->kind == Kind::Commercial) {
                breaks("alternation", heard->block == one.block);
                breaks("breaks-apart", heard->block + 1 == one.block && m_rules.breaksApart);
            }
            heard = &one;
            if (!one.fixed()) {
                breaks("alternation", !m_schedule.planned() && turn != nullptr && turn->block == one.block &&
                                          turn->item->kind == one.item->kind && one.begins());
                turn = &one;
            }
        }
    }

    void fillerRuns() {
        const auto follows = [this](std::size_t index) {
            return index > 0 && m_cuts[index].cut->kind == Kind::Filler &&
                   m_cuts[index - 1].cut->kind == Kind::Filler &&
                   m_cuts[index].block - m_cuts[index - 1].block <= 1;
        };
        for (std::size_t index = 0; index < m_cuts.size(); ++index) {
            const Block& block = m_schedule.blocks[m_cuts[index].block];
            const bool pads = block.clock != kDefaultClock &&
                              block.frame.value(m_cuts[index].entry->slot).kind == SlotKind::Padding;
            breaks("filler", follows(index) && ((follows(index - 1) && !pads) ||
                                                *m_cuts[index].cut == *m_cuts[index - 1].cut));
        }
    }

    void separations() {
        const auto longest =
            std::max({m_rules.advertiserSeparation, m_rules.artistSeparation, m_rules.titleSeparation});
        for (auto first = m_cuts.begin(); first != m_cuts.end(); ++first) {
            for (auto second = first + 1; second != m_cuts.end() && second->start - first->start < longest;
                 ++second) {
                const OnAir& one = *first;
                const OnAir& other = *second;
                if (!one.begins() || !other.begins() || (one.fixed() && other.fixed())) {
                    continue;
                }
                const auto tooClose = [&](std::optional<Duration> distance, QString Cut::* field) {
                    return abs(other.start - one.start) < distance &&
                           sameName(one.cut->*field, other.cut->*field);
                };
                breaks("advertiser", tooClose(m_rules.advertiserSeparation, &Cut::advertiser));
                breaks("artist", tooClose(m_rules.artistSeparation, &Cut::artist));
                breaks("title",
                       one.cut->kind == Kind::Programme && tooClose(m_rules.titleSeparation, &Cut::title));
            }
        }
    }

    void bookings() {
        for (const OnAir& one : m_cuts) {
            breaks("booking", one.begins() && one.cut->booking != Booking() &&
                                  !booked(one.cut->booking, local(one.start)));
            for (const Order& order : m_schedule.plan.orders) {
                if (one.begins() && order.id == one.entry->order) {
                    const QDate day = local(one.start).addSecs(-3600LL * order.booking.overnight).date();
                    breaks("booking", !booked(order.booking, local(one.start)) ||
                                          (order.cancelled.isValid() && day >= order.cancelled));
                    breaks("position",
                           (order.position == Position::First && one.entry != &one.item->entries.first()) ||
                               (order.position == Position::Last && one.entry != &one.item->entries.last()));
                }
            }
        }
    }

    /// Shares each spot out among the minutes that it touches.
    void adTime() {
        std::map<Instant, Duration> hours;
        std::map<std::pair<const DaypartCap*, QDate>, Duration> dayparts;
        for (const OnAir& one : m_cuts) {
            const Instant end =
                one.cut->kind == Kind::Commercial ? one.start + one.entry->duration : one.start;
            for (Instant minute = std::chrono::floor<std::chrono::minutes>(one.start);
                 one.start < end && minute < end; minute += 1min) {
                const Duration share = std::min(end, minute + 1min) - std::max(one.start, minute);
                const QDateTime time = local(minute);
                const Duration inHour = hours[minute - time.time().minute() * 1min] += share;
                breaks("ad-cap", m_rules.maxAdsPerHour && inHour > m_rules.maxAdsPerHour);
                for (const DaypartCap& cap : m_rules.daypartCaps) {
                    for (int hour = cap.fromHour; hour % 24 != cap.toHour % 24; ++hour) {
                        if (hour % 24 == time.time().hour()) {
                            breaks("daypart-cap", (dayparts[{&cap, time.date().addDays(-(hour / 24))}] +=
                                                   share) > cap.limit);
                        }
                    }
                }
            }
        }
    }

    const Schedule& m_schedule;
    const Rules& m_rules;
    QTimeZone m_zone;
    std::vector<OnAir> m_cuts;
    QStringList m_broken;
};

} // namespace

QStringList brokenRules(const Schedule& schedule) {
    return Reference(schedule).run();
}

QList<int> brokenSongRules(const Schedule& schedule) {
    return Reference(schedule).songRules();
}

QStringList titlesHeld(const Schedule& schedule) {
    QStringList titles;
    for (const Block& block : schedule.blocks) {
        for (const Item& item : block.items) {
            for (const Entry& entry : item.entries) {
                if (item.inStream() && entry.from == 0ms) {
                    titles << entry.cut->title;
                }
            }
        }
    }
    for (const Unplaced& unplaced : schedule.unplaced) {
        titles << unplaced.cut.title;
    }
    titles.sort();
    return titles;
}

} // namespace hourblock::test
