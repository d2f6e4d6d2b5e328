#include "tests/app/planned_station.h"
#include "tests/support/judges.h"
#include "tests/ui/desk.h"
#include "tests/ui/looks.h"
#include "ui/board/board_view.h"
#include "ui/clocks/week_view.h"
#include "ui/common/row_list.h"

#include <QDir>
#include <QLabel>
#include <QStatusBar>
#include <QTableView>

using namespace hourblock;
using namespace hourblock::test;
using namespace std::chrono_literals;

/// The three jobs of docs/guide.md, each from an empty station and with keys and mouse alone.
class MonthTest : public QObject {
    Q_OBJECT

    using Fields = QList<std::pair<QString, QString>>;

    const Schedule& log() { return *logOf(m_desk->document().station()); }

    void inDialog(const QString& button, const Fields& fields) {
        m_desk->inDialog(button, [&](QDialog& dialog) {
            m_desk->fillIn(dialog, fields);
            QVERIFY2(!dialog.isVisible(), qPrintable(labelsNamed(dialog, "problem").value(0)));
        });
    }

    void clickRow(const QString& table, const QString& text, int column = 0) {
        const auto* view = m_desk->find<QTableView>(table);
        const auto row = static_cast<int>(rowsOf(view).indexOf(text));
        QVERIFY2(row >= 0, qPrintable(rowsOf(view).mid(0, 9).join(u'|')));
        QTest::mouseClick(view->viewport(), Qt::LeftButton, {},
                          view->visualRect(view->model()->index(row, column)).center());
    }

    void book(const Fields& fields) {
        m_desk->typeOrder(fields);
        const qsizetype before = m_desk->schedule().plan.orders.size();
        QTRY_VERIFY_WITH_TIMEOUT(m_desk->textOf("fit").startsWith("All") &&
                                     !m_desk->textOf("fitCause").contains("Trying"),
                                 60'000);
        clickButton(m_desk->window(), "Book");
        QCOMPARE(log().plan.orders.size(), before + 1);
    }

    /// From the ready clock with this name.
    void addClock(const QString& name, const QString& model) {
        m_desk->inDialog("New Clock…", [&](QDialog& dialog) {
            QTest::keyClicks(fieldNamed(dialog, "Start from"), model);
            m_desk->fillIn(dialog, {{"Name", name}});
        });
    }

    void nameSlots(const QList<int>& rows, const QString& what) {
        const auto* list = m_desk->find<RowList>("frame");
        for (const int row : rows) {
            QTest::mouseClick(list->viewport(), Qt::LeftButton, {},
                              list->visualRect(list->model()->index(row, 0)).center());
            m_desk->inDialog(Qt::Key_F2, [&](QDialog& dialog) { m_desk->fillIn(dialog, {{"What", what}}); });
        }
    }

    /// Each corner is a weekday from 0 and an hour.
    void paint(QPoint from, QPoint to) {
        auto* week = m_desk->find<WeekView>("week");
        drag(week, week->rectOf(from).center().toPoint(), week->rectOf(to).center().toPoint());
    }

    void setZone() {
        m_desk->inDialog(Qt::CTRL | Qt::Key_Comma, [&](QDialog& dialog) {
            m_desk->fillIn(dialog, {{"Time zone", "Europe/London"}, {"Start", "2027-03-01 00:00"}});
        });
    }

    /// A library as an export from a player has it: the real one where ../shared is there.
    void importSongs() {
        const QString real = sharedPath("real-files/exportify-2025-bom.csv");
        m_desk->import(real.isEmpty() ? sourcePath("resources/samples/station/programmes.csv") : real);
        m_desk->import(sourcePath("resources/samples/station/filler.csv"));
        QByteArray jazz = "title,artist,duration,category\n";
        for (int number = 0; number < 70; ++number) {
            jazz += QString("Blues %1,Trio %1,%2ms,Jazz\n")
                        .arg(number)
                        .arg(150'000 + number * 7919 % 160'000)
                        .toUtf8();
        }
        m_desk->import(m_desk->scratch.write("jazz.csv", jazz));
    }

    /// A table that knows each cut's file and nothing of its kind.
    void importFiles() {
        QByteArray table = "title,artist,advertiser,duration_ms,file\n";
        for (const Cut& cut : m_desk->document().station().library) {
            for (QString text : {cut.title, cut.artist, cut.advertiser}) {
                table += '"' + text.replace(u'"', "\"\"").toUtf8() + "\",";
            }
            table +=
                QString("%1,https://audio.example/%2.mp3\n").arg(cut.duration.count()).arg(cut.id).toUtf8();
        }
        const QList<Cut> before = m_desk->document().station().library;
        m_desk->import(m_desk->scratch.write("files.csv", table));
        QVERIFY(std::ranges::equal(m_desk->document().station().library, before, {}, &Cut::kind, &Cut::kind));
    }

    void setUpRadio() {
        setZone();
        importSongs();
        m_desk->showPage("Orders");
        book({{"Advertiser", "Harbour Motors"}, {"Plays", "6 a day"}});
        book({{"Advertiser", "Corner Bakery"},
              {"Length", "0:20"},
              {"Plays", "40"},
              {"From", "Monday"},
              {"To", "7 Mar"},
              {"Hours", "07-19"}});
        book(
            {{"Advertiser", "Valley Vets"}, {"Plays", "10 a week"}, {"Days", "Mon-Fri"}, {"Hours", "07-09"}});
        m_desk->inDialog(Qt::CTRL | Qt::Key_R, [&](QDialog& dialog) {
            m_desk->addFixedEvent(dialog, {{"Title", "News"}, {"Length", "3:00"}, {"Starts at", ":00"}});
            clickButton(dialog, "OK");
        });
        m_desk->showPage("Clocks");
        addClock("Music", "Music");
        addClock("Breakfast", "Talk");
        paint({0, 7}, {4, 8});
        addClock("Jazz", "Music");
        nameSlots({0, 2, 4, 6}, "Jazz");
        paint({6, 19}, {6, 21});
        m_desk->planAhead(7);
        QCOMPARE(startsOf(log(), "News").size(), 168);
        QVERIFY(log().at({2 * 24 + 7, 1}).live);
        for (const Airing& airing : runningOrder(log(), 6 * 24 + 19, 6 * 24 + 22)) {
            QVERIFY(!airing.item->inStream() || airing.isCommercial() || airing.cut->category == u"Jazz");
        }
    }

    void changeTheWeek() {
        m_desk->findOrGo("thu 17:00");
        QCOMPARE(m_desk->selection().topBlock(), 3 * 24 + 17);

        const Schedule planned = log();
        m_desk->showPage("Library");
        m_desk->type("Blues 12 Trio 12");
        m_desk->settle();
        clickRow("cuts", "Blues 12", 3);
        m_desk->press(Qt::Key_F2);
        m_desk->type("6:00");
        m_desk->press(Qt::Key_Return);
        QTRY_VERIFY(log() != planned);
        QCOMPARE_LE(differingBlocks(planned, log()).size(), startsOf(planned, "Blues 12").size());

        m_desk->showPage("Orders");
        clickRow("orders", "Harbour Motors");
        inDialog("Cancel From…", {{"First day without plays", "Wednesday"}});
        QCOMPARE(startsOf(log(), "Harbour Motors").size(), 12);
        clickRow("orders", "Corner Bakery");
        inDialog("Add Plays…", {{"More plays", "10"}});
        QCOMPARE(startsOf(log(), "Corner Bakery").size(), 50);
        VERIFY_CONTAINS(m_desk->window().statusBar()->currentMessage(), "10 more plays");
        QCOMPARE(faultsOf(log()), "");
    }

    void publish(const QDir& folder) {
        m_desk->showPage("Schedule");
        const auto publishing = [&](const QString& problem) {
            m_desk->inDialog("Publish", [&](QDialog& dialog) {
                QTest::keyClicks(fieldNamed(dialog, "Format"), "Hourly");
                m_desk->fillIn(dialog, {{"Playout folder", folder.path()}});
                QCOMPARE(labelsNamed(dialog, "problem").value(0).section(u'.', 0, 0), problem);
            });
        };
        publishing("Nothing in the log could be played");
        importFiles();
        publishing({});
        QCOMPARE(folder.entryList(QDir::Files).size(), 168);
        // The news was typed without a file, and got one like any other cut.
        for (const Airing& airing : runningOrder(log())) {
            QVERIFY2(airing.item->live || !airing.cut->file.isEmpty(), qPrintable(airing.cut->title));
        }
    }

    void reconcileMonday() {
        const Instant dropped = startsOf(log(), "Corner Bakery").first();
        const QString asRun = m_desk->scratch.write("monday.csv", asRunTable(log(), 24, {dropped}));
        m_desk->setNow("2027-03-02T08:00Z");
        m_desk->restart();
        m_desk->showPage("Reconcile");
        m_desk->withFile([&] { m_desk->choose("Reconcile", "Read As-Run…"); }, asRun,
                         [](QDialog&) { QFAIL("It asked"); });
        VERIFY_CONTAINS(m_desk->textOf("reconciled"), "1 missed, 0 unscheduled");
        VERIFY_CONTAINS(m_desk->textOf("reconciled"), "Made good: 1 more play");
        QVERIFY(withDialog(
            [&] { m_desk->choose("Reconcile", "Affidavits…"); },
            [&](QDialog& dialog) { m_desk->fillIn(dialog, {{"Folder", m_desk->scratch.path("proof")}}); }));
        const Verdict text = judge(
            "pdftotext", {m_desk->scratch.path("proof/Harbour Motors 2027-03-01 to 2027-03-01.pdf"), "-"});
        for (const Instant start : startsOf(log(), "Harbour Motors").first(6)) {
            VERIFY_CONTAINS(text.out, Timeline(log().settings).local(start + 5s).toString(u"HH:mm:ss"));
        }
        m_desk->showPage("Schedule");
        QTRY_COMPARE_WITH_TIMEOUT(m_desk->textOf("spotsPlaced"), "72 of 72 spots", 60'000);
        QTRY_VERIFY_WITH_TIMEOUT(labelsNamed(m_desk->window(), "finding").join(u' ').contains("out of date"),
                                 60'000);
    }

    /// The middle of the first item of an hour, which is brought into view.
    QPoint pointOn(int block) {
        m_desk->selection().reveal(block);
        return m_desk->find<BoardView>("board")->rectOf({block, 0}).center().toPoint();
    }

    QList<int> episodesOf(const QString& series) {
        QList<int> numbers;
        for (const Airing& airing : runningOrder(log())) {
            if (airing.cut->details->series == series && !airing.entry->continues()) {
                numbers << airing.cut->details->episode.value();
            }
        }
        return numbers;
    }

    std::unique_ptr<Desk> m_desk;

private slots:
    void init() { m_desk = std::make_unique<Desk>("2027-02-28T12:00Z"); }
    void cleanup() { m_desk.reset(); }

    void streamADay() {
        setZone();
        QTest::keyClicks(m_desk->find<QWidget>("algorithm"), "Next");
        for (const int minutes : {31, 32, 33, 26, 25, 24}) {
            m_desk->send(QString("Talk %1 %1:00").arg(minutes), Kind::Programme);
            m_desk->send("Harbour Motors 0:30", Kind::Commercial);
        }
        m_desk->settle();
        QCOMPARE(m_desk->textOf("headline"), "4 hours");
        QTest::mouseClick(m_desk->find<BoardView>("board")->viewport(), Qt::LeftButton, {}, pointOn(1));
        QTRY_COMPARE(m_desk->textOf("whySubject"), "Talk 32 · 32:00");

        m_desk->inDialog(Qt::Key_F9, [&](QDialog&) {
            m_desk->press(Qt::Key_Return);
            QTRY_VERIFY_WITH_TIMEOUT(m_desk->textOf("optimiseVerdict").contains("Optimal"), 60'000);
            m_desk->press(Qt::Key_Return);
        });
        const QStringList hours = titlesByBlock(m_desk->schedule());
        QCOMPARE(hours.size(), 3);
        m_desk->choose("Schedule", "Put on the Log");
        m_desk->restart();
        QVERIFY(m_desk->schedule().isLog);
        QCOMPARE(titlesByBlock(log()), hours);
    }

    void runACommunityRadio() {
        const QDir folder(m_desk->scratch.path("playout"));
        for (const auto& part : std::initializer_list<std::function<void()>>{
                 [&] { setUpRadio(); }, [&] { changeTheWeek(); }, [&] { publish(folder); },
                 [&] { reconcileMonday(); }}) {
            part();
            if (QTest::currentTestFailed()) {
                return;
            }
        }
        for (int week = 1; week < 4; ++week) {
            m_desk->setNow(QString("2027-03-%1T12:00Z").arg(week * 7, 2, 10, QChar(u'0')));
            m_desk->restart();
            const Schedule before = log();
            m_desk->planAhead(7);
            m_desk->press(Qt::CTRL | Qt::SHIFT | Qt::Key_E);
            QCOMPARE(differingBlocks(before, log()), QList<int>());
            QCOMPARE(startsOf(log(), "Valley Vets").size(), 10 * (week + 1));
        }
        QCOMPARE(QDir(folder.path()).entryList(QDir::Files).size(), log().blocks.size());
        QCOMPARE(faultsOf(log()), "");
        QCOMPARE(log().unplaced.size(), 0);
    }

    void runATvChannel() {
        setZone();
        m_desk->import(sourcePath("resources/samples/tv/library.csv"));
        m_desk->showPage("Clocks");
        addClock("Films", "Films");
        addClock("Comedy", "Two");
        nameSlots({0, 1}, "The Lodgers");
        paint({0, 18}, {6, 19});
        addClock("Drama", "One");
        nameSlots({0}, "Harbour Watch");
        paint({0, 20}, {6, 21});
        m_desk->import(sourcePath("resources/samples/tv/standing-orders.csv"));
        m_desk->planAhead(3);
        QCOMPARE(episodesOf("Harbour Watch"), QList({1, 2, 3, 4, 5, 6}));

        m_desk->showPage("Clocks");
        m_desk->inDialog("New Clock…", [&](QDialog& dialog) {
            QTest::keyClicks(fieldNamed(dialog, "Start from"), "Talk");
            m_desk->fillIn(dialog, {{"Name", "Election"}});
        });
        inDialog("Special Day…", {{"First day", "Tuesday"}, {"Last day", "Tuesday"}, {"Hours", "20-22"}});
        QCOMPARE(log().blocks[24 + 21].clock, "Election");
        QCOMPARE(episodesOf("Harbour Watch"), QList({1, 2, 3, 4}));

        // On Monday the drama goes first, and the comedy follows in its order.
        m_desk->findOrGo("mon 17:00");
        const QList<int> comedy = episodesOf("The Lodgers");
        QWidget* board = m_desk->find<BoardView>("board")->viewport();
        QTest::mousePress(board, Qt::LeftButton, {}, pointOn(20));
        QTest::mouseMove(board, pointOn(19));
        QTest::mouseMove(board, pointOn(18));
        saveScreenshot(m_desk->window(), "tv-move");
        QTest::mouseRelease(board, Qt::LeftButton, {}, pointOn(18));
        // A spot or two may have to go to another hour.
        QCOMPARE_LE(m_desk->document().justNow().blocks.size(), 6);
        QCOMPARE(log().at({18, 0}).entries.first().cut->details->series, "Harbour Watch");
        QCOMPARE(m_desk->selection().pick()->place, (Place{18, 0}));
        QCOMPARE(episodesOf("The Lodgers"), comedy);

        // And by keys, a film goes before the one that it followed.
        m_desk->findOrGo("tue 02:00");
        m_desk->press(Qt::CTRL | Qt::Key_B);
        const auto films = runningOrder(log(), 26, 28);
        const Airing film = *std::ranges::find_if(films, [](const Airing& one) {
            return one.cut->category == u"Films" && !one.entry->continues();
        });
        const QString title = film.cut->title;
        m_desk->selection().setPick(Pick{film.place});
        for (const QKeyCombination key :
             {Qt::CTRL | Qt::Key_M, QKeyCombination(Qt::Key_Backtab), QKeyCombination(Qt::Key_Return)}) {
            m_desk->press(key);
        }
        QVERIFY(!startsOf(log(), title).contains(film.start));
        QCOMPARE(itemTitle(log().at(m_desk->selection().pick()->place)), title);
        QCOMPARE(faultsOf(log()), "");

        const QString guide = m_desk->scratch.path("guide.xml");
        m_desk->inDialog(Qt::CTRL | Qt::Key_E, [&](QDialog& dialog) {
            m_desk->type("XMLTV");
            m_desk->fillIn(dialog, {{"Destination", guide}});
        });
        const QString xml = QString::fromUtf8(contentsOf(guide)).simplified();
        VERIFY_CONTAINS(xml, "<display-name>station</display-name>");
        VERIFY_CONTAINS(
            xml,
            R"(start="20270301180000 +0000" stop="20270301190000 +0000" channel="station.hourblock"> <title>Harbour Watch</title>)");
        QCOMPARE(xml.count("<title>Harbour Watch</title>"), 4);
    }
};

HOURBLOCK_TEST(MonthTest)
#include "month_test.moc"
