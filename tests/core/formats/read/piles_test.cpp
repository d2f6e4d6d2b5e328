#include "core/formats/read/interleave.h"
#include "core/formats/read/library_merge.h"
#include "tests/support/test.h"

#include <rapidcheck.h>

using namespace hourblock;
using namespace std::chrono_literals;

class PilesTest : public QObject {
    Q_OBJECT

    static QList<Cut> pile(Kind kind, int count) {
        QList<Cut> cuts;
        for (int i = 0; i < count; ++i) {
            cuts.append({.title = QString::number(i), .kind = kind});
        }
        return cuts;
    }

    static QString pattern(int programmes, int commercials) {
        QString letters;
        for (const Cut& cut :
             interleave(pile(Kind::Programme, programmes), pile(Kind::Commercial, commercials))) {
            letters += cut.kind == Kind::Programme ? u'p' : u'c';
        }
        return letters;
    }

    static QList<qsizetype> merge(QList<Cut>& library, const QList<Cut>& cuts) {
        const MergeCounts counts = mergeIntoLibrary(library, cuts);
        return {counts.added, counts.updated, counts.unchanged, counts.repeated};
    }

private slots:
    void interleavingIsEven() {
        QCOMPARE(pattern(3, 3), "pcpcpc");
        QCOMPARE(pattern(6, 2), "ppcppcpp");
        QCOMPARE(pattern(2, 3), "cpcpc");
        QCOMPARE(pattern(0, 2), "cc");
        QVERIFY(rc::check([] {
            const int programmes = *rc::gen::inRange(0, 60);
            const int commercials = *rc::gen::inRange(0, 60);
            const QStringList runs =
                pattern(programmes, commercials).split(programmes < commercials ? u'p' : u'c');
            const auto [shortest, longest] = std::ranges::minmax(runs, {}, &QString::size);
            RC_ASSERT(longest.size() - shortest.size() <= 1);

            const QList<Cut> both = pile(Kind::Programme, programmes) + pile(Kind::Commercial, commercials);
            QList<Cut> stream = interleaveKinds(both);
            std::ranges::stable_sort(stream, {}, &Cut::kind);
            RC_ASSERT(!!(stream == both));
        }));
    }

    void importingAgainUpdates() {
        QList<Cut> library{{.title = "Intro", .duration = 10s},
                           {.title = "Intro", .duration = 20s},
                           {.title = "Tea", .duration = 30s, .category = "Drink", .cart = "007"},
                           {.title = "Old name", .duration = 5s, .file = "/a.mp3"}};
        QCOMPARE(merge(library, {{.title = "Intro", .duration = 21s},
                                 {.title = "Intro", .duration = 10s},
                                 {.title = "Tea 2", .duration = 20s, .cart = "7"},
                                 {.title = "New name", .duration = 5s, .file = "/a.mp3"},
                                 {.title = "New name", .duration = 5s, .file = "/a.mp3"},
                                 {.title = "New name", .duration = 5s, .file = "/b.mp3"}}),
                 QList<qsizetype>({1, 3, 1, 1}));
        QCOMPARE(library, QList<Cut>({{.title = "Intro", .duration = 10s},
                                      {.title = "Intro", .duration = 21s},
                                      {.title = "Tea 2", .duration = 20s, .category = "Drink", .cart = "7"},
                                      {.title = "New name", .duration = 5s, .file = "/a.mp3"},
                                      {.title = "New name", .duration = 5s, .file = "/b.mp3"}}));
    }

    void ordersForOtherHoursAreOtherOrders() {
        const auto order = [](int plays, quint32 hours) {
            return Cut{.title = "Tea", .file = "/tea.wav", .booking = {.plays = plays, .hours = hours}};
        };
        QList<Cut> library{order(4, 1)};
        merge(library, {order(6, 2), order(6, 2), order(5, 1)});
        QCOMPARE(library, QList<Cut>({order(5, 1), order(6, 2), order(6, 2)}));
    }

    void importingTwiceNeverGrowsTheLibrary() {
        const auto someCuts = [] {
            QList<Cut> cuts(*rc::gen::inRange(0, 12));
            const auto word = [] { return QString(*rc::gen::element("", "a", "b")); };
            for (Cut& cut : cuts) {
                cut = {.title = word(),
                       .duration = 1s * *rc::gen::inRange(0, 2),
                       .file = word(),
                       .cart = word()};
            }
            return cuts;
        };
        QVERIFY(rc::check([&] {
            const QList<Cut> cuts = someCuts();
            QList<Cut> library;
            merge(library, cuts);
            const QList<Cut> once = library;
            const QList<qsizetype> counts = merge(library, cuts);
            RC_ASSERT(!!(library == once));
            RC_ASSERT(counts[2] + counts[3] == cuts.size());
        }));
    }
};

HOURBLOCK_TEST(PilesTest)
#include "piles_test.moc"
