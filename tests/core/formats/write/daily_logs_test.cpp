#include "core/model/fixed_events.h"
#include "tests/core/formats/write/schedules.h"
#include "tests/support/test.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

using namespace hourblock;
using namespace hourblock::test;

namespace {

const QDate kBeforeSpring(2027, 3, 27); // London's clocks change on the nights after these.
const QDate kBeforeAutumn(2027, 10, 30);

QJsonArray programOf(const NamedBytes& file) {
    return QJsonDocument::fromJson(file.bytes)["program"].toArray();
}

Duration airTime(const QJsonArray& program) {
    double seconds = 0;
    for (const QJsonValue item : program) {
        seconds += item["out"].toDouble() - item["in"].toDouble();
    }
    return Duration(qRound64(seconds * 1000));
}

/// A line as Rivendell slices it with the Standard Import template.
struct LogLine {
    explicit LogLine(const QString& line)
        : start(timeAt(line, 0)), length(timeAt(line, 60)), cart(line.mid(10, 6).trimmed()),
          title(line.mid(25, 34).trimmed()), timing(line.mid(102, 5).trimmed() + line.mid(108, 4)) {}

    static Duration timeAt(const QString& line, int offset) {
        return 1h * line.mid(offset, 2).toInt() + 1min * line.mid(offset + 3, 2).toInt() +
               1s * line.mid(offset + 6, 2).toInt();
    }

    Duration start;
    Duration length;
    QString cart;
    QString title;
    QString timing;
};

QStringList cuesOf(const QJsonArray& program) {
    QStringList cues;
    for (const QJsonValue clip : program) {
        cues << QString("%1 %2-%3/%4")
                    .arg(clip["title"].toString())
                    .arg(clip["in"].toDouble())
                    .arg(clip["out"].toDouble())
                    .arg(clip["duration"].toDouble());
    }
    return cues;
}

std::vector<LogLine> logOf(const NamedBytes& file) {
    const QStringList lines = linesOf(file.bytes);
    return {lines.begin(), lines.end()};
}

} // namespace

/// ffplayout, Rivendell and TelVue, which take a file a day.
class DailyLogsTest : public QObject {
    Q_OBJECT

private slots:
    void ffplayoutDaysAddUp() {
        const Export made = exported(fullHours(48, {2027, 3, 31}), "ffplayout");
        QCOMPARE(faultsOf(made), "");
        QCOMPARE(pathsOf(made, "/lists"),
                 QStringList({"/lists/2027/03/2027-03-31.json", "/lists/2027/04/2027-04-01.json"}));
        for (const NamedBytes& file : made.files) {
            QCOMPARE(airTime(programOf(file)), 24h);
            QVERIFY(file.path.contains(QJsonDocument::fromJson(file.bytes)["date"].toString("none")));
        }
        QCOMPARE(programOf(made.files[0])[1].toObject(), QJsonObject({{"in", 0},
                                                                      {"out", 29.4},
                                                                      {"duration", 29.4},
                                                                      {"source", "/audio/Soap.wav"},
                                                                      {"title", "Soap"},
                                                                      {"category", "advertisement"}}));
        QVERIFY(!programOf(made.files[0])[0].toObject().contains("category"));
    }

    void ffplayoutGapsAndMissingFilesKeepTheirTime() {
        const Cut bare{.title = "Bare", .duration = 5min};
        const Export made = exported(scheduleOf({{show("A", 50min)}, {bare, spot("Soap", 30s)}}), "ffplayout",
                                     {.dayStart = QTime(5, 0)});
        QStringList items;
        for (const QJsonValue item : programOf(made.files.first())) {
            items << item["source"].toString("absent") + u' ' + QString::number(item["out"].toDouble());
        }
        QCOMPARE(items,
                 QStringList({" 3600", "/audio/A.wav 3000", " 600", " 300", "/audio/Soap.wav 30", " 78870"}));
        for (const char* told :
             {"06:00 has a gap of 10:00", "Bare (", "before Mon 1 Mar 06:00:00", "from Mon 1 Mar 07:05:30"}) {
            VERIFY_CONTAINS(faultsOf(made), told);
        }
    }

    void ffplayoutCuesInWhatCrossesTheDayStart() {
        const Export made = exported(runOn(), "ffplayout", {.dayStart = QTime(7, 15)});
        QCOMPARE(made.files.size(), 2);
        const QJsonValue before = programOf(made.files[0]).last();
        const QJsonValue after = programOf(made.files[1]).first();
        QCOMPARE(QList({before["in"], before["out"], after["in"], after["out"], after["duration"]}),
                 QList<QJsonValue>({0, 4500, 4500, 9000, 9000}));
        QCOMPARE(airTime(programOf(made.files[0])), 24h);
        QCOMPARE(airTime(programOf(made.files[1])), 24h);
        VERIFY_CONTAINS(faultsOf(exported(runOn(), "ffplayout", {.dayStart = QTime(8, 30, 10)})),
                        "divides 1 cut");
    }

    void ffplayoutSaysWhenTheClocksChange() {
        for (const auto& [date, hours] : {std::pair(kBeforeSpring, 23), std::pair(kBeforeAutumn, 25)}) {
            const Export made = exported(fullHours(hours + 24, date), "ffplayout");
            QCOMPARE(made.files.size(), 2);
            QCOMPARE(airTime(programOf(made.files[0])), hours * 1h);
            QCOMPARE(airTime(programOf(made.files[1])), 24h);
            VERIFY_CONTAINS(faultsOf(made), QString("runs %1:00:00").arg(hours));
        }
    }

    void ffplayoutGetsEachPartsInAndOut() {
        QCOMPARE(cuesOf(programOf(exported(episodes(1), "ffplayout").files[0])).first(3),
                 QStringList({"Storm 0 0-1200/2640", "Soap 0-180/180", "Storm 0 1200-2640/2640"}));
        const Export live = exported(liveHour(), "ffplayout");
        QCOMPARE(cuesOf(programOf(live.files[0])).first(), "Breakfast 0-1200/1200");
        QCOMPARE(programOf(live.files[0]).at(0)["source"], "");
    }

    void ffplayoutKeepsTwoLongFixedShowsApart() {
        Schedule schedule = scheduleOf({});
        schedule.rules.fixedEvents = {{show("First", 90min), {Recurrence::Daily, 6h}},
                                      {show("Second", 90min), {Recurrence::Daily, 450min}}};
        for (int hour = 0; hour < 3; ++hour) {
            schedule.blocks.append(emptyBlock(schedule.rules.fixedEvents, Timeline(schedule.settings), hour));
        }
        QCOMPARE(cuesOf(programOf(exported(schedule, "ffplayout").files[0])).first(2),
                 QStringList({"First 0-5400/5400", "Second 0-5400/5400"}));
    }

    void ffplayoutIsToldWhenALatePartWouldEndItsDay() {
        const QString faults = faultsOf(exported(episodes(48), "ffplayout"));
        VERIFY_CONTAINS(faults, "13:00 is lost after “Storm 23”, which ends on Tue 2 Mar 05:47:00");
        VERIFY_CONTAINS(faults, "A day start of 06:08 avoids that");
        const Export moved = exported(episodes(48), "ffplayout", {.dayStart = QTime(6, 8)});
        QVERIFY(!faultsOf(moved).contains("is lost"));
        for (const NamedBytes& file : moved.files) {
            const QJsonArray program = programOf(file);
            double start = 0;
            for (qsizetype at = 0; at + 1 < program.size(); ++at) {
                QVERIFY(start + program[at]["out"].toDouble() < 86'400);
                start += program[at]["out"].toDouble() - program[at]["in"].toDouble();
            }
        }
    }

    void ffplayoutGetsNoClipThatItWouldSkip() {
        const Export made = exported(
            scheduleOf({{show("A", 1h - 400ms)}, {spot("Blip", 500ms), show("B", 1h - 500ms)}}), "ffplayout");
        QCOMPARE(cuesOf(programOf(made.files[0])).first(2),
                 QStringList({"A 0-3600.5/3600.5", "B 0-3599.5/3599.5"}));
        QCOMPARE(airTime(programOf(made.files[0])), 24h);
        VERIFY_CONTAINS(faultsOf(made), "Blip (");
    }

    void telvue() {
        const Export made = exported(episodes(1), "telvue");
        QCOMPARE(made.files[0].path, "2027-03-01.csv");
        QCOMPARE(linesOf(made.files[0].bytes).first(4),
                 QStringList({"Output,Date,Time,Type,Source ID,Source Name,Offset,Duration",
                              "1,03/01/2027,06:00:00,PLAYOUT,,Storm 0.wav,0,1200",
                              "1,03/01/2027,06:20:00,PLAYOUT,,Soap.wav,0,180",
                              "1,03/01/2027,06:23:00,PLAYOUT,,Storm 0.wav,1200,1440"}));
        const Export autumn = exported(fullHours(25, kBeforeAutumn.addDays(1), {0, 0}), "telvue");
        QCOMPARE(linesOf(autumn.files[0].bytes).size(), 1 + 24 * 4);
        VERIFY_CONTAINS(faultsOf(autumn), "Early 2 (Sun 31 Oct 01:00:00)");
    }

    void rivendellSeguesAndWaitsForTheStudio() {
        const Schedule songs =
            scheduleOf({{cued(show("A", 200s), 0s, 200s, 195s), show("B", 1min), show("C", 1min)}});
        const std::vector<LogLine> log = logOf(exported(songs, "rivendell").files[0]);
        QCOMPARE(QStringList({log[0].timing, log[1].timing, log[2].timing}), QStringList({"", "SEGUE", ""}));
        const std::vector<LogLine> live = logOf(exported(liveHour(), "rivendell").files[0]);
        QCOMPARE(live.size(), 2U);
        QCOMPARE(live[0].timing + live[1].timing, "STOPHARDSTOPHARD");
    }

    void rivendellNeverStopsOverMidnight() {
        const Export made =
            exported(scheduleOf({{show("A", 50min)}, {show("B", 1h)}}, {2027, 3, 1}, {23, 0}), "rivendell");
        QCOMPARE(logOf(made.files[0])[1].timing, "PLAY");
        VERIFY_CONTAINS(faultsOf(made), "cannot wait over midnight");
    }

    void rivendellColumnsAndNoDrift() {
        const Export made = exported(fullHours(48, {2027, 3, 1}, {0, 0}), "rivendell");
        QCOMPARE(faultsOf(made), "");
        QCOMPARE(pathsOf(made, "/in"), QStringList({"/in/2027-03-01.txt", "/in/2027-03-02.txt"}));
        QCOMPARE(linesOf(made.files[0].bytes)[1],
                 "00:30:00  200            Soap                               00:00:30");
        Duration reached{};
        for (const LogLine& line : logOf(made.files[1])) {
            QCOMPARE(line.start, reached);
            reached += line.length;
        }
        QCOMPARE(reached, 24h);
    }

    void rivendellCountsCodeUnits() {
        const QString long33(33, u'x');
        const QStringList titles{"Café Zürich",      "🎙 深夜便 🎙", long33 + "🎙",
                                 long33 + "e\u0301", "Two\r\nlines", long33 + "yz"};
        const QStringList fitted{titles[0], titles[1], long33, long33, "Two  lines", long33 + "y"};
        const std::vector<LogLine> log = logOf(exported(awkwardSchedule(titles), "rivendell").files[0]);
        QCOMPARE(std::ssize(log), titles.size());
        for (int hour = 0; hour < titles.size(); ++hour) {
            QCOMPARE(log[hour].title, fitted[hour]);
            QCOMPARE(log[hour].length, 1h);
        }
    }

    void rivendellNeverRoundsIntoTheNextHour() {
        const Schedule schedule =
            scheduleOf({{show("A", 1h - 300ms), spot("Blip", 300ms)}}, {2027, 3, 1}, {23, 0});
        const std::vector<LogLine> log = logOf(exported(schedule, "rivendell").files[0]);
        QCOMPARE(log[1].start, 24h - 1s);
        QCOMPARE(log[0].length + log[1].length, 1h);
    }

    void rivendellListsBadCartsAndHoldsWhatFollows() {
        const Export made =
            exported(scheduleOf({{show("A", 1min), spot("BREAKFAST", 30s, ""), spot("Big", 30s, "1000000"),
                                  spot("Odd", 30s, "+12"), show("B", 1min, "000042")}}),
                     "rivendell");
        QCOMPARE(
            made.warnings.first().details,
            QStringList({"BREAKFAST (Mon 1 Mar 06:01:00)", "Big: its cart is “1000000” (Mon 1 Mar 06:01:30)",
                         "Odd: its cart is “+12” (Mon 1 Mar 06:02:00)"}));
        const std::vector<LogLine> log = logOf(made.files[0]);
        QCOMPARE(log.size(), 2U);
        QCOMPARE(log[1].cart, "000042");
        QCOMPARE(log[1].timing, "STOPHARD");
    }

    void rivendellKeepsMusicAndTrafficApart() {
        const Export made = exported(fullHours(1), "rivendell", {.splitTraffic = true});
        QCOMPARE(pathsOf(made, "/in"),
                 QStringList({"/in/2027-03-01-music.txt", "/in/2027-03-01-traffic.txt"}));
        const std::vector<LogLine> music = logOf(made.files[0]);
        const std::vector<LogLine> traffic = logOf(made.files[1]);
        QCOMPARE(music.size(), 3U);
        QCOMPARE(traffic.size(), 2U);
        QCOMPARE(music[1].cart, "BREAK");
        QCOMPARE(music[1].start, traffic[0].start);
        QCOMPARE(music[1].length, traffic[0].length + traffic[1].length);
        QCOMPARE(traffic[1].cart, "201");
    }

    void rivendellPastMidnight() {
        const Export own = exported(fullHours(24), "rivendell");
        QCOMPARE(own.files.size(), 1);
        QCOMPARE(own.warnings.first().remedy, ExportWarning::Remedy::StartDaysAtMidnight);

        const Export calendar = exported(fullHours(24), "rivendell", {.dayStart = QTime(0, 0)});
        QCOMPARE(faultsOf(calendar), "");
        QCOMPARE(logOf(calendar.files[0]).size(), 18U * 4);
        QCOMPARE(logOf(calendar.files[1]).front().title, "Early 18");
        QCOMPARE(logOf(calendar.files[1]).front().start, 0h);
    }

    void rivendellWhenTheClocksChange() {
        const Export spring = exported(fullHours(23, kBeforeSpring.addDays(1), {0, 0}), "rivendell");
        QCOMPARE(faultsOf(spring), "");
        QCOMPARE(spring.files.size(), 1);
        QCOMPARE(logOf(spring.files[0])[4].start, 2h);

        const Export autumn = exported(fullHours(25, kBeforeAutumn.addDays(1), {0, 0}), "rivendell");
        QCOMPARE(autumn.files.size(), 1);
        QCOMPARE(logOf(autumn.files[0]).size(), 25U * 4);
        QCOMPARE(autumn.warnings.first().details.size(), 4);
        QCOMPARE(autumn.warnings.first().details.first(), "Sun 31 Oct 01:00:00 Early 2");
    }

    void everyCutIsInExactlyOneDay() {
        for (const QDate date : {kBeforeSpring, kBeforeAutumn}) {
            for (const QTime start :
                 {QTime(0, 0), QTime(1, 0), QTime(1, 30), QTime(5, 59, 25), QTime(23, 59, 59)}) {
                const Schedule schedule = fullHours(60, date);
                QByteArray joined;
                for (const NamedBytes& file : exported(schedule, "rivendell", {.dayStart = start}).files) {
                    joined += file.bytes;
                }
                QCOMPARE(linesOf(joined).size(), 60 * 4);
                Duration aired{};
                for (const NamedBytes& file : exported(schedule, "ffplayout", {.dayStart = start}).files) {
                    for (const QJsonValue item : programOf(file)) {
                        aired += item["category"] == "gap" ? 0ms : airTime({item});
                    }
                }
                QCOMPARE(aired, 60h);
            }
        }
    }
};

HOURBLOCK_TEST(DailyLogsTest)
#include "daily_logs_test.moc"
