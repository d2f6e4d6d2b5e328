#include "core/model/running_order.h"
#include "core/model/timeline.h"
#include "tests/ui/desk.h"
#include "ui/common/row_list.h"

#include <QAbstractItemModelTester>
#include <QHeaderView>
#include <QLineEdit>

using namespace hourblock;
using namespace hourblock::test;
using namespace std::chrono_literals;

class LibraryPageTest : public QObject {
    Q_OBJECT

    void open() {
        m_desk->showPage("Library");
        m_desk->settle();
    }

    void stock() {
        m_desk->import(m_desk->scratch.write("cuts.csv", "title,kind,duration,artist,category,file\n"
                                                         "Zoo,song,3:00,Ann,Gold,\n"
                                                         "Écho,song,4:00,Bo,gold,/nowhere/echo.mp3\n"
                                                         "apple,song,2:00,Cy,Current,\n"
                                                         "Tea,ad,0:30,,Food,\n"));
        open();
    }

    void click(QTableView* view, int row, int column = 0, Qt::KeyboardModifiers keys = {}) {
        QTest::mouseClick(view->viewport(), Qt::LeftButton, keys,
                          view->visualRect(view->model()->index(row, column)).center());
        m_desk->settle();
    }

    void sortBy(int column) {
        QHeaderView* header = m_table->horizontalHeader();
        QTest::mouseClick(header->viewport(), Qt::LeftButton, {},
                          {header->sectionViewportPosition(column) + 20, 8});
        m_desk->settle();
    }

    void editInPlace(int row, int column, const QString& text) {
        click(m_table, row, column);
        m_desk->press(Qt::Key_F2);
        m_desk->type(text);
        m_desk->press(Qt::Key_Return);
        QTest::qWait(20);
        m_desk->settle();
    }

    std::unique_ptr<Desk> m_desk;
    QTableView* m_table = nullptr;

private slots:
    void init() {
        m_desk = std::make_unique<Desk>("2027-03-01T09:20");
        m_table = m_desk->find<QTableView>("cuts");
    }
    void cleanup() { m_desk.reset(); }

    void cutsAreShelvedSortedAndSearched() {
        stock();
        const QAbstractItemModelTester tester(m_table->model());
        QCOMPARE(rowsOf(m_table), QStringList({"apple", "Écho", "Tea", "Zoo"}));
        sortBy(3);
        QCOMPARE(rowsOf(m_table), QStringList({"Tea", "apple", "Zoo", "Écho"}));
        sortBy(3);
        QCOMPARE(rowsOf(m_table), QStringList({"Écho", "Zoo", "apple", "Tea"}));

        auto* shelves = m_desk->find<RowList>("shelves");
        QTRY_COMPARE(rowsOf(shelves), QStringList({"All", "Current", "Gold", "Spots", "Missing files"}));
        click(shelves, 4);
        QCOMPARE(rowsOf(m_table), QStringList{"Écho"});
        click(shelves, 2);
        QCOMPARE(m_desk->textOf("cutCount"), "2 of 4");
        retype(m_desk->find<QLineEdit>("cutSearch"), "ann");
        m_desk->settle();
        QCOMPARE(rowsOf(m_table), QStringList{"Zoo"});
    }

    void aCellIsEditedInPlaceAndStaysSelected() {
        stock();
        editInPlace(0, 0, "Yam");
        QCOMPARE(rowsOf(m_table), QStringList({"Écho", "Tea", "Yam", "Zoo"}));
        QCOMPARE(m_table->currentIndex().data().toString(), "Yam");
        editInPlace(2, 4, "2:30");
        VERIFY_CONTAINS(m_desk->textOf("notice"), "“Yam”: its segue lies outside");
        editInPlace(2, 3, "soon");
        VERIFY_CONTAINS(m_desk->textOf("notice"), "Duration of “Yam”");
        m_desk->press(Qt::Key_Delete);
        m_desk->restart();
        QCOMPARE(m_desk->document().station().library.size(), 3);
    }

    void manyCutsKeepWhatWasNotTyped() {
        stock();
        click(m_table, 0);
        click(m_table, 3, 0, Qt::ControlModifier);
        QList<Cut> expected = m_desk->document().station().library;
        m_desk->inDialog("Edit 2 Cuts…", [&](QDialog& dialog) {
            QCOMPARE(static_cast<QLineEdit*>(fieldNamed(dialog, "Artist"))->placeholderText(), "Various");
            m_desk->fillIn(dialog, {{"Category", "Night"}, {"Cue out", "2:30"}});
            VERIFY_CONTAINS(labelsNamed(dialog, "problem").value(0), "“apple”: its cue-out");
            m_desk->fillIn(dialog, {{"Cue out", {}}, {"Hours", "22-05"}});
        });
        for (const int index : {0, 2}) {
            expected[index].category = "Night";
            expected[index].booking = {.hours = 0xC0001F, .overnight = 5};
        }
        QVERIFY(m_desk->document().station().library == expected);
    }

    void manyCutsAreTaggedAtOnceAndKeepTheirOtherTags() {
        stock();
        const auto tags = [&](int index) {
            return tagsText(m_desk->document().station().library[index].details->tags);
        };
        const auto edit = [&](const QString& button, const QList<std::pair<QString, QString>>& fields) {
            m_desk->inDialog(button, [&](QDialog& dialog) { m_desk->fillIn(dialog, fields); });
        };
        click(m_table, 0);
        click(m_table, 3, 0, Qt::ControlModifier);
        edit("Edit 2 Cuts…", {{"Tags", "slow; local"}, {"First day", "1 Dec"}, {"Last day", "6 Jan"}});
        QCOMPARE(tags(0) + '|' + tags(1) + '|' + tags(2), "slow; local||slow; local");
        QCOMPARE(m_desk->document().station().library[0].booking, (Booking{.season = {1201, 106}}));
        edit("Edit 2 Cuts…", {{"Tags", "slow"}});
        click(m_table, 1, 0, Qt::ControlModifier);
        edit("Edit 3 Cuts…", {{"Tags", "new"}});
        QCOMPARE(tags(0), "slow; new");
        edit("Edit 3 Cuts…", {{"Take off tags", "SLOW"}});
        m_desk->restart();
        QCOMPARE(tags(0) + '|' + tags(2), "new|new");
        QCOMPARE(m_desk->document().station().library[2].booking.season, (Season{1201, 106}));
    }

    void aCorrectionReachesAllThatIsStillToAir() {
        m_desk->choose("Help", "Sample Radio");
        m_desk->setNow("2027-03-03T09:20");
        const Schedule before = m_desk->schedule();
        const QList<Instant> starts = startsOf(before, "Borrowed Coat");
        const auto next = std::ranges::upper_bound(starts, present());
        const auto spelled = [&](Instant start) {
            return QLocale::c().toString(Timeline(before.settings).local(start), u"ddd HH:mm");
        };
        open();
        m_desk->type("borrowed coat");
        m_desk->settle();
        QCOMPARE(rowsOf(m_table, 5), QStringList{spelled(*(next - 1))});
        QCOMPARE(rowsOf(m_table, 6), QStringList{spelled(*next)});
        QCOMPARE(rowsOf(m_table, 7), QStringList{QString::number(starts.size())});

        editInPlace(0, 3, "3:39");
        VERIFY_CONTAINS(m_desk->find<QWidget>("airings")->accessibleDescription(), spelled(starts.first()));
        QCOMPARE(faultsOf(m_desk->schedule()), "");
        QVERIFY(!differingBlocks(before, m_desk->schedule()).isEmpty());
        for (const Airing& airing : runningOrder(m_desk->schedule())) {
            if (airing.cut->title == u"Borrowed Coat") {
                QCOMPARE(airing.length, airing.start > present() ? 219s : 180'085ms);
            }
        }

        clickButton(m_desk->window(), "Show in the Log");
        QVERIFY(m_desk->find<QWidget>("board")->isVisible());
        QTRY_COMPARE(m_desk->textOf("whySubject"), "Borrowed Coat · 3:39");
    }
};

HOURBLOCK_TEST(LibraryPageTest)
#include "library_page_test.moc"
