#pragma once

#include "core/model/cut.h"

#include <span>

// Where each of a cut's values came from, so that reading its file again never undoes what a person said.

namespace hourblock {

/// Weakest first. These numbers and the aspects' are stored.
enum class Origin : quint8 {
    Unknown, ///< As a table's row or an earlier release left it: a person's, where it has a value.
    Name,    ///< Guessed from the name of its file or of a folder.
    Sound,   ///< Measured.
    Tag,     ///< Stated in its file, or in one beside that.
    Person   ///< Typed or tabled. It may be empty on purpose.
};

/// Fields that only make sense together.
enum class Aspect : quint8 {
    Title,
    Kind,
    Artist,
    Advertiser,
    Category,
    Cart,
    Booking,
    Cues, ///< Cue-in, cue-out and segue.
    Gain,
    Series,
    Episode, ///< Its season and numbers.
    Breaks,
    Album,
    Label,
    Isrc,
    Description,
    Reserved,
    Tags,
    Script
};

std::span<const Aspect> aspects();

Origin originOf(const Cut& cut, Aspect aspect);
void setOrigin(Cut& cut, Aspect aspect, Origin origin);

/// Whether it differs from an empty cut's.
bool hasValue(const Cut& cut, Aspect aspect);
bool haveSameValue(const Cut& one, const Cut& other, Aspect aspect);

/// Without the origin.
void copyValue(Cut& to, const Cut& from, Aspect aspect);

/// Gives this origin to each value that has none yet.
void claimValues(Cut& cut, Origin origin);

/// For an edit: what differs from `before` is a person's.
void claimTyped(Cut& cut, const Cut& before);

/// Trimming would make a spot shorter than it was sold, so it loses the cues that were measured.
void keepSoldLength(Cut& cut);

} // namespace hourblock
