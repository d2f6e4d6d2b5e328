#include "core/model/station.h"
#include "core/stream/schedule_bounds.h"
#include "tests/ui/desk.h"
#include "tests/ui/looks.h"
#include "ui/theme/theme.h"

#include <QAbstractButton>
#include <QActionGroup>
#include <QApplication>
#include <QClipboard>

using namespace hourblock;
using namespace hourblock::test;

/// The walks of docs/guide.md, mostly by keyboard, light and dark. `./run docs` takes its pictures here.
class FirstHourTest : public QObject {
    Q_OBJECT

    void look(QWidget& window, const QString& picture = {}, bool inTheDark = false) {
        m_desk->settle();
        if (!picture.isEmpty() && m_dark == inTheDark) {
            saveScreenshot(window, picture);
        }
        QCOMPARE(flawsOf(window).join(u'\n'), "");
    }

    void press(std::initializer_list<QKeyCombination> keys) {
        for (const QKeyCombination key : keys) {
            m_desk->press(key);
        }
    }

    /// Presses Tab until the keyboard is on the control with this name or text.
    void tabTo(const QString& name) {
        for (int presses = 0; presses < 60; ++presses) {
            m_desk->press(Qt::Key_Tab);
            const QWidget* at = QApplication::focusWidget();
            if (at->accessibleName() == name || at->property("text").toString().remove(u'&') == name) {
                return;
            }
        }
        QFAIL(qPrintable("Tab never reaches " + name));
    }

    void fill(const QString& field, const QString& text) {
        tabTo(field);
        m_desk->press(Qt::CTRL | Qt::Key_A);
        m_desk->type(text);
    }

    void inDialog(QKeyCombination key, const std::function<void(QDialog&)>& use) {
        m_desk->inDialog(key, use);
    }

    void moveASpot() {
        const Schedule planned = m_desk->schedule();
        m_desk->findOrGo("Harbour Motors");
        press({Qt::CTRL | Qt::Key_B});
        const Pick spot = m_desk->selection().pick().value();
        QCOMPARE(planned.at(spot.place).kind, Kind::Commercial);
        press({Qt::CTRL | Qt::Key_M, Qt::Key_Down, Qt::Key_Tab});
        look(m_desk->window());
        press({Qt::Key_Return});
        QCOMPARE_NE(m_desk->selection().pick()->place, spot.place);
        const QString title = planned.at(spot.place).entries.at(std::max(spot.entry, 0)).cut->title;
        QCOMPARE(startsOf(m_desk->schedule(), title).size(), startsOf(planned, title).size());
        QCOMPARE(faultsOf(m_desk->schedule()), "");
    }

    void print(const QString& path) {
        inDialog(Qt::CTRL | Qt::Key_P, [&](QDialog& dialog) {
            look(dialog);
            inDialog(Qt::Key_Return, [&](QDialog& system) {
                retype(system.findChild<QWidget*>("filename"), path);
                m_desk->press(Qt::Key_Return);
            });
        });
    }

    int gap() {
        return static_cast<int>(m_desk->schedule().blocks.size()) -
               bestBound(scheduleBounds(m_desk->schedule()));
    }

    std::unique_ptr<Desk> m_desk;
    bool m_dark = false;

private slots:
    void initTestCase_data() {
        QTest::addColumn<bool>("dark");
        QTest::newRow("light") << false;
        QTest::newRow("dark") << true;
    }

    void init() {
        QFETCH_GLOBAL(bool, dark);
        m_dark = dark;
        m_desk = std::make_unique<Desk>("2027-03-04T09:20Z");
        applyAppearance(dark ? Appearance::Dark : Appearance::Light);
        look(m_desk->window());
    }

    void cleanup() { m_desk.reset(); }

    void runARadioStation() {
        tabTo("Sample Radio");
        press({Qt::Key_Space});
        m_desk->send("Flood sale 0:30", Kind::Commercial);
        look(m_desk->window(), "log");
        inDialog(Qt::CTRL | Qt::SHIFT | Qt::Key_P, [&](QDialog& dialog) { look(dialog); });

        m_desk->showPage("Clocks");
        look(m_desk->window(), "clocks");
        for (const QString& button : QStringList{"New Clock…", "Special Day…", "Add…"}) {
            m_desk->inDialog(button, [&](QDialog& dialog) { look(dialog); });
        }
        m_desk->showPage("Library");
        m_desk->settle();
        press({Qt::Key_Down, Qt::Key_Down});
        look(m_desk->window(), "library");
        inDialog(Qt::CTRL | Qt::Key_Return, [&](QDialog& dialog) { look(dialog); });

        m_desk->findOrGo("fri 10:00");
        moveASpot();

        press({Qt::CTRL | Qt::SHIFT | Qt::Key_L});
        const Block breakfast = m_desk->schedule().blocks.at(m_desk->selection().pick()->place.block);
        QVERIFY(breakfast.locked);
        inDialog(Qt::CTRL | Qt::Key_R, [&](QDialog& dialog) { look(dialog); });
        press({Qt::CTRL | Qt::Key_T});
        look(m_desk->window());

        print(m_desk->scratch.path("desk.pdf"));
        QVERIFY(contentsOf(m_desk->scratch.path("desk.pdf")).startsWith("%PDF"));
        const QString path = m_desk->scratch.path("tomorrow.csv");
        inDialog(Qt::CTRL | Qt::Key_E, [&](QDialog& dialog) {
            m_desk->type("CSV");
            fill("Destination", path);
            look(dialog);
            m_desk->press(Qt::Key_Return);
        });
        VERIFY_CONTAINS(contentsOf(path), "Flood sale");
    }

    void runATvChannel() {
        tabTo("Sample TV");
        press({Qt::Key_Space});
        m_desk->findOrGo("17:00");
        m_desk->findOrGo("Slack Water");
        look(m_desk->window(), "tv", true);
        m_desk->showPage("Clocks");
        look(m_desk->window());
    }

    void everythingIsInReachOnASmallScreen() {
        const QSize small(1024, 600);
        m_desk->window().resize(small);
        for (const QString& sample : QStringList{"Sample Day", "Sample Radio"}) {
            m_desk->choose("Help", sample);
            for (const QAction* page : m_desk->window().findChild<QActionGroup*>("pages")->actions()) {
                m_desk->showPage(page->iconText());
                m_desk->settle();
                QCOMPARE(flawsOf(m_desk->window(), small).join(u'\n'), "");
            }
        }
    }

    /// `./run docs` joins these frames into the README's animation.
    void watchAStreamBeingPlaced() {
        constexpr int kArrivals = 44;
        tabTo("Sample Day");
        press({Qt::Key_Space, Qt::SHIFT | Qt::Key_F7});
        for (int arrival = 0; arrival < kArrivals; ++arrival) {
            press({Qt::Key_F6});
            QCOMPARE(placedCount(m_desk->schedule()), arrival + 1);
            for (int frame = 0; !m_dark && frame < 3; ++frame) {
                saveScreenshot(m_desk->window(),
                               QString("frame-%1").arg(arrival * 3 + frame, 3, 10, QChar(u'0')), 70);
            }
        }
    }

    void streamOptimiseAndUndo() {
        tabTo("Sample Day");
        press({Qt::Key_Space, Qt::Key_F6, Qt::Key_F6, Qt::Key_F6});
        look(m_desk->window(), "schedule");
        press({Qt::Key_F7});
        const int before = gap();
        for (int late = 1; late <= 12 && gap() <= before; ++late) {
            m_desk->send(QStringLiteral("Election Special %1 21:00").arg(late), Kind::Programme);
            m_desk->send("Harbour Motors 0:30", Kind::Commercial);
            m_desk->send(QStringLiteral("Results %1 34:00").arg(late), Kind::Programme);
        }
        QCOMPARE_GT(gap(), before);

        const Schedule streamed = m_desk->schedule();
        inDialog(Qt::Key_F9, [&](QDialog& dialog) {
            look(dialog);
            m_desk->press(Qt::Key_Return);
            QTRY_VERIFY_WITH_TIMEOUT(m_desk->textOf("optimiseVerdict").contains("Optimal"), 60'000);
            look(dialog, "optimise");
            m_desk->press(Qt::Key_Return);
        });
        QCOMPARE(gap(), 0);
        look(m_desk->window());
        press({Qt::CTRL | Qt::Key_Z});
        QCOMPARE(m_desk->schedule(), streamed);
    }

    void putFirstFitsWorstCaseIntoASlide() {
        m_desk->showPage("Compare");
        press({Qt::Key_F2});
        m_desk->type("First");
        QTRY_VERIFY_WITH_TIMEOUT(m_desk->textOf("optimumVerdict").contains("11 blocks"), 60'000);
        look(m_desk->window(), "compare");
        QApplication::clipboard()->clear();
        press({Qt::CTRL | Qt::SHIFT | Qt::Key_C});
        QVERIFY(!QApplication::clipboard()->image().isNull());
        press({Qt::CTRL | Qt::Key_1});
        for (const QAbstractButton* button : m_desk->window().findChildren<QAbstractButton*>()) {
            QVERIFY(!button->isVisible() || button->text() != u"Step" || !button->isEnabled());
        }
    }
};

HOURBLOCK_TEST(FirstHourTest)
#include "first_hour_test.moc"
