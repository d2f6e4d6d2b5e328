#pragma once

#include "core/formats/read/table/layout.h"

namespace hourblock::read {

/// Few files hold mostly cuts that are as long, and most times of day read as longer.
constexpr Duration kAbsurdLength = std::chrono::hours(5);

/// Why a reading is hard to believe.
struct Doubt {
    /// What happens when no other reading is better.
    enum class Weight : quint8 { Slight, Noted, Stops };

    Field field = Field::Title; ///< Whose column is in doubt.
    QString cause;
    QString remedy;
    Weight weight = Weight::Noted;
};

/// Judges what the collector holds, as a whole. Columns that the user chose are beyond doubt.
QList<Doubt> doubtsAbout(const Layout& layout, const Sample& data, Collector& collector);

} // namespace hourblock::read
