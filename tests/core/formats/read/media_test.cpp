#include "core/formats/read/media/scan.h"
#include "core/formats/read/reading.h"
#include "tests/support/judges.h"
#include "tests/support/tones.h"

#include <QDir>

#include <filesystem>
#include <random>

using namespace hourblock;
using namespace hourblock::test;
using namespace std::chrono_literals;

/// Lengths, cues, chapters and tags from audio and video files, which FFmpeg and LAME make.
class MediaTest : public QObject {
    Q_OBJECT

    /// Options are apart by spaces. The inputs are 0: sound.wav, 1: ten seconds of picture, 2: tags.txt.
    QString encode(const QString& name, const QString& options) const {
        const QStringList inputs{"-v",
                                 "error",
                                 "-y",
                                 "-i",
                                 m_files.path("sound.wav"),
                                 "-f",
                                 "lavfi",
                                 "-i",
                                 "testsrc=d=10:s=64x48:r=25",
                                 "-i",
                                 m_files.path("tags.txt")};
        const Verdict verdict =
            judge("ffmpeg", inputs + options.split(u' ', Qt::SkipEmptyParts) << m_files.path(name));
        return verdict.accepted ? m_files.path(name) : QString(verdict.err);
    }

    QByteArray lame(const QString& options) const {
        judge("lame", options.split(u' ')
                          << "--quiet" << m_files.path("sound.wav") << m_files.path("lame.mp3"));
        return contentsOf(m_files.path("lame.mp3"));
    }

    static Cut cutIn(const QString& path) { return surveyPath(path).reading.cuts.value(0); }

    static QByteArray cartChunk(const QList<std::pair<QByteArray, quint32>>& timers) {
        QByteArray body(2048, '\0');
        for (const auto& [at, text] :
             {std::pair(4, "Spring sale"), std::pair(132, "010042_001"), std::pair(196, "Caf\xE9 Ltd")}) {
            body.replace(at, qsizetype(qstrlen(text)), text);
        }
        for (qsizetype at = 0; at < timers.size(); ++at) {
            body.replace(684 + 8 * at, 4, timers[at].first);
            qToLittleEndian(timers[at].second, body.data() + 688 + 8 * at);
        }
        return QByteArray("cart\0\x08\0\0", 8) + body;
    }

    Scratch m_files;

private slots:
    void initTestCase() {
        REQUIRE_JUDGE("ffmpeg");
        REQUIRE_JUDGE("lame");
        // Silence and then noise, so that the first frames' bit rate misleads.
        QByteArray sound = waveOf({{0, 10s}});
        std::minstd_rand noise(1);
        std::generate(sound.begin() + sound.size() / 4, sound.end(), [&] { return char(noise() >> 8U); });
        m_files.write("sound.wav", sound);
        m_files.write("tags.txt",
                      ";FFMETADATA1\ntitle=Café\nartist=Ann\nalbum=Tides\npublisher=Quay\nISRC="
                      "GBAAA2700001\nshow=Harbour\nseason_number=2\n"
                      "episode_sort=5\nliq_cue_in=0.5\nliq_cue_out=9.5\nliq_cross_start_next=8.25\n"
                      "[CHAPTER]\nTIMEBASE=1/1000\nSTART=0\nEND=4250\ntitle=One\n[CHAPTER]\nTIMEBASE=1/"
                      "1000\nSTART=4250\nEND=10000\ntitle=Two\n");
    }

    void lengthsAreWithinAFrame_data() {
        QTest::addColumn<QString>("options");
        QTest::addColumn<int>("leeway");
        for (const char* name : {"a.flac", "a.ogg", "a.opus", "a.aiff", "a.m4a", "a.wv", "a.mp3", "a.w64"}) {
            QTest::newRow(name) << "-map 0" << 0;
        }
        for (const char* name : {"a.aac", "a.mp2", "a.mka", "a.wma", "a.ac3"}) {
            QTest::newRow(name) << "-map 0" << 47;
        }
        for (const char* name : {"v.mp4", "v.mov", "v.mkv", "v.ts"}) {
            QTest::newRow(name) << "-map 0 -map 1" << 0;
        }
        for (const char* name : {"v.mpg", "v.avi", "v.wmv", "v.flv"}) {
            QTest::newRow(name) << "-map 0 -map 1" << 40;
        }
        QTest::newRow("rf64.wav") << "-map 0 -rf64 always" << 0;
        QTest::newRow("layer2.wav") << "-map 0 -c:a mp2" << 27;
        QTest::newRow("v.mxf") << "-map 1 -map 0 -ar 48000" << 0;
        QTest::newRow("silent.mp4") << "-map 1" << 0;
        QTest::newRow("fragmented.mp4") << "-map 0 -map 1 -g 12 -movflags frag_keyframe+empty_moov" << 40;
        QTest::newRow("fragmented.m4a") << "-map 0 -frag_duration 500000 -movflags empty_moov" << 24;
        QTest::newRow("unclosed.mkv") << "-map 0 -map 1 -live 1" << 40;
        QTest::newRow("really-m4a.mp3") << "-map 0 -f ipod" << 0;
    }

    void lengthsAreWithinAFrame() {
        QFETCH(QString, options);
        QFETCH(int, leeway);
        const QString path = encode(QTest::currentDataTag(), options);
        const Duration length = cutIn(path).duration;
        QVERIFY2(abs(length - 10s) <= Duration(leeway),
                 qPrintable(path + u' ' + QString::number(length.count())));
    }

    void anMp3LastsAsLongAsItsDecodedSound() {
        const QByteArray variable = lame("-V2");
        const QByteArray bare = lame("-b128 -t");
        for (const QByteArray& bytes : {variable, lame("-b128"), lame("-b128 --id3v1-only --tt x")}) {
            QCOMPARE(cutIn(m_files.write("spot.mp3", bytes)).duration, 10s);
        }
        const QList<QByteArray> odd{lame("-V2 -t"),
                                    bare,
                                    lame("-b32 -t --resample 22.05"),
                                    bare + lame("-b192 -t"),
                                    variable + variable,
                                    variable.first(variable.size() / 2)};
        for (const QByteArray& bytes : odd) {
            const QString path = m_files.write("odd.mp3", bytes);
            const Sound decoded{
                judge("ffmpeg", {"-v", "quiet", "-i", path, "-ar", "44100", "-f", "s16le", "-"}).out};
            QVERIFY2(decoded.length() > 5s && abs(cutIn(path).duration - decoded.length()) <= 27ms,
                     qPrintable(QString("%1: %2 for %3")
                                    .arg(odd.indexOf(bytes))
                                    .arg(cutIn(path).duration.count())
                                    .arg(decoded.length().count())));
        }
    }

    void tagsCuesAndChapters_data() {
        QTest::addColumn<QString>("options");
        for (const char* name : {"t.mp3", "t.opus", "t.mka"}) {
            QTest::newRow(name) << "-map 0";
        }
        QTest::newRow("t.mkv") << "-map 0 -map 1";
        QTest::newRow("t.mp4") << "-map 0 -map 1 -movflags use_metadata_tags";
    }

    void tagsCuesAndChapters() {
        QFETCH(QString, options);
        const Cut cut = cutIn(encode(QTest::currentDataTag(), options + " -map_metadata 2"));
        const CutDetails& details = *cut.details;
        QCOMPARE(
            QStringList({cut.title, cut.artist, details.album, details.label, details.isrc, details.series}),
            QStringList({"Café", "Ann", "Tides", "Quay", "GBAAA2700001", "Harbour"}));
        QCOMPARE(details.season, 2);
        QCOMPARE(details.episode, 5);
        QCOMPARE(cut.playTime(), 9s);
        QCOMPARE(cut.airTime(), 7750ms);
        QCOMPARE(details.breaks, QList<Duration>{4250ms});
    }

    void anMp4NamesItsEpisodeAsITunesDoes() {
        const Cut cut = cutIn(encode("episode.mp4", "-map 1 -map_metadata 2 -movflags disable_chpl"));
        QCOMPARE(cut.details->breaks, QList<Duration>{4250ms});
        QCOMPARE(cut.details->series, "Harbour");
        QCOMPARE(cut.details->season, 2);
        QCOMPARE(cut.details->episode, 5);
    }

    void theCartChunk() {
        const auto withTimers = [this](const QList<std::pair<QByteArray, quint32>>& timers) {
            return cutIn(m_files.write("cart.wav", waveOf({{400, 10s}}, 8000, cartChunk(timers))));
        };
        const Cut cut = withTimers({{"AUDs", 4000}, {"AUDe", 72'000}, {"SEGs", 64'000}});
        QCOMPARE(QStringList({cut.title, cut.cart, cut.advertiser}),
                 QStringList({"Spring sale", "010042", "Café Ltd"}));
        QCOMPARE(cut.kind, Kind::Commercial);
        QCOMPARE(*cut.details, (CutDetails{.cueIn = 500ms, .cueOut = 9s, .segue = 8s}));
        QCOMPARE(withTimers({{"AUDs", 4000}, {"AUDs", 72'000}, {"SEC1", 64'000}}).details, cut.details);
        QCOMPARE(withTimers({{"AUDs", 72'000}, {"AUDe", 4000}}).playTime(), 10s);
        QCOMPARE(withTimers({{"AUDe", 0xFFFFFFFF}, {"SEGs", 0xFFFFFFFF}}).airTime(), 10s);
    }

    void aTableWithoutLengthsGetsTheFilesCues() {
        m_files.write("cart.wav", waveOf({{400, 10s}}, 8000, cartChunk({{"AUDs", 4000}})));
        const Cut cut = cutIn(m_files.write("list.csv", "title,file\nOwn title,cart.wav\n"));
        QCOMPARE(cut.title + cut.cart, "Own title010042");
        QCOMPARE(cut.playTime(), 9500ms);
    }

    void aSecondScanOpensOnlyWhatChanged() {
        const Scratch folder;
        QStringList paths;
        for (int number = 1; number <= 20; ++number) {
            paths << folder.write(QString("%1.wav").arg(number),
                                  waveOf({{400, number * 10ms}}, 8000, cartChunk({{"AUDs", 8}})));
        }
        const auto scan = [&] { return read::scanMedia(paths, folder.path("memory"), [](double) {}); };
        const read::Scan first = scan();
        QCOMPARE(first.opened, 20);
        QCOMPARE(scan().opened, 0);
        QVERIFY(scan().cuts == first.cuts);
        folder.write("3.wav", waveOf({{400, 2s}}));
        const read::Scan changed = scan();
        QCOMPARE(changed.opened, 1);
        QCOMPARE(changed.cuts[2].duration, 2s);

        folder.write("memory", contentsOf(folder.path("memory")).replace("Caf", "Bar").chopped(9));
        QCOMPARE(scan().opened, 20);
        QCOMPARE(errorOf([&] { read::scanMedia(paths, {}, [](double) { throw Cancelled(); }); }),
                 "Cancelled");
    }

    void aNameThatIsNotUtf8IsListed() {
        const Scratch folder;
        folder.write("plain.wav", waveOf({{400, 1s}}));
        const std::filesystem::path base = QDir(folder.path()).filesystemPath();
        std::filesystem::create_directory(base / "Bj\xF6rk");
        std::filesystem::copy_file(base / "plain.wav", base / "Bj\xF6rk" / "song.wav");
        std::filesystem::copy_file(base / "plain.wav", base / "caf\xE9.wav");
        const Reading reading = readPath(folder.path());
        std::filesystem::remove_all(base);
        QCOMPARE(reading.cuts.size(), 1);
        QCOMPARE(reading.skipped.size(), 2);
        VERIFY_CONTAINS(reading.skipped[1].reason, "“caf\uFFFD.wav” has a path that is not UTF-8");
    }

    void damagedFilesAreReadOrListed() {
        const Scratch folder;
        std::minstd_rand random(7);
        qsizetype count = 0;
        for (const QString suffix : {"mp3", "m4a", "mkv", "wav", "ogg"}) {
            const QByteArray whole = contentsOf(encode("whole." + suffix, "-map 0 -t 1 -map_metadata 2"));
            for (int variant = 0; variant < 20; ++variant) {
                QByteArray bytes =
                    whole.first(variant % 2 == 0 ? whole.size() : qsizetype(random() % whole.size()) + 1);
                for (int hit = 0; hit < 8; ++hit) {
                    bytes[qsizetype(random() % std::min<qsizetype>(bytes.size(), 600))] = char(random());
                }
                folder.write(QString::number(++count) + u'.' + suffix, bytes);
            }
        }
        const Reading reading = readPath(folder.path());
        QCOMPARE(reading.cuts.size() + reading.skipped.size(), count);
        QVERIFY(std::ranges::all_of(reading.cuts, [](const Cut& cut) { return cut.airTime() > 0ms; }));
    }
};

HOURBLOCK_TEST(MediaTest)
#include "media_test.moc"
