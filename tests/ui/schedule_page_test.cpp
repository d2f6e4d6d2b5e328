#include "core/model/station.h"
#include "core/model/text.h"
#include "core/packing/algorithms.h"
#include "tests/ui/desk.h"
#include "ui/board/board_view.h"
#include "ui/common/row_list.h"
#include "ui/gap/history_chart.h"

#include <QAbstractButton>
#include <QAbstractItemModelTester>
#include <QApplication>
#include <QComboBox>
#include <QLabel>
#include <QToolTip>

using namespace hourblock;
using namespace hourblock::test;
using namespace std::chrono_literals;

namespace {

/// "A40 b3": capitals are programmes, and the number is minutes.
QList<Cut> cutsOf(const QString& words) {
    QList<Cut> cuts;
    for (const QString& word : words.split(u' ')) {
        cuts << Cut{.title = word.left(1),
                    .kind = word[0].isUpper() ? Kind::Programme : Kind::Commercial,
                    .duration = std::chrono::minutes(word.mid(1).toInt())};
    }
    return cuts;
}

QString titlesOf(const QList<Cut>& cuts) {
    QString titles;
    for (const Cut& cut : cuts) {
        titles += cut.title;
    }
    return titles;
}

} // namespace

class SchedulePageTest : public QObject {
    Q_OBJECT

    void useAlgorithm(const QString& title) {
        auto* box = m_desk->find<QComboBox>("algorithm");
        QTest::mouseClick(box, Qt::LeftButton);
        // Typed, the title could run into the one typed a moment before.
        QTest::keyClick(box->view(), Qt::Key_Home);
        for (int row = box->findText(title, Qt::MatchStartsWith); row > 0; --row) {
            QTest::keyClick(box->view(), Qt::Key_Down);
        }
        QTest::keyClick(box->view(), Qt::Key_Return);
    }

    void stream(const QString& words) {
        m_desk->document().arrive(cutsOf(words));
        m_desk->settle();
    }

    QString blocks() { return titlesByBlock(m_desk->schedule()).join(u'|').remove(u' '); }
    QPoint middleOf(Place place) { return m_board->rectOf(place).center().toPoint(); }
    void click(Place place) { QTest::mouseClick(m_board->viewport(), Qt::LeftButton, {}, middleOf(place)); }

    std::unique_ptr<Desk> m_desk;
    BoardView* m_board = nullptr;

private slots:
    void init() {
        m_desk = std::make_unique<Desk>();
        m_board = m_desk->find<BoardView>("board");
        useAlgorithm("First");
        QCOMPARE(m_desk->schedule().settings.algorithm, "first-fit");
    }

    void cleanup() { m_desk.reset(); }

    void waitingCutsAreEditedReorderedAndStreamed() {
        m_desk->document().enqueue(cutsOf("A10 b1 C10 d1 E10 f1"));
        auto* list = m_desk->find<RowList>("waiting");
        const QAbstractItemModelTester tester(list->model());
        const auto waiting = [this] { return titlesOf(m_desk->schedule().waiting); };
        const auto middleOfRow = [list](int row) {
            return list->visualRect(list->model()->index(row, 0)).center();
        };
        QTest::mouseClick(list->viewport(), Qt::LeftButton, {}, middleOfRow(0));
        m_desk->press(Qt::ALT | Qt::Key_Down);
        m_desk->press(Qt::ALT | Qt::Key_Down);
        QCOMPARE(waiting(), "bCAdEf");
        m_desk->press(Qt::Key_Delete);
        QCOMPARE(waiting(), "bCdEf");
        drag(list->viewport(), middleOfRow(3), middleOfRow(0) - QPoint(0, 5));
        QCOMPARE(waiting(), "EbCdf");
        QVERIFY(withDialog([this] { m_desk->press(Qt::Key_Return); },
                           [this](QDialog& dialog) {
                               retype(fieldNamed(dialog, "Title"), "G");
                               retype(fieldNamed(dialog, "Length"), "3m 25s");
                               m_desk->press(Qt::Key_Return);
                           }));

        clickButton(m_desk->window(), "Step");
        QCOMPARE(blocks(), "G");
        QCOMPARE(m_desk->schedule().at({0, 0}).duration(), 205s);
        QTest::keyClick(m_desk->find<QComboBox>("speed"), Qt::Key_End);
        clickButton(m_desk->window(), "Play");
        clickButton(m_desk->window(), "Pause");
        QTest::qWait(60);
        QCOMPARE(waiting(), "bCdf");
        m_desk->press(Qt::Key_F5);
        QTRY_COMPARE(blocks(), "GbCd|f");

        m_desk->press(Qt::SHIFT | Qt::Key_F7);
        QCOMPARE(waiting(), "GbCdf");
        clickButton(m_desk->window(), "All");
        QCOMPARE(blocks(), "GbCd|f");
    }

    void theLibraryIsSearchedByAnyWord() {
        m_desk->document().edit("fill", [](Station& station, const Progress&) {
            for (const Cut& cut : {Cut{.title = "Café del Mar", .artist = "Björk"},
                                   Cut{.title = "Cafe Society"}, Cut{.title = "Night Mail"}}) {
                addToLibrary(station, cut);
            }
        });
        auto* list = m_desk->find<RowList>("library");
        QTRY_COMPARE(list->rowCount(), 3);
        m_desk->press(Qt::CTRL | Qt::Key_F);
        m_desk->type("CAFE");
        QCOMPARE(list->rowCount(), 2);
        m_desk->type(" bjork");
        m_desk->press(Qt::Key_Down);
        m_desk->press(Qt::Key_Return);
        m_desk->press(Qt::CTRL | Qt::Key_Return);
        QCOMPARE(titlesByBlock(m_desk->schedule()), QStringList{"Café del Mar"});
        QCOMPARE(titlesOf(m_desk->schedule().waiting), "Café del Mar");
    }

    void whyHereNamesEachEarlierBlock() {
        stream("A58 B10 c1 d3 e3");
        QCOMPARE(blocks(), "Ac|Bd|e");
        click({2, 0});
        QTRY_COMPARE(m_desk->textOf("whySubject"), "e · 3:00");
        const QStringList reasons = rowsOf(m_desk->find<RowList>("verdicts"));
        QCOMPARE(reasons.size(), 3);
        VERIFY_CONTAINS(reasons[1], "ends on");
    }

    void whyHereHasRoomForGapFitsReasons() {
        stream("A58 B10 c1 d3");
        useAlgorithm("Gap Fit");
        m_desk->settle();
        click({1, 1});
        const auto* verdicts = m_desk->find<RowList>("verdicts");
        const packing::Algorithm& gapFit = packing::findAlgorithm("gap-fit");
        QTRY_VERIFY(rowsOf(verdicts).contains(toQString(gapFit.choice)));
        for (const std::string_view reason : {gapFit.choice, gapFit.opening}) {
            QCOMPARE_LE(verdicts->fontMetrics().horizontalAdvance("00:00    " + toQString(reason)),
                        verdicts->viewport()->width());
        }
    }

    void pseudoShowsItsBins() {
        stream("A40 b30 C5 D5");
        useAlgorithm("Pseudo");
        QCOMPARE(m_desk->schedule().settings.algorithm, "pseudo");
        m_desk->settle();
        QCOMPARE(blocks(), "A|bC|D");
        click({1, 1});
        QTRY_VERIFY(m_desk->textOf("whyNote").contains("pseudo-bin 1, a chain of 3 items"));
        QTest::keyClick(m_desk->find<QWidget>("pseudoBin"), Qt::Key_Space);
        QTRY_COMPARE(m_desk->selection().lit(), std::vector<Place>({{0, 0}, {1, 0}, {1, 1}}));
        m_desk->press(Qt::CTRL | Qt::Key_Z);
        QCOMPARE(blocks(), "A|bC|D");
        QCOMPARE(m_desk->schedule().settings.algorithm, "first-fit");
    }

    void aBoundLightsUpItsItems() {
        stream("a1 B5 C5 D5 e1");
        QCOMPARE(m_desk->textOf("headline"), "3 hours");
        VERIFY_CONTAINS(m_desk->textOf("verdict"), "impossible");
        QTest::mouseClick(m_desk->find<QAbstractButton>("lb2"), Qt::LeftButton);
        QCOMPARE(m_desk->selection().lit(), std::vector<Place>({{0, 1}, {1, 0}, {2, 0}}));
        QTest::mouseClick(m_desk->find<QAbstractButton>("lb2"), Qt::LeftButton);
        QVERIFY(m_desk->selection().lit().empty());
    }

    void aClaimNamesItsOrderAndPointsToReorder() {
        stream("A16 b1 C25 D10 e1");
        QCOMPARE(m_desk->textOf("headline"), "2 hours");
        QCOMPARE(m_desk->textOf("verdict"), "Fewer is impossible in arrival order");
        VERIFY_CONTAINS(m_desk->textOf("boundNote"), "Reorder may need fewer");
        stream("f45");
        QCOMPARE(m_desk->textOf("verdict"), "Fewer is impossible in any order");
        QVERIFY(!m_desk->textOf("boundNote").contains("Reorder"));
    }

    void twoPilesAreOfferedARemedy() {
        stream("A5 B5 C5 D5 E5 F5 a1 b1 c1 d1 e1 f1");
        QCOMPARE(m_desk->textOf("headline"), "6 hours");
        clickButton(m_desk->window(), "Interleave and Repack");
        QCOMPARE(blocks(), "AaBbCcDdEeFf");
    }

    void theChartReplaysTheBoard() {
        stream("A40 B40 c3 D40");
        auto* chart = m_desk->find<HistoryChart>("history");
        const QPoint third = middleOf({2, 0});
        QTest::mouseClick(chart, Qt::LeftButton, {}, QPoint(qRound(chart->xOf(1)), chart->height() / 2));
        QCOMPARE(m_desk->selection().replay()->blocks, 2);
        QCOMPARE(m_desk->selection().pick()->place, Place(1, 0));
        QVERIFY(!m_board->pickAt(third));
        m_desk->press(Qt::CTRL | Qt::Key_G);
        m_desk->press(Qt::Key_Left);
        QCOMPARE(m_desk->selection().replay()->blocks, 1);
        m_desk->press(Qt::Key_Escape);
        QVERIFY(m_board->pickAt(third));
    }

    void aRemovalShowsTheClashAndOffersRepair() {
        stream("A10 b2 C10");
        click({0, 1});
        m_desk->press(Qt::Key_Delete);
        m_desk->settle();
        QCOMPARE(blocks(), "AC");
        QVERIFY(!m_desk->textOf("verdict").contains(u'-'));
        QCOMPARE(labelsNamed(m_desk->window(), "findingTitle"),
                 QStringList({"✕ Two of a kind touch", "▲ Dead air"}));
        m_desk->selection().setPick({});
        clickButton(*m_desk->find<QWidget>("findings"), "Show");
        QCOMPARE(m_desk->selection().pick()->place, Place(0, 1));
        clickButton(m_desk->window(), "Repair");
        m_desk->settle();
        QCOMPARE(blocks(), "A|C");
        QCOMPARE(labelsNamed(m_desk->window(), "findingTitle"), QStringList{"▲ Dead air · 1 of 2"});
    }

    void itemsAreDraggedOnlyWhereTheyMayGo() {
        stream("A40 b2 C30");
        drag(m_board->viewport(), middleOf({1, 0}),
             m_board->rectOf({0, 1}).bottomRight().toPoint() - QPoint(0, 5));
        QCOMPARE(blocks(), "Ab|C");
        QVERIFY(m_desk->find<QWidget>("notice")->isVisible());
        drag(m_board->viewport(), middleOf({0, 1}),
             m_board->rectOf({1, 0}).bottomRight().toPoint() - QPoint(0, 5));
        QCOMPARE(blocks(), "A|Cb");
    }

    void keysPickMoveLockAndReplace() {
        stream("A40 b2 C30");
        m_desk->document().edit("fill", [](Station& station, const Progress&) {
            for (const Cut& cut : cutsOf("x40 y3")) {
                addToLibrary(station, cut);
            }
        });
        m_desk->press(Qt::CTRL | Qt::Key_B);
        for (const QKeyCombination key : std::initializer_list<QKeyCombination>{
                 Qt::Key_Home, Qt::Key_Right, Qt::CTRL | Qt::Key_M, Qt::Key_Down, Qt::Key_Return}) {
            m_desk->press(key);
        }
        QCOMPARE(blocks(), "A|Cb");
        QVERIFY(withDialog([this] { m_desk->press(Qt::CTRL | Qt::Key_H); },
                           [this](QDialog& dialog) {
                               QCOMPARE(rowsOf(dialog.findChild<RowList*>()), QStringList{"y"});
                               m_desk->press(Qt::Key_Return);
                           }));
        m_desk->press(Qt::CTRL | Qt::SHIFT | Qt::Key_L);
        m_desk->choose("Schedule", "Repack");
        QCOMPARE(blocks(), "A|Cy");
    }

    void zeroLengthItemsCanBeSeenAndPicked() {
        stream("A60 b0 C0 d0");
        for (int position = 0; position < 4; ++position) {
            QVERIFY(m_board->rectOf({0, position}).width() >= 5);
            click({0, position});
            QCOMPARE(m_desk->selection().pick()->place.position, position);
        }
        const double before = m_board->rectOf({0, 0}).width();
        m_desk->press(Qt::CTRL | Qt::Key_Plus);
        QVERIFY(m_board->rectOf({0, 0}).width() > 1.9 * before);
    }

    void theRunningOrderHasStartTimes() {
        stream("A40 b2 C30");
        m_desk->press(Qt::CTRL | Qt::Key_T);
        auto* table = m_desk->find<QTableView>("runningOrder");
        const QAbstractItemModelTester tester(table->model());
        QCOMPARE(rowsOf(table, 2), QStringList({"A", "b", "C"}));
        VERIFY_CONTAINS(rowsOf(table)[1], "06:40:00");
        m_desk->press(Qt::Key_Up);
        m_desk->press(Qt::Key_Delete);
        QCOMPARE(rowsOf(table, 2), QStringList({"A", "C"}));
    }

    void markupInATitleStaysText() {
        m_desk->send("<b>R&B</b> %1 5:00", Kind::Programme);
        QTRY_COMPARE(m_desk->textOf("whySubject"), "<b>R&B</b> %1 · 5:00");
        QCOMPARE(m_desk->find<QLabel>("whySubject")->textFormat(), Qt::PlainText);
        QHelpEvent hover(QEvent::ToolTip, middleOf({0, 0}), m_board->mapToGlobal(middleOf({0, 0})));
        QApplication::sendEvent(m_board->viewport(), &hover);
        VERIFY_CONTAINS(QToolTip::text(), "&lt;b&gt;R&amp;B");
    }
};

HOURBLOCK_TEST(SchedulePageTest)
#include "schedule_page_test.moc"
