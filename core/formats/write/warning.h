#pragma once

#include <QStringList>

namespace hourblock {

/// Where an export differs from its schedule, or what its target must be told.
struct ExportWarning {
    enum class Level : quint8 {
        Wrong, ///< It will not air as scheduled.
        Note
    };
    enum class Remedy : quint8 { None, Fill, StartDaysAtMidnight };

    QString summary;     ///< Whole sentences.
    QStringList details; ///< The hours or cuts concerned, one each.
    Level level = Level::Wrong;
    Remedy remedy = Remedy::None;

    bool isWrong() const { return level == Level::Wrong; }
    bool operator==(const ExportWarning&) const = default;
};

} // namespace hourblock
