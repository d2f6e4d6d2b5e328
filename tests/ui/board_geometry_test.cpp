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
    void aShowHoldsItsBreaks() {
        const Entry film = entryOf(Cut{.title = "Film", .duration = 90min, .id = 1});
        const Entry next = entryOf(Cut{.title = "Next", .duration = 40min, .id = 2});
        const Item spot = itemOf(entryOf(Cut{.kind = Kind::Commercial, .duration = 1min}));
        const std::vector<ShowInBlock> shows = showsIn(
            {.items = {spot, itemOf(partOf(film, 55min, 20min)), spot, itemOf(partOf(film, 75min, 15min)),
                       spot, itemOf(partOf(next, 0min, 20min)), spot}});
        QCOMPARE(shows.size(), 2U);
        QString held;
        for (int position = 0; position < 7; ++position) {
            held += shows[0].holds(position) ? u'F' : shows[1].holds(position) ? u'N' : u'-';
        }
        QCOMPARE(held, "FFFF-NN");
    }

    void itemsAreToScale() {
        const Block block{.items = {Item{.entries = {Entry{.duration = 15min}}},
                                    Item{.entries = {Entry{.duration = 6min}}, .fixedOffset = 30min}}};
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
                block.items << Item{.entries = {Entry{.duration = std::chrono::seconds(seconds)}}};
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
