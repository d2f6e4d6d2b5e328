#include "core/optimise/optimise.h"
#include "core/optimise/search/deal.h"
#include "core/packing/algorithms.h"
#include "core/packing/generators/constructions.h"
#include "core/packing/random_streams.h"
#include "core/packing/validate.h"
#include "tests/core/optimise/exhaustive.h"
#include "tests/core/optimise/planted.h"
#include "tests/core/optimise/published.h"
#include "tests/support/test.h"

#include <thread>

using namespace hourblock::optimise;
using namespace hourblock::packing;
using namespace hourblock::packing::exhaustive;
using namespace hourblock::test;
using namespace std::chrono_literals;

namespace {

/// Limited by work, so that a slow machine or a sanitizer changes nothing.
Options patient(Order order = Order::Kept, std::int64_t work = 5'000'000'000) {
    return {.order = order, .timeLimit = 1h, .workLimit = work};
}

} // namespace

class OptimiseTest : public QObject {
    Q_OBJECT

private slots:
    void smallStreamsEqualExhaustiveSearch() {
        for (std::uint64_t seed = 0; seed < rounds(500); ++seed) {
            const Instance instance = smallStream(seed);
            for (const Order order : kOrders) {
                const Result result =
                    optimise(instance, seed % 3 == 0 ? oneItemEach(instance) : Packing(), patient(order));
                VERIFY_SEED(!whyInvalid(instance, result.packing, order), seed);
                VERIFY_SEED(result.optimal() && result.blocks() == optimum(instance, order), seed);
            }
        }
    }

    void noBoundPassesAPlantedOptimum() {
        for (std::uint64_t seed = 0; seed < rounds(12); ++seed) {
            const int blocks = seed % 6 == 5 ? 120 : 6 + static_cast<int>(seed % 20);
            const Instance instance = planted::pieces(seed, blocks);
            for (const Order order : kOrders) {
                const Result result = optimise(instance, {}, patient(order, 60'000'000));
                VERIFY_SEED(!whyInvalid(instance, result.packing, order), seed);
                VERIFY_SEED(result.bound.blocks == blocks, seed);
            }
        }
    }

    void blocksThatMustBeExactlyFullAreFound() {
        const Construction made = againstPseudoWithSmallItems(4, 3);
        for (const Order order : kOrders) {
            for (const auto& [instance, blocks] :
                 {std::pair(made.instance, static_cast<int>(made.proof.size())),
                  {planted::triplets(1, 40), 40}}) {
                const Result result = optimise(instance, {}, patient(order));
                QVERIFY(!whyInvalid(instance, result.packing, order));
                QCOMPARE(result.blocks(), blocks);
                QCOMPARE(optimise(instance, {}, patient(order)).packing, result.packing);
            }
        }
    }

    void everyDivisionOfAPairAlternates() {
        for (std::uint64_t seed = 0; seed < rounds(300); ++seed) {
            Instance instance = streams::varied(seed, 40);
            instance.capacity = 40 * kMaxCapacity;
            Block all(instance.items.size());
            std::iota(all.begin(), all.end(), 0);
            for (const Order order : kOrders) {
                Packing packing = deal(instance, all, order);
                packing.resize(std::max<std::size_t>(packing.size(), 2));
                Dice dice(seed, 0);
                Pair pair(instance, order);
                pair.merge(packing[0], packing[1], dice, seed % 2 == 0);
                Pair::Totals loads;
                pair.loads(loads);
                for (int division = 0; division < pair.divisions(); ++division) {
                    pair.divide(division, packing[0], packing[1]);
                    VERIFY_SEED(!whyInvalid(instance, packing, order), seed);
                    VERIFY_SEED(loads[division] == loadOf(instance, packing[0]), seed);
                }
            }
        }
    }

    void daysAreProvedAndRepeat_data() {
        QTest::addColumn<QString>("family");
        for (const char* family : {"radio", "radio-bursty", "tv", "tv-bursty"}) {
            QTest::newRow(family) << family;
        }
    }

    void daysAreProvedAndRepeat() {
        QFETCH(QString, family);
        for (std::uint64_t seed = 1; seed <= 3; ++seed) {
            const Instance instance = randomStream(family.toStdString(), 200, seed);
            for (const Order order : kOrders) {
                const Result result = optimise(instance, {}, patient(order));
                VERIFY_SEED(result.optimal() && !whyInvalid(instance, result.packing, order), seed);

                // A lane that is held up must not change the outcome.
                Options delayed = patient(order);
                delayed.report = [](int, Proof) { std::this_thread::sleep_for(1ms); };
                const Result again = optimise(instance, {}, delayed);
                VERIFY_SEED(again.packing == result.packing && again.bound.method == result.bound.method,
                            seed);
            }
        }
    }

    void reportsCloseInAndAStopKeepsTheBestSoFar() {
        const Instance instance = randomStream("tv", 5'000, 1);
        const Packing start = toPacking(placeAll("first-fit", instance));
        const std::stop_source stop;
        std::vector<std::pair<int, int>> reports;
        Options options{.timeLimit = 1h, .stop = stop.get_token()};
        options.report = [&](int blocks, Proof bound) {
            reports.emplace_back(blocks, bound.blocks);
            if (reports.size() == 3) {
                stop.request_stop();
            }
        };
        const Result result = optimise(instance, start, options);
        QVERIFY(!result.optimal() && result.blocks() < std::ssize(start));
        QVERIFY(!whyInvalid(instance, result.packing, Order::Kept));
        QVERIFY(std::ranges::is_sorted(reports, std::greater(), &std::pair<int, int>::first));
        QVERIFY(std::ranges::is_sorted(reports, std::less(), &std::pair<int, int>::second));
        QCOMPARE(reports.back(), std::pair(result.blocks(), result.bound.blocks));
    }

    void withNoTimeTheResultIsStillNoWorse() {
        const Instance instance = randomStream("uniform", 2'000, 1);
        const Packing start = optimise(instance, {}, patient(Order::Kept, 20'000'000)).packing;
        const Result result = optimise(instance, start, {.timeLimit = 0ms});
        QVERIFY(result.blocks() <= std::ssize(start) && !whyInvalid(instance, result.packing, Order::Kept));
    }

    void aFailureInEitherLaneReachesTheCaller() {
        Options options = patient();
        options.report = [](int, Proof) { throw std::runtime_error("from the report"); };
        QCOMPARE(errorOf([&] { optimise(randomStream("tv", 1'400, 1), {}, options); }), "from the report");
        VERIFY_CONTAINS(errorOf([] { optimise(streams::written(10, "W11"), {}); }), "does not fit");
    }

    void publishedInstancesReachTheBestKnown() {
        const std::vector<PublishedCase> cases = publishedCases(sharedPath("published-instances"));
        if (cases.empty()) {
            QSKIP("The published instances are absent");
        }
        for (const PublishedCase& each : cases) {
            const Result result = optimise(each.instance, {}, patient(each.order, 500'000'000));
            QVERIFY2(!whyInvalid(each.instance, result.packing, each.order), qPrintable(each.name));
            QVERIFY2(result.blocks() <= each.bestKnown, qPrintable(each.name));
            QVERIFY2(!each.proven || (result.optimal() && result.blocks() == each.bestKnown),
                     qPrintable(each.name));
        }
    }

    void theSmallerClassicInstancesAreProved() {
        const std::vector<PublishedCase> cases = classicCases(sharedPath("classic-instances"));
        if (cases.empty()) {
            QSKIP("The classic instances are absent");
        }
        for (const PublishedCase& each : cases) {
            if (each.instance.items.size() <= 160) {
                const Result result = optimise(each.instance, {}, patient(each.order));
                QVERIFY2(!whyInvalid(each.instance, result.packing, each.order), qPrintable(each.name));
                QVERIFY2(result.optimal() && result.blocks() == each.bestKnown, qPrintable(each.name));
            }
        }
    }
};

HOURBLOCK_TEST(OptimiseTest)
#include "optimise_test.moc"
