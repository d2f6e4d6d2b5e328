#include "core/model/running_order.h"
#include "tests/ui/desk.h"
#include "ui/publish/publish_choice.h"

#include <cstdio>

using namespace hourblock;
using namespace hourblock::test;

/// The window at work on the station HOURBLOCK_STATION, for kill_test to kill. It prints what the window has
/// confirmed, as the verb `add` does.
class WindowToKill : public QObject {
    Q_OBJECT

    static void tell(const QByteArray& line) {
        std::puts(line);
        std::fflush(stdout);
    }

private slots:
    void send() {
        Desk desk("2027-03-01T00:00Z");
        tell("ready");
        desk.document().open(qEnvironmentVariable("HOURBLOCK_STATION"));
        desk.document().showSchedule(0);
        for (int number = 0; number < 6; ++number) {
            const QString title = QString("new%1").arg(number);
            desk.send(title + " 0:20", Kind::Commercial);
            QVERIFY(desk.textOf("status").startsWith("Saved"));
            if (!startsOf(desk.schedule(), title).isEmpty()) {
                tell("\t\t\t" + title.toUtf8());
            }
        }
    }

    void publish() {
        Desk desk("2027-03-01T00:00Z");
        desk.document().open(qEnvironmentVariable("HOURBLOCK_STATION"));
        rememberPlayoutFolder(desk.document().path(),
                              {qEnvironmentVariable("HOURBLOCK_FOLDER"), &publishedFormat("m3u")});
        tell("ready");
        desk.press(Qt::CTRL | Qt::SHIFT | Qt::Key_E);
        QTRY_COMPARE(desk.find<QAction>("published")->text().contains("Published"), true);
    }
};

HOURBLOCK_TEST(WindowToKill)
#include "window_to_kill.moc"
