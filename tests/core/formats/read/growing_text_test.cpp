#include "core/formats/read/growing_text.h"
#include "tests/support/test.h"

#include <QRandomGenerator>

using namespace hourblock;
using namespace hourblock::test;

class GrowingTextTest : public QObject {
    Q_OBJECT

private slots:
    void piecesGiveWhatTheWholeDoes_data() {
        QTest::addColumn<QByteArray>("head");
        QTest::addColumn<QString>("row");
        QTest::newRow("plain") << QByteArray("title,kind,duration\n") << "Café %1,programme,3:%2\n";
        QTest::newRow("orders") << QByteArray("Titel;Dauer;plays\r\n") << "\"Spot\n%1\";0:%2;3\r\n";
        QTest::newRow("guessed unit") << QByteArray("title,length\n") << "Song %1,2%2\n";
        QTest::newRow("lone quote") << QByteArray("title,duration\n12\" mix,7:00\n") << "Song %1,3:%2\n";
        QTest::newRow("playlist") << QByteArray("#EXTM3U\n") << "#EXTINF:2%2,Song %1\n/a/%1.mp3\n";
    }

    void piecesGiveWhatTheWholeDoes() {
        QFETCH(QByteArray, head);
        QFETCH(QString, row);
        QRandomGenerator random(7);
        GrowingText text("feed", {});
        QByteArray whole = head;
        text.append(head);
        Reading taken;
        for (int number = 0; number < 500; ++number) {
            const QString seconds = number % 97 == 50 ? "x" : QString::number(random.bounded(10, 60));
            const QByteArray line = row.arg(QString::number(number), seconds).toUtf8();
            whole += line;
            text.append(line);
            if (number > 5 && random.bounded(4) == 0) {
                taken.append(text.take(false).value_or(Reading()));
            }
        }
        taken.append(text.take(true).value_or(Reading()));
        const Reading expected = readBytes(whole, "feed");
        QVERIFY(expected.cuts.size() > 490);
        QVERIFY(taken.cuts == expected.cuts);
        QVERIFY(taken.skipped == expected.skipped);
    }

    void itWaitsOnlyForWhatMayChangeTheReading() {
        GrowingText text("feed", {});
        text.append("title,kind,duration\nNews,programme,5:00\n");
        QVERIFY(text.isSettled());
        QCOMPARE(text.take(false).value_or(Reading()).cuts.size(), 1);
        text.append("\"Two\n");
        QVERIFY(!text.isSettled());
        text.append("lines\",programme,1:00\n");
        QVERIFY(text.isSettled());

        GrowingText headless("feed", {});
        headless.append("News,300\n");
        QVERIFY(!headless.isSettled());
    }

    void anUnreadableTextFailsOnlyAtItsEnd() {
        GrowingText text("feed", {});
        text.append("title,kind,duration\n");
        QVERIFY(!text.take(false));
        VERIFY_CONTAINS(errorOf([&] { text.take(true); }), "feed");
    }
};

HOURBLOCK_TEST(GrowingTextTest)
#include "growing_text_test.moc"
