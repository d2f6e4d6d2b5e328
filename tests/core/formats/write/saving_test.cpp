#include "tests/core/formats/write/schedules.h"
#include "tests/support/faults.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

#include <QDirIterator>

#include <fcntl.h>
#include <sys/stat.h>

using namespace hourblock;
using namespace hourblock::test;

/// Files appear whole or not at all.
class SavingTest : public QObject {
    Q_OBJECT

    /// Every file and folder below, hidden ones too, with its contents.
    static QMap<QString, QByteArray> everythingIn(const Scratch& scratch) {
        QMap<QString, QByteArray> found;
        for (QDirIterator entries(scratch.path(), QDir::AllEntries | QDir::Hidden | QDir::NoDotAndDotDot,
                                  QDirIterator::Subdirectories);
             entries.hasNext();) {
            const QString path = entries.next();
            found.insert(path.sliced(scratch.path().size() + 1), contentsOf(path));
        }
        return found;
    }

private slots:
    void aFullDiskLeavesTheOldFile() {
        const Scratch scratch;
        const QString path = scratch.write("day.csv", "old");
        const auto before = everythingIn(scratch);
        // The first would fit a buffer.
        for (const int size : {200, 200'000}) {
            const QString error = errorOf([&] {
                const FullDisk full(100);
                saveFile(path, QByteArray(size, 'x'));
            });
            VERIFY_CONTAINS(error, "Cannot write " + path + ": File too large");
            QCOMPARE(everythingIn(scratch), before);
        }
    }

    void aFullDiskLeavesEveryOldDay() {
        const Scratch scratch;
        saveFiles(scratch.path(), {{"03/31.json", "old"}});
        const auto before = everythingIn(scratch);
        const QString error = errorOf([&] {
            const FullDisk full(100);
            saveFiles(scratch.path(),
                      {{"03/31.json", "new"}, {"04/01.json", "new"}, {"04/02.json", QByteArray(200, 'x')}});
        });
        VERIFY_CONTAINS(error, "04/02.json: File too large");
        QCOMPARE(everythingIn(scratch), before);
    }

    void whatIsReadOnlyStays() {
        const Scratch scratch;
        saveFiles(scratch.path(), {{"locked/day.txt", "old"}, {"day.txt", "old"}});
        const auto before = everythingIn(scratch);
        {
            const ReadOnlyFile folder(scratch.path("locked"));
            VERIFY_CONTAINS(errorOf([&] { saveFile(scratch.path("locked/day.txt"), "new"); }),
                            "Permission denied");
            VERIFY_CONTAINS(
                errorOf([&] { saveFiles(scratch.path(), {{"a.txt", "new"}, {"locked/b.txt", "new"}}); }),
                "locked/b.txt: Permission denied");
        }
        {
            const ReadOnlyFile file(scratch.path("day.txt"));
            VERIFY_CONTAINS(errorOf([&] { saveFiles(scratch.path(), {{"day.txt", "new"}}); }), "read-only");
        }
        QCOMPARE(everythingIn(scratch), before);
    }

    void aLateFailurePutsTheEarlierDaysBack() {
        const Scratch scratch;
        scratch.write("a.txt", "old");
        const auto before = everythingIn(scratch);
        // The last file makes a folder where the one before it is to go.
        const QList<NamedBytes> files{{"a.txt", "new"}, {"b.txt", "new"}, {"c", "new"}, {"c/d.txt", "new"}};
        VERIFY_CONTAINS(errorOf([&] { saveFiles(scratch.path(), files); }), "Is a directory");
        QCOMPARE(everythingIn(scratch), before);
    }

    void daysReplaceOnlyTheirOwnFiles() {
        const Scratch scratch;
        scratch.write("notes.txt", "mine");
        const auto shared = QFile::Permissions(0x6664);
        QFile::setPermissions(scratch.write("a.txt", "old"), shared);
        saveFiles(scratch.path(), {{"a.txt", "new"}, {"b.txt", ""}});
        QCOMPARE(everythingIn(scratch),
                 (QMap<QString, QByteArray>{{"a.txt", "new"}, {"b.txt", ""}, {"notes.txt", "mine"}}));
        QCOMPARE(QFile::permissions(scratch.path("a.txt")), shared);
    }

    void aStationOrAFolderIsNeverReplaced() {
        const Scratch scratch;
        const QString renamed = scratch.write("station.csv", QByteArray("SQLite format 3\0rest", 20));
        VERIFY_CONTAINS(errorOf([&] { saveFile(renamed, "new"); }), "station file");
        VERIFY_CONTAINS(errorOf([&] { saveFile(scratch.path("new.hourblock"), "new"); }), "station file");
        VERIFY_CONTAINS(errorOf([&] { saveFile(scratch.path(), "new"); }), "it is a folder");
        VERIFY_CONTAINS(errorOf([&] { saveFiles(renamed, {{"a.txt", "new"}}); }), "needs a folder");
        VERIFY_CONTAINS(errorOf([&] { saveFile(scratch.path("absent/a.txt"), "new"); }), "No such file");
        QCOMPARE(contentsOf(renamed).size(), 20);
    }

    void nothingPlayableLeavesTheOldLog() {
        const Schedule bare = scheduleOf({{Cut{.title = "Bare", .duration = 1h}}});
        for (const Format& format : formats()) {
            if (!format.has(Format::Paths) && !format.has(Format::Daily)) {
                continue;
            }
            const Scratch scratch;
            saveExport(makeExport(fullHours(1), format), scratch.path("log"));
            const auto before = everythingIn(scratch);
            VERIFY_CONTAINS(format.name +
                                errorOf([&] { saveExport(makeExport(bare, format), scratch.path("log")); }),
                            "nothing to play");
            QCOMPARE(everythingIn(scratch), before);
            QCOMPARE(errorOf([&] { saveExport(makeExport(bare, format), scratch.path("new")); }), "");
        }
    }

    void aPipeIsWrittenTo() {
        const Scratch scratch;
        const QByteArray path = scratch.path("pipe").toLocal8Bit();
        QCOMPARE(mkfifo(path, 0600), 0);
        QFile reader;
        QVERIFY(reader.open(open(path, O_RDONLY | O_NONBLOCK), QIODevice::ReadOnly, QFile::AutoCloseHandle));
        saveFile(path, "through");
        QCOMPARE(reader.read(7), "through");
    }
};

HOURBLOCK_TEST(SavingTest)
#include "saving_test.moc"
