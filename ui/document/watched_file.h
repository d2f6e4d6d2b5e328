#pragma once

#include "core/store/station_file.h"

#include <mutex>

namespace hourblock {

/// The open station's file, which edits and the watch for other programs' writes use in turns, each from a
/// thread of its own.
class WatchedFile {
public:
    WatchedFile(const QString& path, StationFile::IfMissing ifMissing)
        : m_path(path), m_file(path, ifMissing) {}

    const QString& path() const { return m_path; }

    /// What the file holds now.
    Station read() {
        const std::scoped_lock turn(m_mutex);
        if (m_file.changedOnDisk()) {
            m_file.refresh();
        }
        return m_file.station();
    }

    /// As StationFile::update(). Returns what the file then holds.
    Station update(const std::function<void(Station&)>& edit,
                   const StationFile::AfterMerge& afterMerge = {}) {
        const std::scoped_lock turn(m_mutex);
        m_file.update(edit, afterMerge);
        return m_file.station();
    }

private:
    const QString m_path;
    std::mutex m_mutex;
    StationFile m_file;
};

} // namespace hourblock
