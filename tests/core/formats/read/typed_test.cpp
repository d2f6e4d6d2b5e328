#include "core/formats/read/typed.h"
#include "core/formats/read/typed_settings.h"
#include "core/formats/read/values/durations.h"
#include "core/model/text.h"
#include "tests/support/test.h"

#include <rapidcheck.h>

using namespace hourblock;
using namespace std::chrono_literals;

class TypedTest : public QObject {
    Q_OBJECT

    static quint32 hoursOf(const QString& text) {
        Booking booking;
        parseHours(text, booking);
        return booking.hours;
    }

private slots:
    void durations() {
        const QList<std::pair<QString, Duration>> cases{{"3:25", 205s},
                                                        {":30", 30s},
                                                        {":60", 60s},
                                                        {"1:02:03.5", 3'723'500ms},
                                                        {"90:00", 90min},
                                                        {"0:29,9", 29'900ms},
                                                        {"30s", 30s},
                                                        {"29,9 s", 29'900ms},
                                                        {"3m 25s", 205s},
                                                        {"3m25", 205s},
                                                        {"1h30", 90min},
                                                        {"1.5 hours", 90min},
                                                        {"3 Min. 25 Sek.", 205s},
                                                        {"3'25\"", 205s},
                                                        {"30\"", 30s},
                                                        {"PT3M", 3min},
                                                        {"P1DT1H0.5S", 25h + 500ms},
                                                        {"41ms", 41ms},
                                                        {"1,500 ms", 1500ms},
                                                        {" 0 ", 0ms},
                                                        {"3:25 min", 205s},
                                                        {"1:30 h", 90min},
                                                        {"０:３０", 30s},
                                                        {"0 days 00:03:25", 205s},
                                                        {"0.0005s", 1ms}};
        for (const auto& [text, duration] : cases) {
            QCOMPARE(text + " " + formatDuration(parseDuration(text)), text + " " + formatDuration(duration));
        }
    }

    void badDurationsSayWhy() {
        const QList<std::pair<QString, QString>> cases{
            {"45", "write 45s or 45m"},      {"", "no duration"},
            {"-0:30", "negative"},           {"3:75", "not a duration"},
            {"1:2:3:4:5", "not a duration"}, {"25s 3m", "not a duration"},
            {"P3M", "not a duration"},       {"9.7 MB", "not a duration"},
            {"inf", "not a duration"},       {"1,500s", "decimals or thousands"},
            {"00:00:30:12", "frame rate"},   {"99999999999999999999h", "longer than a year"},
            {"3:", "not a duration"}};
        for (const auto& entry : cases) {
            VERIFY_CONTAINS(entry.first + ": " + test::errorOf([&] { parseDuration(entry.first); }),
                            entry.second);
        }
    }

    void whatIsWrittenReadsBack() {
        QVERIFY(rc::check([] {
            const Duration duration(*rc::gen::inRange<qint64>(0, 200'000'000));
            RC_ASSERT(parseDuration(formatDuration(duration)).count() == duration.count());
        }));
    }

    void timecode() {
        const auto read = [](QStringView text, double rate) {
            return read::readDuration(text, {.frameRate = rate});
        };
        QCOMPARE(read(u"00:00:30:12", 25).value, 30'480ms);
        QCOMPARE(read(u"00:01:00:00", 29.97).value, 60'060ms);
        QCOMPARE(read(u"01:00:00;00", 29.97).value, 3'599'996ms); // 107,892 frames
        QVERIFY(!read(u"00:00:30:25", 25));
    }

    void typedCuts() {
        const auto typed = [](const QString& text) {
            const Cut cut = parseTypedCut(text, Kind::Commercial);
            return cut.title + u'|' + formatDuration(cut.duration);
        };
        QCOMPARE(typed("Harbour Motors 0:30"), "Harbour Motors|0:30");
        QCOMPARE(typed(" Top 40  3m 25s "), "Top 40|3:25");
        QCOMPARE(typed("48 Hours 42m"), "48 Hours|42:00");
        QCOMPARE(typed("Apollo 13 2:00"), "Apollo 13|2:00");
        QCOMPARE(typed("News - (5 min)"), "News|5:00");
        VERIFY_CONTAINS(test::errorOf([&] { typed("News 45"); }), "45s or 45m");
        VERIFY_CONTAINS(test::errorOf([&] { typed("News -0:30"); }), "negative");
        VERIFY_CONTAINS(test::errorOf([&] { typed("0:30"); }), "title");
        VERIFY_CONTAINS(test::errorOf([&] { typed(""); }), "duration");
    }

    void kinds() {
        for (const char* word : {"ad", " SPOT ", "Advert.", "black", "Publicité", "Werbung"}) {
            QCOMPARE(parseKind(word), Kind::Commercial);
        }
        for (const char* word : {"program", "Song", "white", "emission"}) {
            QCOMPARE(parseKind(word), Kind::Programme);
        }
        VERIFY_CONTAINS(test::errorOf([] { parseKind("banana"); }), "banana");
    }

    void dates() {
        for (const char* text : {"2027-03-25", "2027/3/25", "20270325", "25/03/2027", "3/25/27", "25.3.2027",
                                 "25 Mar 2027", "March 25th, 2027", "Thu 25-Mar-27", "25. März 2027",
                                 "25 de marzo de 2027", "46471", "2027-03-25 00:00:00"}) {
            QCOMPARE(parseDate(text), QDate(2027, 3, 25));
        }
        QCOMPARE(parseDate("03.04.2027"), QDate(2027, 4, 3));
        QCOMPARE(parseDate("04/04/2027"), QDate(2027, 4, 4));
        VERIFY_CONTAINS(test::errorOf([] { parseDate("03/04/2027"); }), "day or its month first");
        VERIFY_CONTAINS(test::errorOf([] { parseDate("2027-02-30"); }), "not a date");
        VERIFY_CONTAINS(test::errorOf([] { parseDate("03/04"); }), "2027-03-01");
    }

    void daysNearToday() {
        const QDate saturday(2026, 12, 19);
        for (const auto& [text, day] : {std::pair("Wednesday", "2026-12-23"),
                                        {"sat", "2026-12-19"},
                                        {" Tomorrow", "2026-12-20"},
                                        {"21 Dec", "2026-12-21"},
                                        {"Mar 3rd", "2027-03-03"},
                                        {"1 Nov", "2026-11-01"},
                                        {"Mon 1 Mar", "2027-03-01"},
                                        {"1 Mar 2026", "2026-03-01"}}) {
            QCOMPARE(read::readDayNear(text, saturday).toString(Qt::ISODate), day);
        }
        for (const char* text : {"soon", "31 Feb", "", "Mar"}) {
            VERIFY_CONTAINS(test::errorOf([&] { read::readDayNear(text, saturday); }), "not a date");
        }
    }

    void localTimes() {
        QCOMPARE(parseLocalTime("2027-03-01T06:00").time, QTime(6, 0));
        QCOMPARE(parseLocalTime("1 Mar 2027 6:30 pm").time, QTime(18, 30));
        QCOMPARE(parseLocalTime("2027-03-01T06:00:00.250-05:30").time, QTime(6, 0, 0, 250));
        QCOMPARE(parseLocalTime("2027-03-01T06:00-05:30").offsetSeconds, -19'800);
        QCOMPARE(parseLocalTime("2027-03-01T06:00Z").offsetSeconds, 0);
        QVERIFY(!parseLocalTime("2027-03-01").offsetSeconds);
        VERIFY_CONTAINS(test::errorOf([] { parseLocalTime("2027-03-01T25:00"); }), "time of day");
    }

    void daysAndHours() {
        QCOMPARE(parseWeekdays("Mon-Fri"), 0x1F);
        QCOMPARE(parseWeekdays("weekends"), 0x60);
        QCOMPARE(parseWeekdays("Fri – Mon, wednesday"), 0x75);
        QCOMPARE(parseWeekdays("Mo-Fr"), 0x1F);
        QCOMPARE(parseWeekdays("Sa/So"), 0x60);
        QCOMPARE(parseWeekdays("Mon-Sun"), Booking::kAllWeekdays);
        VERIFY_CONTAINS(test::errorOf([] { parseWeekdays("Mon-"); }), "Mon-Fri");
        QCOMPARE(hoursOf("06-10"), 0x3C0U);
        QCOMPARE(hoursOf("6 am to 10:00"), 0x3C0U);
        QCOMPARE(hoursOf("22-02, 12"), 0xC01003U);
        QCOMPARE(hoursOf("00-24"), Booking::kAllHours);
        VERIFY_CONTAINS(test::errorOf([] { hoursOf("06:30-10"); }), "whole hours");
        VERIFY_CONTAINS(test::errorOf([] { hoursOf("10-10"); }), "whole hours");
    }

    void aFolderOfZonesIsNoZone() {
        QCOMPARE(parseZone("europe/london"), "Europe/London");
        QCOMPARE(parseZone("UTC"), "UTC");
        for (const char* text : {"Europe", "america/argentina", "Etc", "US", "Europe/", "", "Mars/Base"}) {
            QVERIFY2(!test::errorOf([&] { parseZone(text); }).isEmpty(), text);
        }
    }

    void fixedTimes() {
        QCOMPARE(parseFixedTime(":15"), (FixedTime{Recurrence::Hourly, 15min}));
        QCOMPARE(parseFixedTime("12:30"), (FixedTime{Recurrence::Daily, 750min}));
        for (const char* text : {"15", ":60", "25:00"}) {
            VERIFY_CONTAINS(test::errorOf([&] { parseFixedTime(text); }), "every hour");
        }
    }
};

HOURBLOCK_TEST(TypedTest)
#include "typed_test.moc"
