#include "tests/core/formats/write/schedules.h"
#include "tests/support/faults.h"
#include "tests/support/judges.h"
#include "tests/ui/desk.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDir>
#include <QLabel>
#include <QLineEdit>
#include <QStatusBar>

using namespace hourblock;
using namespace hourblock::test;

namespace {

void load(Desk& desk, const Schedule& schedule, const QList<Cut>& library = {}) {
    desk.document().edit("load", [&](Station& station, const Progress&) { station = {library, {schedule}}; });
}

bool exporting(Desk& desk, const std::function<void(QDialog&)>& use) {
    return withDialog([&] { desk.press(Qt::CTRL | Qt::Key_E); }, use);
}

/// Walks a list to an entry with the arrow keys.
void pick(QDialog& dialog, const QString& name, const QString& entry) {
    auto* box = qobject_cast<QComboBox*>(fieldNamed(dialog, name));
    QTest::keyClick(box, Qt::Key_Home);
    for (int step = 0; step < box->count() && box->currentText() != entry; ++step) {
        QTest::keyClick(box, Qt::Key_Down);
    }
    QCOMPARE(box->currentText(), entry);
}

/// What the visible field of that name says, or nothing.
QString textIn(QDialog& dialog, const QString& name) {
    for (const QWidget* field : dialog.findChildren<QWidget*>()) {
        if (field->isVisible() && field->accessibleName() == name) {
            return field->property("plainText").toString() + field->property("text").toString() +
                   field->property("currentText").toString();
        }
    }
    return {};
}

QString problemIn(QDialog& dialog) {
    return dialog.findChild<QLabel*>("problem")->text();
}

} // namespace

#define AWAIT_TEXT(name, part)                                                                               \
    QTRY_VERIFY2_WITH_TIMEOUT(textIn(dialog, name).contains(part), qPrintable(textIn(dialog, name)), 60'000)

class ExportDialogTest : public QObject {
    Q_OBJECT

private slots:

    void exportsWhatItPreviewsAndRemembersHow() {
        Desk desk;
        load(desk, fullHours(72));
        const QString path = desk.scratch.path("tuesday.m3u8");
        QString previewed;
        QVERIFY(exporting(desk, [&](QDialog& dialog) {
            pick(dialog, "Format", "Liquidsoap playlist");
            pick(dialog, "Last day", "Mon 1 Mar 2027");
            pick(dialog, "First day", "Tue 2 Mar 2027");
            QCOMPARE(textIn(dialog, "Last day"), "Tue 2 Mar 2027");
            pick(dialog, "Paths", "Swap a prefix");
            retype(fieldNamed(dialog, "Destination"), path);
            retype(fieldNamed(dialog, "Old prefix"), "/audio");
            retype(fieldNamed(dialog, "New prefix"), "/srv");
            AWAIT_TEXT("Preview", ":/srv/Early 24.wav");
            previewed = textIn(dialog, "Preview");
            QCOMPARE(textIn(dialog, "Warnings"), "");
            desk.press(Qt::Key_Return);
        }));
        QCOMPARE(QString(contentsOf(path)), previewed);
        QCOMPARE(linesOf(contentsOf(path)).size(), 1 + 24 * 4);
        QCOMPARE(desk.window().statusBar()->currentMessage(), "Exported " + path);

        desk.restart();
        QVERIFY(exporting(desk, [&](QDialog& dialog) {
            QCOMPARE(textIn(dialog, "Format"), "Liquidsoap playlist");
            QCOMPARE(textIn(dialog, "New prefix"), "/srv");
            QCOMPARE(textIn(dialog, "Destination"), path);
            QCOMPARE(textIn(dialog, "First day"), "Mon 1 Mar 2027");
            pick(dialog, "Format", "CSV");
            QCOMPARE(textIn(dialog, "Destination"), desk.scratch.path("Radio One.csv"));
            QCOMPARE(textIn(dialog, "Paths"), "");
        }));
    }

    void offersToFillTheGaps() {
        Desk desk;
        const Schedule gappy = scheduleOf({{show("A", 50min)}, {show("B", 1h)}});
        load(desk, gappy);
        QVERIFY(exporting(desk, [&](QDialog& dialog) {
            pick(dialog, "Format", "M3U8 playlist");
            AWAIT_TEXT("Warnings", "06:00 has a gap of 10:00");
            clickButton(dialog, "Fill to the Hour First");
            VERIFY_CONTAINS(problemIn(dialog), "Nothing in the library fits");
        }));

        load(desk, gappy, {show("Short", 10min)});
        const QString path = desk.scratch.path("day.m3u8");
        QVERIFY(exporting(desk, [&](QDialog& dialog) {
            pick(dialog, "Format", "M3U8 playlist");
            retype(fieldNamed(dialog, "Destination"), path);
            AWAIT_TEXT("Warnings", "has a gap");
            clickButton(dialog, "Fill to the Hour First");
            AWAIT_TEXT("Preview", "Short");
            QVERIFY(!textIn(dialog, "Warnings").contains("has a gap"));
            clickButton(dialog, "Export");
        }));
        VERIFY_CONTAINS(contentsOf(path), "/audio/Short.wav");
        desk.press(Qt::CTRL | Qt::Key_Z);
        QVERIFY(desk.schedule() == gappy);
    }

    void aWarningCannotBeAcceptedUnseen() {
        Desk desk;
        load(desk, scheduleOf({{show("A", 1h, "")}}));
        const QString folder = desk.scratch.path("logs");
        QVERIFY(exporting(desk, [&](QDialog& dialog) {
            pick(dialog, "Format", "Rivendell logs");
            retype(fieldNamed(dialog, "Destination"), folder);
            // A new warning, and Enter before the event loop can bring its preview.
            Schedule other = desk.schedule();
            other.blocks[0].items[0].cuts[0].title = "<b>B</b>";
            load(desk, other);
            dialog.accept();
            QVERIFY(dialog.isVisible() && !QFileInfo::exists(folder));
            VERIFY_CONTAINS(textIn(dialog, "Warnings"), "<b>B</b> (Mon 1 Mar 06:00:00)");
            clickButton(dialog, "Export Anyway");
        }));
        QVERIFY(QFileInfo::exists(folder + "/2027-03-01.txt"));
    }

    void writesAFolderOfCalendarDays() {
        Desk desk;
        load(desk, fullHours(24));
        QVERIFY(exporting(desk, [&](QDialog& dialog) {
            pick(dialog, "Format", "Rivendell logs");
            retype(fieldNamed(dialog, "Destination"), desk.scratch.path("logs"));
            QTest::keyClick(dialog.findChild<QCheckBox*>(), Qt::Key_Space);
            AWAIT_TEXT("Warnings", "past midnight");
            clickButton(dialog, "Start Days at Midnight");
            QCOMPARE(textIn(dialog, "Last day"), "Tue 2 Mar 2027");
            QTRY_COMPARE_WITH_TIMEOUT(textIn(dialog, "Warnings"), "", 60'000);
            pick(dialog, "Part to preview", "2027-03-02-traffic.txt");
            QVERIFY(textIn(dialog, "Preview").startsWith("00:30:00  200"));
            clickButton(dialog, "Export");
        }));
        QCOMPARE(QDir(desk.scratch.path("logs")).entryList(QDir::Files).size(), 4);
    }

    void staysOpenUntilItWorks() {
        Desk desk;
        load(desk, fullHours(2));
        const QString old = desk.scratch.write("day.m3u8", "old");
        QVERIFY(exporting(desk, [&](QDialog& dialog) {
            pick(dialog, "Format", "M3U8 playlist");
            const auto answering = [&](const QString& button) {
                return withDialog([&] { clickButton(dialog, "Export"); },
                                  [&](QDialog& box) { clickButton(box, button); });
            };
            retype(fieldNamed(dialog, "A day starts at"), "noon");
            VERIFY_CONTAINS(problemIn(dialog), "A day starts at: “noon” is not a time of day");
            retype(fieldNamed(dialog, "A day starts at"), "");
            retype(fieldNamed(dialog, "Destination"), desk.stationPath());
            clickButton(dialog, "Export");
            VERIFY_CONTAINS(problemIn(dialog), "station file");

            retype(fieldNamed(dialog, "Destination"), old);
            QVERIFY(answering("Cancel"));
            {
                const FullDisk full(10);
                answering("Replace");
            }
            VERIFY_CONTAINS(problemIn(dialog), "Cannot write " + old);
            QCOMPARE(contentsOf(old), "old");
            QVERIFY(answering("Replace"));
            QVERIFY(!dialog.isVisible());
        }));
        QCOMPARE(contentsOf(old), render(desk.schedule(), "m3u8"));
    }

    void everyFormatHasAPreviewAndItsOwnShortcuts() {
        Desk desk;
        load(desk, fullHours(2));
        QVERIFY(exporting(desk, [&](QDialog& dialog) {
            QSet<QString> destinations;
            for (const Format& format : formats()) {
                pick(dialog, "Format", format.title);
                destinations << textIn(dialog, "Destination");
                const Export made = previewExport(desk.schedule(), format);
                if (format.has(Format::Painted)) {
                    AWAIT_TEXT("Part to preview", QString("Page 1 of %1").arg(made.pages.pages.size()));
                } else {
                    AWAIT_TEXT("Preview", QString(made.files[0].bytes).remove(u'\r').left(120));
                }
            }
            QCOMPARE(destinations.size(), std::ssize(formats()));

            QSet<QString> taken;
            for (const QWidget* widget : dialog.findChildren<QWidget*>()) {
                if (const QString keys =
                        QKeySequence::mnemonic(widget->property("text").toString()).toString();
                    !keys.isEmpty()) {
                    QVERIFY2(!taken.contains(keys), qPrintable(keys));
                    taken << keys;
                }
            }
        }));
    }

    void tabFollowsTheLayout() {
        Desk desk;
        load(desk, scheduleOf({{show("A", 50min)}, {show("B", 1h)}}));
        QVERIFY(exporting(desk, [&](QDialog& dialog) {
            pick(dialog, "Format", "M3U8 playlist");
            AWAIT_TEXT("Warnings", "has a gap");
            QStringList stops;
            for (int step = 0; step < 12; ++step) {
                const QWidget* stop = dialog.focusWidget();
                stops << (stop->accessibleName().isEmpty() ? stop->property("text").toString().remove(u'&')
                                                           : stop->accessibleName());
                desk.press(Qt::Key_Tab);
            }
            QCOMPARE(stops.first(10).join(", "),
                     "Format, First day, Last day, A day starts at, Paths, Destination, Browse…, Preview, "
                     "Fill to the Hour First, Warnings");
            QVERIFY(stops.last(2).contains("Export Anyway") && stops.last(2).contains("Cancel"));
        }));
    }

    void printsTheChosenDay() {
        REQUIRE_JUDGE("pdftotext");
        Desk desk;
        load(desk, fullHours(48));
        const QString path = desk.scratch.path("printed.pdf");
        QVERIFY(withDialog([&] { desk.choose("File", "Print…"); },
                           [&](QDialog& dialog) {
                               pick(dialog, "First day", "Tue 2 Mar 2027");
                               AWAIT_TEXT("Part to preview", "Page 1");
                               QVERIFY(withDialog([&] { clickButton(dialog, "Print…"); },
                                                  [&](QDialog& system) {
                                                      retype(system.findChild<QLineEdit*>("filename"), path);
                                                      clickButton(system, "Print");
                                                  }));
                               QVERIFY2(!dialog.isVisible(), qPrintable(problemIn(dialog)));
                           }));
        const QString text = judge("pdftotext", {path, "-"}).out;
        QVERIFY2(text.contains("Early 24") && text.contains("Late 47") && !text.contains("Late 23"),
                 qPrintable(text));
    }
};

HOURBLOCK_TEST(ExportDialogTest)
#include "export_dialog_test.moc"
