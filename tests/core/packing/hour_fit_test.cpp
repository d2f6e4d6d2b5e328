#include "tests/core/packing/shapes.h"
#include "tests/core/packing/streams.h"
#include "tests/support/test.h"

using namespace hourblock::packing;

// That it is an Any Fit rule and resumes exactly is tested with the other algorithms.
class HourFitTest : public QObject {
    Q_OBJECT

private slots:
    void isTheDefault() { QVERIFY(defaultAlgorithm() == "hour-fit"); }

    void halvesBestFitsExcessOnRadio() {
        for (const int first : {1, 11, 21, 31, 41}) {
            VERIFY_SEED(shapes::tenWeeksOf({"radio", "radio-bursty"}, first).shareOfExcess() <= 0.5, first);
        }
    }

    void keepsUpWithBestFitElsewhere() {
        QCOMPARE(shapes::tenWeeksOf({"tv", "tv-bursty", "uniform"}, 1).streamsBehind, 0);
        for (int shape = 0; shape < 60; ++shape) {
            VERIFY_SEED(shapes::tenStreamsOf(shape).percentAbove() <= 0.5, shape);
        }
    }

    void isBestFitAmongLongItems() {
        const Instance week = randomStream("tv", shapes::kWeek, 1);
        QVERIFY(placeAll("hour-fit", week) == placeAll("best-fit", week));
    }

    /// Blocks 0 and 1 have 7 and 21 minutes free and want a commercial; programmes always last 20.
    void leavesAGapThatTheUsualProgrammeFills() {
        for (const auto& [name, expected] : {std::pair("hour-fit", 1), std::pair("best-fit", 0)}) {
            const auto packer = makePacker(name, 60);
            for (int i = 0; i < 40; ++i) {
                packer->place({20, Colour::White});
                packer->place({1, Colour::Black});
            }
            for (int block = 0; block < packer->blockCount(); ++block) {
                packer->setBlock(block, {.free = -1});
            }
            packer->setBlock(0, {7, Colour::White});
            packer->setBlock(1, {21, Colour::White});
            QCOMPARE(packer->choose({1, Colour::Black}), expected);
        }
    }

    /// Rules close and shrink blocks between arrivals, but a reopened schedule tells only where they ended.
    void resumesExactlyUnderRules() {
        for (int seed = 0; seed < 20; ++seed) {
            const Instance week = randomStream("radio-bursty", 600, seed);
            const auto live = makePacker("hour-fit", kHour);
            const auto reopened = makePacker("hour-fit", kHour);
            Random random(seed);
            for (const Item item : std::span(week.items).first(300)) {
                const int block = live->place(item);
                reopened->record(item, block);
                live->setBlock(block, {live->block(block).free - random.below(300'000), item.colour});
            }
            for (int block = 0; block < live->blockCount(); ++block) {
                reopened->setBlock(block, live->block(block));
            }
            for (const Item item : std::span(week.items).subspan(300)) {
                VERIFY_SEED(reopened->place(item) == live->place(item), seed);
            }
        }
    }

    /// A stored schedule may hold items that no longer fit its blocks.
    void learnsFromOverfullBlocks() {
        const auto packer = makePacker("hour-fit", 60);
        for (int i = 0; i < 400; ++i) {
            packer->record({i % 50 == 0 ? 86'400'000 : 9, i % 2 == 0 ? Colour::White : Colour::Black},
                           i / 10);
        }
        QCOMPARE(packer->place({5, Colour::White}), 40);
        QCOMPARE(packer->place({5, Colour::Black}), 40);
    }
};

HOURBLOCK_TEST(HourFitTest)
#include "hour_fit_test.moc"
