#pragma once

#include "core/model/clock.h"
#include "ui/theme/theme.h"

namespace hourblock {

/// What tells one category, or one clock, from the others: a colour, and letters for those who see none.
struct Mark {
    QColor fill;
    QString letters;
};

/// Reads on every mark's colour, light or dark.
constexpr QColor kMarkText(0x1c, 0x22, 0x30);

/// A mark for each of some names, by its turn among them and whatever its letter case.
class Marks {
public:
    explicit Marks(const QStringList& names = {});

    /// Null for a name that was not among them.
    const Mark* of(const QString& name) const;

private:
    QHash<QString, Mark> m_marks;
};

/// For the categories that the clocks' songs come from.
Marks categoryMarks(const QList<Clock>& clocks);

} // namespace hourblock
