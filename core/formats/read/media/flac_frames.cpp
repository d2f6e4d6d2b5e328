#include "core/formats/read/media/findings.h"

#include <QFile>
#include <QtEndian>

#include <bit>

// RFC 9639. An encoder that writes to a pipe cannot go back to state the length, but each frame has its
// number.

namespace hourblock::read {
namespace {

constexpr qsizetype kLongestFlacHeader = 16;

uchar flacCrc(const uchar* bytes, int count) {
    unsigned crc = 0;
    for (int at = 0; at < count; ++at) {
        crc ^= bytes[at];
        for (int bit = 0; bit < 8; ++bit) {
            crc = ((crc << 1U) ^ ((crc & 0x80U) != 0 ? 7U : 0U)) & 0xFFU;
        }
    }
    return uchar(crc);
}

/// The samples up to the end of the frame that starts here, or 0 if none does.
qint64 samplesThroughFrame(const uchar* header, qint64 usualBlock) {
    const unsigned sizeCode = header[2] >> 4U;
    const unsigned rateCode = header[2] & 15U;
    const int ones = std::countl_one(header[4]);
    if (header[0] != 0xFF || (header[1] & 0xFEU) != 0xF8 || sizeCode == 0 || rateCode == 15 ||
        (header[3] & 1U) != 0 || ones == 1 || ones > 7) {
        return 0;
    }
    // Its number is coded as UTF-8 is.
    quint64 number = header[4] & (0x7FU >> unsigned(ones));
    int at = 5;
    for (; at < 4 + ones; ++at) {
        if ((header[at] & 0xC0U) != 0x80) {
            return 0;
        }
        number = number << 6U | (header[at] & 0x3FU);
    }
    qint64 size = sizeCode == 1 ? 192 : (sizeCode < 6 ? 144U : 1U) << sizeCode;
    if (sizeCode == 6 || sizeCode == 7) {
        size = 1 + (sizeCode == 6 ? header[at] : qFromBigEndian<quint16>(header + at));
        at += int(sizeCode) - 5;
    }
    at += rateCode == 12 ? 1 : 0;
    at += rateCode > 12 ? 2 : 0;
    const bool countsSamples = (header[1] & 1U) != 0;
    return flacCrc(header, at) == header[at] ? qint64(number) * (countsSamples ? 1 : usualBlock) + size : 0;
}

} // namespace

void readFlacFrames(const QString& path, Findings& found) {
    constexpr qint64 kHead = 22;
    constexpr qint64 kTail = 1 << 19;
    QFile file(path);
    const QByteArray head = file.open(QIODevice::ReadOnly) ? file.read(kHead) : QByteArray();
    if (head.size() < kHead || !head.startsWith("fLaC") || !file.seek(std::max(kHead, file.size() - kTail))) {
        return;
    }
    const qint64 block = qFromBigEndian<quint16>(head.constData() + 10);
    const qint64 rate = qFromBigEndian<quint32>(head.constData() + 18) >> 12U;
    const QByteArray tail = file.read(kTail) + QByteArray(kLongestFlacHeader, '\0');
    // Sound can look like a header by chance, so the last frame must follow on from one before it.
    QList<qint64> later;
    for (qsizetype at = tail.size() - kLongestFlacHeader; at >= 0 && rate > 0; --at) {
        const qint64 samples =
            samplesThroughFrame(reinterpret_cast<const uchar*>(tail.constData()) + at, block);
        if (samples == 0) {
            continue;
        }
        const auto last =
            std::ranges::find_if(later, [&](qint64 end) { return end > samples && end - samples <= block; });
        if (last != later.end()) {
            found.length = Duration((*last * 1000 + rate / 2) / rate);
            return;
        }
        later = later.mid(0, 8) << samples;
    }
}

} // namespace hourblock::read
