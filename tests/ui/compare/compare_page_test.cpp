#include "core/packing/algorithms.h"
#include "core/stream/stream.h"
#include "tests/app/cli.h"
#include "tests/ui/desk.h"
#include "ui/compare/boards/boards_view.h"
#include "ui/compare/compare_page.h"
#include "ui/shell/schedule_commands.h"

#include <QAccessible>
#include <QApplication>
#include <QCheckBox>
#include <QClipboard>
#include <QComboBox>
#include <QHeaderView>
#include <QSlider>
#include <QSpinBox>
#include <QSvgRenderer>
#include <QTableWidget>
#include <QTranslator>

using namespace hourblock;
using namespace hourblock::test;

namespace {

/// The window, turned to the Compare page.
class CompareDesk : public Desk {
public:
    Study& study() { return find<ComparePage>("compare")->study(); }

    void open() {
        showPage("Compare");
        finish();
    }

    void finish() {
        if (!QTest::qWaitFor([this] { return !study().isComparing() && !study().isSearching(); }, 60'000)) {
            qFatal("The comparison never finished");
        }
    }

    /// Goes down the list of streams with the arrow keys.
    void chooseStream(const QString& title) {
        const auto* box = find<QComboBox>("source");
        press(Qt::Key_F2);
        press(Qt::Key_Home);
        for (int row = 0; row < box->count() && box->currentText() != title; ++row) {
            press(Qt::Key_Down);
        }
        finish();
    }

    void tick(const QString& name) {
        QTest::mouseClick(find<QCheckBox>(name), Qt::LeftButton, {}, {6, 8});
        finish();
    }

    void sendItem(const QString& length, Kind kind) {
        press(Qt::Key_F4);
        retype(window().focusWidget(), length);
        press(kind == Kind::Commercial ? Qt::SHIFT | Qt::Key_Return : Qt::Key_Return);
        finish();
    }

    /// "First Fit 30, Worst Fit 20".
    QString blocksInTable() {
        const auto* table = find<QTableWidget>("results");
        QStringList rows;
        for (int row = 0; row < table->rowCount(); ++row) {
            rows << table->item(row, 0)->text() + u' ' + table->item(row, 1)->text();
        }
        return rows.join(", ");
    }

    void clickCell(int row, int column) {
        auto* table = find<QTableWidget>("results");
        QTest::mouseClick(table->viewport(), Qt::LeftButton, {},
                          table->visualItemRect(table->item(row, column)).center());
    }

    void answerFileDialog(const std::function<void()>& open, const QString& path) {
        QVERIFY(withDialog(open, [&](QDialog&) {
            press(Qt::CTRL | Qt::Key_A);
            type(path);
            press(Qt::Key_Return);
        }));
    }

    /// `answer` is typed into the question that the file raises.
    void openFile(const QString& path, const QString& answer = {}) {
        const auto open = [this] { clickButton(window(), "From a File…"); };
        if (answer.isEmpty()) {
            answerFileDialog(open, path);
        } else {
            QVERIFY(withFile(open, path, [&](QDialog&) {
                type(answer);
                press(Qt::Key_Return);
            }));
        }
        finish();
    }

    QByteArray exported(const QString& name) {
        answerFileDialog([this] { press(Qt::CTRL | Qt::Key_E); }, scratch.path(name));
        return contentsOf(scratch.path(name));
    }
};

/// Puts every text in brackets.
class BracketTranslator : public QTranslator {
public:
    bool isEmpty() const override { return false; }

    QString translate(const char* /*context*/, const char* text, const char* /*hint*/,
                      int /*count*/) const override {
        return u'[' + QString::fromUtf8(text) + u']';
    }
};

} // namespace

class ComparePageTest : public QObject {
    Q_OBJECT

private slots:
    void aNewcomerPutsFirstFitsWorstCaseIntoASlideByKeyboard() {
        CompareDesk desk;
        desk.send("Night Mail 20:00", Kind::Programme);
        desk.open();
        QCOMPARE(desk.study().size(), 1);
        desk.type("First");
        desk.finish();
        QCOMPARE(desk.blocksInTable(), "First Fit 30, Worst Fit 20, The proof's packing 11");
        VERIFY_CONTAINS(desk.textOf("story"), "That is 3n blocks");
        VERIFY_CONTAINS(desk.textOf("guarantee"), "Never more than 3 times");
        QCOMPARE(desk.textOf("optimumVerdict"), "The optimum is 11 blocks in arrival order");

        desk.press(Qt::CTRL | Qt::SHIFT | Qt::Key_C);
        const QImage copied = QApplication::clipboard()->image();
        QCOMPARE(copied.size(), QSize(2560, 1440));
        QCOMPARE(QImage::fromData(desk.exported("slide.png")).pixel(200, 260), copied.pixel(200, 260));
        const QByteArray svg = desk.exported("slide.svg");
        QVERIFY(QSvgRenderer(svg).isValid());
        QVERIFY(svg.contains("30 blocks") && svg.contains("2.73× optimum"));
        QVERIFY(svg.contains("Theorem 1 · n = 10 · 230 items") && !svg.contains("theorem1"));
    }

    void aParameterUpdatesEverythingAndNonsenseIsRefused() {
        CompareDesk desk;
        desk.open();
        desk.press(Qt::Key_Tab);
        desk.press(Qt::Key_Up);
        desk.finish();
        QCOMPARE(desk.blocksInTable(), "First Fit 33, Worst Fit 22, The proof's packing 12");
        retype(desk.window().focusWidget(), "5000");
        desk.finish();
        VERIFY_CONTAINS(desk.textOf("story"), "would pass the limit of 1,000,000 items");
        QCOMPARE(desk.blocksInTable(), "");
        desk.press(Qt::Key_F6);
        desk.press(Qt::Key_F3);
        retype(desk.window().focusWidget(), "2");
        desk.finish();
        QCOMPARE(desk.study().size(), 14);
    }

    void everyStreamCanBeShown() {
        CompareDesk desk;
        desk.open();
        for (const packing::Generator& generator : packing::generators()) {
            const QString title = QString::fromUtf8(QByteArrayView(generator.title));
            desk.chooseStream(generator.isRandom() ? title + " (random)" : title);
            QCOMPARE(desk.study().comparison().subject.instance,
                     packing::Recipe(generator.name).make().instance);
            QVERIFY(desk.study().comparison().runs.size() >= 2);
            QVERIFY(desk.window().grab().width() <= 1280 && desk.window().height() <= 700);
        }
    }

    void oneControlMovesAllBoardsAndLeavesTheScheduleAlone() {
        CompareDesk desk;
        desk.document().enqueue({{.title = "Waiting"}});
        desk.open();
        desk.chooseStream("First Fit: 3 times the optimum");
        desk.press(Qt::Key_F6);
        desk.press(Qt::Key_F6);
        QCOMPARE(desk.textOf("arrivalCaption"), "Arrival 2 of 230: programme, 2/41");
        desk.press(Qt::Key_F5);
        QTRY_VERIFY(desk.study().arrivals() > 3);
        desk.press(Qt::Key_F3);
        VERIFY_CONTAINS(desk.textOf("arrivalCaption"), "First Fit and Worst Fit first differ here");
        QCOMPARE(desk.find<QSlider>("scrubber")->value(), 211);
        VERIFY_CONTAINS(desk.find<QWidget>("boards")->accessibleDescription(),
                        "First Fit: 20 blocks, joins block 1; Worst Fit: 20 blocks, joins block 11");
        auto* chart = desk.find<QWidget>("ratioChart");
        QTest::mouseClick(chart, Qt::LeftButton, {}, {1, 20});
        QCOMPARE(desk.study().arrivals(), 0);
        desk.press(Qt::Key_Escape);
        QCOMPARE(desk.study().arrivals(), 230);
        QCOMPARE(desk.schedule().waiting.size(), 1);

        desk.press(Qt::CTRL | Qt::Key_1);
        desk.press(Qt::Key_F6);
        QVERIFY(desk.schedule().waiting.isEmpty());
    }

    void aClickFollowsAnItemAcrossTheBoards() {
        CompareDesk desk;
        desk.open();
        auto* boards = desk.find<BoardsView>("boards");
        QTest::mouseClick(boards->viewport(), Qt::LeftButton, {},
                          boards->boardsGeometry().itemRects(0, 29).front().center().toPoint());
        QCOMPARE(desk.study().picked(), 229);
        VERIFY_CONTAINS(boards->accessibleDescription(), "The proof's packing: 11 blocks, joins block 1");
    }

    void aBoundLightsItsWitness() {
        CompareDesk desk;
        desk.open();
        desk.chooseStream("What only LB3 can see");
        auto* boards = desk.find<BoardsView>("boards");
        const auto inkOf = [boards](int position) {
            const QRectF rect = boards->boardsGeometry().itemRects(0, 0)[position];
            return boards->viewport()->grab().toImage().pixelColor(rect.topLeft().toPoint() + QPoint(6, 0));
        };
        const QColor commercial = inkOf(0);
        const QColor programme = inkOf(1);
        QTest::mouseClick(desk.find<QWidget>("compare-lb3"), Qt::LeftButton);
        VERIFY_CONTAINS(desk.textOf("witnessNote"), "No two of these 20 items");
        QVERIFY(inkOf(0).green() > commercial.green() + 30);
        QVERIFY(inkOf(1).lightness() > programme.lightness());
        QTest::mouseClick(desk.find<QWidget>("compare-lb3"), Qt::LeftButton);
        QCOMPARE(inkOf(0), commercial);
    }

    void theUserPlaysTheAdversary() {
        CompareDesk desk;
        desk.open();
        desk.tick("worst-fit");
        desk.chooseStream("Only what you type");
        desk.sendItem("1/3", Kind::Programme);
        desk.sendItem("Night Mail 25:00", Kind::Programme);
        desk.sendItem("0:30", Kind::Commercial);
        QCOMPARE(desk.blocksInTable(), "First Fit 2");
        QCOMPARE(desk.study().comparison().subject.instance.items[0].size, 1'200'000);
        for (const auto& [typed, reason] :
             {std::pair("3/2", "longer than a block"), std::pair("1/0", "such as 1/3"),
              std::pair("1/7", "no whole number of milliseconds"),
              std::pair("0:30.0004", "whole milliseconds")}) {
            desk.sendItem(typed, Kind::Programme);
            VERIFY_CONTAINS(desk.textOf("nextItemMessage"), reason);
        }
        desk.press(Qt::SHIFT | Qt::Key_F6);
        desk.sendItem("0", Kind::Programme);
        QCOMPARE(desk.blocksInTable(), "First Fit 3");
        QCOMPARE(desk.study().size(), 3);
    }

    void aTypedShareIsExact() {
        CompareDesk desk;
        desk.open();
        desk.chooseStream("An adversary against any algorithm");
        const packing::Instance before = desk.study().comparison().subject.instance;
        for (const char* typed : {"1/100", "13/25", "0.5"}) {
            desk.sendItem(typed, Kind::Programme);
        }
        const auto [capacity, items] = desk.study().comparison().subject.instance;
        QCOMPARE(items.front().size * before.capacity, before.items.front().size * capacity);
        QCOMPARE(items.end()[-3].size * 100, capacity);
        QCOMPARE(items.end()[-2].size * 25, 13 * capacity);
        QCOMPARE(items.end()[-1].size * 2, capacity);
        QCOMPARE(desk.study().comparison().subject.lengthText(items.end()[-2].size), "13/25");
        VERIFY_CONTAINS(desk.textOf("arrivalCaption") + u'.', "programme, 1/2.");
        desk.sendItem("1/999999937", Kind::Programme);
        VERIFY_CONTAINS(desk.textOf("nextItemMessage"), "too fine");
    }

    void upNextTellsGapFitTheCount() {
        CompareDesk desk;
        desk.window().findChild<ScheduleCommands*>()->adopt("gap-fit");
        const compare::Subject stream = compare::subjectOf(packing::Recipe("tv"));
        QList<Cut> cuts;
        for (int item = 0; item < stream.size(); ++item) {
            cuts.append(
                {.kind = stream.kindOf(item), .duration = Duration(stream.instance.items[item].size)});
        }
        desk.document().enqueue(cuts);
        desk.document().streamWaiting(150);
        desk.document().streamWaiting(50);
        std::vector<int> blocks;
        for (const Place place : streamOf(desk.schedule()).places) {
            blocks.push_back(place.block);
        }
        QVERIFY(blocks == packing::placeAll("gap-fit", stream.instance, 1, {.expected = 200}));
        QVERIFY(blocks != packing::placeAll("gap-fit", stream.instance));
    }

    void kindsCanBeIgnoredAndTheCountTold() {
        CompareDesk desk;
        desk.send("One 20:00", Kind::Programme);
        desk.send("Two 20:00", Kind::Programme);
        desk.open();
        desk.tick("classic");
        desk.tick("expect");
        QCOMPARE(desk.textOf("optimumVerdict"), "The optimum is 1 block with kinds ignored");
        QCOMPARE(desk.study().comparison().subject.briefing.expected, 2);
    }

    void typingLeavesToldPlacementsAlone() {
        CompareDesk desk;
        desk.open();
        desk.chooseStream("TV (random)");
        const auto placed = [&] { return desk.study().comparison().runs.at(1).blockOfItem; };
        const std::vector<int> untold = placed();
        desk.tick("expect");
        const std::vector<int> told = placed();
        QVERIFY(told != untold);
        desk.study().showArrivals(150);
        for (int typed = 0; typed < 3; ++typed) {
            desk.sendItem("1/3", Kind::Programme);
            QVERIFY(std::equal(told.begin(), told.begin() + 150, placed().begin()));
        }
        QCOMPARE(desk.study().comparison().subject.briefing.expected, 200);
    }

    void withKindsIgnoredThePapersClaimsAreWithdrawn() {
        CompareDesk desk;
        desk.open();
        desk.chooseStream("An adversary against any algorithm");
        VERIFY_CONTAINS(desk.textOf("story"), "1.7213");
        desk.tick("classic");
        QVERIFY(!desk.textOf("story").contains("1.7213"));
        desk.clickCell(1, 0);
        QCOMPARE(desk.textOf("guarantee"), "Made with foresight.");
    }

    void anInstanceIsChosenAndItsSlideNamesTheCondition() {
        CompareDesk desk;
        desk.open();
        const QByteArray library =
            "2\nshort\n10 1 1\n4\nwide\n10 1500 1500\n" + QByteArray("6\n").repeated(1500);
        desk.openFile(desk.scratch.write("library.txt", library), "w");
        QCOMPARE(desk.study().size(), 1500);
        QCOMPARE(desk.study().comparison().subject.lengthText(6), "6/10");
        const auto* classic = desk.find<QCheckBox>("classic");
        QVERIFY(classic->isChecked() && !classic->isEnabled());
        desk.tick("expect");
        const QString svg = desk.exported("long.svg");
        QVERIFY(svg.contains("kinds ignored · told to expect 1500 items"));
        QVERIFY(svg.contains("Only 1 block in "));

        const QString column = desk.scratch.write("column.txt", "3\n300\n200\n180\n240\n");
        desk.openFile(column, "An");
        QCOMPARE(desk.study().size(), 3);
        desk.openFile(column, "D");
        QCOMPARE(desk.study().size(), 5);
        QVERIFY(!classic->isChecked() && classic->isEnabled());
        QVERIFY(!desk.exported("short.svg").contains("Only 1 block in "));
    }

    void typedItemsStayOutOfAFileOfTheSameName() {
        CompareDesk desk;
        const Scratch other;
        const QByteArray table = "title,duration\nOne,3:00\n";
        const QString first = desk.scratch.write("x.csv", table);
        desk.open();
        desk.openFile(first);
        desk.sendItem("1/2", Kind::Programme);
        desk.openFile(other.write("x.csv", table));
        QCOMPARE(desk.study().size(), 1);
        desk.openFile(first);
        QCOMPARE(desk.study().size(), 2);
    }

    void theSampleDayShowsADifferenceAndFitsALowWindow() {
        CompareDesk desk;
        desk.choose("Help", "Sample Day");
        desk.window().resize(1024, 640);
        desk.open();
        QTest::qWait(300);
        const auto* table = desk.find<QTableWidget>("results");
        QVERIFY(table->geometry().bottom() < desk.find<QWidget>("guarantee")->y());
        QTRY_VERIFY(table->horizontalHeader()->length() <= table->viewport()->width());
        const std::vector<compare::Run>& runs = desk.study().comparison().runs;
        QVERIFY(runs.front().blocks() != runs.back().blocks());
    }

    void aTypedItemReplacesTheRestUntilItIsTakenBack() {
        CompareDesk desk;
        desk.open();
        desk.press(Qt::Key_F3);
        desk.sendItem("40/41", Kind::Commercial);
        QCOMPARE(desk.study().size(), 212);
        QVERIFY(!desk.blocksInTable().contains("proof"));
        clickButton(desk.window(), "Take Back");
        desk.finish();
        QCOMPARE(desk.blocksInTable(), "First Fit 30, Worst Fit 20, The proof's packing 11");
    }

    void undoTakesBackTypingAndLeavesTheHiddenScheduleAlone() {
        CompareDesk desk;
        desk.send("One 20:00", Kind::Programme);
        const Schedule before = desk.schedule();
        const auto sizeAfter = [&](QKeyCombination key) {
            desk.press(key);
            desk.finish();
            return desk.study().size();
        };
        desk.open();
        desk.chooseStream("Only what you type");
        desk.sendItem("1/3", Kind::Programme);
        desk.sendItem("1/4", Kind::Commercial);
        QCOMPARE(sizeAfter(Qt::CTRL | Qt::Key_Z), 1);
        desk.press(Qt::Key_F2);
        QCOMPARE(sizeAfter(Qt::CTRL | Qt::Key_Z), 0);
        QCOMPARE(sizeAfter(Qt::CTRL | Qt::Key_Z), 0);
        QCOMPARE(sizeAfter(Qt::CTRL | Qt::SHIFT | Qt::Key_Z), 1);
        QVERIFY(desk.schedule() == before);

        desk.clickCell(1, 7);
        QVERIFY(desk.schedule() != before);
        QCOMPARE(sizeAfter(Qt::CTRL | Qt::Key_Z), 1);
        QCOMPARE(sizeAfter(Qt::CTRL | Qt::Key_Z), 0);
        QVERIFY(desk.schedule() == before);

        desk.press(Qt::CTRL | Qt::Key_1);
        desk.choose("Edit", desk.window().findChild<ScheduleCommands*>()->undo->text().remove(u'&'));
        QVERIFY(desk.schedule() != before);
    }

    void typedItemsStayWithTheirStream() {
        CompareDesk desk;
        desk.open();
        desk.sendItem("1/41", Kind::Commercial);
        desk.chooseStream("Only what you type");
        QCOMPARE(desk.study().size(), 0);
        desk.sendItem("1/3", Kind::Programme);
        desk.chooseStream("First Fit: 3 times the optimum");
        QCOMPARE(desk.study().size(), 231);
        desk.chooseStream("Only what you type");
        QCOMPARE(desk.study().size(), 1);
    }

    void aPlannedScheduleIsGivenNoOptimum() {
        CompareDesk desk;
        desk.choose("Help", "Sample Radio");
        QVERIFY(desk.schedule().planned());
        desk.open();
        QCOMPARE(desk.study().size(), 230);
        desk.chooseStream("The open schedule");
        VERIFY_CONTAINS(desk.textOf("story"), "is planned, not streamed");
        QVERIFY(!desk.textOf("optimumVerdict").contains("optimum"));
    }

    void titlesAndStoriesAreTranslated() {
        CompareDesk desk;
        BracketTranslator translator;
        QCoreApplication::installTranslator(&translator);
        desk.open();
        const compare::Comparison& comparison = desk.study().comparison();
        QCOMPARE(comparison.subject.title, "[First Fit: 3 times the optimum]");
        QVERIFY(comparison.subject.story.startsWith("[Small items"));
        QCOMPARE(comparison.runs.front().title, "[First Fit]");
    }

    void aFileIsComparedWithItsOptimumAndExportedAsTheCommandLineHasIt() {
        CompareDesk desk;
        const QString path = desk.scratch.write("a<b>&.csv", runCli({"generate", "theorem4"}).out.toUtf8());
        desk.open();
        desk.tick("pseudo");
        desk.tick("first-fit");
        desk.tick("worst-fit");
        desk.openFile(path);
        desk.tick("optimum");
        QCOMPARE(desk.blocksInTable(), "Pseudo 30, The optimum 11");

        const QRegularExpression time(R"("ns_per_arrival": ?\d+)");
        QCOMPARE(QString::fromUtf8(desk.exported("table.json")).remove(time),
                 runCli({"compare", path, "--algorithm", "pseudo", "--optimum", "--format", "json"})
                     .out.remove(time));
        QVERIFY(desk.exported("table.csv").contains("\npseudo,30,11,19,"));
        QVERIFY(QSvgRenderer(desk.exported("boards.svg")).isValid());
    }

    void manySeedsFollowTheAlgorithms() {
        CompareDesk desk;
        desk.open();
        desk.chooseStream("TV (random)");
        clickButton(desk.window(), "Many Seeds");
        desk.tick("pseudo");
        QTRY_VERIFY_WITH_TIMEOUT(
            desk.find<QWidget>("ratioChart")->accessibleDescription().contains("Pseudo: from"), 30'000);
        QCOMPARE(desk.study().spread()->entries.back().blocks.front(),
                 desk.study().comparison().runs.back().blocks());
        QCOMPARE(std::ssize(desk.study().spread()->bounds), 30);
    }

    void oneClickAdoptsAndAnotherShowsTheWorstCase() {
        CompareDesk desk;
        desk.open();
        desk.clickCell(1, 7);
        QCOMPARE(desk.schedule().settings.algorithm, "worst-fit");
        QCOMPARE(desk.find<QTableWidget>("results")->item(1, 7)->text(), "In use");
        desk.press(Qt::Key_Up);
        desk.press(Qt::Key_Return);
        QCOMPARE(desk.schedule().settings.algorithm, "first-fit");
        desk.press(Qt::Key_Down);
        clickButton(desk.window(), "Worst Case");
        desk.finish();
        QCOMPARE(desk.blocksInTable(), "Worst Fit 31, First Fit 21, The proof's packing 12");
    }

    void theOpenScheduleIsFollowed() {
        CompareDesk desk;
        desk.send("One 20:00", Kind::Programme);
        desk.send("Two 20:00", Kind::Programme);
        desk.open();
        QCOMPARE(desk.textOf("optimumVerdict"), "The optimum is 2 blocks in arrival order");
        desk.press(Qt::CTRL | Qt::Key_Z);
        desk.finish();
        QCOMPARE(desk.textOf("optimumVerdict"), "The optimum is 1 block in arrival order");
    }

    void theScheduleMenuDrawsTheConflictGraph() {
        CompareDesk desk;
        desk.send("One 40:00", Kind::Programme);
        desk.send("Spot 0:30", Kind::Commercial);
        desk.send("Two 40:00", Kind::Programme);
        QVERIFY(withDialog([&] { desk.choose("Schedule", "Conflict Graph…"); },
                           [&](QDialog&) {
                               VERIFY_CONTAINS(desk.textOf("conflictSummary"), "so 2 blocks are needed");
                               desk.press(Qt::Key_Left);
                               QCOMPARE(desk.textOf("conflictCaption"),
                                        "Arrival 3 of 3: Two, 40:00. It conflicts with 1 item.");
                           }));
    }

    void tabGoesThroughThePageInReadingOrder() {
        CompareDesk desk;
        desk.open();
        QStringList names;
        const auto* page = desk.find<QWidget>("compare");
        for (int stop = 0; stop < 60 && page->isAncestorOf(desk.window().focusWidget()); ++stop) {
            names << QAccessible::queryAccessibleInterface(desk.window().focusWidget())
                         ->text(QAccessible::Name);
            desk.press(Qt::Key_Tab);
        }
        const QString order = names.join(" > ");
        VERIFY_CONTAINS(order, "Size (n) > " +
                                   QString::fromUtf8(QByteArrayView(packing::algorithms().front().title)));

        QCOMPARE(order.mid(order.indexOf("Search")),
                 "Search for the optimum > Boards > Arrivals on show > Total running time (LB1): 11 > "
                 "Runs of one kind (LB2): 11 > Cannot share a block (LB3): 11 > Conflict Graph… > "
                 "The next item's length > Programme > Commercial > Results > Worst Case > Save… > Many "
                 "Seeds > Save…");
    }
};

HOURBLOCK_TEST(ComparePageTest)
#include "compare_page_test.moc"
