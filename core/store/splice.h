#pragma once

#include <QList>

namespace hourblock::inline store {

/// The one stretch in which two versions of a list differ.
template <typename T>
struct Splice {
    qsizetype at = 0;
    QList<T> removed;
    QList<T> inserted;

    static Splice between(const QList<T>& before, const QList<T>& after) {
        if (before.isSharedWith(after) && before.size() == after.size()) {
            return {};
        }
        const qsizetype common = std::min(before.size(), after.size());
        qsizetype head = 0;
        while (head < common && before[head] == after[head]) {
            ++head;
        }
        qsizetype tail = 0;
        while (head + tail < common && before[before.size() - 1 - tail] == after[after.size() - 1 - tail]) {
            ++tail;
        }
        return {head, before.mid(head, before.size() - head - tail),
                after.mid(head, after.size() - head - tail)};
    }

    bool isEmpty() const { return removed.isEmpty() && inserted.isEmpty(); }
    Splice inverse() const { return {at, inserted, removed}; }

    void applyTo(QList<T>& list) const {
        if (!isEmpty()) {
            list = list.mid(0, at) + inserted + list.mid(at + removed.size());
        }
    }
};

} // namespace hourblock::inline store
