#include "core/formats/read/merge/clock_merge.h"
#include "core/formats/read/reading.h"
#include "tests/support/test.h"

#include <QDateTime>

#include <rapidcheck.h>

using namespace hourblock;
using namespace std::chrono_literals;

class WeekGridTest : public QObject {
    Q_OBJECT

    static inline const QDate kMonday{2027, 3, 1};

    static QString rowsOf(const GridTable& grid) {
        QStringList rows;
        for (const GridRow& row : grid.rows) {
            rows.append(QString(row.clock + ": " + bookingInWords(row.booking) + u' ' + weeksText(row.weeks))
                            .trimmed());
        }
        return rows.join(u'|');
    }

    static QByteArray calendar(const QStringList& events) {
        return ("BEGIN:VCALENDAR\r\nBEGIN:VEVENT\r\n" + events.join("\r\nEND:VEVENT\r\nBEGIN:VEVENT\r\n") +
                "\r\nEND:VEVENT\r\nEND:VCALENDAR")
            .toUtf8();
    }

    /// The live show that the grid has on at this moment.
    static QString showAt(const GridTable& grid, QDate date, Duration time) {
        QString title;
        const Clock* clock = clockAt(grid.clocks, grid.rows, {date, time});
        for (const Slot& slot : clock == nullptr ? QList<Slot>() : clock->frame) {
            title = slot.at <= time % 1h ? slot.what : title;
        }
        return title;
    }

    /// An event, and a literal reading of its rule.
    struct Event {
        QDate first;
        int start = 0; ///< In half hours, as is the length.
        int length = 0;
        int every = 0; ///< Weeks; 0 for once, and -1 for the last such day of each month.
        int weeks = 0; ///< Until its last day.
        QDate left;

        bool startsOn(QDate date) const {
            const qint64 days = first.daysTo(date);
            if (every == 0) {
                return days == 0;
            }
            const bool due = every < 0 ? date.addDays(7).month() != date.month() : days / 7 % every == 0;
            return days >= 0 && days % 7 == 0 && days / 7 <= weeks && due && date != left;
        }

        bool isOn(QDate date, int half) const {
            return (startsOn(date) && half >= start && half < start + length) ||
                   (startsOn(date.addDays(-1)) && half + 48 < start + length);
        }

        QString text(const QString& title) const {
            const auto stamp = [this](QDate date) {
                return date.startOfDay(Qt::UTC).addSecs(qint64{1800} * start).toString(u"yyyyMMdd'T'HHmmss");
            };
            const QString day = QLocale::c().dayName(first.dayOfWeek()).left(2).toUpper();
            const QString rule =
                every < 0 ? "MONTHLY;BYDAY=-1" + day : "WEEKLY;INTERVAL=" + QString::number(every);
            return QString("SUMMARY:%1\nDTSTART:%2\nDURATION:PT%3M")
                       .arg(title, stamp(first))
                       .arg(30 * length) +
                   (every == 0 ? QString()
                               : QString("\nRRULE:FREQ=%1;UNTIL=%2\nEXDATE:%3")
                                     .arg(rule, stamp(first.addDays(qint64{7} * weeks)), stamp(left)));
        }
    };

private slots:
    void daysAsColumns() {
        const GridTable grid =
            readGridBytes("Time,Monday,Tuesday\n6:00,Dawn,Dawn\n9:30,Desk,-\n11:00,-,-", "week");
        QCOMPARE(rowsOf(grid), "Dawn: on Mon-Tue in hours 06-09|Dawn, :30 Desk: on Mon in hours 09-10|"
                               "Dawn, :30 Music: on Tue in hours 09-10|Desk: on Mon in hours 10-11");
        QCOMPARE(findClock(grid.clocks, "Dawn")->frame, QList<Slot>({{SlotKind::Live, "Dawn", 0min}}));
        QCOMPARE(findClock(grid.clocks, "Dawn, :30 Music")->frame,
                 QList<Slot>({{SlotKind::Live, "Dawn", 0min}, {SlotKind::Music, {}, 30min}}));
    }

    void rowsOfShows() {
        QCOMPARE(rowsOf(readGridBytes("Mon 6am,Mon 9am,Dawn\nSun 11pm,Mon 1am,Owls", "week")),
                 "Dawn: on Mon in hours 06-09|Owls: on Mon in hours 00-01|Owls: on Sun in hours 23-24");
        for (const char* table :
             {"days,hours,show\nMon-Fri,06-09,Dawn", "Day,Start,End,Title\nWeekdays,6am,9am,Dawn",
              "Show;Day;Start time;Length\nDawn;M-F;06:00;3h"}) {
            QCOMPARE(rowsOf(readGridBytes(table, "week")), "Dawn: on Mon-Fri in hours 06-09");
        }
        for (const QByteArray rows : {"A,1:00", "A,1:00\nB,1:00\nC,1:00\nD,45"}) {
            VERIFY_CONTAINS(test::errorOf([&] { readGridBytes("title,duration\n" + rows, "week"); }),
                            "week: A grid has the columns");
        }
    }

    void aShowsClockKeepsItsBreaks() {
        Station station;
        const Clock own{"dawn", {{SlotKind::Live, "Dawn"}, {SlotKind::Break}}};
        ensureLog(station).plan.clocks = {own};
        QCOMPARE(countsInWords(replaceGrid(
                     station, readGridBytes("Mon 6am,Mon 9am,Dawn\nMon 9am,Mon 10am,Desk", "week"))),
                 "1 added, 1 unchanged");
        QCOMPARE(*clockAt(logOf(station)->plan.clocks, logOf(station)->plan.grid, {kMonday, 7h}), own);
    }

    void calendarsKeepTheirTimeOnTheWall() {
        const QByteArray bytes = calendar(
            {"UID:a\r\nSUMMARY:Late\\, \r\n live\r\nDTSTART:20270302T020000Z\r\nDTEND:20270302T030000Z\r\n"
             "RRULE:FREQ=WEEKLY;BYDAY=TU;COUNT=5\r\nBEGIN:VALARM\r\nSUMMARY:No\r\nEND:VALARM",
             "UID:a\r\nSUMMARY:Moved\r\nRECURRENCE-ID:20270316T010000Z\r\nDTSTART;TZID=\"Eastern Standard "
             "Time\":20270316T100000\r\nDURATION:PT1H",
             "SUMMARY:Holiday\r\nDTSTART;VALUE=DATE:20270305",
             "SUMMARY:Yearly\r\nDTSTART:20270302T020000\r\nDURATION:PT1H\r\nRRULE:FREQ=YEARLY"});
        const GridTable grid = readGridBytes(bytes, "week", {}, "America/New_York");
        QStringList mondays;
        for (int week = 0; week < 6; ++week) {
            mondays.append(showAt(grid, kMonday.addDays(qint64{7} * week), 21h));
        }
        QCOMPARE(mondays.join(u'|'), "Late, live|Late, live||Late, live|Late, live|");
        QCOMPARE(showAt(grid, {2027, 3, 16}, 10h), "Moved");
        VERIFY_CONTAINS(describe(grid.skipped), "its rule “FREQ=YEARLY” is not by the day");
        QCOMPARE(readBytes(bytes, "week").cuts.size(), 3);
    }

    void theGridHasEachShowOnExactlyWhenItsRuleSays() {
        QVERIFY(rc::check([] {
            // They share hours but never overlap. Two rhythms in one hour would need a row for their meeting.
            QList<Event> events;
            QStringList texts;
            const int rhythm = *rc::gen::element(-1, 2, 3);
            const int phase = *rc::gen::inRange(0, 3);
            for (int start = *rc::gen::inRange(40, 46); start < 48; start += events.last().length) {
                const QDate first = kMonday.addDays(6 + qint64{7} * phase);
                events.append({first, start, *rc::gen::inRange(1, 6), *rc::gen::element(0, 1, rhythm),
                               *rc::gen::inRange(0, 10), first.addDays(qint64{7} * *rc::gen::inRange(1, 8))});
                texts.append(events.last().text(QString::number(start)));
            }
            const GridTable grid =
                readGridBytes(calendar(texts + QStringList(Event{kMonday, 0, 1}.text("Other"))), "week");
            for (QDate date = kMonday.addDays(1); date < kMonday.addDays(100); date = date.addDays(1)) {
                for (const int half : {0, 1, 2, 3, 4, 40, 41, 42, 43, 44, 45, 46, 47}) {
                    const auto on = std::ranges::find_if(
                        events, [&](const Event& event) { return event.isOn(date, half); });
                    RC_ASSERT(showAt(grid, date, 30min * half).toInt() ==
                              (on == events.end() ? 0 : on->start));
                }
            }
        }));
    }
};

HOURBLOCK_TEST(WeekGridTest)
#include "week_grid_test.moc"
