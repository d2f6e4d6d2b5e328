#include "core/formats/read/values/gains.h"

#include <cmath>

namespace hourblock::read {

std::optional<int> readGain(QStringView text) {
    constexpr double kMostDecibels = 60;
    text = text.trimmed();
    if (text.endsWith(u"dB", Qt::CaseInsensitive)) {
        text.chop(2);
    }
    bool isNumber = false;
    const double decibels = text.toString().replace(u',', u'.').replace(u'−', u'-').toDouble(&isNumber);
    return isNumber && std::abs(decibels) <= kMostDecibels ? std::optional(qRound(decibels * 100))
                                                           : std::nullopt;
}

} // namespace hourblock::read
