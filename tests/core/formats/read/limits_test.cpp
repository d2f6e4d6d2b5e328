#include "core/formats/read/source/limits.h"
#include "tests/core/formats/read/outline.h"
#include "tests/support/test.h"

#include <QTemporaryFile>

// The sanitizers reserve terabytes of addresses.
#if defined(Q_OS_LINUX) && !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
#define HOURBLOCK_CAP_MEMORY
#include <sys/resource.h>
#endif

using namespace hourblock;
using namespace hourblock::read;
using test::outline;

/// Each limit is named when it is passed, within 2 GB of address space.
class LimitsTest : public QObject {
    Q_OBJECT

#ifdef HOURBLOCK_CAP_MEMORY
    rlimit m_before{};
#endif

private slots:
    void initTestCase() {
#ifdef HOURBLOCK_CAP_MEMORY
        QCOMPARE(getrlimit(RLIMIT_AS, &m_before), 0);
        const rlimit cap{std::min(rlim_t{2} << 30, m_before.rlim_cur), m_before.rlim_max};
        QCOMPARE(setrlimit(RLIMIT_AS, &cap), 0);
#endif
    }

    void cleanupTestCase() {
#ifdef HOURBLOCK_CAP_MEMORY
        QCOMPARE(setrlimit(RLIMIT_AS, &m_before), 0);
#endif
    }

    void fileSize() {
        QTemporaryFile large;
        QVERIFY(large.open() && large.resize(kMostFileBytes + 1));
        VERIFY_CONTAINS(surveyPath(large.fileName()).problem, "limit of 256 MB");
    }

    void cellSize() {
        const QByteArray cell(kMostCellCharacters + 1, 'x');
        for (const QByteArray& input :
             QByteArrayList{"title,duration\n" + cell + ",1:00", "#EXTM3U\n#EXTINF:1," + cell,
                            "[playlist]\nTitle1=" + cell, "<tv><programme><title>" + cell + "</title>",
                            "<DJ_PLAYLISTS><C><TRACK TotalTime='1' Name='" + cell + "'/>",
                            "[{\"duration\": \"1:00\", \"title\": \"" + cell + "\"}]"}) {
            VERIFY_CONTAINS(outline(input).left(200), "a cell is past the limit of 100000 characters");
        }
        QCOMPARE(readBytes("title,duration\n" + cell.chopped(1) + ",1:00", "input").cuts.size(), 1);
    }

    void columns() {
        VERIFY_CONTAINS(outline("title,duration\n" + QByteArray(kMostColumns + 1, ',')),
                        "line 2: a row is past the limit of 16384 columns");
    }

    void rows() {
        for (const auto& [start, row, end] : {std::array<QByteArray, 3>{"title,duration\n", "x\n", ""},
                                              {"", "Tea 0:30\n", ""},
                                              {"#EXTM3U\n", "a\n", ""},
                                              {"[", "{},", "{}]"},
                                              {"<playlist>", "<track>", ""},
                                              {"<tv>", "<programme ", ""}}) {
            VERIFY_CONTAINS(outline(start + row.repeated(kMostRows + 2) + end).left(200),
                            "limit of 2000000 rows");
        }
    }

    void lines() {
        VERIFY_CONTAINS(outline("A,1:00" + QByteArray(kMostLines + 1, '\n')), "limit of 20000000 lines");
    }

    void cells() {
        const QByteArray row = '[' + QByteArray("1,").repeated(999) + "1],";
        VERIFY_CONTAINS(outline('[' + row.repeated(kMostCells / 1000 + 1) + "[]]"),
                        "limit of 20000000 cells");
    }

    void nesting() {
        VERIFY_CONTAINS(outline(QByteArray(100, '[')), "limit of 64 levels");
        VERIFY_CONTAINS(outline("<tv>" + QByteArray("<a>").repeated(100)), "limit of 64 levels");
    }
};

HOURBLOCK_TEST(LimitsTest)
#include "limits_test.moc"
