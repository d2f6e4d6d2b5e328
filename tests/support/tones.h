#pragma once

#include "core/model/time.h"

#include <QDataStream>
#include <QIODevice>
#include <QtEndian>

#include <complex>
#include <numbers>

// Generated sound, and finding it again in what a player made of it. Pitches are multiples of 100 Hz.

namespace hourblock::test {

struct Tone {
    int hertz = 0;
    Duration length{}; ///< A multiple of 10 ms.
};

/// A mono 16-bit WAV of one tone after another. `chunks` stand before the sound.
inline QByteArray waveOf(const QList<Tone>& tones, quint32 rate = 44'100, const QByteArray& chunks = {}) {
    QByteArray samples;
    for (const Tone tone : tones) {
        QByteArray period(2 * (rate / 100), '\0');
        for (qsizetype at = 0; at < period.size() / 2; ++at) {
            qToLittleEndian(qint16(8000 * std::sin(2 * std::numbers::pi * tone.hertz * double(at) / rate)),
                            period.data() + 2 * at);
        }
        samples += period.repeated(tone.length.count() / 10);
    }
    QByteArray bytes;
    QDataStream out(&bytes, QIODevice::WriteOnly);
    out.setByteOrder(QDataStream::LittleEndian);
    out.writeRawData("RIFF", 4);
    out << quint32(samples.size() + chunks.size() + 36);
    out.writeRawData("WAVEfmt ", 8);
    out << 16U << quint16{1} << quint16{1} << rate << 2 * rate << quint16{2} << quint16{16};
    out.writeRawData(chunks.constData(), int(chunks.size()));
    out.writeRawData("data", 4);
    out << quint32(samples.size());
    return bytes + samples;
}

/// Mono 16-bit samples without a header.
struct Sound {
    QByteArray samples;
    int rate = 44'100;

    Duration length() const { return Duration(samples.size() / 2 * 1000 / rate); }

    /// Whether the pitch is heard in the 10 ms from then, under others too.
    bool has(int hertz, Duration at) const { return level(hertz, at) > 0.3; }

    /// How strong the pitch is there, where waveOf() makes it 1.
    double level(int hertz, Duration at) const {
        const qint64 first = at.count() * rate / 1000;
        const int count = rate / 100;
        if (first < 0 || 2 * (first + count) > samples.size()) {
            return 0;
        }
        std::complex<double> sum;
        for (int sample = 0; sample < count; ++sample) {
            sum += double(qFromLittleEndian<qint16>(samples.constData() + 2 * (first + sample))) *
                   std::polar(1.0, 2 * std::numbers::pi * hertz * sample / rate);
        }
        return std::abs(sum) / count / 4000;
    }

    /// Empty if the pitch starts and stops within 100 ms of those times and lasts in between; else what is
    /// wrong.
    QString fault(int hertz, Duration start, Duration end) const {
        constexpr Duration kLeeway(100);
        const std::initializer_list<std::pair<Duration, bool>> expected{
            {start - kLeeway, false},
            {start + kLeeway - Duration(10), true},
            {(start + end) / 2, true},
            {end - kLeeway, true},
            {end + kLeeway - Duration(10), false}};
        for (const auto& [at, heard] : expected) {
            if (has(hertz, at) != heard) {
                return QString("%1 Hz, due from %2 to %3 ms, is %4 at %5")
                    .arg(hertz)
                    .arg(start.count())
                    .arg(end.count())
                    .arg(heard ? "silent" : "heard")
                    .arg(at.count());
            }
        }
        return {};
    }
};

} // namespace hourblock::test
