#pragma once

#include "core/model/clock.h"

#include <QMultiHash>

namespace hourblock::inline store {

inline std::size_t poolKey(const Shared<Cut>& cut) {
    return qHash(cut->id);
}

inline std::size_t poolKey(const QList<Slot>& frame) {
    std::size_t key = 0;
    for (const Slot& slot : frame) {
        key = qHashMulti(key, slot.what, slot.at.value_or(Duration()).count(), slot.length.count());
    }
    return key;
}

/// Values that many records share: each is stored once, and named by its number. It is only added to.
template <typename T>
class Pool {
public:
    const QList<T>& values() const { return m_values; }
    void append(T value) { m_values.append(std::move(value)); }

    /// From 1. A value that is new is added.
    qsizetype numberOf(const T& value) {
        // Indexed late, since most programs only read.
        for (; m_indexed < m_values.size(); ++m_indexed) {
            m_index.insert(poolKey(m_values.at(m_indexed)), m_indexed);
        }
        for (auto [at, end] = std::as_const(m_index).equal_range(poolKey(value)); at != end; ++at) {
            if (m_values.at(*at) == value) {
                return *at + 1;
            }
        }
        m_values.append(value);
        return m_values.size();
    }

    /// Forgets what a write that failed had added.
    void truncate(qsizetype size) {
        if (size < m_values.size()) {
            m_values.resize(size);
            m_index.clear();
            m_indexed = 0;
        }
    }

private:
    QList<T> m_values;
    QMultiHash<std::size_t, qsizetype> m_index;
    qsizetype m_indexed = 0;
};

struct Pools {
    Pool<Shared<Cut>> cuts; ///< The versions of library cuts that were ever scheduled.
    Pool<QList<Slot>> frames;
};

} // namespace hourblock::inline store
