#include "core/formats/read/reading.h"
#include "core/model/running_order.h"
#include "core/model/text.h"
#include "tests/core/formats/write/schedules.h"
#include "tests/support/test.h"

using namespace hourblock;
using namespace hourblock::test;

namespace {

/// The fields that a format carries, by their initials, with v for the advertiser, g for the category and #
/// for the cart.
QString describe(const Cut& cut, const QString& fields) {
    const QMap<QChar, QString> all{{u't', cut.title},
                                   {u'k', kindName(cut.kind)},
                                   {u'd', formatDuration(cut.duration)},
                                   {u'a', cut.artist},
                                   {u'v', cut.advertiser},
                                   {u'g', cut.category},
                                   {u'f', cut.file},
                                   {u'#', cut.cart}};
    QStringList parts;
    for (const QChar field : fields) {
        parts << all.value(field);
    }
    return parts.join(u'|');
}

QStringList readBack(const Schedule& schedule, const QString& name, const QString& fields) {
    QStringList cuts;
    for (const NamedBytes& file : exported(schedule, name).files) {
        const Reading reading = readBytes(file.bytes, "export." + findFormat(name).extension);
        for (const Cut& cut : reading.cuts) {
            cuts << describe(cut, fields);
        }
        for (const Skipped& skipped : reading.skipped) {
            cuts << "skipped: " + skipped.reason;
        }
    }
    return cuts;
}

QStringList written(const Schedule& schedule, const QString& fields) {
    QStringList cuts;
    for (const Airing& airing : runningOrder(schedule)) {
        cuts << describe(*airing.cut, fields);
    }
    return cuts;
}

} // namespace

/// Whatever Hourblock both writes and reads comes back, as far as the format carries it.
class RoundTripTest : public QObject {
    Q_OBJECT

private slots:
    void cuts_data() {
        QTest::addColumn<QString>("format");
        QTest::addColumn<QString>("fields");
        QTest::addColumn<bool>("milliseconds");
        QTest::newRow("json") << "json" << "tkdavgf#" << true;
        QTest::newRow("csv") << "csv" << "tkdavgf#" << true;
        QTest::newRow("xlsx") << "xlsx" << "tkdavgf#" << true;
        QTest::newRow("liquidsoap") << "liquidsoap" << "tkdavgf#" << true;
        QTest::newRow("xspf") << "xspf" << "tdaf" << true;
        QTest::newRow("ffplayout") << "ffplayout" << "tkdf" << true;
        QTest::newRow("m3u8") << "m3u8" << "tdaf" << false;
        QTest::newRow("rivendell") << "rivendell" << "td#" << false;
    }

    void cuts() {
        QFETCH(QString, format);
        QFETCH(QString, fields);
        QFETCH(bool, milliseconds);
        Cut song = show("Blue - Live", milliseconds ? 205'123ms : 205s, "000042");
        song.artist = "Ann";
        song.category = "Folk";
        song.file = "/audio/Café 100% #1 & co.wav";
        const Schedule schedule =
            scheduleOf({{song, spot("Soap", milliseconds ? 29'900ms : 30s), spot("Tea", 15s)},
                        {show("Night Mail", 1h)}});
        QCOMPARE(readBack(schedule, format, fields), written(schedule, fields));
    }

    void titles_data() {
        QTest::addColumn<QString>("format");
        for (const char* format :
             {"json", "csv", "xlsx", "liquidsoap", "xspf", "ffplayout", "m3u8", "rivendell", "xmltv"}) {
            QTest::newRow(format) << format;
        }
    }

    void titles() {
        QFETCH(QString, format);
        QStringList expected = awkwardTitles();
        if (format == u"m3u8" || format == u"liquidsoap" || format == u"rivendell") {
            expected.replaceInStrings("\n", " ");
        }
        if (format == u"liquidsoap") {
            expected.replaceInStrings("#{", "# {");
        }
        QCOMPARE(readBack(awkwardSchedule(), format, "t"), expected);
    }

    void aTitleWithADashIsNoArtist() {
        const Schedule schedule = scheduleOf({{show("News - Late Edition", 1h)}});
        for (const char* format : {"m3u8", "liquidsoap", "xspf"}) {
            QCOMPARE(readBack(schedule, format, "ta"), written(schedule, "ta"));
        }
    }

    void playlistsKeepTheKind() {
        for (const char* format : {"m3u8", "xspf"}) {
            QCOMPARE(readBack(fullHours(1), format, "tk"), written(fullHours(1), "tk"));
        }
    }

    void aGuideGivesItsProgrammesBack() {
        const Schedule schedule = scheduleOf({{show("A", 20min), spot("Soap", 30s), show("B", 10min)}});
        QCOMPARE(readBack(schedule, "xmltv", "td"), QStringList({"A|20:00", "B|10:00"}));
    }

    void aProgrammeThatRunsOnComesBackWhole() {
        for (const char* format : {"json", "csv", "xlsx", "m3u8", "liquidsoap", "ffplayout", "rivendell"}) {
            QCOMPARE(format + readBack(runOn(), format, "td").join(u' '),
                     format + QString("Opera|2:30:00 Soap|0:30"));
        }
    }
};

HOURBLOCK_TEST(RoundTripTest)
#include "round_trip_test.moc"
