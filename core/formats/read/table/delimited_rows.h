#pragma once

#include "core/formats/read/table/rows.h"

namespace hourblock::read {

/// CSV and its relatives. Quotes work as in RFC 4180 where they pair up, and are plain text where they
/// do not, since many programs never quote: `"Weird Al" Yankovic`.
class DelimitedRows : public Rows {
public:
    /// The text must outlive this.
    DelimitedRows(QStringView text, QChar delimiter);

    void scan(const std::function<bool(const Row&)>& visit) const override;
    qsizetype mostRows() const override;

private:
    QStringView m_text;
    QChar m_delimiter;
};

} // namespace hourblock::read
