#include "core/formats/read/sound/decoder.h"

#include "core/formats/read/media/media_file.h"
#include "core/model/text.h"

#include <QFileInfo>
#include <QProcess>
#include <QStandardPaths>
#include <QtEndian>

#include <mpg123.h>
#include <sndfile.h>

namespace hourblock::read {
namespace {

using namespace std::chrono_literals;

/// One decoder's try at a file.
class Decoding {
public:
    Decoding(SoundSink& sink, const std::function<void(Duration)>& pulse) : m_sink(sink), m_pulse(pulse) {}

    /// Returns room for the samples, to be filled and then passed on.
    std::span<float> begin(qint64 rate, int channels) {
        constexpr std::size_t kFrames = 8192;
        if (rate < 1000 || rate > 768'000 || channels < 1 || channels > 64) {
            throw Error(Text::tr("it is damaged"));
        }
        m_samplesPerSecond = rate * channels;
        m_room.resize(kFrames * channels);
        m_sink.begin(int(rate), channels);
        return m_room;
    }

    void pass(std::size_t samples) {
        m_sink.add(std::span(m_room).first(samples));
        m_samples += qint64(samples);
        pulse();
    }

    void pulse() const { m_pulse(reached()); }
    Duration reached() const { return Duration(m_samples * 1000 / m_samplesPerSecond); }

private:
    SoundSink& m_sink;
    const std::function<void(Duration)>& m_pulse;
    std::vector<float> m_room;
    qint64 m_samplesPerSecond = 1;
    qint64 m_samples = 0;
};

bool endsInOneOf(const QString& path, const QStringList& suffixes) {
    return suffixes.contains(QFileInfo(path).suffix(), Qt::CaseInsensitive);
}

// Each decoder returns false for a file that it leaves to the next.

/// Set up as for the file's length, so that the cues count from the same sample.
bool decodeMpeg(const QString& path, Decoding& decoding) {
    const std::unique_ptr<mpg123_handle, decltype(&mpg123_delete)> decoder(mpg123_new(nullptr, nullptr),
                                                                           mpg123_delete);
    constexpr long kFlags = MPG123_QUIET | MPG123_GAPLESS | MPG123_SKIP_ID3V2 | MPG123_FORCE_FLOAT;
    long rate = 0;
    int channels = 0;
    int encoding = 0;
    if (!endsInOneOf(path, {"mp3", "mp2"}) || !decoder ||
        mpg123_param(decoder.get(), MPG123_ADD_FLAGS, kFlags, 0) != MPG123_OK ||
        mpg123_param(decoder.get(), MPG123_RESYNC_LIMIT, -1, 0) != MPG123_OK ||
        mpg123_open(decoder.get(), QFile::encodeName(path).constData()) != MPG123_OK ||
        mpg123_getformat(decoder.get(), &rate, &channels, &encoding) != MPG123_OK ||
        encoding != MPG123_ENC_FLOAT_32) {
        return false;
    }
    const std::span<float> room = decoding.begin(rate, channels);
    int result = MPG123_OK;
    while (result == MPG123_OK) {
        std::size_t bytes = 0;
        result = mpg123_read(decoder.get(), room.data(), room.size_bytes(), &bytes);
        decoding.pass(bytes / sizeof(float));
    }
    return result != MPG123_NEW_FORMAT;
}

bool decodeWithSndfile(const QString& path, Decoding& decoding) {
    // It would give MPEG to libmpg123 too, and let that write to the terminal.
    QFile file(path);
    if (isVideoName(path) || endsInOneOf(path, {"mp3", "mp2", "aac"}) ||
        !file.open(QIODevice::ReadOnly | QIODevice::Unbuffered)) {
        return false;
    }
    SF_INFO info{};
    const std::unique_ptr<SNDFILE, decltype(&sf_close)> sound(
        sf_open_fd(file.handle(), SFM_READ, &info, SF_FALSE), sf_close);
    // Ogg has its surround channels in another order, which FFmpeg sets right.
    if (!sound || (info.channels > 2 && (info.format & SF_FORMAT_TYPEMASK) == SF_FORMAT_OGG)) {
        return false;
    }
    const std::span<float> room = decoding.begin(info.samplerate, info.channels);
    while (const sf_count_t samples = sf_read_float(sound.get(), room.data(), std::ssize(room))) {
        decoding.pass(samples);
        if (sf_error(sound.get()) != SF_ERR_NO_ERROR) {
            throw Error(Text::tr("it is damaged near %1").arg(formatRounded(decoding.reached())));
        }
    }
    return true;
}

/// Fewer bytes only once the program has ended.
QByteArray nextBytes(QProcess& program, qint64 count, const Decoding& decoding) {
    while (program.bytesAvailable() < count && program.state() != QProcess::NotRunning) {
        decoding.pulse();
        program.waitForReadyRead(100);
    }
    return program.read(count);
}

bool decodeWithFfmpeg(const QString& path, Decoding& decoding) {
    const QString program = QStandardPaths::findExecutable("ffmpeg");
    if (program.isEmpty()) {
        throw NeedsFfmpeg(Text::tr("only FFmpeg could decode it, which is not installed"));
    }
    QProcess ffmpeg;
    const auto end = qScopeGuard([&] {
        ffmpeg.kill();
        ffmpeg.waitForFinished();
    });
    // "file:" keeps any name a name, and the list keeps a disguised playlist off the network. Of all that it
    // can write, Sun's format has the plainest header.
    ffmpeg.start(program,
                 QString("-nostdin -v fatal -threads 1 -protocol_whitelist file -i").split(u' ')
                     << "file:" + QFileInfo(path).absoluteFilePath()
                     << QString("-map 0:a:0 -map_metadata -1 -c:a pcm_f32be -f au -").split(u' '),
                 QIODevice::ReadOnly);
    constexpr qint64 kHeader = 24;
    const QByteArray header = nextBytes(ffmpeg, kHeader, decoding);
    if (header.size() < kHeader) {
        if (ffmpeg.readAllStandardError().contains("matches no streams")) {
            throw Error(Text::tr("it has no sound"));
        }
        return false;
    }
    const auto word = [&](qsizetype index) { return qFromBigEndian<qint32>(header.constData() + 4 * index); };
    nextBytes(ffmpeg, std::max<qint64>(word(1) - kHeader, 0), decoding);
    const std::span<float> room = decoding.begin(word(4), word(5));
    for (qsizetype samples = std::ssize(room); samples == std::ssize(room);) {
        const QByteArray bytes = nextBytes(ffmpeg, qint64(room.size_bytes()), decoding);
        samples = bytes.size() / qsizetype(sizeof(float)) / word(5) * word(5);
        qFromBigEndian<quint32>(bytes.constData(), samples, room.data());
        decoding.pass(samples);
    }
    return ffmpeg.exitStatus() == QProcess::NormalExit && ffmpeg.exitCode() == 0;
}

} // namespace

void decodeSound(const QString& path, SoundSink& sink, const std::function<void(Duration reached)>& pulse) {
    if (const QFileInfo file(path); !file.isFile() || file.size() == 0) {
        throw Error(file.isFile() ? Text::tr("it is empty") : Text::tr("it is not there"));
    }
    if (QFile file(path); !file.open(QIODevice::ReadOnly)) {
        throw Error(Text::tr("it cannot be read: %1").arg(file.errorString()));
    }
    // A decoder may stop early without a word, as libsndfile does in a chained Ogg. A picture may outlast
    // its sound.
    const Duration stated = isVideoName(path) ? 0ms : probeMedia(path, [&] { pulse(0ms); }).length;
    const Duration enough = std::max<Duration>(stated - std::max<Duration>(1s, stated / 50), 1ms);
    Duration furthest{};
    for (const auto decode : {decodeMpeg, decodeWithSndfile, decodeWithFfmpeg}) {
        Decoding decoding(sink, pulse);
        if (decode(path, decoding) && decoding.reached() >= enough) {
            return;
        }
        furthest = std::max(furthest, decoding.reached());
    }
    throw Error(furthest > 0ms && furthest < enough
                    ? Text::tr("it is damaged: its sound ends at %1 of %2")
                          .arg(formatRounded(furthest), formatRounded(stated))
                    : Text::tr("it is damaged, or holds no sound that can be decoded"));
}

} // namespace hourblock::read
