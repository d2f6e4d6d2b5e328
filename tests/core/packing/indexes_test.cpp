#include "core/packing/index/max_tree.h"
#include "core/packing/index/sorted_blocks.h"
#include "tests/core/packing/streams.h"
#include "tests/support/test.h"

using namespace hourblock::packing;

class IndexesTest : public QObject {
    Q_OBJECT

    static constexpr Opening kNone{-1, -1};

private slots:
    void initTestCase_data() {
        QTest::addColumn<Instructions>("instructions");
        QTest::newRow("plain") << Instructions::Plain;
        if (fastestInstructions() >= Instructions::Avx2) {
            QTest::newRow("avx2") << Instructions::Avx2;
        }
        if (fastestInstructions() >= Instructions::Avx512) {
            QTest::newRow("avx512") << Instructions::Avx512;
        }
    }

    void maxTreeMatchesAScan() {
        QFETCH_GLOBAL(Instructions, instructions);
        for (int seed = 0; seed < 6; ++seed) {
            Random random(seed);
            const Size most = seed % 2 == 0 ? 50 : kMaxCapacity;
            MaxTree tree(instructions);
            std::vector<std::int32_t> row;
            for (int step = 0; step < 4000; ++step) {
                const int position = random.below(std::ssize(row) + (seed < 2 ? 2 : 300));
                row.resize(std::max<std::size_t>(row.size(), position + 1), MaxTree::kAbsent);
                const std::int32_t value = random.between(-1, most);
                if (value >= row[position] && random.chance(0.5)) {
                    withLanes(instructions, [&](auto lanes) { tree.raise(lanes, position, value); });
                } else {
                    tree.set(position, value);
                }
                row[position] = value;
                const std::int32_t wanted = most - random.below(most / random.between(1, 50) + 1);
                const auto first =
                    std::ranges::find_if(row, [&](std::int32_t held) { return held >= wanted; });
                VERIFY_SEED(tree.firstAtLeast(wanted) == (first == row.end() ? -1 : first - row.begin()),
                            seed);
                VERIFY_SEED(tree.max() == std::ranges::max(row), seed);
            }
        }
    }

    /// Grows to three levels, empties and grows again.
    void sortedBlocksMatchASortedVector() {
        QFETCH_GLOBAL(Instructions, instructions);
        for (int seed = 0; seed < 4; ++seed) {
            Random random(seed);
            const Size most = seed % 2 == 0 ? 20 : kMaxCapacity;
            SortedBlocks tree(instructions);
            std::vector<Opening> sorted;
            for (int step = 0; step < 30000; ++step) {
                const std::int32_t room = random.between(0, most);
                const auto at = std::ranges::lower_bound(sorted, Opening{room, 0});
                const bool found = at != sorted.end();
                const Opening tightest = found ? *at : kNone;
                VERIFY_SEED(tree.tightest(room).value_or(kNone) == tightest, seed);
                VERIFY_SEED(tree.countWithRoom(room) == sorted.end() - at, seed);
                VERIFY_SEED(!found || tree.fromRoomiest(sorted.end() - at - 1) == tightest, seed);
                if (random.chance(step / 10000 == 1 ? 0.1 : 0.7)) {
                    tree.insert({room, step});
                    sorted.insert(std::ranges::lower_bound(sorted, Opening{room, step}), {room, step});
                } else if (found && random.chance(0.5)) {
                    tree.erase(*at);
                    sorted.erase(at);
                } else {
                    VERIFY_SEED(tree.takeTightest(room, kNone) == tightest, seed);
                    sorted.erase(at, found ? at + 1 : at);
                }
            }
        }
    }
};

HOURBLOCK_TEST(IndexesTest)
#include "indexes_test.moc"
