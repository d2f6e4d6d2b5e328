#include "core/check/checker.h"
#include "core/model/timeline.h"
#include "core/plan/late.h"
#include "core/plan/plan.h"
#include "core/stream/edits.h"
#include "tests/support/stations.h"
#include "tests/support/studio.h"
#include "tests/support/test.h"

using namespace hourblock;
using namespace hourblock::test;
using namespace std::chrono_literals;

/// A station lives through days of random orders, corrections and edits. HOURBLOCK_DAYS sets how many.
class RandomDaysTest : public QObject {
    Q_OBJECT

    using Reach = std::function<bool(const Block& before, int index)>;

    /// One thing that happens. It returns which hours it has a reason to change, or nothing for any.
    using Event = Reach (RandomDaysTest::*)(Station&, Schedule& log);

    template <typename Value>
    Value& anyOf(QList<Value>& list) {
        return list[m_random.below(list.size())];
    }

    QDate today() const { return Timeline(logOf(m_station)->settings).wall(m_now).date; }
    int anyBlockToCome(const Schedule& log) {
        const int first = Timeline(log.settings).blockAt(m_now) + 1;
        return static_cast<int>(m_random.between(first, log.blocks.size() - 1));
    }

    static Reach holding(const std::function<bool(const Entry&)>& matches) {
        return [matches](const Block& block, int) {
            return std::ranges::any_of(
                block.items, [&](const Item& item) { return std::ranges::any_of(item.entries, matches); });
        };
    }

    Reach sell(Station& station, Schedule& /*log*/) {
        const int days = static_cast<int>(m_random.between(1, 12));
        Order made = order(QString("New %1").arg(station.lastCutId), m_random.between(1, 4) * 15s, 1,
                           {today().addDays(1), today().addDays(days)});
        made.per = m_random.chance(0.3) ? Per::Day : Per::Flight;
        made.plays = static_cast<int>(m_random.between(1, made.per == Per::Day ? 4 : 4 * days));
        made.booking.hours = m_random.chance(0.4) ? hoursFrom(6, static_cast<int>(m_random.between(10, 20)))
                                                  : Booking::kAllHours;
        made.priority = static_cast<int>(m_random.below(2));
        made.position = m_random.chance(0.2) ? Position::First : Position::Any;
        book(station, made);
        return {};
    }

    Reach addPlays(Station& /*station*/, Schedule& log) {
        if (Order& one = anyOf(log.orders);
            one.per == Per::Flight && one.cancelled.isNull() && one.booking.to > today()) {
            one.plays += static_cast<int>(m_random.between(1, 10));
        }
        return {};
    }

    Reach cancel(Station& /*station*/, Schedule& log) {
        Order& one = anyOf(log.orders);
        one.cancelled = one.cancelled.isNull() ? today().addDays(m_random.between(1, 3)) : one.cancelled;
        return holding([id = one.id](const Entry& entry) { return entry.order == id; });
    }

    Reach correct(Station& station, Schedule& /*log*/) {
        Cut& cut = anyOf(station.library);
        if (cut.kind != Kind::Programme || cut.duration > kLongestSong) {
            return holding([](const Entry&) { return false; });
        }
        cut.duration += Duration(m_random.between(-20'000, 40'000));
        return holding([id = cut.id](const Entry& entry) { return entry.cut->id == id; });
    }

    Reach addSpecial(Station& /*station*/, Schedule& log) {
        const int hour = static_cast<int>(m_random.below(22));
        const QDate day = today().addDays(m_random.between(0, 2));
        if (findClock(log.clocks, "Special") == nullptr) {
            log.clocks << Clock{
                "Special",
                {{SlotKind::Live, "Special", 0min}, {.kind = SlotKind::Break, .at = 25min, .length = 3min}}};
        }
        log.grid << GridRow{"Special", {day, day, hoursFrom(hour, hour + 2)}};
        return {};
    }

    Reach lock(Station& /*station*/, Schedule& log) {
        const int block = anyBlockToCome(log);
        if (m_random.chance(0.5)) {
            log.blocks[block].locked = true;
        } else if (const Place place{block, static_cast<int>(m_random.below(log.blocks[block].items.size()))};
                   !log.at(place).isFixedEvent() && !log.at(place).isPart()) {
            setItemLocked(log, place, true);
        }
        return [block](const Block&, int index) { return index == block; };
    }

    Reach removeByHand(Station& /*station*/, Schedule& log) {
        const int block = anyBlockToCome(log);
        const Place place{block, static_cast<int>(m_random.below(log.blocks[block].items.size()))};
        if (std::ranges::none_of(log.blocks[block].items, &Item::locked) && !log.at(place).isPart()) {
            errorOf([&] { removePick(log, {place, 0}, m_now); });
        }
        return [block](const Block&, int index) { return index == block; };
    }

    Reach sendInSpot(Station& station, Schedule& /*log*/) {
        plan::sendIn(station, 0, {plan::lateOrder(spot(QString("Late %1").arg(station.lastCutId), 30s))},
                     m_now);
        return {};
    }

    void verifyPromises(const Schedule& before, const Reach& reach) {
        const Schedule& log = *logOf(m_station);
        const int first = std::max(Timeline(log.settings).blockAt(m_now) - 30, 0);
        QVERIFY(log.blocks.first(first) == before.blocks.first(first));
        for (int block = first; block < before.blocks.size(); ++block) {
            const std::vector<Airing> was = runningOrder(before, block, block + 1);
            const std::vector<Airing> is = runningOrder(log, block, block + 1);
            const QList<Item>& items = before.blocks[block].items;
            for (std::size_t index = 0; index < was.size(); ++index) {
                const bool locked =
                    before.blocks[block].locked || std::any_of(items.begin() + was[index].place.position,
                                                               items.end(), std::mem_fn(&Item::locked));
                QVERIFY2((!locked && was[index].start >= m_now) ||
                             (index < is.size() && is[index].start == was[index].start &&
                              *is[index].cut == *was[index].cut),
                         qPrintable(QString("%1: block %2").arg(m_step).arg(block)));
            }
            QVERIFY2(!reach || reach(before.blocks[block], block) ||
                         log.blocks[block] == before.blocks[block],
                     qPrintable(QString("%1: block %2 changed").arg(m_step).arg(block)));
        }
        for (const Finding& finding : check(log, {.now = m_now, .firstBlock = first})) {
            QVERIFY2(finding.severity != Finding::Severity::Broken,
                     qPrintable(m_step + ": " + finding.message));
        }
    }

    /// Each day, or a flight that is wholly planned, has its plays or lists them.
    void verifyPlays() {
        const Schedule& log = *logOf(m_station);
        const Timeline timeline(log.settings);
        const QDate end = timeline.wall(timeline.blockStart(static_cast<int>(log.blocks.size()))).date;
        QHash<QString, int> plays;
        for (const Airing& airing : runningOrder(log)) {
            ++plays[airing.entry->order];
        }
        for (const Unplaced& listed : log.unplaced) {
            ++plays[listed.order];
        }
        for (const Order& one : log.orders) {
            int days = 0;
            for (QDate day = one.booking.from; day <= one.booking.to && day < end; day = day.addDays(1)) {
                days += one.booking.allowsDay(day) ? 1 : 0;
            }
            if (one.cancelled.isNull() &&
                (one.per == Per::Day || (one.per == Per::Flight && one.booking.to < end))) {
                QVERIFY2(plays.value(one.id) == one.plays * (one.per == Per::Day ? days : 1),
                         qPrintable(QString("%1: %2 has %3").arg(m_step, one.id).arg(plays.value(one.id))));
            }
        }
    }

    packing::Random m_random{1};
    Station m_station;
    Instant m_now;
    QString m_step;

private slots:
    void nothingThatIsPromisedMoves_data() {
        QTest::addColumn<QString>("kind");
        for (const char* kind : {"radio", "music", "tv"}) {
            QTest::newRow(kind) << kind;
        }
    }
    void nothingThatIsPromisedMoves() {
        QFETCH(const QString, kind);
        const int days =
            qEnvironmentVariableIsSet("HOURBLOCK_DAYS") ? qEnvironmentVariableIntValue("HOURBLOCK_DAYS") : 8;
        m_random = packing::Random(days);
        m_station = kind == "radio" ? radioStation(days, days)
                                    : (kind == "tv" ? tvStation(days) : musicStation(days));
        book(m_station, order("First", 30s, 20, {kMonday, kMonday.addDays(4)}));
        plan::planAhead(m_station, 3, march(0), {});
        const std::array<Event, 8> events{&RandomDaysTest::sell,         &RandomDaysTest::addPlays,
                                          &RandomDaysTest::cancel,       &RandomDaysTest::correct,
                                          &RandomDaysTest::addSpecial,   &RandomDaysTest::lock,
                                          &RandomDaysTest::removeByHand, &RandomDaysTest::sendInSpot};
        for (int step = 0; step < days * 8 && !QTest::currentTestFailed(); ++step) {
            m_now = march(step / 8, step % 8 * 3) + Duration(m_random.below(3 * 3'600'000));
            const Schedule before = *logOf(m_station);
            const auto event = m_random.below(events.size());
            m_step = QString("step %1, event %2").arg(step).arg(event);
            Reach reach;
            edited(
                m_station,
                [&](Station& station, Schedule& log) { reach = (this->*events.at(event))(station, log); },
                m_now);
            if (step % 8 == 7) {
                plan::planAhead(m_station, 1, std::nullopt, m_now);
            }
            verifyPromises(before, reach);
            verifyPlays();
        }
    }
};

HOURBLOCK_TEST(RandomDaysTest)
#include "random_days_test.moc"
