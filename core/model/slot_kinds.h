#pragma once

#include <QString>

#include <span>

namespace hourblock {

/// These numbers are stored.
enum class SlotKind : quint8 {
    Song,    ///< One song of a category.
    Music,   ///< Songs, until the next timed slot.
    Cut,     ///< One cut, by its title.
    Live,    ///< The studio, until the next timed slot.
    Break,   ///< Spots, up to its length.
    Show,    ///< The next episode, with breaks inside, padded to its length or the next timed slot.
    Shows,   ///< One after another, each starting on a multiple of its length.
    Padding, ///< Filler alone, around the breaks of a show.
    Ident,   ///< One filler cut of a category.
    Bumper   ///< Filler that opens or closes a break while that has a spot.
};

/// What a slot's `what` names.
enum class Subject : quint8 { Nothing, Songs, Title, Text, Shows, Filler };

/// All that the planner, the checker, the tables and the window need to know of a kind.
struct SlotTraits {
    SlotKind kind = SlotKind::Music;
    const char* name = "";  ///< The word that files use. Never translated.
    QStringView spellings;  ///< What a table may call it. Empty where only the planner writes it.
    const char* title = ""; ///< For Text::tr().
    Subject names = Subject::Nothing;
    bool stretches = false; ///< It takes the time that the others leave.
    bool rigid = false;     ///< Closing its hour changes nothing in it.
    bool hasBreaks = false; ///< It has a length, and its breaks may have bumpers.
};

/// In the order of SlotKind.
std::span<const SlotTraits> slotKinds();

inline const SlotTraits& traitsOf(SlotKind kind) {
    return slotKinds()[static_cast<std::size_t>(kind)];
}

} // namespace hourblock
