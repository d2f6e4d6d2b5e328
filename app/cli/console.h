#pragma once

#include "core/model/progress.h"

#include <QStringList>

namespace hourblock::cli {

/// A result, on standard output, flushed. Throws Error when it cannot be written.
void print(const QByteArray& bytes);

/// A line of message or progress, on standard error.
void tell(const QString& message);

void tellWarnings(const QStringList& warnings);

/// Tells how far the work is every few seconds, so quick work tells nothing.
Progress toldProgress(const QString& subject);

} // namespace hourblock::cli
