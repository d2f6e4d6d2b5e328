#pragma once

#include <QString>

#include <optional>

namespace hourblock::read {

/// "-6.5", "+2,25 dB" or "−3dB", in hundredths of a decibel. Nothing for other text, or beyond 60 dB either
/// way.
std::optional<int> readGain(QStringView text);

} // namespace hourblock::read
