#include "core/formats/write/as_run/as_run_reports.h"
#include "core/store/station_file.h"
#include "tests/app/cli.h"
#include "tests/support/liquidsoap.h"

#include <QDir>

using namespace hourblock;
using namespace hourblock::test;
using namespace std::chrono_literals;

#define VERIFY_RUNS(...)                                                                                     \
    do {                                                                                                     \
        const CliResult result = runCli({__VA_ARGS__});                                                      \
        QVERIFY2(result.code == 0, qPrintable(result.out + result.err));                                     \
    } while (false)

namespace {

const QString kStart = "2027-03-01T06:00";
const QString kDayBefore = "2027-02-28T12:00";
const Instant kTop = std::chrono::sys_days(std::chrono::year(2027) / 3 / 1) + 6h;

/// A cut of the log. Each is a tone whose pitch is its title's first word.
struct Logged {
    QString title;
    QString order;
    Duration start{}; ///< From kTop.
    Duration length{};
    Duration cueIn{};
    Duration overlap{};

    int hertz() const { return title.section(u' ', 0, 0).toInt(); }
};

Duration sinceTop(const QJsonValue& time) {
    return Duration(QDateTime::fromString(time.toString(), Qt::ISODateWithMs).toMSecsSinceEpoch()) -
           kTop.time_since_epoch();
}

QList<Logged> cutsInLog(const QString& station, Duration until) {
    QList<Logged> cuts;
    for (const QJsonValue block :
         runCli({"export", station, "--format", "json"}).json()["blocks"].toArray()) {
        for (const QJsonValue item : block["items"].toArray()) {
            for (const QJsonValue cut : item["cuts"].toArray()) {
                const Duration start = sinceTop(cut["start"]);
                if (start >= until) {
                    return cuts;
                }
                cuts.append({cut["title"].toString(), cut["order"].toString(), start,
                             Duration(cut["duration_ms"].toInt()), Duration(cut["cue_in_ms"].toInt()),
                             Duration(cut["overlap_ms"].toInt())});
            }
        }
    }
    return cuts;
}

/// A row of `title,file,duration_ms` and more.
QByteArray toneRow(const Scratch& scratch, const QString& name, const QList<Tone>& tones, quint32 rate,
                   const QString& more) {
    Duration length{};
    for (const Tone tone : tones) {
        length += tone.length;
    }
    return QString("%1,%2,%3,%4\n")
        .arg(name, scratch.write(name + ".wav", waveOf(tones, rate)), QString::number(length.count()), more)
        .toUtf8();
}

/// Songs with a second of 4000 Hz either side of their cues, idents and two orders, in blocks of 20 s.
void makeRadioStation(const Scratch& scratch, const QString& station) {
    QByteArray library = "title,file,duration_ms,kind,cue_in,cue_out,segue\n";
    for (int song = 0; song < 12; ++song) {
        const int hertz = 400 + 100 * song;
        const Duration heard = 3s + 250ms * song;
        const double cueOut = 1 + double(heard.count()) / 1000;
        library += toneRow(scratch, QString("%1 song").arg(hertz), {{4000, 1s}, {hertz, heard}, {4000, 1s}},
                           44'100, QString("programme,0:01,0:0%1,0:0%2").arg(cueOut).arg(cueOut - 0.5));
    }
    for (int ident = 0; ident < 6; ++ident) {
        library += toneRow(scratch, QString("%1 ident").arg(2200 + 100 * ident),
                           {{2200 + 100 * ident, 500ms + 250ms * ident}}, 44'100, "filler,,,");
    }
    const QByteArray orders =
        "title,file,duration_ms,id,advertiser,plays,from,to,hours\n" +
        toneRow(scratch, "3000 tea", {{3000, 2s}}, 44'100, "T,Tea Ltd,90,2027-03-01,2027-03-01,06-07") +
        toneRow(scratch, "3200 soap", {{3200, 2s}}, 44'100, "S,Soap Ltd,90,2027-03-01,2027-03-01,06-07");
    VERIFY_RUNS("import", station, "--zone", "UTC", "--library", scratch.write("library.csv", library),
                "--orders", scratch.write("orders.csv", orders), "--max-break", "0:05", "--now", kDayBefore);
    VERIFY_RUNS("plan", station, "--days", "1", "--start", kStart, "--block", "0:20", "--now", kDayBefore);
}

/// Episodes of 44:00 whose pitch rises by 100 Hz at each break point, promos and two orders.
void makeTelevisionStation(const Scratch& scratch, const QString& station) {
    constexpr quint32 kRate = 8000;
    QByteArray library = "title,file,duration_ms,kind,series,episode,breaks\n";
    for (const int episode : {1, 2}) {
        const int hertz = 500 * episode;
        library += toneRow(scratch, QString("%1 episode").arg(hertz),
                           {{hertz, 11min}, {hertz + 100, 11min}, {hertz + 200, 11min}, {hertz + 300, 11min}},
                           kRate, QString("programme,Harbour,%1,11:00 22:00 33:00").arg(episode));
    }
    for (int promo = 0; promo < 8; ++promo) {
        library += toneRow(scratch, QString("%1 promo").arg(2000 + 100 * promo),
                           {{2000 + 100 * promo, 10s + 15s * promo}}, kRate, "filler,,,");
    }
    const QByteArray orders = "title,file,duration_ms,advertiser,plays,per\n" +
                              toneRow(scratch, "3000 tea", {{3000, 30s}}, kRate, "Tea Ltd,48,day") +
                              toneRow(scratch, "3200 soap", {{3200, 30s}}, kRate, "Soap Ltd,48,day");
    VERIFY_RUNS("import", station, "--zone", "UTC", "--library", scratch.write("library.csv", library),
                "--orders", scratch.write("orders.csv", orders), "--clocks",
                scratch.write("clocks.csv", "clock,slot,what,at\nDrama,show,Harbour,0:00\n"), "--grid",
                scratch.write("grid.csv", "days,hours,clock\nMon-Sun,00-24,Drama\n"), "--max-break", "2:00",
                "--now", kDayBefore);
    VERIFY_RUNS("plan", station, "--days", "1", "--start", kStart, "--now", kDayBefore);
}

/// The first hour of an ffplayout playlist, each clip from `in` to `out`, as FFmpeg plays it.
Verdict renderHour(const QString& playlist) {
    QStringList call{"-v", "error"};
    int count = 0;
    double seconds = 0;
    for (const QJsonValue clip : QJsonDocument::fromJson(contentsOf(playlist))["program"].toArray()) {
        if (seconds < 3600) {
            call << "-ss" << QString::number(clip["in"].toDouble(), 'f', 3) << "-to"
                 << QString::number(clip["out"].toDouble(), 'f', 3) << "-i" << clip["source"].toString();
            seconds += clip["out"].toDouble() - clip["in"].toDouble();
            ++count;
        }
    }
    return judge("ffmpeg", call << "-filter_complex" << QString("concat=n=%1:v=0:a=1").arg(count) << "-f"
                                << "s16le" << "-");
}

} // namespace

/// From tables to sound and back, through the command line and other people's players.
class ToAirAndBackTest : public QObject {
    Q_OBJECT

private slots:
    void everyPartOfAnExportedHourIsWhereTheLogSays() {
        REQUIRE_JUDGE("ffmpeg");
        const Scratch scratch;
        const QString station = scratch.path("tv.hourblock");
        makeTelevisionStation(scratch, station);
        VERIFY_RUNS("export", station, "--format", "ffplayout", "-o", scratch.path("lists"));
        const Verdict rendered = renderHour(scratch.path("lists/2027/03/2027-03-01.json"));
        QVERIFY2(rendered.accepted, rendered.err);

        const Sound heard{rendered.out, 8000};
        QList<int> parts;
        for (const Logged& cut : cutsInLog(station, 1h)) {
            const int hertz = cut.hertz() + 100 * int(cut.cueIn / 11min);
            QCOMPARE(heard.fault(hertz, cut.start, cut.start + cut.length), "");
            if (cut.title.endsWith(u"episode")) {
                parts << hertz;
            }
        }
        QCOMPARE(parts, QList({500, 600, 700, 800}));
    }

    void aSpotThatDidNotAirIsMadeGood() {
        REQUIRE_JUDGE("liquidsoap");
        constexpr Duration kPlayed = 2min;
        const Scratch scratch;
        const QString station = scratch.path("radio.hourblock");
        makeRadioStation(scratch, station);
        VERIFY_RUNS("publish", station, "--format", "liquidsoap", "-o", scratch.path("playout"), "--now",
                    kDayBefore);
        QVERIFY(QFile::rename(scratch.path("3200 soap.wav"), scratch.path("aside")));
        const Verdict played = Rehearsal{kTop - 1s, kPlayed + 8s}.run(scratch);
        QVERIFY(QFile::rename(scratch.path("aside"), scratch.path("3200 soap.wav")));
        QVERIFY2(played.accepted, played.out + played.err);

        const Sound heard{contentsOf(scratch.path("heard")).mid(2 * 44'100)};
        const QList<Logged> cuts = cutsInLog(station, kPlayed);
        for (const Logged& cut : cuts) {
            if (cut.order == u"S") {
                QVERIFY(!heard.has(cut.hertz(), cut.start + 1s));
            } else {
                QCOMPARE(heard.fault(cut.hertz(), cut.start, cut.start + cut.length + cut.overlap), "");
            }
        }
        QVERIFY(std::ranges::count(cuts, 500ms, &Logged::overlap) > 5 &&
                std::ranges::count(cuts, 1s, &Logged::cueIn) > 5);
        QVERIFY(std::ranges::count(cuts, "S", &Logged::order) > 0 &&
                std::ranges::count(cuts, "T", &Logged::order) > 0);

        const auto soapAfter = [&](Duration from) {
            return std::ranges::count_if(cutsInLog(station, 1h), [&](const Logged& cut) {
                return cut.order == u"S" && cut.start >= from;
            });
        };
        const qsizetype stillDue = soapAfter(kPlayed + 10s);
        VERIFY_RUNS("reconcile", station, scratch.path("as-run/2027-03-01.csv"), "--now",
                    "2027-03-01T06:02:10");
        const QJsonDocument affidavits =
            QJsonDocument::fromJson(writeAffidavits(*logOf(StationFile(station).station()), {}, "json"));
        const QJsonValue soap = affidavits["advertisers"][0];
        QCOMPARE(soap["advertiser"], "Soap Ltd");
        QCOMPARE(soap["aired"], 0);
        QVERIFY(soap["missed"].toInt() >= std::ranges::count(cuts, "S", &Logged::order) - 1 &&
                soap["missed"].toInt() > 0);
        QCOMPARE(soapAfter(kPlayed + 10s), stillDue + soap["missed"].toInt());

        // The affidavit lists each spot that is in the sound, when it is, and no other.
        qsizetype listed = 0;
        for (const QJsonValue play : affidavits["plays"].toArray()) {
            const Duration start = sinceTop(play["start"]);
            QCOMPARE(play["advertiser"], "Tea Ltd");
            if (start < kPlayed) {
                QCOMPARE(heard.fault(3000, start, start + Duration(play["duration_ms"].toInt())), "");
                ++listed;
            }
        }
        QCOMPARE(listed, std::ranges::count(cuts, "T", &Logged::order));
    }

    void watchFollowsTheStation() {
        const Scratch scratch;
        const QString station = scratch.path("radio.hourblock");
        const auto import = [&](const QString& title) {
            VERIFY_RUNS("import", station, "--zone", "UTC", "--now", kDayBefore, "--library",
                        scratch.write("library.csv", "title,kind,duration,file\n" + title.toUtf8() +
                                                         ",programme,3:00,/audio/song.wav\n"));
        };
        import("Blue");
        VERIFY_CONTAINS(runCli({"publish", station, "--format", "m3u8", "-o", scratch.path("playout")}).err,
                        "no hours to publish");
        QCOMPARE(runCli({"publish", station, "--format", "pdf", "-o", scratch.path("playout")}).code, 2);
        QCOMPARE(runCli({"publish", station, "--format", "zara"}).code, 2);
        VERIFY_RUNS("plan", station, "--days", "1", "--start", kStart, "--now", kDayBefore);

        QProcess watch;
        const auto end = qScopeGuard([&] {
            watch.kill();
            watch.waitForFinished();
        });
        startCli(watch, {"publish", station, "--format", "m3u8", "-o", scratch.path("playout"), "--now",
                         "2027-03-01T07:30", "--watch"});
        const QString hour = scratch.path("playout/27030109.m3u");
        QTRY_VERIFY_WITH_TIMEOUT(contentsOf(hour).contains("Blue"), 120'000);
        QCOMPARE(QDir(scratch.path("playout")).entryList(QDir::Files).first(), "27030107.m3u");
        import("Red");
        QTRY_VERIFY_WITH_TIMEOUT(contentsOf(hour).contains("Red"), 120'000);
    }
};

HOURBLOCK_TEST(ToAirAndBackTest)
#include "to_air_and_back_test.moc"
