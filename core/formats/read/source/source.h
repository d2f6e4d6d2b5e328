#pragma once

#include "core/formats/read/source/decoding.h"

#include <optional>

namespace hourblock::read {

/// What is being read. It is loaded and decoded when first asked for; both throw Error.
class Source {
public:
    Source(const QString& path, QString encoding);
    Source(QByteArray bytes, QString name, QString encoding);

    const QString& name() const { return m_name; }

    /// Empty for what was pasted or piped.
    const QString& path() const { return m_path; }

    /// In lower case, without the dot.
    QString suffix() const;

    /// Gone once text() was called, so that a large file is not held twice.
    const QByteArray& bytes();
    QStringView text();

    /// The first few thousand characters, from the first that is not a space.
    QStringView start();

    const std::optional<Decoded>& decoded() const { return m_decoded; }

private:
    QString m_name;
    QString m_path;
    QString m_encoding;
    std::optional<QByteArray> m_bytes;
    std::optional<Decoded> m_decoded;
};

/// The length of the line end at `at`, or 0: LF, CRLF, CR, or the CR CR LF that text mode makes of CRLF.
qsizetype lineEndAt(QStringView text, qsizetype at);

/// Refuses a text with more entries than the limit on rows, before the slow work on each. An entry is a
/// line that holds something and is no comment.
void checkEntryCount(QStringView text);

/// Steps through the lines of a text.
class Lines {
public:
    explicit Lines(QStringView text) : m_text(text) {}

    /// False at the end. Throws Error past a limit.
    bool next();

    QStringView text() const { return m_line; }
    int number() const { return m_number; }
    double fraction() const { return static_cast<double>(m_at) / static_cast<double>(m_text.size()); }

private:
    QStringView m_text;
    QStringView m_line;
    qsizetype m_at = 0;
    int m_number = 0;
};

} // namespace hourblock::read
