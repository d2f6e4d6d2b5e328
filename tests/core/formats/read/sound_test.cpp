#include "core/formats/read/reading.h"
#include "core/formats/read/sound/analysis.h"
#include "core/formats/read/sound/gain_tags.h"
#include "core/model/block.h"
#include "core/model/cut_update.h"
#include "core/model/origins.h"
#include "tests/support/judges.h"

#include <QFileInfo>
#include <QRegularExpression>

using namespace hourblock;
using namespace hourblock::test;
using namespace std::chrono_literals;

/// Cues and gain from the sound of files that FFmpeg makes.
class SoundTest : public QObject {
    Q_OBJECT

    /// `level` is an expression of the time `t`, for a tone that reads −23 LUFS at 1.
    QString tone(const QString& name, double seconds, const QString& level,
                 const QStringList& options = {}) const {
        return made(name, QString("aevalsrc='0.1*sin(2*PI*1000*t)*(%1)':d=%2:s=8000").arg(level).arg(seconds),
                    options);
    }

    QString made(const QString& name, const QString& source, const QStringList& options = {}) const {
        const Verdict verdict = judge("ffmpeg", QStringList{"-v", "error", "-y", "-f", "lavfi", "-i", source}
                                                    << options << m_files.path(name));
        return verdict.accepted ? m_files.path(name) : QString(verdict.err);
    }

    static Cut cutIn(const QString& path, Kind kind = Kind::Programme) {
        return surveyPath(path, {.kind = kind}).reading.cuts.value(0);
    }

    static Cut analysed(Cut cut) {
        for (const Skipped& file : analyseCuts({&cut})) {
            qWarning("%s", qPrintable(describe(file)));
        }
        return cut;
    }

    /// "cue-in cue-out segue", to the half second. A segue at the very end overlaps nothing, and reads as
    /// none.
    static QString cuesOf(const Cut& cut) {
        const auto text = [](std::optional<Duration> at) {
            return at ? QString::number(qRound(double(at->count()) / 500) / 2.0) : QString("-");
        };
        return text(cut.details->cueIn) + ' ' + text(cut.details->cueOut) + ' ' +
               text(cut.airTime() < cut.playTime() ? cut.details->segue : std::nullopt);
    }

    static bool hasGain(const Cut& cut, double decibels) {
        return std::abs(cut.details->gain.value_or(9999) / 100.0 - decibels) <= 0.2;
    }

    static QString problemOf(const QString& path) {
        const Cut before{.title = "Any", .duration = 20s, .file = path};
        Cut cut = before;
        const QList<Skipped> skipped = analyseCuts({&cut});
        return areAlike(cut, before) && skipped.size() == 1 && skipped[0].source == path ? skipped[0].reason
                                                                                         : "";
    }

    /// Until it goes out of scope, only what was remembered is known of an M4A.
    static auto withoutFfmpeg() {
        auto restore = qScopeGuard([path = qgetenv("PATH")] { qputenv("PATH", path); });
        qputenv("PATH", "/nowhere");
        return restore;
    }

    Scratch m_files;
    QString m_song; ///< From 2 s, falling by 8 dB a second from 22 s, and silent from 25 s to 31 s.

private slots:
    void initTestCase() {
        REQUIRE_JUDGE("ffmpeg");
        m_song = tone("song.wav", 31, "between(t,2,25)*min(1,pow(10,(22-t)*0.4))");
    }

    void loudnessAgreesWithFfmpeg_data() {
        QTest::addColumn<QString>("options");
        for (const char* name :
             {"n.wav", "n.flac", "n.mp3", "n.mp2", "n.ogg", "n.opus", "n.aiff", "n.m4a", "n.wv"}) {
            QTest::newRow(name) << "-ac 2";
        }
        QTest::newRow("mono.mp3") << "-ar 22050";
        QTest::newRow("deep.flac") << "-ac 2 -ar 96000 -sample_fmt s32";
        QTest::newRow("surround.ac3") << "-af pan=5.1|FL=c0|FC=c0|LFE=c0|BL=c0";
        QTest::newRow("surround.ogg") << "-af pan=5.1|FL=c0|FC=c0|BR=c0";
        QTest::newRow("film.mkv") << "-f lavfi -i testsrc=d=12:s=64x48:r=5 -ac 2";
    }

    void loudnessAgreesWithFfmpeg() {
        QFETCH(QString, options);
        const QString path =
            made(QTest::currentDataTag(),
                 "anoisesrc=d=12:c=pink:a=0.5:seed=1,volume='if(lt(t,4),0.05,1-t/20)':eval=frame",
                 options.split(u' '));
        const QString told =
            judge("ffmpeg", {"-nostats", "-i", path, "-af", "ebur128=framelog=verbose", "-f", "null", "-"})
                .err;
        const auto match = QRegularExpression("I: +(-[0-9.]+) LUFS").match(told);
        QVERIFY2(match.hasMatch(), qPrintable(told));
        const Cut cut = analysed(cutIn(path));
        QVERIFY2(hasGain(cut, -18 - match.captured(1).toDouble()),
                 qPrintable(QString("%1 for %2").arg(cut.details->gain.value_or(0)).arg(match.captured())));
    }

    void aSongIsTrimmedAndSegues() {
        const QByteArray bytes = contentsOf(m_song);
        const Cut cut = analysed(cutIn(m_song));
        QCOMPARE(cuesOf(cut), "2 25 23");
        QCOMPARE(cut.details->cueIn, 2s);
        QCOMPARE(cut.duration, 31s);
        QVERIFY(hasGain(cut, 5.2));
        QCOMPARE(originOf(cut, Aspect::Cues), Origin::Sound);
        QCOMPARE(originOf(cut, Aspect::Gain), Origin::Sound);
        QCOMPARE(analysed(cut), cut);
        QCOMPARE(contentsOf(m_song), bytes);
    }

    void endings_data() {
        QTest::addColumn<int>("seconds");
        QTest::addColumn<QString>("level");
        QTest::addColumn<QString>("cues");
        QTest::newRow("nothing to trim") << 10 << "1" << "0 - -";
        QTest::newRow("cold") << 31 << "lt(t,20)" << "0 20 -";
        QTest::newRow("hiss") << 20 << "if(between(t,3,15),0.1,0.005)" << "3 15 -";
        QTest::newRow("soft start") << 20 << "if(lt(t,5),0.03,1)" << "0 - -";
        QTest::newRow("quiet last verse") << 60 << "if(lt(t,30),1,if(lt(t,56),0.2,0.03))" << "0 - 56";
        QTest::newRow("endless tail") << 60 << "if(lt(t,30),1,0.03)" << "0 - 45";
        QTest::newRow("speech that drops its voice")
            << 22 << "lt(mod(t,1),0.7)*if(lt(t,17),1,0.2)*lt(t,19.5)" << "0 19.5 -";
        QTest::newRow("false ending") << 50 << "1-between(t,40,44)" << "0 - -";
        QTest::newRow("hidden track") << 90 << "1-between(t,40,70)" << "0 40 -";
    }

    void endings() {
        QFETCH(int, seconds);
        QFETCH(QString, level);
        QTEST(cuesOf(analysed(cutIn(tone("ending.wav", seconds, level)))), "cues");
    }

    void nothingPlaysOverIdentsNewsOrShows() {
        QCOMPARE(cuesOf(analysed(cutIn(m_song, Kind::Filler))), "2 25 -");
        Cut news = cutIn(m_song);
        news.category = "Local News";
        QCOMPARE(cuesOf(analysed(news)), "2 25 -");
        QCOMPARE(entryOf(analysed(news), 3s).overlap, 0s);
        Cut episode = cutIn(m_song);
        episode.details.edit().series = "Harbour";
        QCOMPARE(cuesOf(analysed(episode)), "2 25 -");
        const QString show =
            tone("show.wav", 620, "(1-between(t,100,115))*lt(t,615)*min(1,pow(10,(612-t)*0.4))");
        QCOMPARE(cuesOf(analysed(cutIn(show))), "0 615 -");
    }

    void spotsAndVideoKeepTheirLength() {
        Cut spot = analysed(cutIn(m_song));
        spot.kind = Kind::Commercial;
        const QString film =
            tone("film.mp4", 6, "between(t,2,4)", {"-f", "lavfi", "-i", "testsrc=d=6:s=64x48:r=5"});
        for (const Cut& cut :
             {analysed(spot), analysed(cutIn(m_song, Kind::Commercial)), analysed(cutIn(film))}) {
            QCOMPARE(cuesOf(cut), "0 - -");
            QVERIFY(cut.details->gain > 400);
        }
    }

    void noGainClips() {
        // A click at −6 dBFS in a tone that would need 25 dB.
        const Cut cut = analysed(cutIn(tone("click.wav", 20, "if(eq(n,8002),5,0.1)")));
        QVERIFY(cut.details->gain <= 502 && cut.details->gain >= 500);
    }

    void aStingShorterThanTheWindowIsMeasured() {
        QVERIFY(hasGain(analysed(cutIn(tone("sting.wav", 0.3, "1"))), 5));
    }

    void tagsAndTypedValuesComeFirst() {
        const Cut tagged =
            cutIn(tone("tagged.flac", 8, "lt(t,5)", {"-metadata", "replaygain_track_gain=-7.25 dB"}));
        QCOMPARE(originOf(tagged, Aspect::Gain), Origin::Tag);
        QCOMPARE(analysed(tagged).details->gain, -725);
        QCOMPARE(cuesOf(analysed(tagged)), "0 5 -");

        const Cut row{.duration = 8s,
                      .file = tone("row.flac", 8, "lt(t,5)",
                                   {"-metadata", "liq_cue_in=1", "-metadata", "liq_amplify=-2 dB"})};
        QCOMPARE(cuesOf(analysed(row)), "1 - -");
        QCOMPARE(analysed(row).details->gain, -200);

        Cut tabled = cutIn(m_song);
        tabled.details.edit().cueIn = 4s;
        QCOMPARE(cuesOf(analysed(tabled)), "4 - -");
        QVERIFY(hasGain(analysed(tabled), 5.2));

        Cut cleared = cutIn(m_song);
        setOrigin(cleared, Aspect::Cues, Origin::Person);
        setOrigin(cleared, Aspect::Gain, Origin::Person);
        QCOMPARE(analysed(cleared), cleared);
    }

    void aTablesFilesAreFoundBesideIt() {
        const QString table = m_files.write("songs.csv", "title,duration,file\nSong,0:31,song.wav\n");
        const Cut cut = readPath(table, {.analyse = true}).cuts.first();
        QCOMPARE(cuesOf(cut), "2 25 23");
        QCOMPARE(cut.file, "song.wav");
    }

    void gainTags() {
        using read::gainInTags;
        const QString track = "REPLAYGAIN_TRACK_GAIN";
        QCOMPARE(gainInTags({{track, "+2,5 dB"}}), 250);
        QCOMPARE(gainInTags({{track, "+9 dB"}, {"REPLAYGAIN_TRACK_PEAK", "0.5"}}), 602);
        QCOMPARE(gainInTags({{track, "+9 dB"}, {"REPLAYGAIN_TRACK_PEAK", "1.2"}}), 0);
        QCOMPARE(gainInTags({{track, "-9 dB"}, {"REPLAYGAIN_REFERENCE_LOUDNESS", "-23.00 LUFS"}}), -400);
        QCOMPARE(gainInTags({{track, "-9 dB"}, {"REPLAYGAIN_REFERENCE_LOUDNESS", "89.0 dB"}}), -900);
        QCOMPARE(gainInTags({{"R128_TRACK_GAIN", "-2432"}}), -450);
        QCOMPARE(gainInTags({{track, "-9 dB"}, {"LIQ_AMPLIFY", "-3.10 dB"}}), -310);
        QCOMPARE(gainInTags({{"LIQ_AMPLIFY", "0.5"}}), -602);
        for (const char* nonsense : {"", "loud", "nan", "inf dB", "400 dB"}) {
            QCOMPARE(gainInTags({{track, nonsense}, {"LIQ_AMPLIFY", nonsense}}), std::nullopt);
        }
    }

    void eachTrackOfOneFileHasItsOwnGain() {
        Cut first = cutIn(tone("album.flac", 20, "if(lt(t,10),1,0.5)"));
        Cut second = first;
        first.details.edit().cueOut = 10s;
        second.details.edit().cueIn = 10s;
        QCOMPARE(analyseCuts({&first, &second}), {});
        QCOMPARE(cuesOf(first) + ", " + cuesOf(second), "0 10 -, 10 - -");
        QVERIFY(hasGain(first, 5) && hasGain(second, 11));
    }

    void aChainedOggAndAPipedFlacAreHeardToTheirEnd() {
        const QByteArray chain = contentsOf(tone("1.ogg", 6, "lt(t,4)", {"-serial_offset", "1"})) +
                                 contentsOf(tone("2.ogg", 6, "lt(t,3)", {"-serial_offset", "2"}));
        const Cut chained = analysed(cutIn(m_files.write("chain.ogg", chain)));
        QVERIFY2(chained.details->cueOut >= chained.duration - 3s, qPrintable(cuesOf(chained)));
        const QByteArray piped = judge("ffmpeg", {"-i", m_song, "-f", "flac", "-"}).out;
        QCOMPARE(cuesOf(analysed({.duration = 31s, .file = m_files.write("piped.flac", piped)})), "2 25 23");
    }

    void whatCannotBeMeasuredIsListedWithItsCause() {
        VERIFY_CONTAINS(problemOf(tone("silent.wav", 5, "0")), "it is silent");
        VERIFY_CONTAINS(problemOf(m_files.path("gone.wav")), "it is not there");
        VERIFY_CONTAINS(problemOf(m_files.write("empty.mp3", "")), "it is empty");
        VERIFY_CONTAINS(problemOf(m_files.write("text.mp3", "No sound")), "it is damaged");
        VERIFY_CONTAINS(problemOf(made("mute.mp4", "testsrc=d=1:s=64x48:r=5")), "it has no sound");
        VERIFY_CONTAINS(problemOf(tone("nan.wav", 2, "sqrt(1-t)", {"-c:a", "pcm_f32le"})), "it is damaged");
        const QByteArray flac = contentsOf(tone("whole.flac", 20, "1"));
        VERIFY_CONTAINS(problemOf(m_files.write("half.flac", flac.first(flac.size() / 2))), "it is damaged");

        Cut stream{.duration = 1h, .file = "https://radio.invalid/live"};
        Cut cart{.duration = 30s, .cart = "42"};
        QCOMPARE(analyseCuts({&stream, &cart}), {});
    }

    void ffmpegsAbsenceIsSaidOnce() {
        Cut one = cutIn(tone("one.m4a", 2, "1"));
        Cut two = cutIn(tone("two.m4a", 3, "1"));
        Cut mp3 = cutIn(tone("three.mp3", 4, "1"));
        const auto restore = withoutFfmpeg();
        const QList<Skipped> skipped = analyseCuts({&one, &two, &mp3});
        QCOMPARE(skipped.size(), 1);
        VERIFY_CONTAINS(skipped[0].reason, "FFmpeg is not installed; 2 files need it");
        QVERIFY(!one.details->gain && mp3.details->gain);
    }

    void aFileIsRememberedByItsContent() {
        const Cut before = analysed(cutIn(tone("-here: $(x).m4a", 5, "lt(t,3)")));
        QCOMPARE(cuesOf(before), "0 3 -");
        QVERIFY(QFile::rename(before.file, m_files.path("there.m4a")));
        QFile memory(qEnvironmentVariable("XDG_CACHE_HOME") + "/hourblock/sound-1");
        QVERIFY(memory.exists() && memory.open(QIODevice::Append) && memory.write("\n12 34 5") &&
                memory.flush());
        Cut moved = cutIn(m_files.path("there.m4a"));
        {
            const auto restore = withoutFfmpeg();
            QCOMPARE(*analysed(moved).details, *before.details);
        }
        moved = analysed(moved);
        moved.source.edit().mark = *glanceAt(moved.file);
        moved.source.edit().mark.digest = digestOfFile(moved.file);
        tone("there.m4a", 5, "gt(t,1)");
        QCOMPARE(cuesOf(analysed(moved)), "1 - -");
    }

    void cancelChangesNothingAndKeepsWhatWasMeasured() {
        const Cut before = cutIn(tone("quick.m4a", 7, "1"));
        Cut quick = before;
        Cut slow = cutIn(made("slow.mka", "anullsrc=d=7200:r=8000:cl=mono", {"-c:a", "flac"}));
        const QString memory = qEnvironmentVariable("XDG_CACHE_HOME") + "/hourblock/sound-1";
        const qint64 known = QFileInfo(memory).size();
        const Progress progress{.report = [&](double) {
            if (QFileInfo(memory).size() > known) {
                throw Cancelled();
            }
        }};
        QCOMPARE(errorOf([&] { analyseCuts({&quick, &slow}, progress); }), "Cancelled");
        QCOMPARE(quick, before);
        const auto restore = withoutFfmpeg();
        QVERIFY(analysed(quick).details->gain);
    }
};

HOURBLOCK_TEST(SoundTest)
#include "sound_test.moc"
