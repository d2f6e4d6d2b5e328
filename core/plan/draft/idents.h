#pragma once

#include "core/plan/draft/context.h"

#include <QSet>

#include <map>

namespace hourblock::plan {

/// Gives the filler of a category its turns: for ident slots, bumpers, and between songs.
class Idents {
public:
    explicit Idents(const Context& context) : m_context(context) {}

    /// The one that has rested longest by then, and may air. With no category, any filler. It counts as
    /// aired.
    std::optional<Entry> take(const QString& category, Instant at, const QSet<CutId>& barred = {});

    /// The most that a break's bumpers can take.
    Duration longestBumpers(const Slot& slot);

private:
    const std::vector<Shared<Cut>>& cutsOf(const QString& category);
    void readLogBefore(Instant at);

    const Context& m_context;
    std::map<QString, std::vector<Shared<Cut>>> m_categories;
    QHash<CutId, Instant> m_lastStarts;
    int m_readUntil = 0; ///< The first block that has not been read.
};

} // namespace hourblock::plan
