#include "core/formats/read/plain_table.h"
#include "core/formats/read/reading.h"
#include "tests/core/formats/write/schedules.h"
#include "tests/support/test.h"

using namespace hourblock;
using namespace hourblock::test;

/// A cut's gain, from a table to each format.
class GainTest : public QObject {
    Q_OBJECT

    static Schedule withGain(std::optional<int> gain) {
        Cut loud = show("Loud", 30min);
        loud.details.edit().gain = gain;
        return scheduleOf({{loud, show("Plain", 30min)}});
    }

    static QString gainsOf(const Reading& reading) {
        QStringList gains;
        for (const Record& cut : reading.cuts) {
            gains << fieldText(cut, Field::Gain);
        }
        return gains.join(u'|');
    }

private slots:
    void aTableGivesIt() {
        for (const QByteArray header : {"gain_db", "Gain (dB)", "ReplayGain"}) {
            const Reading reading =
                readBytes("title;duration;" + header +
                              "\nA;3:00;-6.25\nB;3:00;+2,5 dB\nC;3:00;\nD;3:00;0\nE;3:00;900\n",
                          "songs.csv");
            QCOMPARE(gainsOf(reading), "-6.25|2.5||0|");
            VERIFY_CONTAINS(reading.notes.join(u' '), "“900” is not a gain");
        }
    }

    void formatsThatCanSayItDo_data() {
        QTest::addColumn<QString>("words");
        QTest::newRow("liquidsoap") << "liq_amplify=\"-6.25 dB\"";
        QTest::newRow("liquidsoap-hours") << "\"gain_db\": -6.25";
        QTest::newRow("json") << "\"gain_db\": -6.25";
        QTest::newRow("ffplayout") << "\"custom_filter\": \"volume=-6.25dB[c_a_out]\"";
    }

    void formatsThatCanSayItDo() {
        QFETCH(QString, words);
        words.remove(u' ');
        const QString written = render(withGain(-625), QTest::currentDataTag()).replace(' ', "");
        QCOMPARE(written.count(words), 1);
        QCOMPARE(written.count(words.section(u'-', 0, 0)), 1);
    }

    void tablesReadBackWithIt() {
        for (const QString format : {"csv", "xlsx", "json"}) {
            QCOMPARE(gainsOf(readBytes(render(withGain(-625), format), "day." + format)), "-6.25|");
        }
        QVERIFY(!render(withGain({}), "csv").contains("gain"));
    }

    void theOthersSayThatTheyCannot() {
        for (const QString format : {"m3u8", "m3u-hours", "xspf", "zara", "telvue", "rivendell"}) {
            VERIFY_CONTAINS(notesOf(exported(withGain(-625), format)), "cannot give a cut its gain");
            QVERIFY(!notesOf(exported(withGain(0), format)).contains("gain"));
        }
    }
};

HOURBLOCK_TEST(GainTest)
#include "gain_test.moc"
