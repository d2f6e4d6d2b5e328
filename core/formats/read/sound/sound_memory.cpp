#include "core/formats/read/sound/sound_memory.h"

#include <QDir>
#include <QStandardPaths>

// A line of numbers for each measurement, closed by their checksum. Lines are only added, so two programs can
// share the file, and a torn one loses nothing else.

namespace hourblock::read {
namespace {

/// Raise its number when a file would be measured differently.
constexpr const char* kMemoryName = "/hourblock/sound-1";

constexpr qsizetype kNumbersInLine = 13;

QByteArray sealed(const QByteArray& numbers) {
    return numbers + QByteArray::number(qChecksum(numbers));
}

} // namespace

SoundMemory::SoundMemory()
    : m_file(QStandardPaths::writableLocation(QStandardPaths::GenericCacheLocation) + kMemoryName) {
    if (!m_file.open(QIODevice::ReadOnly)) {
        return;
    }
    for (const QByteArray& line : m_file.readAll().split('\n')) {
        const QByteArrayList words = line.split(' ');
        if (words.size() != kNumbersInLine + 1 || line != sealed(line.chopped(words.last().size()))) {
            continue;
        }
        const auto time = [&](qsizetype index) { return Duration(words[index].toLongLong()); };
        m_known[{words[0].toLongLong(), quint64(words[1].toLongLong()), {time(2), time(3)}}] = {
            .loudness = words[4].toInt(),
            .peak = words[5].toInt(),
            .length = time(6),
            .start = time(7),
            .last = {time(8), time(9)},
            .beforePause = {time(10), time(11)},
            .pause = time(12)};
    }
    m_file.close();
}

std::optional<Measurement> SoundMemory::recall(const FileMark& mark, Stretch stretch) const {
    const auto found = m_known.find({mark.size, mark.digest, stretch});
    return found == m_known.end() ? std::nullopt : std::optional(found->second);
}

void SoundMemory::remember(const FileMark& mark, Stretch stretch, const Measurement& measured) {
    QByteArray numbers;
    for (const qint64 number : std::array<qint64, kNumbersInLine>{
             mark.size, qint64(mark.digest), stretch.from.count(), stretch.to.count(), measured.loudness,
             measured.peak, measured.length.count(), measured.start.count(), measured.last.fade.count(),
             measured.last.end.count(), measured.beforePause.fade.count(), measured.beforePause.end.count(),
             measured.pause.count()}) {
        numbers += QByteArray::number(number) + ' ';
    }
    const std::scoped_lock lock(m_writing);
    if (m_file.isOpen() ||
        (QDir().mkpath(QFileInfo(m_file).path()) && m_file.open(QIODevice::Append | QIODevice::Unbuffered))) {
        m_file.write('\n' + sealed(numbers));
    }
}

} // namespace hourblock::read
