#pragma once

#include "core/formats/read/reading.h"

namespace hourblock {

/// Reads a text that is still being written, such as a feed. Of a table it keeps only the opening, by which
/// the header and every guess hold for later lines, so its last row costs what its first did.
class GrowingText {
public:
    GrowingText(QString name, ReadOptions options) : m_name(std::move(name)), m_options(std::move(options)) {}

    /// Whole lines, until the end. Throws Error past the limit on size.
    void append(const QByteArray& bytes);

    /// Whether what is new can be read without waiting for lines that might change how.
    bool isSettled();

    /// What is new, or nothing while the text is unreadable and has not `ended`. Throws Error if it has, or
    /// if later lines change how earlier ones are read.
    std::optional<Reading> take(bool ended);

private:
    const Survey& survey();
    void keepOnlyOpening(const Detection& detection);

    QString m_name;
    ReadOptions m_options;
    QByteArray m_bytes;
    std::optional<Survey> m_survey; ///< Of m_bytes.
    qsizetype m_takenSize = 0;
    Reading m_taken; ///< Of that many bytes.
    bool m_isTable = false;
    qsizetype m_openingSize = 0; ///< 0 until it is fixed.
    int m_linesDropped = 0;
};

} // namespace hourblock
