#include "tests/core/formats/write/schedules.h"
#include "tests/support/judges.h"

using namespace hourblock;
using namespace hourblock::test;

/// XMLTV and iCalendar.
class GuidesTest : public QObject {
    Q_OBJECT

    static QJsonArray eventsOf(const Schedule& schedule, const QString& fields) {
        return askPython(
            "icalendar",
            "[" + fields + " for e in icalendar.Calendar.from_ical(open(path, 'rb').read()).walk('VEVENT')]",
            render(schedule, "ical"), "day.ics");
    }

private slots:
    void xmltvIsValid() {
        REQUIRE_JUDGE("xmllint");
        const QString dtd = "/usr/share/xmltv/xmltv.dtd";
        if (!QFile::exists(dtd)) {
            QSKIP("Needs xmltv-util, which ./run test installs");
        }
        Schedule awkward =
            awkwardSchedule(awkwardTitles() << "" << "Bell\a \uFFFF" << QString(QChar(0xD83C)));
        awkward.name = "Радио <1>";
        awkward.blocks[0].items[0].entries[0].cut.edit().artist = "Ann";
        awkward.blocks[0].items[0].entries[0].cut.edit().category = "Talk";
        const Scratch scratch;
        for (const Schedule& schedule : {awkward, fullHours(3), episodes(2), scheduleOf({})}) {
            const Verdict verdict = judge("xmllint", {"--nonet", "--noout", "--dtdvalid", dtd,
                                                      scratch.write("tv.xml", render(schedule, "xmltv"))});
            QVERIFY2(verdict.accepted, verdict.err);
        }
        QVERIFY(
            QString(render(awkward, "xmltv")).contains(QRegularExpression(R"(id="[a-z0-9-]+\.hourblock")")));
    }

    void xmltvTellsTheRepeatedHourApart() {
        const QStringList programmes =
            linesOf(render(fullHours(3, {2027, 10, 31}, {0, 0}), "xmltv")).filter("<programme");
        QCOMPARE(programmes.size(), 6);
        VERIFY_CONTAINS(programmes[3], R"(start="20271031013100 +0100" stop="20271031010000 +0000")");
        Schedule west = fullHours(1);
        west.settings.zone = "America/St_Johns";
        VERIFY_CONTAINS(render(west, "xmltv"), R"(start="20270301023000 -0330")");
    }

    void aGuideHasProgrammesAndNoSpots() {
        Cut ident = show("Ident", 10s);
        ident.kind = Kind::Filler;
        const Schedule schedule =
            scheduleOf({{show("Blue", 3min), show("Red", 4min), spot("Soap", 30s), ident}});
        QCOMPARE(linesOf(render(schedule, "xmltv")).filter("<title>"),
                 QStringList("    <title>Blue / Red</title>"));
        QCOMPARE(linesOf(render(schedule, "ical")).filter("SUMMARY"), QStringList("SUMMARY:Blue / Red\r"));
        QCOMPARE(render(runOn(), "ical").count("BEGIN:VEVENT"), 1);
    }

    void aShowIsListedOnceForItsWholeSlot() {
        const QStringList lines = linesOf(render(episodes(2), "xmltv"));
        QCOMPARE(lines.filter("<programme").size(), 2);
        const QString listing = lines.join(u' ').simplified();
        VERIFY_CONTAINS(listing, R"(start="20270301070000 +0000" stop="20270301080000 +0000")");
        VERIFY_CONTAINS(listing, "<title>Harbour</title> <sub-title>Storm 1</sub-title> "
                                 R"(<episode-num system="xmltv_ns">1.1.</episode-num> )"
                                 R"(<episode-num system="onscreen">S02E02</episode-num>)");
        const QStringList events = linesOf(render(episodes(2), "ical"));
        QCOMPARE(events.filter("SUMMARY"),
                 QStringList({"SUMMARY:Harbour S02E01: Storm 0\r", "SUMMARY:Harbour S02E02: Storm 1\r"}));
        QCOMPARE(events.filter("DTEND").first(), "DTEND:20270301T070000Z\r");
    }

    void aDoubleEpisodeHasItsNumbersAndItsDescription() {
        Cut cut = show("Quay S01E03-E04", 44min);
        cut.details = CutDetails{
            .series = "Quay", .season = 1, .episode = 3, .description = "Fog & rain", .lastEpisode = 4};
        const QString listing = linesOf(render(scheduleOf({{cut}}), "xmltv")).join(u' ').simplified();
        VERIFY_CONTAINS(listing, "<title>Quay</title> <desc>Fog &amp; rain</desc>");
        VERIFY_CONTAINS(listing, ">S01E03-E04</episode-num>");
    }

    void anHourOfPromosIsNoShows() {
        Schedule log = episodes(3);
        log.blocks[1].items = QList<Item>(6, log.blocks[1].items.last());
        QCOMPARE(linesOf(render(log, "ical")).filter("DTEND"),
                 QStringList({"DTEND:20270301T070000Z\r", "DTEND:20270301T090000Z\r"}));
    }

    void aShowBelongsToTheDayOfItsFirstPart() {
        const auto listed = [](QDate day) {
            return linesOf(render(episodes(2), "xmltv",
                                  {.firstDay = day, .lastDay = day, .dayStart = QTime(6, 21)}))
                .filter("<programme");
        };
        QCOMPARE(listed({2027, 2, 28}).size(), 1);
        VERIFY_CONTAINS(listed({2027, 2, 28}).first(), R"(stop="20270301070000 +0000")");
        QCOMPARE(listed({2027, 3, 1}).size(), 1);
    }

    void liveTimeIsOneProgrammeAcrossItsBreaks() {
        const QStringList events = linesOf(render(liveHour(), "ical"));
        QCOMPARE(events.filter("SUMMARY"), QStringList({"SUMMARY:Breakfast\r", "SUMMARY:Blue\r"}));
        QCOMPARE(events.filter("DTEND").first(), "DTEND:20270301T065000Z\r");
    }

    void anEmptyCalendarHasAComponent() {
        REQUIRE_PYTHON("icalendar");
        QCOMPARE(
            askPython("icalendar",
                      "[c.name for c in icalendar.Calendar.from_ical(open(path, 'rb').read()).subcomponents]",
                      render(scheduleOf({}), "ical"), "day.ics"),
            QJsonArray({"VTIMEZONE"}));
    }

    void icalTimes() {
        REQUIRE_PYTHON("icalendar");
        const QJsonArray events = eventsOf(fullHours(3, {2027, 10, 31}, {0, 0}),
                                           "[e['DTSTART'].dt, e['DTEND'].dt, e['UID'], e['DTSTAMP'].dt]");
        QCOMPARE(events.size(), 6);
        QCOMPARE(events[0][0], "2027-10-30 23:00:00+00:00");
        QCOMPARE(events[5][0], "2027-10-31 01:31:00+00:00");
        QCOMPARE(events[5][1], "2027-10-31 02:00:00+00:00");
        QSet<QString> ids;
        for (const QJsonValue event : events) {
            ids << event[2].toString();
        }
        QCOMPARE(ids.size(), 6);
    }

    void icalTextStaysText() {
        REQUIRE_PYTHON("icalendar");
        QStringList titles = awkwardTitles() << QString("深夜🎙é, ").repeated(40) << "x\nEND:VEVENT";
        // This parser unescapes twice, so it misreads a backslash before an n.
        titles.replaceInStrings("\\n\\", " \\ .");
        const Schedule schedule = awkwardSchedule(titles);
        QCOMPARE(eventsOf(schedule, "e['SUMMARY']"), QJsonArray::fromStringList(titles));
        for (const QByteArray& line : render(schedule, "ical").chopped(1).split('\n')) {
            QVERIFY2(line.endsWith('\r') && line.size() <= 76 && line.isValidUtf8(), line);
        }
        QVERIFY(render(awkwardSchedule(), "ical").contains(R"(SUMMARY:back\\slash\\n\\)"));
    }
};

HOURBLOCK_TEST(GuidesTest)
#include "guides_test.moc"
