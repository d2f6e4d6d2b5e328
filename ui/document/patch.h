#pragma once

#include "core/model/cut.h"

namespace hourblock {

/// The stretches in which two versions of a list differ.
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
            Stretch& stretch = stretchAt(old);
            if (removes) {
                stretch.removed << before[old++];
            }
            if (inserts) {
                stretch.inserted << after[now++];
            }
        }
    }

    Patch inverse() const {
        Patch inverted;
        qsizetype shift = 0;
        for (const Stretch& stretch : m_stretches) {
            inverted.m_stretches.append({stretch.at + shift, stretch.inserted, stretch.removed});
            shift += stretch.inserted.size() - stretch.removed.size();
        }
        return inverted;
    }

    QList<T> appliedTo(const QList<T>& list) const {
        if (m_stretches.isEmpty()) {
            return list;
        }
        QList<T> patched;
        patched.reserve(list.size());
        qsizetype from = 0;
        for (const Stretch& stretch : m_stretches) {
            patched << list.mid(from, stretch.at - from) << stretch.inserted;
            from = stretch.at + stretch.removed.size();
        }
        return patched << list.mid(from);
    }

    /// How many elements it keeps.
    qsizetype size() const {
        qsizetype kept = 0;
        for (const Stretch& stretch : m_stretches) {
            kept += stretch.removed.size() + stretch.inserted.size();
        }
        return kept;
    }

private:
    struct Stretch {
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

    Stretch& stretchAt(qsizetype at) {
        if (m_stretches.isEmpty() || m_stretches.last().at + m_stretches.last().removed.size() != at) {
            m_stretches.append(Stretch{.at = at});
        }
        return m_stretches.last();
    }

    QList<Stretch> m_stretches;
};

} // namespace hourblock
