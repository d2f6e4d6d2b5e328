#include "core/formats/read/sound/gain_tags.h"

#include "core/formats/read/values/gains.h"

#include <cmath>

namespace hourblock::read {
namespace {

using Tags = QHash<QString, QString>;

/// Such as 0.5 for −6 dB.
std::optional<int> gainOfFactor(const QString& text) {
    const double factor = text.toDouble();
    return factor > 0 ? readGain(QString::number(20 * std::log10(factor), 'f', 2)) : std::nullopt;
}

/// For a gain that was worked out towards another loudness. "89 dB" is the old name of −18 LUFS.
std::optional<int> retargeted(std::optional<int> gain, const QString& reference) {
    const double stated = reference.section(u' ', 0, 0).toDouble();
    const double target = stated > 0 ? stated - 107 : stated;
    return gain && target >= -40 && target <= -5 ? *gain + qRound((-18 - target) * 100) : gain;
}

std::optional<int> statedGain(const Tags& tags) {
    const QString amplify = tags.value("LIQ_AMPLIFY");
    if (const auto gain =
            amplify.endsWith(u"dB", Qt::CaseInsensitive) ? readGain(amplify) : gainOfFactor(amplify)) {
        return retargeted(gain, tags.value("LIQ_REFERENCE_LOUDNESS"));
    }
    // Opus counts in 256ths of a decibel, towards −23 LUFS.
    bool isNumber = false;
    if (const short steps = tags.value("R128_TRACK_GAIN").toShort(&isNumber); isNumber) {
        return readGain(QString::number(steps / 256.0 + 5, 'f', 2));
    }
    return retargeted(readGain(tags.value("REPLAYGAIN_TRACK_GAIN")),
                      tags.value("REPLAYGAIN_REFERENCE_LOUDNESS"));
}

} // namespace

std::optional<int> gainInTags(const QHash<QString, QString>& tags) {
    const std::optional<int> gain = statedGain(tags);
    const std::optional<int> peak =
        gain > 0 ? gainOfFactor(tags.value("REPLAYGAIN_TRACK_PEAK")) : std::nullopt;
    return peak ? std::min(*gain, std::max(-*peak, 0)) : gain;
}

} // namespace hourblock::read
