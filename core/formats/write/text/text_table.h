#pragma once

#include <QStringList>

namespace hourblock {

/// The text with a space for each line break and control character, which could otherwise start a new
/// entry in a log or steer a terminal.
QString oneLine(QString text);

/// Columns lined up for a terminal.
class TextTable {
public:
    /// One letter a column: `l` aligns it left and `r` right. A heading is a row like any other.
    explicit TextTable(QByteArray alignments) : m_alignments(std::move(alignments)) {}

    void add(QStringList cells);

    /// A line for each row, each after `indent` spaces.
    QString text(int indent = 0) const;

private:
    QByteArray m_alignments;
    QList<QStringList> m_rows;
    QList<qsizetype> m_widths;
};

} // namespace hourblock
