#pragma once

#include "core/formats/read/sound/measurement.h"
#include "core/model/file_mark.h"

#include <QFile>

#include <map>
#include <mutex>

namespace hourblock::read {

/// What was measured before, by the content of its file. It is kept in the cache folder, and losing it costs
/// only time. Any thread may use it.
class SoundMemory {
public:
    SoundMemory();

    /// Knows what was stored when this was made.
    std::optional<Measurement> recall(const FileMark& mark, Stretch stretch) const;

    /// Written at once, so that it outlasts Cancel and a crash.
    void remember(const FileMark& mark, Stretch stretch, const Measurement& measured);

private:
    std::map<std::tuple<qint64, quint64, Stretch>, Measurement> m_known;
    std::mutex m_writing;
    QFile m_file;
};

} // namespace hourblock::read
