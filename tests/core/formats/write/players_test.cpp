#include "core/formats/write/publish.h"
#include "core/model/running_order.h"
#include "tests/core/formats/write/schedules.h"
#include "tests/support/liquidsoap.h"

#include <QDir>
#include <QXmlStreamReader>

using namespace hourblock;
using namespace hourblock::test;

namespace {

/// What is wrong with the tones of toneSchedule().
QString faultsIn(const Sound& heard) {
    return heard.fault(400, 0s, 2s) + heard.fault(1200, 2s, 3s) + heard.fault(800, 3s, 4600ms) +
           heard.fault(1600, 4600ms, 6s);
}

/// Two blocks of three seconds: tones of 400, 1200, 800 and 1600 Hz, in files with awkward names.
Schedule toneSchedule(const Scratch& scratch, Duration extraInFile = 0ms) {
    const auto cut = [&](const QString& file, const QString& title, Kind kind, int hertz, Duration length) {
        return Cut{.title = title,
                   .kind = kind,
                   .duration = length,
                   .file = scratch.write(file, waveOf({{hertz, length + extraInFile}}))};
    };
    Schedule schedule =
        scheduleOf({{cut("#1 show.wav", "Say \"hi\", it's: #{1}", Kind::Programme, 400, 2s),
                     cut("100% tea & co.wav", "back\\slash\\n\\", Kind::Commercial, 1200, 1s)},
                    {cut("Ночь 深夜.wav", "Café 深夜 🎙\nlive", Kind::Programme, 800, 1600ms),
                     cut("a: b,c.wav", "=<&>", Kind::Commercial, 1600, 1400ms)}});
    schedule.settings.blockLength = 3s;
    return schedule;
}

/// mpv reads no XSPF, so it is handed the URIs.
QByteArray locationsIn(const QByteArray& xspf) {
    QByteArray list = "#EXTM3U\n";
    for (QXmlStreamReader xml(xspf); !xml.atEnd();) {
        if (xml.readNext() == QXmlStreamReader::StartElement && xml.name() == u"location") {
            list += xml.readElementText().toUtf8() + '\n';
        }
    }
    return list;
}

/// The manual's script, which renders to a file instead of playing.
Verdict renderPlaylist(const Scratch& scratch, const Schedule& schedule) {
    QString script = QString::fromUtf8(contentsOf(sourcePath("docs/export.md")))
                         .section("```liquidsoap\n", 1)
                         .section("output(", 0, 0);
    script.replace("/srv/radio/day.m3u8", scratch.write("day.m3u8", render(schedule, "liquidsoap")));
    // Unsynchronised, it can outrun its own prefetching and stop for a moment, so it counts the tracks.
    script += R"(tracks = ref(0)
day.on_metadata(fun (m) -> begin print("title: " ^ m["title"]); tracks := !tracks + 1 end)
clock.assign_new(sync="none", [day])
output.file(%wav(mono, header=false), "HEARD", append=true, fallible=true,
            on_stop={if !tracks == 4 then shutdown() end}, mean(day))
)";
    return runLiquidsoap(scratch, script.replace("HEARD", scratch.path("heard")));
}

/// One second of 3000 Hz that must never air, then the tone, then the same again.
Cut cuedTone(const Scratch& scratch, int hertz, Duration length, Duration overlap = 0ms) {
    const QString name = QString::number(hertz);
    return cued(
        {.title = "Tone, " + name,
         .duration = length + overlap + 2s,
         .file = scratch.write(name + ".wav", waveOf({{3000, 1s}, {hertz, length + overlap}, {3000, 1s}})),
         .cart = name},
        1s, 1s + length + overlap, 1s + length);
}

/// Six seconds either side of an hour's top: 400 Hz under 600, 800 across the top, the studio, a gap and
/// 1000.
Schedule stationSchedule(const Scratch& scratch) {
    Schedule log = scheduleOf({{cuedTone(scratch, 400, 2010ms, 700ms), cuedTone(scratch, 600, 2530ms),
                                cuedTone(scratch, 800, 3460ms)}},
                              {2027, 3, 1}, {5, 59, 54});
    log.blocks[0].items << liveTime("Studio", 8s, 2s)
                        << timed(itemOf(entryOf(cuedTone(scratch, 1000, 1s)), 1), 11s);
    log.settings.blockLength = 12s;
    return asLog(log);
}

/// 400 Hz at +6 dB under 600 Hz at −3.5 dB, then 800 Hz with no gain and 1000 Hz with one of 0.
Schedule gainSchedule(const Scratch& scratch) {
    QList<Cut> cuts{cuedTone(scratch, 400, 3s, 1s), cuedTone(scratch, 600, 3s), cuedTone(scratch, 800, 3s),
                    cuedTone(scratch, 1000, 3s)};
    cuts[0].details.edit().gain = 600;
    cuts[1].details.edit().gain = -350;
    cuts[3].details.edit().gain = 0;
    return scheduleOf({cuts});
}

/// In decibels over the tone with no gain: each of gainSchedule(), the first two both alone and together.
QString gainsIn(const Sound& heard) {
    QStringList gains;
    for (const auto& [hertz, at] : QList<std::pair<int, Duration>>{
             {400, 200ms}, {400, 3500ms}, {600, 3500ms}, {600, 5s}, {800, 6200ms}, {1000, 10s}}) {
        gains << QString::number(
            qRound(200 * std::log10((heard.level(hertz, at) + 1e-6) / (heard.level(800, 8s) + 1e-6))) / 10.0);
    }
    return gains.join(u' ');
}

void publishTo(const Scratch& scratch, const Schedule& log, const QString& name = "playout") {
    const PlayoutFolder folder{scratch.path(name), &publishedFormat("liquidsoap")};
    publish(preparePublication(log, folder, log.settings.start), folder);
}

/// The rows without their file, with each start and length to the tenth of a second, from `top`.
QStringList asRunOf(const Scratch& scratch, Instant top) {
    QStringList rows;
    for (const QFileInfo& table : QDir(scratch.path("as-run")).entryInfoList(QDir::Files)) {
        for (const QString& line : linesOf(contentsOf(table.filePath())).mid(1)) {
            const qint64 start =
                QDateTime::fromString(line.section(u',', 0, 0), Qt::ISODateWithMs).toMSecsSinceEpoch();
            rows << QString::asprintf("%.1f %.1f ", double(start - top.time_since_epoch().count()) / 1000,
                                      line.section(u',', 1, 1).toDouble()) +
                        line.section(u',', 2, -2);
        }
    }
    return rows;
}

} // namespace

/// Real players play the playlists.
class PlayersTest : public QObject {
    Q_OBJECT

private slots:
    void mpvPlaysTheTonesInOrder_data() {
        QTest::addColumn<QString>("format");
        QTest::addColumn<bool>("relative");
        QTest::newRow("m3u8") << "m3u8" << false;
        QTest::newRow("m3u8, relative") << "m3u8" << true;
        QTest::newRow("xspf") << "xspf" << false;
    }

    void mpvPlaysTheTonesInOrder() {
        REQUIRE_JUDGE("mpv");
        QFETCH(QString, format);
        QFETCH(bool, relative);
        const Scratch scratch;
        const PathOptions paths{.style =
                                    relative ? PathOptions::Style::Relative : PathOptions::Style::Absolute,
                                .folder = scratch.path()};
        const Export made = exported(toneSchedule(scratch), format, {.paths = paths});
        QVERIFY(made.warnings.isEmpty());
        QCOMPARE(made.files[0].bytes.contains(scratch.path().toUtf8()), !relative);

        const Verdict verdict =
            judge("mpv", {"--no-config", "--load-scripts=no", "--ytdl=no", "--gapless-audio=yes", "--ao=pcm",
                          "--ao-pcm-waveheader=no", "--ao-pcm-append=yes", "--audio-format=s16",
                          "--audio-channels=mono", "--ao-pcm-file=" + scratch.path("heard"),
                          scratch.write("day.m3u8", format == u"xspf" ? locationsIn(made.files[0].bytes)
                                                                      : made.files[0].bytes)});
        QVERIFY2(verdict.accepted, verdict.out + verdict.err);
        QCOMPARE(faultsIn({contentsOf(scratch.path("heard"))}), "");
    }

    void liquidsoapRendersTheTonesAndCutsThemToLength() {
        REQUIRE_JUDGE("liquidsoap");
        const Scratch scratch;
        const Verdict verdict = renderPlaylist(scratch, toneSchedule(scratch, 1s));
        QVERIFY2(verdict.accepted, verdict.out + verdict.err);

        QCOMPARE(faultsIn({contentsOf(scratch.path("heard"))}), "");

        QCOMPARE(linesOf(verdict.out).filter(QRegularExpression("^title: ")),
                 QStringList({"title: Say \"hi\", it's: # {1}", "title: back\\slash\\n\\",
                              "title: Café 深夜 🎙 live", "title: =<&>"}));
    }

    void liquidsoapCuesAndOverlapsAPlaylist() {
        REQUIRE_JUDGE("liquidsoap");
        const Scratch scratch;
        const Verdict verdict = renderPlaylist(
            scratch, scheduleOf({{cuedTone(scratch, 400, 3s, 1s), cuedTone(scratch, 600, 3s),
                                  cuedTone(scratch, 800, 3s, 500ms), cuedTone(scratch, 1000, 3s)}}));
        QVERIFY2(verdict.accepted, verdict.out + verdict.err);
        const Sound heard{contentsOf(scratch.path("heard"))};
        QCOMPARE(heard.fault(400, 0s, 4s) + heard.fault(600, 3s, 6s) + heard.fault(800, 6s, 9500ms) +
                     heard.fault(1000, 9s, 12s),
                 "");
    }

    void liquidsoapAppliesAPlaylistsGains() {
        REQUIRE_JUDGE("liquidsoap");
        const Scratch scratch;
        const Verdict verdict = renderPlaylist(scratch, gainSchedule(scratch));
        QVERIFY2(verdict.accepted, verdict.out + verdict.err);
        QCOMPARE(gainsIn({contentsOf(scratch.path("heard"))}), "6 6 -3.5 -3.5 0 0");
    }

    void theStationAppliesEachCutsGain() {
        REQUIRE_JUDGE("liquidsoap");
        const Scratch scratch;
        const Schedule log = asLog(gainSchedule(scratch));
        publishTo(scratch, log);
        const Verdict verdict = Rehearsal{log.settings.start, 12s}.run(scratch);
        QVERIFY2(verdict.accepted, verdict.out + verdict.err);
        QCOMPARE(gainsIn({contentsOf(scratch.path("heard"))}), "6 6 -3.5 -3.5 0 0");
    }

    /// Stations run their own copies of the script, and the first release's asks for these fields.
    void anEarlierScriptReadsAnHourWithGains() {
        REQUIRE_JUDGE("liquidsoap");
        const Scratch scratch;
        const Verdict verdict = runLiquidsoap(
            scratch,
            "let json.parse ({cuts} : {cuts: [{start_ms: int, duration_ms: int, cue_in_ms: int, overlap_ms: "
            "int, "
            "live: bool, request: string, as_run: string}]}) = file.contents(argv(1))\n"
            "print(\"cuts: #{list.length(cuts)}\")\nexit(0)\n",
            {scratch.write("hour.json", render(asLog(gainSchedule(scratch)), "liquidsoap-hours"))});
        VERIFY_CONTAINS(verdict.out + verdict.err, "cuts: 4");
    }

    void theStationPlaysItsFolderAndRecordsIt() {
        REQUIRE_JUDGE("liquidsoap");
        const Scratch scratch;
        const Schedule log = stationSchedule(scratch);
        publishTo(scratch, log);
        const Verdict verdict = Rehearsal{log.settings.start - 1s, 14s}.run(scratch);
        QVERIFY2(verdict.accepted, verdict.out + verdict.err);
        const Sound heard{contentsOf(scratch.path("heard"))};
        QCOMPARE(heard.fault(400, 1s, 3710ms) + heard.fault(600, 3010ms, 5540ms) +
                     heard.fault(800, 5540ms, 9s) + heard.fault(2000, 9s, 11s) + heard.fault(1000, 12s, 13s),
                 "");
        for (Duration at{}; at < 14s; at += 20ms) {
            QVERIFY2(!heard.has(3000, at) || !heard.has(3000, at + 20ms), QByteArray::number(at.count()));
        }
        QCOMPARE(linesOf(contentsOf(scratch.path("as-run/2027-03-01.csv"))).first(),
                 "start,duration,title,cart,file");
        QCOMPARE(
            asRunOf(scratch, log.settings.start),
            QStringList({R"(0.0 2.0 "Tone, 400",400)", R"(2.0 2.5 "Tone, 600",600)",
                         R"(4.5 3.5 "Tone, 800",800)", "8.0 2.0 Studio,", R"(11.0 1.0 "Tone, 1000",1000)"}));
    }

    void theStationJoinsMidCutAndTakesUpANewHour() {
        REQUIRE_JUDGE("liquidsoap");
        const Scratch scratch;
        Schedule log = stationSchedule(scratch);
        publishTo(scratch, log);
        log.blocks[0].items.last().entries = {entryOf(cuedTone(scratch, 1400, 1s))};
        publishTo(scratch, log, "later");
        const QString hour = "/2027-03-01T06Z.json";
        QFile::setPermissions(scratch.path("playout") + hour, QFile::Permissions(0x6666));
        const QString republish =
            QString(R"(if radio.time() > 2. then file.write(data=file.contents("%1"), "%2") end)")
                .arg(scratch.path("later") + hour, scratch.path("playout") + hour);
        const Verdict verdict =
            Rehearsal{.from = log.settings.start + 6500ms, .length = 6s, .eachFrame = republish}.run(scratch);
        QVERIFY2(verdict.accepted, verdict.out + verdict.err);
        const Sound heard{contentsOf(scratch.path("heard"))};
        QCOMPARE(heard.fault(800, 0s, 1500ms) + heard.fault(1400, 4500ms, 5500ms), "");
        QVERIFY(!heard.has(1000, 5s));
    }

    void theStationFollowsAJumpOfTheClockAndOutlivesAMissingFile() {
        REQUIRE_JUDGE("liquidsoap");
        const Scratch scratch;
        const Schedule log = stationSchedule(scratch);
        publishTo(scratch, log);
        QVERIFY(QFile::remove(scratch.path("600.wav")));
        // At 11.5 s, halfway through the last tone, the clock is put back to 1 s.
        const Verdict verdict =
            Rehearsal{log.settings.start + 10s, 7s, "if s >= 1.5 then -10.5 else 0. end"}.run(scratch);
        QVERIFY2(verdict.accepted, verdict.out + verdict.err);
        const Sound heard{contentsOf(scratch.path("heard"))};
        QCOMPARE(heard.fault(1000, 1s, 1550ms) + heard.fault(400, 1550ms, 3210ms), "");
        QVERIFY(heard.has(800, 5200ms) && !heard.has(800, 4900ms));
        QCOMPARE(asRunOf(scratch, log.settings.start).filter("600"), QStringList());
    }

    void theStationCorrectsADriftAndCoversSilence() {
        REQUIRE_JUDGE("liquidsoap");
        const Scratch scratch;
        Schedule log = scheduleOf({{cuedTone(scratch, 400, 1s)}});
        log.blocks[0].items << timed(itemOf(entryOf(cuedTone(scratch, 600, 1s)), 1), 125s);
        publishTo(scratch, log);
        // The clock gains a second in the first minute, and that lasts through the second.
        const Verdict verdict = Rehearsal{.from = log.settings.start,
                                          .length = 127s,
                                          .jump = "min(1., s / 30.)",
                                          .standby = "amplify(0.25, sine(2400.))"}
                                    .run(scratch);
        QVERIFY2(verdict.accepted, verdict.out + verdict.err);
        const Sound heard{contentsOf(scratch.path("heard"))};
        QCOMPARE(heard.fault(2400, 3s, 124s) + heard.fault(600, 124s, 125s), "");
    }

    void theStationFollowsTheWallClock() {
        REQUIRE_JUDGE("liquidsoap");
        const Scratch scratch;
        Schedule log = scheduleOf({QList<Cut>(300, cuedTone(scratch, 400, 1s))});
        log.settings.start = currentInstant();
        publishTo(scratch, log);
        const Verdict verdict = Rehearsal{.length = 2500ms}.run(scratch);
        QVERIFY2(verdict.accepted, verdict.out + verdict.err);
        // However long it took to start, it joined the log there, and the next cut is on its second.
        const double second = asRunOf(scratch, log.settings.start).value(1).section(u' ', 0, 0).toDouble();
        QVERIFY2(second >= 1 && second == std::round(second),
                 qPrintable(asRunOf(scratch, log.settings.start).join(u'|')));
        QVERIFY(log.settings.start + 1s * qRound(second) < currentInstant() + 1s);
    }
};

HOURBLOCK_TEST(PlayersTest)
#include "players_test.moc"
