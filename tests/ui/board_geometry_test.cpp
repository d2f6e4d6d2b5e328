#include "tests/support/test.h"
#include "ui/board/board_geometry.h"

#include <rapidcheck.h>

using namespace hourblock;
using namespace std::chrono_literals;

class BoardGeometryTest : public QObject {
    Q_OBJECT

    static constexpr BoardGeometry kGeometry{
        .left = 50, .width = 600, .top = 20, .pitch = 40, .blockLength = 1h, .boundRow = 3, .boundGap = 16};

private slots:
    void itemsAreToScale() {
        const Block block{.items = {Item{.cuts = {{.duration = 15min}}},
                                    Item{.cuts = {{.duration = 6min}}, .fixedOffset = 30min}}};
        const std::vector<Span> spans = kGeometry.itemSpans(block);
        QCOMPARE(spans[0].right, 200.0);
        QCOMPARE(spans[1].left, 350.0);
        QCOMPARE(spans[1].right, 410.0);
        QCOMPARE(spanAt(spans, 300), -1);
        QCOMPARE(kGeometry.tickStep(80), 10min);
    }

    void everyItemIsVisibleAndApart() {
        QVERIFY(rc::check([] {
            Block block;
            for (const int seconds :
                 *rc::gen::container<std::vector<int>>(rc::gen::element(0, 0, 1, 30, 900))) {
                block.items << Item{.cuts = {{.duration = std::chrono::seconds(seconds)}}};
            }
            constexpr double kRounding = 1e-6;
            const std::vector<Span> spans = kGeometry.itemSpans(block);
            double edge = kGeometry.left;
            for (int index = 0; index < std::ssize(spans); ++index) {
                RC_ASSERT(spans[index].left >= edge - kRounding);
                RC_ASSERT(spans[index].width() >= BoardGeometry::kNarrowestItem - kRounding);
                RC_ASSERT(spanAt(spans, spans[index].left + 1) == index);
                edge = spans[index].right;
            }
            RC_ASSERT(edge <= kGeometry.left + kGeometry.width + kRounding);
        }));
    }

    void rowsAreFoundEitherSideOfTheBound() {
        for (int block = 0; block < 6; ++block) {
            QCOMPARE(kGeometry.blockAt(kGeometry.track(block).top()), block);
            QCOMPARE(kGeometry.blockAt(kGeometry.track(block).bottom()), block);
        }
        QCOMPARE(kGeometry.rowTop(3) - kGeometry.rowTop(2), 56.0);
    }
};

HOURBLOCK_TEST(BoardGeometryTest)
#include "board_geometry_test.moc"
