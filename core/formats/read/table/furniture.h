#pragma once

#include "core/formats/read/table/row_reader.h"

namespace hourblock::read {

/// Tells the rows that are not meant as cuts from those that are.
class Furniture {
public:
    Furniture(const Layout& layout, const RowReader& reader) : m_layout(layout), m_reader(reader) {}

    /// Takes in a row that gave a cut of this length.
    void count(const Row& row, Duration duration);

    /// A total of plays starts the next subtotal.
    bool isTotal(const Row& row);

    /// For a row that gave no cut: a repeated header, a rule, a comment, a title or a footer.
    bool isRemark(const Row& row) const;

private:
    bool totalsLengths(const Row& row) const;
    bool totalsPlays(const Row& row) const;

    const Layout& m_layout;
    const RowReader& m_reader;
    Duration m_sum{};
    qsizetype m_cuts = 0;
    qint64 m_plays = 0;
    qint64 m_playsSinceTotal = 0;
    qsizetype m_lastFilled = 0;
};

} // namespace hourblock::read
