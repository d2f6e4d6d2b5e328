#pragma once

#include "core/model/cut.h"

namespace hourblock {

/// Where two versions of a list differ.
template <typename T>
class Patch {
public:
    Patch() = default;
    Patch(const QList<T>& before, const QList<T>& after) {
        if (before.constData() == after.constData() && before.size() == after.size()) {
            return;
        }
        qsizetype oldEnd = before.size();
        qsizetype newEnd = after.size();
        while (oldEnd > 0 && newEnd > 0 && before[oldEnd - 1] == after[newEnd - 1]) {
            --oldEnd;
            --newEnd;
        }
        for (qsizetype old = 0, now = 0; old < oldEnd || now < newEnd;) {
            const bool both = old < oldEnd && now < newEnd;
            if (both && before[old] == after[now]) {
                ++old;
                ++now;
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

    Patch inverse() const {
        Patch inverted;
        qsizetype shift = 0;
        for (const Hunk& hunk : m_hunks) {
            inverted.m_hunks.append({hunk.at + shift, hunk.inserted, hunk.removed});
            shift += hunk.inserted.size() - hunk.removed.size();
        }
        return inverted;
    }

    QList<T> appliedTo(const QList<T>& list) const {
        if (m_hunks.isEmpty()) {
            return list;
        }
        QList<T> patched;
        patched.reserve(list.size());
        qsizetype from = 0;
        for (const Hunk& hunk : m_hunks) {
            patched << list.mid(from, hunk.at - from) << hunk.inserted;
            from = hunk.at + hunk.removed.size();
        }
        return patched << list.mid(from);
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
    struct Hunk {
        qsizetype at = 0; ///< In the list before.
        QList<T> removed;
        QList<T> inserted;
    };

    /// The library's ids ascend, which tells a cut that went or came from one that changed.
    static bool precedes([[maybe_unused]] const T& one, [[maybe_unused]] const T& other) {
        if constexpr (std::is_same_v<T, Cut>) {
            return one.id < other.id;
        }
        return false;
    }

    Hunk& hunkAt(qsizetype at) {
        if (m_hunks.isEmpty() || m_hunks.last().at + m_hunks.last().removed.size() != at) {
            m_hunks.append(Hunk{.at = at});
        }
        return m_hunks.last();
    }

    QList<Hunk> m_hunks;
};

} // namespace hourblock
