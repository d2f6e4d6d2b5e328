#pragma once

#include <QString>

namespace hourblock::cli {

/// A result, on standard output, flushed. Throws Error when it cannot be written.
void print(const QByteArray& bytes);

/// A line of message or progress, on standard error.
void tell(const QString& message);

} // namespace hourblock::cli
