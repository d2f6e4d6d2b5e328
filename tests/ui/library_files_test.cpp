#include "core/model/running_order.h"
#include "tests/support/audio_folder.h"
#include "tests/ui/desk.h"

#include <QCheckBox>
#include <QPlainTextEdit>

using namespace hourblock;
using namespace hourblock::test;
using namespace std::chrono_literals;

class LibraryFilesTest : public QObject {
    Q_OBJECT

    QString path(const QString& name) const { return m_desk->scratch.path(name); }
    const QList<Cut>& library() { return m_desk->document().station().library; }

    /// The lengths of the log's entries of that file.
    QList<Duration> playsOfFile(const QString& name) {
        QList<Duration> lengths;
        for (const Airing& airing : runningOrder(m_desk->schedule())) {
            if (airing.cut->file == path(name)) {
                lengths << airing.length;
            }
        }
        return lengths;
    }

    QString findings() {
        m_desk->showPage("Schedule");
        m_desk->settle();
        return labelsNamed(m_desk->window(), "findingTitle").join(u'\n');
    }

    void importFolder(const QString& folder) {
        QVERIFY(m_desk->withFile([&] { m_desk->choose("File", "Import Audio Folder…"); }, folder,
                                 [](QDialog& dialog) {
                                     QTest::keyClick(dialog.findChild<QCheckBox*>("analyse"), Qt::Key_Space);
                                     clickButton(dialog, "Import");
                                 }));
    }

    void book(const QString& title) {
        m_desk->showPage("Orders");
        m_desk->typeOrder({{"Advertiser", "Acme"}, {"Spot", title}, {"Plays", "6 a day"}});
        QTRY_VERIFY_WITH_TIMEOUT(m_desk->textOf("fit").startsWith("All") &&
                                     !m_desk->textOf("fitCause").contains("Trying"),
                                 60'000);
        clickButton(m_desk->window(), "Book");
    }

    /// What the dialog says that follows the button.
    QString answerTo(const QString& button, const QString& closing) {
        QString lines;
        m_desk->inDialog(button, [&](QDialog& dialog) {
            lines = dialog.findChild<QPlainTextEdit*>("lines")->toPlainText();
            clickButton(dialog, closing);
        });
        return lines;
    }

    std::unique_ptr<Desk> m_desk;

private slots:
    void init() {
        m_desk = std::make_unique<Desk>("2027-03-01T09:20");
        importFolder(audioFolder(m_desk->scratch));
        QCOMPARE(library().size(), 68);
        m_desk->inDialog(Qt::CTRL | Qt::SHIFT | Qt::Key_P, [&](QDialog& dialog) {
            m_desk->fillIn(dialog, {{"Days", "3"}, {"From", "2027-03-02 00:00"}});
        });
    }
    void cleanup() { m_desk.reset(); }

    void whatIsTypedFindsItsFileAndFollowsIt() {
        book("Spring sale");
        m_desk->inDialog(Qt::CTRL | Qt::Key_R, [&](QDialog& dialog) {
            m_desk->addFixedEvent(dialog, {{"Title", "News"}, {"Length", "3:00"}, {"Starts at", "12:00"}});
            clickButton(dialog, "OK");
        });
        QCOMPARE(library().size(), 68);
        QCOMPARE(playsOfFile("audio/spring_sale.wav"), QList<Duration>(18, 30s));
        QCOMPARE(playsOfFile("audio/news.wav"), QList<Duration>(3, 167s));
        QVERIFY(!findings().contains("Nothing to play"));

        writeTone(m_desk->scratch, "audio/spring_sale.wav", 50s);
        m_desk->restart();
        VERIFY_CONTAINS(findings(), "Files have changed");
        VERIFY_CONTAINS(answerTo("Scan the Library", "Close"), "runs 0:50, and not 0:30");
        QCOMPARE(playsOfFile("audio/spring_sale.wav"), QList<Duration>(18, 50s));
        QVERIFY(!findings().contains("Files have changed"));

        QVERIFY(QDir().rename(path("audio"), path("sounds")));
        importFolder(path("sounds"));
        QCOMPARE(library().size(), 68);
        QCOMPARE(playsOfFile("sounds/spring_sale.wav").size(), 18);
        m_desk->press(Qt::CTRL | Qt::Key_Z);
        QCOMPARE(playsOfFile("audio/spring_sale.wav").size(), 18);
    }

    void aSpotWithoutAFileIsNamedAndGivenOne() {
        book("Offer");
        VERIFY_CONTAINS(findings(), "Nothing to play");
        m_desk->showPage("Library");
        retype(m_desk->find<QWidget>("cutSearch"), "Offer");
        m_desk->settle();
        m_desk->press(Qt::Key_Down);
        QVERIFY(withDialog([&] { clickButton(m_desk->window(), "Choose File…"); },
                           [&](QDialog&) {
                               m_desk->type(path("audio/spring_sale.wav"));
                               m_desk->press(Qt::Key_Return);
                           }));
        QCOMPARE(library().size(), 68);
        QCOMPARE(playsOfFile("audio/spring_sale.wav"), QList<Duration>(18, 30s));
        QVERIFY(!findings().contains("Nothing to play"));
    }

    void twinsAreShownAndJoined() {
        book("Offer");
        m_desk->document().edit("twin", [&](Station& station, const Progress&) {
            addToLibrary(
                station,
                {.title = "offer", .duration = 30s, .file = writeTone(m_desk->scratch, "offer.wav", 30s)});
        });
        VERIFY_CONTAINS(findings(), "Nothing to play");
        QCOMPARE(answerTo("Join Twins…", "Join"), "“Offer” gets " + path("offer.wav"));
        QCOMPARE(playsOfFile("offer.wav").size(), 18);
    }
};

HOURBLOCK_TEST(LibraryFilesTest)
#include "library_files_test.moc"
