#include "core/formats/write/export.h"
#include "core/store/station_file.h"
#include "tests/app/cli.h"
#include "tests/support/faults.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

#include <QDir>

using namespace hourblock;
using namespace hourblock::test;

/// The verb export and the output options, through the real program with no display.
class ExportTest : public QObject {
    Q_OBJECT

    /// Two days from 06:00, of hours that are each a minute short.
    struct Desk {
        Desk() {
            QByteArray rows = "title,kind,duration,advertiser,file,cart\n";
            for (int hour = 0; hour < 48; ++hour) {
                rows += "Show,programme,58:00,,/audio/show.wav,1\nSoap,commercial,1:00,Soap "
                        "Ltd,/audio/soap.wav,2\n";
            }
            input = scratch.write("days.csv", rows);
            pack({"--save", station, "--summary"});
        }

        CliResult pack(const QStringList& options) const {
            return runCli(QStringList{"pack", input, "--algorithm", "next-fit", "--start", "2027-03-01T06:00",
                                      "--zone", "Europe/London"} +
                          options);
        }
        CliResult write(const QStringList& options) const {
            return runCli(QStringList{"export", station} + options);
        }

        Scratch scratch;
        QString input;
        QString station = scratch.path("station.hourblock");
    };

private slots:
    void everyFormatFromBothVerbs() {
        const Desk desk;
        for (const Format& format : formats()) {
            const QString packed = desk.scratch.path("packed-" + format.name);
            const QString stored = desk.scratch.path("stored-" + format.name);
            QCOMPARE(desk.pack({"--format", format.name, "-o", packed}).code, 0);
            const CliResult result = desk.write({"--format", format.name, "-o", stored});
            QVERIFY2(result.code == 0 && result.out.isEmpty(), qPrintable(format.name + result.err));
            QCOMPARE(QFileInfo(stored).isDir(), format.has(Format::Daily));
            if (!format.has(Format::Daily)) {
                QVERIFY(contentsOf(stored).size() > 1000);
                // The others say when they were made.
                if (!format.has(Format::Binary) && format.name != u"ical") {
                    QCOMPARE(contentsOf(stored), contentsOf(packed));
                    QCOMPARE(desk.write({"--format", format.name}).out.toUtf8(), contentsOf(stored));
                }
            }
        }
    }

    void theExtensionChoosesTheFormat() {
        const Desk desk;
        for (const auto& [name, start] :
             {std::pair("a.PDF", "%PDF-"), std::pair("a.xlsx", "PK"), std::pair("a.m3u", "#EXTM3U"),
              std::pair("a.log", "days · Next Fit")}) {
            QCOMPARE(desk.write({"-o", desk.scratch.path(name)}).code, 0);
            QVERIFY2(contentsOf(desk.scratch.path(name)).startsWith(start), name);
        }
    }

    void daysGoIntoAFolder() {
        const Desk desk;
        const QString folder = desk.scratch.path("new/logs");
        const CliResult result = desk.write({"--format", "rivendell", "--day-start", "0:00", "--from",
                                             "2027-03-02", "--split-traffic", "-o", folder});
        QCOMPARE(result.code, 0);
        QCOMPARE(QDir(folder).entryList(QDir::Files | QDir::Hidden),
                 QStringList({"2027-03-02-music.txt", "2027-03-02-traffic.txt", "2027-03-03-music.txt",
                              "2027-03-03-traffic.txt"}));
        QCOMPARE(desk.write({"--format", "ffplayout"}).code, 2);
        QCOMPARE(desk.write({"--format", "ffplayout", "--to", "2027-03-01"}).json()["date"], "2027-03-01");
    }

    void paths() {
        const Desk desk;
        VERIFY_CONTAINS(desk.write({"--format", "m3u8", "--paths", "/audio=D:\\Air"}).out,
                        "\nD:\\Air\\soap.wav\n");
        const QString list = desk.scratch.path("day.m3u8");
        desk.write({"--paths", "relative", "-o", list});
        VERIFY_CONTAINS(contentsOf(list),
                        u'\n' + QDir(desk.scratch.path()).relativeFilePath("/audio/soap.wav"));
    }

    void gapsWarnAndStrictRefuses() {
        const Desk desk;
        const CliResult warned = desk.write({"--format", "m3u8"});
        QCOMPARE(warned.code, 0);
        VERIFY_CONTAINS(warned.err, "Mon 1 Mar 06:00 has a gap of 1:00");
        VERIFY_CONTAINS(warned.err, "--fill");
        const QString old = desk.scratch.write("day.m3u8", "old");
        QCOMPARE(desk.write({"--strict", "-o", old}).code, 1);
        QCOMPARE(contentsOf(old), "old");
        QCOMPARE(desk.write({"--strict", "--format", "m3u8"}).out, "");
    }

    void fillClosesTheGapsOfTheExportOnly() {
        using namespace std::chrono_literals;
        const Desk desk;
        StationFile(desk.station).update([](Station& station) {
            for (const char* name : {"Ident", "Promo"}) {
                addToLibrary(
                    station,
                    {.title = name, .kind = Kind::Filler, .duration = 1min, .file = "/audio/id.wav"});
            }
        });
        const CliResult filled = desk.write({"--format", "m3u8", "--fill", "--strict"});
        QVERIFY2(filled.code == 0, qPrintable(filled.err));
        QCOMPARE(filled.out.count("/audio/id.wav"), 48);
        QVERIFY(!desk.write({"--format", "m3u8"}).out.contains("/audio/id.wav"));
    }

    void theStationAndInputsAreNeverReplaced() {
        const Desk desk;
        const QByteArray station = contentsOf(desk.station);
        const QByteArray input = contentsOf(desk.input);
        const QString link = desk.scratch.path("link.csv");
        QVERIFY(QFile::link(desk.input, link));
        for (const CliResult& result :
             {desk.write({"-o", desk.station}), desk.pack({"-o", desk.station}),
              desk.pack({"-o", desk.input}), desk.pack({"-o", link}),
              runCli({"pack", "--programmes", desk.input, "--commercials", link, "-o", link}),
              runCli({"inspect", desk.input, "-o", desk.input})}) {
            QCOMPARE(result.code, 1);
            VERIFY_CONTAINS(result.err, "never takes the place");
        }
        QCOMPARE(contentsOf(desk.station), station);
        QCOMPARE(contentsOf(desk.input), input);
    }

    void aFullDiskLeavesTheOldExport() {
        const Desk desk;
        const QString old = desk.scratch.write("day.pdf", "old");
        QProcess process;
        {
            const FullDisk full(1000);
            startCli(process, {"pack", desk.input, "-o", old});
        }
        const CliResult result = finishCli(process);
        QCOMPARE(result.code, 1);
        VERIFY_CONTAINS(result.err, "Cannot write " + old);
        QCOMPARE(contentsOf(old), "old");
    }

    void wrongCalls() {
        const Desk desk;
        for (const auto& [call, told] : {std::pair("--format wav", "choose one of m3u8"),
                                         std::pair("--format pdf --summary", "only with csv, json, table"),
                                         std::pair("--split-traffic", "only with rivendell"),
                                         std::pair("--day-start 25:00", "not a time of day"),
                                         std::pair("--format xspf --paths here", "OLD=NEW"),
                                         std::pair("--from 2027-03-02 --to 2027-03-01", "before")}) {
            const CliResult result = desk.write(QString(call).split(u' '));
            QCOMPARE(result.code, 2);
            VERIFY_CONTAINS(result.err, told);
        }
        const CliResult absent = desk.write({"--from", "2028-01-01"});
        QCOMPARE(absent.code, 1);
        VERIFY_CONTAINS(absent.err, "from 2027-03-01 to 2027-03-02");
    }
};

HOURBLOCK_TEST(ExportTest)
#include "export_test.moc"
