#pragma once

#include <QList>

#include <algorithm>
#include <iterator>

namespace hourblock {

/// A list in chunks that its copies share. Changing an element copies one chunk, and comparing two versions
/// reads only the chunks that differ, so an edit costs about the same in five years of hours as in a week.
template <typename T>
class LongList {
public:
    static constexpr qsizetype kChunk = 128;

    template <typename List, typename Element>
    class Iterator {
    public:
        // NOLINTBEGIN(readability-identifier-naming)
        using iterator_category = std::random_access_iterator_tag;
        using value_type = T;
        using difference_type = qsizetype;
        using pointer = Element*;
        using reference = Element&;
        // NOLINTEND(readability-identifier-naming)

        Iterator() = default;
        Iterator(List* list, qsizetype index) : m_list(list), m_index(index) {}

        Element& operator*() const { return (*m_list)[m_index]; }
        Element* operator->() const { return &**this; }
        Element& operator[](qsizetype step) const { return *(*this + step); }
        Iterator& operator+=(qsizetype step) { return *this = *this + step; }
        Iterator& operator-=(qsizetype step) { return *this += -step; }
        Iterator& operator++() { return *this += 1; }
        Iterator& operator--() { return *this -= 1; }
        Iterator operator++(int) { return std::exchange(*this, *this + 1); }
        Iterator operator--(int) { return std::exchange(*this, *this - 1); }
        Iterator operator+(qsizetype step) const { return {m_list, m_index + step}; }
        Iterator operator-(qsizetype step) const { return *this + -step; }
        friend Iterator operator+(qsizetype step, Iterator at) { return at + step; }
        qsizetype operator-(Iterator other) const { return m_index - other.m_index; }
        auto operator<=>(const Iterator&) const = default;

    private:
        List* m_list = nullptr;
        qsizetype m_index = 0;
    };

    using value_type = T; // NOLINT(readability-identifier-naming)

    LongList() = default;
    LongList(std::initializer_list<T> elements) {
        for (const T& element : elements) {
            append(element);
        }
    }
    explicit LongList(qsizetype count) { resize(count); }

    qsizetype size() const { return isEmpty() ? 0 : (m_chunks.size() - 1) * kChunk + m_chunks.last().size(); }
    bool isEmpty() const { return m_chunks.isEmpty(); }

    const T& at(qsizetype index) const { return m_chunks.at(index / kChunk).at(index % kChunk); }
    const T& operator[](qsizetype index) const { return at(index); }
    T& operator[](qsizetype index) { return m_chunks[index / kChunk][index % kChunk]; }
    T value(qsizetype index) const { return index >= 0 && index < size() ? at(index) : T(); }
    const T& first() const { return at(0); }
    T& first() { return (*this)[0]; }
    const T& last() const { return at(size() - 1); }
    T& last() { return (*this)[size() - 1]; }

    Iterator<const LongList, const T> begin() const { return {this, 0}; }
    Iterator<const LongList, const T> end() const { return {this, size()}; }
    Iterator<LongList, T> begin() { return {this, 0}; }
    Iterator<LongList, T> end() { return {this, size()}; }

    T& append(T element) {
        if (size() % kChunk == 0) {
            m_chunks.emplaceBack();
        }
        return m_chunks.last().emplaceBack(std::move(element));
    }

    void resize(qsizetype count) {
        while (size() < count) {
            append(T());
        }
        if (size() > count) {
            m_chunks.resize((count + kChunk - 1) / kChunk);
            if (count % kChunk != 0) {
                m_chunks.last().resize(count % kChunk);
            }
        }
    }

    void growAtFront(qsizetype count) {
        if (count > 0) {
            const LongList old = std::exchange(*this, LongList(count));
            for (const T& element : old) {
                append(element);
            }
        }
    }

    /// How far from `from` on both lists have equal elements at the same indexes.
    friend qsizetype equalUpTo(const LongList& one, const LongList& other, qsizetype from) {
        const qsizetype common = std::min(one.size(), other.size());
        while (from < common) {
            if (one.m_chunks[from / kChunk].constData() == other.m_chunks[from / kChunk].constData()) {
                from = std::min(from - from % kChunk + kChunk, common);
            } else if (one[from] == other[from]) {
                ++from;
            } else {
                break;
            }
        }
        return from;
    }

    bool operator==(const LongList&) const = default;

private:
    QList<QList<T>> m_chunks; ///< All but the last are full, and none is empty.
};

template <typename T>
qsizetype equalUpTo(const QList<T>& one, const QList<T>& other, qsizetype from) {
    const qsizetype common = std::min(one.size(), other.size());
    if (from >= common || one.constData() == other.constData()) {
        return std::max(from, common);
    }
    return std::mismatch(one.begin() + from, one.begin() + common, other.begin() + from).first - one.begin();
}

} // namespace hourblock
