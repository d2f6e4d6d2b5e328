#pragma once

#include "core/plan/programmes/rotation.h"

#include <map>

namespace hourblock::plan {

/// Keeps each mix of categories to its shares, from stretch to stretch.
class Mixes {
public:
    struct Part {
        int pool = 0;
        double share = 0;
        double owed = 0; ///< How many songs it is behind.
    };
    using Mix = std::vector<Part>;

    Mixes(const Context& context, Rotation& rotation) : m_context(context), m_rotation(rotation) {}

    /// Never empty. `at` decides which category a new mix begins with.
    Mix& of(const QString& what, Instant at);

    static int nextPool(const Mix& mix);
    static void count(Mix& mix, int pool);

private:
    const Context& m_context;
    Rotation& m_rotation;
    std::map<QString, Mix> m_mixes;
};

/// The shortlists of one stretch, each made when it is first asked for.
class Choices {
public:
    Choices(Rotation& rotation, Instant from, Instant to) : m_rotation(rotation), m_from(from), m_to(to) {}

    std::span<const Candidate> of(int pool);
    std::span<const Candidate> filler() { return of(m_rotation.fillerPool()); }

    /// Songs of the grid's categories, to stand in where the rules leave none of the pool.
    std::span<const Candidate> standIns(int pool);

    /// Later shortlists are long. False when they were already.
    bool widen();

private:
    Rotation& m_rotation;
    Instant m_from;
    Instant m_to;
    bool m_wide = false;
    /// By pool, width and standing in.
    std::map<std::tuple<int, bool, bool>, std::vector<Candidate>> m_lists;
};

} // namespace hourblock::plan
