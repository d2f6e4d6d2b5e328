#include "core/model/text.h"
#include "core/model/timeline.h"
#include "tests/support/test.h"

using namespace hourblock;
using namespace std::chrono_literals;

class TimelineTest : public QObject {
    Q_OBJECT

    static Timeline london(QDate day) {
        ScheduleSettings settings{.zone = "Europe/London"};
        settings.start = Timeline(settings).instantOf(day, QTime(0, 0));
        return Timeline(settings);
    }

private slots:
    void springSkipsAnHour() {
        const QDate day(2027, 3, 28);
        const Timeline timeline = london(day);
        QCOMPARE(timeline.iso(timeline.blockStart(0)), "2027-03-28T00:00:00.000+00:00");
        QCOMPARE(timeline.iso(timeline.blockStart(1)), "2027-03-28T02:00:00.000+01:00");
        QCOMPARE(timeline.blockName(23), "Mon 29 Mar 00:00");
        QVERIFY(!timeline.exists(day, QTime(1, 30)));
        QCOMPARE(timeline.instantOf(day, QTime(1, 30)), timeline.blockStart(1));
    }

    void autumnRepeatsAnHour() {
        const QDate day(2027, 10, 31);
        const Timeline timeline = london(day);
        QCOMPARE(timeline.iso(timeline.blockStart(2)), "2027-10-31T01:00:00.000+00:00");
        QCOMPARE(timeline.iso(timeline.blockStart(1)), "2027-10-31T01:00:00.000+01:00");
        QCOMPARE(timeline.instantOf(day, QTime(1, 0)), timeline.blockStart(1));
        QCOMPARE(timeline.blockName(25), "Mon 1 Nov 00:00");
    }

    void offsetsMatchQtOverYears() {
        for (const char* name : {"UTC", "America/New_York", "Australia/Lord_Howe", "Asia/Kolkata"}) {
            const Timeline timeline({.blockLength = 37h, .start = Instant(24h * 365 * 54), .zone = name});
            const QTimeZone zone(name);
            for (int block = 0; block < 4000; ++block) {
                const QDateTime local = timeline.local(timeline.blockStart(block));
                QCOMPARE(local.offsetFromUtc(), zone.offsetFromUtc(local));
            }
        }
    }

    void unknownZoneIsNamed() {
        VERIFY_CONTAINS(test::errorOf([] { return Timeline({.zone = "Europe/Atlantis"}); }),
                        "Europe/Atlantis");
    }

    void durationsAreWrittenExactly() {
        QCOMPARE(formatDuration(0ms), "0:00");
        QCOMPARE(formatDuration(29'900ms), "0:29.9");
        QCOMPARE(formatDuration(41ms), "0:00.041");
        QCOMPARE(formatDuration(1h), "60:00");
        QCOMPARE(formatDuration(1h + 2min + 3s), "1:02:03");
        QCOMPARE(formatRounded(29'900ms), "0:30");
        QCOMPARE(formatRounded(41ms), "0:00.041");
    }
};

HOURBLOCK_TEST(TimelineTest)
#include "timeline_test.moc"
