#include "core/packing/algorithms.h"
#include "core/packing/guarantee.h"
#include "tests/core/packing/literal.h"
#include "tests/core/packing/streams.h"
#include "tests/support/test.h"

using namespace hourblock::packing;

class GuaranteeTest : public QObject {
    Q_OBJECT

private slots:
    void eachAlgorithmHasItsOwn() {
        for (const char* name :
             {"hour-fit", "first-fit", "best-fit", "worst-fit", "any-fit", "pseudo", "gap-fit"}) {
            QCOMPARE(guaranteeOf(name).statement,
                     "Never more than 3 times the fewest blocks in arrival order.");
        }
        for (const char* name : {"next-fit", "harmonic:3", "harmonic-ff"}) {
            QCOMPARE(guaranteeOf(name).brief(), "none");
            QVERIFY(guaranteeOf(name).source == "Proposition 1");
        }
    }

    void theLargestItemGivesTheParametricOne() {
        const auto brief = [](const char* name, const char* items) {
            return guaranteeOf(name, streams::written(60, items)).brief();
        };
        QCOMPARE(brief("pseudo", "W21 B1"), "3");
        QCOMPARE(brief("pseudo", "W20 B1"), "2.5");
        QCOMPARE(brief("worst-fit", "W15 B1"), "2.34");
        QCOMPARE(brief("worst-fit", "W1 B1"), "2.02");
        QCOMPARE(brief("best-fit", "W15 B1"), "3");
        QCOMPARE(brief("best-fit", "W0 B0"), "1");
        QCOMPARE(brief("next-fit", "W0 B0"), "none");
        QCOMPARE(brief("pseudo", ""), "3");
        QCOMPARE(guaranteeOf("pseudo", streams::written(60, "W20")).statement,
                 "Never more than 2.5 times the fewest blocks in arrival order, since no item is over 1/3 of "
                 "a block.");
    }

    void guaranteesHoldAgainstExhaustiveSearch() {
        for (int seed = 0; seed < 2000; ++seed) {
            const Instance instance = streams::varied(seed, 10);
            const int optimum = literal::optimum(instance);
            for (const Algorithm& algorithm : algorithms()) {
                const Size blocks = std::ssize(toPacking(placeAll(algorithm.name, instance, seed)));
                const std::optional<Ratio> ratio = guaranteeOf(algorithm.name, instance).ratio;
                VERIFY_SEED(blocks >= optimum, seed);
                VERIFY_SEED(!ratio || blocks * ratio->denominator <= optimum * ratio->numerator, seed);
            }
        }
    }
};

HOURBLOCK_TEST(GuaranteeTest)
#include "guarantee_test.moc"
