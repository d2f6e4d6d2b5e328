#include "core/packing/random.h"
#include "core/plan/short_plays.h"
#include "core/report/gap/ad_gap.h"
#include "core/report/gap/relaxation.h"
#include "core/stream/edits.h"
#include "tests/core/report/talk_station.h"
#include "tests/support/test.h"

#include <set>

using namespace hourblock;
using namespace hourblock::test;
using namespace std::chrono_literals;

namespace {

constexpr quint32 kSixAndSeven = 0b1100'0000;

/// Tries every sequence of plays in every break of 06:00 to 08:00, by the rules as they are written.
class Exhaustive {
public:
    explicit Exhaustive(const Schedule& log) : m_log(log), m_used(log.plan.orders.size()) {
        for (const Duration top : {6h, 7h}) {
            for (const Slot& slot : log.plan.clocks.last().frame) {
                if (slot.kind == SlotKind::Break) {
                    m_breaks.emplace_back(top + *slot.at, slot.length);
                }
            }
        }
        search(0, {});
    }

    Duration mostAdTime{};
    std::set<std::vector<int>> counts; ///< Each order's plays, in every log that keeps the rules.

private:
    struct Play {
        const Order* order;
        std::size_t in;
        Duration start;
    };

    bool allowed(const Order& order, std::size_t in, Duration filled) const {
        const Cut& spot = order.firstSpot();
        const Duration start = m_breaks[in].first + filled;
        const Rules& rules = m_log.rules;
        Duration inHour = spot.duration;
        Duration inAll = spot.duration;
        for (const Play& play : m_plays) {
            const Cut& other = play.order->firstSpot();
            inAll += other.duration;
            inHour += play.start / 1h == start / 1h ? other.duration : 0ms;
            const bool clashes = play.order->position == Position::Last ||
                                 order.position == Position::First ||
                                 (!spot.category.isEmpty() && spot.category == other.category);
            if ((play.in == in && clashes) ||
                (other.advertiser == spot.advertiser &&
                 start - play.start < rules.advertiserSeparation.value_or(0ms))) {
                return false;
            }
        }
        return order.booking.allowsHour(static_cast<int>(start / 1h)) &&
               filled + spot.duration <= m_breaks[in].second && inHour <= rules.maxAdsPerHour.value_or(1h) &&
               (rules.daypartCaps.isEmpty() || inAll <= rules.daypartCaps.first().limit);
    }

    void search(std::size_t in, Duration filled) {
        if (in == m_breaks.size()) {
            mostAdTime = std::max(mostAdTime, m_adTime);
            counts.insert(m_used);
            return;
        }
        search(in + 1, {});
        for (qsizetype index = 0; index < m_log.plan.orders.size(); ++index) {
            const Order& order = m_log.plan.orders[index];
            if (const Duration length = order.firstSpot().duration;
                m_used[index] < order.plays && allowed(order, in, filled)) {
                m_plays.push_back({&order, in, m_breaks[in].first + filled});
                ++m_used[index];
                m_adTime += length;
                search(in, filled + length);
                m_adTime -= length;
                --m_used[index];
                m_plays.pop_back();
            }
        }
    }

    const Schedule& m_log;
    std::vector<std::pair<Duration, Duration>> m_breaks;
    std::vector<Play> m_plays;
    std::vector<int> m_used;
    Duration m_adTime{};
};

TalkStation tinyStation(packing::Random& random) {
    QList<std::pair<Duration, Duration>> breaks{{random.between(5, 20) * 1min, random.between(2, 7) * 10s}};
    if (random.chance(0.7)) {
        breaks.append({random.between(25, 55) * 1min, random.between(2, 5) * 15s});
    }
    TalkStation talk(kSixAndSeven, breaks);
    Rules& rules = talk.log().rules;
    if (random.chance(0.6)) {
        rules.advertiserSeparation =
            random.chance(0.2) ? random.between(10, 40) * 1s : random.between(5, 90) * 1min;
    }
    if (random.chance(0.3)) {
        rules.maxAdsPerHour = random.between(30, 90) * 1s;
    }
    if (random.chance(0.3)) {
        rules.daypartCaps = {{6, 8, random.between(60, 150) * 1s}};
    }
    for (int index = 0; index < 4; ++index) {
        const Duration length =
            random.chance(0.2) ? Duration(random.between(14'000, 45'000)) : random.between(1, 4) * 15s;
        Order order =
            TalkStation::order(QString::number(index), length, static_cast<int>(random.between(1, 3)));
        order.spots.first().cut.edit().advertiser = QString::number(random.between(0, 3));
        order.spots.first().cut.edit().category = random.chance(0.5) ? "Cars" : "";
        order.position = random.chance(0.7) ? Position::Any : static_cast<Position>(random.between(1, 2));
        order.booking.hours = random.chance(0.7) ? Booking::kAllHours : 1U << random.between(6, 7);
        talk.book(order);
    }
    talk.plan(1);
    return talk;
}

report::AdGap gapOf(TalkStation& talk, report::Days days = {}, Instant now = TalkStation::kBefore) {
    return report::adGapOf(talk.log(), talk.station.library, days, now);
}

/// The most plays that some log adds while every order keeps those that it has.
qint64 mostFurtherPlays(const Schedule& log, const Exhaustive& all) {
    qint64 most = 0;
    for (const std::vector<int>& counts : all.counts) {
        qint64 further = 0;
        bool keepsAll = true;
        for (qsizetype index = 0; index < log.plan.orders.size(); ++index) {
            const Order& order = log.plan.orders[index];
            const qint64 more =
                counts[index] - order.plays + std::ranges::count(log.unplaced, order.id, &Unplaced::order);
            keepsAll = keepsAll && more >= 0;
            further += more;
        }
        most = keepsAll ? std::max(most, further) : most;
    }
    return most;
}

} // namespace

class AdGapTest : public QObject {
    Q_OBJECT

private slots:
    void noLogBeatsTheBound() {
        int lacking = 0;
        int tight = 0;
        for (int seed = 0; seed < 250; ++seed) {
            packing::Random random(seed);
            TalkStation talk = tinyStation(random);
            const Exhaustive all(talk.log());
            const report::AdGap gap = gapOf(talk);
            const QByteArray where = "seed " + QByteArray::number(seed);
            QVERIFY2(gap.placed <= all.mostAdTime, where);
            QVERIFY2(gap.bound >= all.mostAdTime, where);
            QVERIFY2(gap.mostFurther >= mostFurtherPlays(talk.log(), all), where);
            lacking += gap.spots < gap.due ? 1 : 0;
            tight += gap.spots < gap.due && gap.bound == all.mostAdTime ? 1 : 0;
        }
        qInfo("%d of %d bounds are the best log's ad time", tight, lacking);
        QVERIFY(lacking > 150);
        QVERIFY(tight > lacking / 2);
    }

    void anyPricesGiveATrueBound() {
        for (int seed = 0; seed < 300; ++seed) {
            packing::Random random(seed);
            report::Relaxation program;
            std::array<std::array<qint64, 4>, 3> rows{}; // The worths, then two limits with their weights.
            for (std::array<qint64, 4>& row : rows) {
                row = {random.between(1, 9), random.between(1, 9), random.between(1, 9),
                       random.between(0, 30)};
            }
            for (int amount = 0; amount < 3; ++amount) {
                program.addAmount(rows[0].at(amount), 3);
            }
            for (const std::array<qint64, 4>& row : {rows[1], rows[2]}) {
                program.addLimit({{0, row[0]}, {1, row[1]}, {2, row[2]}}, row[3]);
            }
            qint64 best = 0;
            for (int code = 0; code < 64; ++code) {
                const auto sum = [&](int row) {
                    return rows.at(row)[0] * (code % 4) + rows.at(row)[1] * (code / 4 % 4) +
                           rows.at(row)[2] * (code / 16);
                };
                best = sum(1) <= rows[1][3] && sum(2) <= rows[2][3] ? std::max(best, sum(0)) : best;
            }
            QVERIFY(program.bound() >= best);
            for (const double price : {-1.0, 1.0 / 3, 0.9999999, 1e300, qQNaN(), qInf()}) {
                QVERIFY(program.boundAt(
                            std::array{price, static_cast<double>(random.between(0, 300)) / 97}) >= best);
            }
        }
    }

    void aFullDayIsProvedFull() {
        TalkStation talk(kSixAndSeven, {{15min, 100s}});
        talk.book(TalkStation::order("a", 30s, 10));
        talk.plan(1);
        const report::AdGap gap = gapOf(talk);
        QCOMPARE(gap, (report::AdGap{.spots = 6, .due = 10, .placed = 180s, .bound = 180s}));
        QCOMPARE(report::spotsInWords(gap), "6 of 10 spots");
        QCOMPARE(report::verdictInWords(gap), "No more can fit");
    }

    void whatHasAiredCannotBeFilled() {
        TalkStation talk(kSixAndSeven, {{15min, 30s}});
        talk.book(TalkStation::order("a", 30s, 4, 2));
        talk.plan(2);
        talk.edit([](Schedule& log) { removePick(log, {{6, 1}}); });
        QCOMPARE(gapOf(talk),
                 (report::AdGap{.spots = 3, .due = 4, .placed = 90s, .bound = 120s, .mostFurther = 1}));
        QCOMPARE(report::verdictInWords(gapOf(talk)), "At most 1 more could fit");
        QCOMPARE(gapOf(talk, {}, TalkStation::kStart + 7h).bound, 90s);
        QCOMPARE(gapOf(talk, {TalkStation::kFirstDay.addDays(1), {}}),
                 (report::AdGap{.spots = 2, .due = 2, .placed = 60s, .bound = 60s}));

        // It was taken out by hand.
        const Schedule before = talk.log();
        plan::placeShortPlays(talk.log(), talk.station.library, TalkStation::kBefore, 120s, 1min);
        QVERIFY(talk.log() == before);
    }

    void anHourWithoutAClockMayHaveAnyBreaks() {
        TalkStation talk(0, {});
        talk.log().plan.grid.clear();
        talk.log().rules.maxAdsPerHour = 20min;
        for (int song = 0; song < 60; ++song) {
            addToLibrary(talk.station, {.title = QString::number(song), .duration = 200s + song * 1s});
        }
        Order order = TalkStation::order("a", 30s, 100);
        order.booking.hours = kSixAndSeven;
        talk.book(order);
        talk.plan(1);
        QCOMPARE(gapOf(talk).bound, 40min);
    }

    void optimisingTakesTimeThatALockHeld() {
        TalkStation talk(kSixAndSeven, {{15min, 60s}});
        talk.plan(1);
        talk.log().blocks[7].locked = true;
        talk.book(TalkStation::order("a", 30s, 5));
        talk.log().blocks[7].locked = false;
        const Schedule before = talk.log();
        QCOMPARE(gapOf(talk).mostFurther, 2);
        plan::placeShortPlays(talk.log(), talk.station.library, TalkStation::kBefore, gapOf(talk).bound,
                              1min);
        QCOMPARE(gapOf(talk), (report::AdGap{.spots = 4, .due = 5, .placed = 120s, .bound = 120s}));
        QVERIFY(talk.log().blocks[6] == before.blocks[6]);
    }
};

HOURBLOCK_TEST(AdGapTest)
#include "ad_gap_test.moc"
