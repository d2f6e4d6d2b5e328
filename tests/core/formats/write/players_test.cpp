#include "tests/core/formats/write/judges.h"
#include "tests/core/formats/write/schedules.h"

#include <QDataStream>
#include <QXmlStreamReader>
#include <QtEndian>

#include <unistd.h>

#include <numbers>

using namespace hourblock;
using namespace hourblock::test;

namespace {

constexpr int kRate = 44'100;

QByteArray tone(int hertz, Duration length) {
    const auto samples = static_cast<quint32>(length.count() * kRate / 1000);
    QByteArray bytes;
    QDataStream out(&bytes, QIODevice::WriteOnly);
    out.setByteOrder(QDataStream::LittleEndian);
    out.writeRawData("RIFF", 4);
    out << 2 * samples + 36;
    out.writeRawData("WAVEfmt ", 8);
    out << 16U << quint16{1} << quint16{1} << quint32{kRate} << quint32{2 * kRate} << quint16{2}
        << quint16{16};
    out.writeRawData("data", 4);
    out << 2 * samples;
    for (quint32 sample = 0; sample < samples; ++sample) {
        out << static_cast<qint16>(9000 * std::sin(2 * std::numbers::pi * hertz * sample / kRate));
    }
    return bytes;
}

/// The pitches that last, in order, to the nearest 200 Hz, from mono 16-bit samples.
QList<int> pitchesOf(const QByteArray& samples) {
    constexpr qsizetype kWindow = kRate / 10;
    const auto isLow = [&](qsizetype at) {
        return qFromLittleEndian<qint16>(samples.constData() + 2 * at) < 0;
    };
    QList<int> pitches;
    int before = -1;
    for (qsizetype start = 0; start + kWindow < samples.size() / 2; start += kWindow) {
        int crossings = 0;
        for (qsizetype at = start; at < start + kWindow; ++at) {
            crossings += isLow(at) != isLow(at + 1) ? 1 : 0;
        }
        const int pitch = qRound(crossings * 5 / 200.0) * 200;
        if (std::exchange(before, pitch) == pitch && (pitches.isEmpty() || pitches.last() != pitch)) {
            pitches.append(pitch);
        }
    }
    return pitches;
}

Duration lengthOf(const QByteArray& samples) {
    return Duration(samples.size() / 2 * 1000 / kRate);
}

/// Two blocks of three seconds: tones of 400, 1200, 800 and 1600 Hz, in files with awkward names.
Schedule toneSchedule(const Scratch& scratch, Duration extraInFile = 0ms) {
    const auto cut = [&](const QString& file, const QString& title, Kind kind, int hertz, Duration length) {
        return Cut{.title = title,
                   .kind = kind,
                   .duration = length,
                   .file = scratch.write(file, tone(hertz, length + extraInFile))};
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
QByteArray renderingScript(const QString& playlist, const QString& sound) {
    QString script = QString::fromUtf8(contentsOf(sourcePath("docs/export.md")))
                         .section("```liquidsoap\n", 1)
                         .section("output(", 0, 0);
    script.replace("/srv/radio/day.m3u8", playlist);
    // Unsynchronised, it can outrun its own prefetching and stop for a moment, so it counts the tracks.
    script += R"(tracks = ref(0)
day.on_metadata(fun (m) -> begin print("title: " ^ m["title"]); tracks := !tracks + 1 end)
clock.assign_new(sync="none", [day])
output.file(%wav(mono, header=false), "HEARD", append=true, fallible=true,
            on_stop={if !tracks == 4 then shutdown() end}, mean(day))
)";
    return script.replace("HEARD", sound).toUtf8();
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

        const BlockAnswer verdict =
            judge("mpv", {"--no-config", "--load-scripts=no", "--ytdl=no", "--gapless-audio=yes", "--ao=pcm",
                          "--ao-pcm-waveheader=no", "--ao-pcm-append=yes", "--audio-format=s16",
                          "--audio-channels=mono", "--ao-pcm-file=" + scratch.path("heard"),
                          scratch.write("day.m3u8", format == u"xspf" ? locationsIn(made.files[0].bytes)
                                                                      : made.files[0].bytes)});
        QVERIFY2(verdict.accepted, verdict.out + verdict.err);
        const QByteArray heard = contentsOf(scratch.path("heard"));
        QCOMPARE(pitchesOf(heard), QList({400, 1200, 800, 1600}));
        QVERIFY2(abs(lengthOf(heard) - 6s) <= 100ms, QByteArray::number(lengthOf(heard).count()));
    }

    void liquidsoapRendersTheTonesAndCutsThemToLength() {
        REQUIRE_JUDGE("liquidsoap");
        const Scratch scratch;
        QFile::setPermissions(scratch.path(), QFile::Permissions(0x7777));
        const QString playlist = scratch.write("day.m3u8", render(toneSchedule(scratch, 1s), "liquidsoap"));
        QStringList call{"env", "HOME=" + scratch.path(), "liquidsoap",
                         scratch.write("day.liq", renderingScript(playlist, scratch.path("heard")))};
        if (geteuid() == 0) {
            call = QStringList{"/sbin/runuser", "-u", "nobody", "--"} + call;
        }
        const BlockAnswer verdict = judge(call.first(), call.mid(1));
        QVERIFY2(verdict.accepted, verdict.out + verdict.err);

        const QByteArray heard = contentsOf(scratch.path("heard"));
        QCOMPARE(pitchesOf(heard), QList({400, 1200, 800, 1600}));
        QVERIFY2(abs(lengthOf(heard) - 6s) <= 100ms, QByteArray::number(lengthOf(heard).count()));

        QCOMPARE(linesOf(verdict.out).filter(QRegularExpression("^title: ")),
                 QStringList({"title: Say \"hi\", it's: # {1}", "title: back\\slash\\n\\",
                              "title: Café 深夜 🎙 live", "title: =<&>"}));
    }
};

HOURBLOCK_TEST(PlayersTest)
#include "players_test.moc"
