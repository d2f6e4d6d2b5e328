#include "core/formats/read/interleave.h"
#include "tests/support/test.h"

#include <rapidcheck.h>

using namespace hourblock;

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
};

HOURBLOCK_TEST(PilesTest)
#include "piles_test.moc"
