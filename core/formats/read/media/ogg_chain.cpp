#include "core/formats/read/media/findings.h"
#include "core/formats/read/values/durations.h"

#include <QFile>
#include <QtEndian>

#include <numeric>

// RFC 3533. A recorded stream, or files that were joined, are several streams one after another.

namespace hourblock::read {
namespace {

struct OggPage {
    qint64 end = 0;
    bool opens = false;
    qint64 samples = -1; ///< Up to its end; negative where no packet ends in it.
    quint32 stream = 0;
    quint32 number = 0;
    QByteArray start; ///< Of its content.
};

std::optional<OggPage> oggPageAt(QFile& file, qint64 at) {
    constexpr qsizetype kHeader = 27;
    constexpr qsizetype kLongestTable = 255;
    constexpr qsizetype kStart = 40;
    const QByteArray bytes = file.seek(at) ? file.read(kHeader + kLongestTable + kStart) : QByteArray();
    if (bytes.size() < kHeader || !bytes.startsWith(QByteArrayView("OggS\0", 5))) {
        return std::nullopt;
    }
    const QByteArray table = bytes.mid(kHeader, uchar(bytes[kHeader - 1]));
    const int size =
        std::accumulate(table.begin(), table.end(), 0, [](int sum, char c) { return sum + uchar(c); });
    return OggPage{.end = at + kHeader + table.size() + size,
                   .opens = (bytes[5] & 2) != 0,
                   .samples = qFromLittleEndian<qint64>(bytes.constData() + 6),
                   .stream = qFromLittleEndian<quint32>(bytes.constData() + 14),
                   .number = qFromLittleEndian<quint32>(bytes.constData() + 18),
                   .start = bytes.mid(kHeader + table.size(), kStart).leftJustified(kStart, '\0')};
}

/// The first from there on, within the length of two pages.
std::optional<OggPage> oggPageFrom(QFile& file, qint64 from) {
    constexpr qint64 kPiece = 1 << 13;
    constexpr qint64 kFarthest = 1 << 17;
    std::optional<OggPage> page = oggPageAt(file, from);
    for (qint64 at = from; !page && at < std::min(from + kFarthest, file.size()) && file.seek(at);
         at += kPiece) {
        if (const qsizetype found = file.read(kPiece + 4).indexOf(QByteArrayView("OggS\0", 5)); found >= 0) {
            page = oggPageAt(file, at + found);
        }
    }
    return page;
}

/// Reading every page of every song would make a scan slow, so a few are asked whether they are in order.
bool isOneOggStream(QFile& file, OggPage before) {
    constexpr int kSamples = 8;
    constexpr qint64 kLongestPage = 65'307;
    const auto follows = [&before](const OggPage& page) {
        const bool inOrder = page.stream == before.stream && page.number > before.number;
        before = page;
        return inOrder;
    };
    const qint64 tail = file.size() - kLongestPage;
    for (int sample = 1; before.end < file.size(); ++sample) {
        const auto page =
            oggPageFrom(file, std::max(before.end, tail * std::min(sample, kSamples) / kSamples));
        if (!page || !follows(*page)) {
            return !page;
        }
    }
    return true;
}

struct OggSound {
    quint32 rate = 0; ///< 0 for what is no sound.
    qint64 skipped = 0;
};

OggSound oggSoundOf(const QByteArray& start) {
    const char* bytes = start.constData();
    if (start.startsWith("\x01vorbis")) {
        return {qFromLittleEndian<quint32>(bytes + 12)};
    }
    if (start.startsWith("OpusHead")) {
        return {48'000, qFromLittleEndian<quint16>(bytes + 10)};
    }
    if (start.startsWith("\177FLAC")) {
        return {qFromBigEndian<quint32>(bytes + 27) >> 12U};
    }
    return {start.startsWith("Speex") ? qFromLittleEndian<quint32>(bytes + 36) : 0};
}

} // namespace

void readOggChain(const QString& path, Findings& found, const Pulse& pulse) {
    QFile file(path);
    std::optional<OggPage> page = file.open(QIODevice::ReadOnly) ? oggPageAt(file, 0) : std::nullopt;
    if (!page || (found.length > Duration::zero() && isOneOggStream(file, *page))) {
        return;
    }
    double seconds = 0;
    OggSound sound;
    OggPage last;
    for (bool wasOpening = false; page && page->end <= file.size(); page = oggPageFrom(file, page->end)) {
        pulse();
        // Streams that open together play together.
        if (page->opens && (!wasOpening || sound.rate == 0)) {
            sound = oggSoundOf(page->start);
            last = *page;
            last.samples = sound.skipped;
        } else if (page->stream == last.stream && sound.rate > 0) {
            // A recording joins its first song in the middle, and the pages before are missing.
            const bool follows = page->number == std::exchange(last.number, page->number) + 1;
            if (page->samples > last.samples && last.samples >= 0) {
                seconds += follows ? double(page->samples - last.samples) / sound.rate : 0;
                last.samples = page->samples;
            }
        }
        wasOpening = page->opens;
    }
    if (seconds > 0 && std::chrono::duration<double>(seconds) < kLongestDuration) {
        found.length = Duration(qRound64(seconds * 1000));
    }
}

} // namespace hourblock::read
