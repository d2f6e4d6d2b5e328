#pragma once

#include <QString>

namespace hourblock::read {

struct Decoded {
    QString text; ///< Without a byte-order mark or NULs.
    QString encoding;
    QString doubt; ///< What the user should check, or empty.
};

bool isKnownEncoding(const QString& name);

/// Decodes in the encoding named or, when that is empty, in the one that the bytes show. A declared
/// encoding counts only where the bytes are no Unicode. Throws Error for what is not text.
Decoded decode(const QByteArray& bytes, const QString& encoding);

} // namespace hourblock::read
