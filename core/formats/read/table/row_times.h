#pragma once

#include "core/formats/read/table/layout.h"
#include "core/formats/read/values/moments.h"

#include <map>

namespace hourblock::read {

/// When the rows of a log or a listing start, and how long they last by that.
class RowTimes {
public:
    /// Reads nothing of a table without starts. Throws Error for a channel that the table lacks.
    RowTimes(const Rows& rows, const Layout& layout, Collector& collector);

    std::optional<Moment> startOf(const Row& row) const;
    Stretch stretchOf(const Row& row) const;

    /// Whether the row is of a channel that was not chosen, or only names the day of the rows below.
    bool passesOver(const Row& row) const { return !m_starts.empty() && !m_indexes.contains(row.line); }

private:
    void take(const Row& row);
    void chooseChannel(const Rows& rows, Collector& collector);

    const Layout& m_layout;
    MomentReader m_reader;
    std::optional<QString> m_channel;
    Day m_day;                    ///< A listing names it only when it changes.
    QHash<int, size_t> m_indexes; ///< By line.
    std::vector<Start> m_starts;
    std::map<size_t, Stretch> m_stated; ///< Of the rows with an end.
    std::vector<Stretch> m_stretches;
};

} // namespace hourblock::read
