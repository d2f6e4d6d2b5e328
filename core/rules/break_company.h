#pragma once

#include "core/model/block.h"
#include "core/model/order.h"

#include <QVarLengthArray>

#include <span>

// What stands around a break in its block: the show that it is within, and the credits that are part of it.

namespace hourblock::inline rules {

/// An item, or what is to become one, as far as it decides which show a break is within.
struct Landmark {
    enum class Role : quint8 {
        None, ///< Spots and filler.
        Programme,
        LaterPart,
        Live
    };

    Role role = Role::None;
    QStringView show; ///< Empty for a song.
};

/// Its series, or the title of a show that has none. Empty for a song.
QStringView showOf(const Cut& cut);

Landmark landmarkOf(const Entry& entry, bool live);

/// A break is within its clock, the show that it follows, and one that goes on after it.
struct BreakShows {
    QString clock;
    QString followed;
    QString interrupted;

    bool contains(const QString& show) const;
};

BreakShows showsAround(const QString& clock, std::span<const Landmark> landmarks, int position);
BreakShows showsAround(const Block& block, int position);

/// The credits on one side of a break, with nothing but filler between. `step` is -1 or 1.
QVarLengthArray<const Item*, 2> creditsBeside(const Block& block, int position, int step);

/// Whether a spot has that position in its break.
bool standsAt(Position booked, const Block& block, int position, int entry);

} // namespace hourblock::inline rules
