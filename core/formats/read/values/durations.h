#pragma once

#include "core/model/cut.h"

#include <optional>

namespace hourblock {

enum class Unit : quint8 { Milliseconds, Seconds, Minutes, Hours };

/// What the text of a duration cannot say for itself.
struct DurationStyle {
    std::optional<Unit> unit;         ///< Of a bare number. With Hours, "1:30" is an hour and a half.
    std::optional<QChar> decimalMark; ///< Settles "1,500".
    std::optional<double> frameRate;  ///< Of timecode.

    bool operator==(const DurationStyle&) const = default;
};

namespace read {

enum class DurationFault : quint8 {
    None,
    Missing,
    Malformed,
    Negative,
    TooLong,
    NeedsUnit,
    NeedsDecimalMark,
    NeedsFrameRate
};

struct ReadDuration {
    Duration value{};
    DurationFault fault = DurationFault::None;

    explicit operator bool() const { return fault == DurationFault::None; }
};

/// Far beyond any cut, and small enough that millions of them add up without overflow.
constexpr Duration kLongestDuration = std::chrono::days(366);

/// Reads every spelling of a duration, to the nearest millisecond. `text` is trimmed already.
ReadDuration readDuration(QStringView text, const DurationStyle& style = {});

/// The fault in words, with a spelling that works.
QString describe(DurationFault fault, QStringView text);

/// "ms", "Sek", "minutes" and the like.
std::optional<Unit> unitOf(QStringView word);

/// Whether the text is only digits and what may stand between them.
bool isBareNumber(QStringView text);

/// The decimal mark that a bare number proves: "29,9" and "1.234.567" both prove the comma.
std::optional<QChar> provenDecimalMark(QStringView number);

} // namespace read
} // namespace hourblock
