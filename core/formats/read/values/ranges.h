#pragma once

#include <QList>
#include <QString>

// What lists of days and lists of hours have in common.

namespace hourblock::read {

struct Range {
    QString first;
    QString last; ///< Null for a single value.
};

/// "Mon-Wed, Fri" as two ranges, in lower case. Spaces part them too.
QList<Range> rangesIn(const QString& text);

/// Whether the text sets no limit: empty, "any", "daily".
bool meansAny(const QString& text);

/// Bits `first` up to but without `end`, going round after `count`.
quint32 bitsRound(int first, int end, int count);

} // namespace hourblock::read
