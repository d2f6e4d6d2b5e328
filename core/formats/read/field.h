#pragma once

#include <QString>

#include <array>

namespace hourblock {

/// What a table's column can hold.
enum class Field : quint8 {
    Title,
    Kind,
    Length,
    Artist,
    Advertiser,
    Category,
    File,
    Cart,

    // The booking and the terms.
    Plays,
    From,
    To,
    Days,
    Hours,
    At,
    Id,
    Per,
    Priority,
    Position,
    Cancelled,
    SpotFrom,
    SpotTo,
    Share,
    Show,
    Pauses,

    // The details.
    CueIn,
    CueOut,
    Segue,
    Gain,
    Series,
    Season,
    Episode,
    Breaks,
    Unbreakable,
    Description,
    Album,
    Label,
    Script,
    Isrc,
    Tags,

    // Times on air, which give a log or a listing its durations.
    Start,
    End
};

inline constexpr auto kFields = [] {
    std::array<Field, static_cast<std::size_t>(Field::End) + 1> fields{};
    for (std::size_t index = 0; index < fields.size(); ++index) {
        fields[index] = static_cast<Field>(index);
    }
    return fields;
}();

constexpr bool isTerm(Field field) {
    return field >= Field::Plays && field <= Field::Pauses;
}

constexpr bool isDetail(Field field) {
    return field >= Field::CueIn && field <= Field::Tags;
}

/// The column's name in the plain table. Never translated.
QString fieldName(Field field);

} // namespace hourblock
