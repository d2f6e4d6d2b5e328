#pragma once

#include "core/model/cut.h"
#include "core/model/long_list.h"

namespace hourblock {

/// Where two versions of a list differ. The store writes this, undo keeps it, and a merge replays it.
template <typename List>
class Patch {
public:
    using T = List::value_type;

    struct Hunk {
        qsizetype at = 0; ///< In the list before.
        QList<T> removed;
        QList<T> inserted;

        qsizetype end() const { return at + removed.size(); }
    };

    Patch() = default;
    Patch(const List& before, const List& after) {
        qsizetype oldEnd = before.size();
        qsizetype newEnd = after.size();
        const qsizetype head = equalUpTo(before, after, 0);
        while (oldEnd != newEnd && std::min(oldEnd, newEnd) > head &&
               before[oldEnd - 1] == after[newEnd - 1]) {
            --oldEnd;
            --newEnd;
        }
        for (qsizetype old = head, now = head; old < oldEnd || now < newEnd;) {
            const bool both = old < oldEnd && now < newEnd;
            if (both && before[old] == after[now]) {
                const qsizetype run =
                    old == now ? std::min({equalUpTo(before, after, old), oldEnd, newEnd}) - old : 1;
                old += run;
                now += run;
                continue;
            }
            const bool removes = both ? !precedes(after[now], before[old]) : old < oldEnd;
            const bool inserts = both ? !precedes(before[old], after[now]) : now < newEnd;
            Hunk& hunk = hunkAt(old);
            if (removes) {
                hunk.removed << before[old++];
            }
            if (inserts) {
                hunk.inserted << after[now++];
            }
        }
    }

    const QList<Hunk>& hunks() const { return m_hunks; }

    Patch inverse() const {
        Patch inverted;
        qsizetype shift = 0;
        for (const Hunk& hunk : m_hunks) {
            inverted.m_hunks.append({hunk.at + shift, hunk.inserted, hunk.removed});
            shift += hunk.inserted.size() - hunk.removed.size();
        }
        return inverted;
    }

    List appliedTo(const List& list) const {
        List patched = list;
        auto hunk = m_hunks.begin();
        for (; hunk != m_hunks.end() && hunk->removed.size() == hunk->inserted.size(); ++hunk) {
            std::ranges::copy(hunk->inserted, patched.begin() + hunk->at);
        }
        if (hunk != m_hunks.end()) {
            patched.resize(hunk->at);
        }
        for (; hunk != m_hunks.end(); ++hunk) {
            for (const T& element : hunk->inserted) {
                patched.append(element);
            }
            const qsizetype next = hunk + 1 == m_hunks.end() ? list.size() : (hunk + 1)->at;
            for (qsizetype kept = hunk->end(); kept < next; ++kept) {
                patched.append(list[kept]);
            }
        }
        return patched;
    }

    /// How many elements it keeps.
    qsizetype size() const {
        qsizetype kept = 0;
        for (const Hunk& hunk : m_hunks) {
            kept += hunk.removed.size() + hunk.inserted.size();
        }
        return kept;
    }

private:
    /// The library's ids ascend, which tells a cut that went or came from one that changed.
    static bool precedes([[maybe_unused]] const T& one, [[maybe_unused]] const T& other) {
        if constexpr (std::is_same_v<T, Cut>) {
            return one.id < other.id;
        }
        return false;
    }

    Hunk& hunkAt(qsizetype at) {
        if (m_hunks.isEmpty() || m_hunks.last().end() != at) {
            m_hunks.append(Hunk{.at = at});
        }
        return m_hunks.last();
    }

    QList<Hunk> m_hunks;
};

} // namespace hourblock
