#include "core/model/origins.h"
#include "tests/support/tones.h"
#include "tests/ui/desk.h"
#include "tests/ui/looks.h"
#include "ui/import/import_flow.h"
#include "ui/library/waveform.h"
#include "ui/listen/listen_actions.h"
#include "ui/listen/listener.h"
#include "ui/theme/theme.h"

#include <QAccessible>
#include <QCheckBox>
#include <QMessageBox>
#include <QSignalSpy>
#include <QTableView>
#include <QTimer>

using namespace hourblock;
using namespace hourblock::test;
using namespace std::chrono_literals;

/// Measuring on import, and the Library page's waveform.
class WaveformTest : public QObject {
    Q_OBJECT

    void import(const QStringList& paths, const std::function<void(QDialog&)>& first = [](QDialog&) {}) {
        QVERIFY(withDialog([&] { importPaths(m_desk->document(), &m_desk->window(), paths); },
                           [&](QDialog& dialog) {
                               first(dialog);
                               clickButton(dialog, "The library");
                               clickButton(dialog, "Import");
                           }));
    }

    void select(int row) {
        m_desk->showPage("Library");
        m_desk->settle();
        auto* table = m_desk->find<QTableView>("cuts");
        QTest::mouseClick(table->viewport(), Qt::LeftButton, {},
                          table->visualRect(table->model()->index(row, 0)).center());
        QTRY_VERIFY(!m_waveform->accessibleDescription().startsWith("Reading"));
    }

    /// A song of 30 s that plays from 2 s to 22 s, with its segue at 20 s.
    void openSong() {
        import({m_desk->scratch.write(
            "cuts.csv", "title,duration,file,cue_in,cue_out,segue\nA song,30s," + m_file.toUtf8() +
                            ",2,22,20\nGone,30s,/nowhere/gone.wav,,,\nLive,30s,,,,\n")});
        select(0);
    }

    const Cut& song() { return m_desk->document().station().library.first(); }

    /// "cue-in segue cue-out" in seconds, once what was asked for is done.
    QString cues() {
        m_desk->settle();
        const CuePoints points = CuePoints::of(song());
        return QString("%1 %2 %3")
            .arg(double(points.in.count()) / 1000)
            .arg(double(points.segue.count()) / 1000)
            .arg(double(points.out.count()) / 1000);
    }

    QPoint pointAt(Duration time) const { return {m_waveform->xOf(time), m_waveform->height() / 2}; }

    std::unique_ptr<Desk> m_desk;
    Waveform* m_waveform = nullptr;
    QString m_file;

private slots:
    void init() {
        m_desk = std::make_unique<Desk>("2027-03-01T09:20");
        m_waveform = m_desk->find<Waveform>("waveform");
        m_file = m_desk->scratch.write("song.wav", waveOf({{0, 2s}, {1000, 20s}, {0, 8s}}));
    }
    void cleanup() { m_desk.reset(); }

    void anImportMeasuresAndNamesWhatItCouldNot() {
        import({m_file, m_desk->scratch.write("still.wav", waveOf({{0, 3s}}))},
               [](QDialog& dialog) { QCOMPARE(flawsOf(dialog, {1280, 800}), QStringList()); });
        QCOMPARE(m_desk->document().station().library.size(), 2);
        QCOMPARE(song().details->cueIn, 2s);
        QVERIFY(song().playTime() >= 20s && song().playTime() <= 20200ms);
        QVERIFY(qAbs(song().details->gain.value_or(0) + 275) <= 15);
        VERIFY_CONTAINS(m_desk->find<QMessageBox>("unmeasured")->text(),
                        "still.wav: not measured, because it is silent");
    }

    void theTickTurnsMeasuringOff() {
        import({m_file}, [](QDialog& dialog) {
            QTest::keyClick(dialog.findChild<QCheckBox*>("analyse"), Qt::Key_Space);
        });
        QCOMPARE(cues(), "0 30 30");
        QVERIFY(!song().details->gain);
    }

    void cancelImportsNothing() {
        // Ten hours of silence, which take no room on the disk.
        QByteArray header = waveOf({}, 8000);
        constexpr quint32 kBytes = 36'000 * 16'000;
        qToLittleEndian(kBytes + 36, header.data() + 4);
        qToLittleEndian(kBytes, header.data() + 40);
        const QString path = m_desk->scratch.write("long.wav", header);
        QVERIFY(QFile::resize(path, kBytes + 44));
        QTimer canceller;
        canceller.callOnTimeout([] {
            if (QWidget* top = QApplication::activeModalWidget();
                top != nullptr && top->windowTitle().startsWith("Measuring")) {
                clickButton(*top, "Cancel");
            }
        });
        canceller.start(10);
        import({path});
        QVERIFY(m_desk->document().station().library.isEmpty());
    }

    void aDragIsOneStep() {
        openSong();
        drag(m_waveform, pointAt(2s), pointAt(6s));
        m_desk->settle();
        QVERIFY(std::chrono::abs(song().details->cueIn - 6s) < 100ms);
        QCOMPARE(originOf(song(), Aspect::Cues), Origin::Person);
        m_desk->press(Qt::CTRL | Qt::Key_Z);
        QCOMPARE(cues(), "2 20 22");
        QTRY_COMPARE(fieldNamed(*m_waveform, "Cue in")->accessibleDescription(), "0:02");

        const QPoint flag = fieldNamed(*m_waveform, "Cue out")->geometry().center();
        drag(m_waveform, flag, flag + QPoint(m_waveform->width() / 2, 0));
        QCOMPARE(cues(), "2 20 30");
        QCOMPARE(song().details->cueOut, std::nullopt);
        drag(m_waveform, pointAt(20s), pointAt(0s));
        QCOMPARE(cues(), "2 2.1 30");
    }

    void escapeOrAClickMovesNothing() {
        openSong();
        QTest::mouseClick(m_waveform, Qt::LeftButton, {}, pointAt(20s) + QPoint(3, 0));
        QTest::mousePress(m_waveform, Qt::LeftButton, {}, pointAt(20s));
        QTest::mouseMove(m_waveform, pointAt(10s));
        QCOMPARE_NE(fieldNamed(*m_waveform, "Segue")->accessibleDescription(), "0:20");
        m_desk->press(Qt::Key_Escape);
        QTest::mouseRelease(m_waveform, Qt::LeftButton, {}, pointAt(10s));
        QCOMPARE(cues(), "2 20 22");
    }

    void theKeyboardMovesEachMarker() {
        openSong();
        m_desk->press(Qt::Key_Tab);
        QCOMPARE(QApplication::focusWidget()->accessibleName(), "Cue in");
        m_desk->press(Qt::Key_Right);
        m_desk->press(Qt::CTRL | Qt::Key_Left);
        m_desk->press(Qt::Key_Tab);
        m_desk->press(Qt::SHIFT | Qt::Key_Right);
        QCOMPARE(cues(), "2.09 21 22");

        // A held key is one step, and the cue-out takes the segue along.
        m_desk->press(Qt::Key_Tab);
        for (int repeat = 0; repeat < 15; ++repeat) {
            QTest::keyPress(QApplication::focusWidget(), Qt::Key_Left);
        }
        QTest::keyRelease(QApplication::focusWidget(), Qt::Key_Left);
        QCOMPARE(cues(), "2.09 20.5 20.5");
        m_desk->press(Qt::CTRL | Qt::Key_Z);
        QCOMPARE(cues(), "2.09 21 22");

        // Delete takes out the cue, and not the cut.
        m_desk->press(Qt::Key_Delete);
        QCOMPARE(cues(), "2.09 21 30");
    }

    void aScreenReaderMovesAMarker() {
        openSong();
        QAccessibleInterface* marker =
            QAccessible::queryAccessibleInterface(fieldNamed(*m_waveform, "Segue"));
        QCOMPARE(marker->role(), QAccessible::Slider);
        marker->valueInterface()->setCurrentValue(18'000);
        QCOMPARE(cues(), "2 18 22");
    }

    void spaceAndAClickListen() {
        openSong();
        // With or without a sound device, the listener has something to say.
        Listener& listener = listenerOf(m_desk->window().workspace());
        const QSignalSpy told(&listener, &Listener::told);
        QTest::mouseClick(m_waveform, Qt::LeftButton, {}, pointAt(10s));
        QCOMPARE(told.size(), 1);
        fieldNamed(*m_waveform, "Cue out")->setFocus();
        m_desk->press(Qt::Key_Space);
        QVERIFY(told.size() > 1);
    }

    void listeningKeepsTheCutsBalance() {
        const Excerpt loud = excerptsOf(Cut{.details = CutDetails{.gain = -2000}}).first();
        const Excerpt quiet{.gain = 2000};
        QCOMPARE(volumeOf(loud, {loud}), 0.1);
        QCOMPARE(volumeOf(quiet, {loud, quiet}), 1.0);
        QCOMPARE(volumeOf(loud, {loud, quiet}), 0.01);
    }

    void theGainIsTyped() {
        openSong();
        m_desk->inDialog(Qt::CTRL | Qt::Key_Return,
                         [&](QDialog& dialog) { m_desk->fillIn(dialog, {{"Gain", "-4,5 dB"}}); });
        m_desk->settle();
        QCOMPARE(song().details->gain, -450);
        QCOMPARE(m_desk->textOf("soundFigures"), "0:18 on air, gain -4.5 dB");
    }

    void itIsDrawnInLightAndDarkOrSaysWhyNot() {
        openSong();
        for (const Appearance appearance : {Appearance::Dark, Appearance::Light}) {
            applyAppearance(appearance);
            m_desk->settle();
            QCOMPARE(m_waveform->accessibleDescription(), "");
            const QImage picture = m_waveform->grab().toImage();
            const QColor sound = Theme::of(m_waveform->palette()).accent;
            QCOMPARE(picture.pixelColor(pointAt(10s) - QPoint(0, 20)).rgb(), sound.rgb());
            QCOMPARE_NE(picture.pixelColor(pointAt(26s) - QPoint(0, 20)).rgb(), sound.rgb());
        }
        QCOMPARE(flawsOf(m_desk->window()), QStringList());
        select(1);
        QCOMPARE(m_waveform->accessibleDescription(), "Its file cannot be drawn, because it is not there.");
        select(2);
        QCOMPARE(m_waveform->accessibleDescription(), "It has no file on this computer.");
    }
};

HOURBLOCK_TEST(WaveformTest)
#include "waveform_test.moc"
