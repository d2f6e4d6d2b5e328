#include "core/formats/read/typed_item.h"

#include "core/formats/read/typed.h"
#include "core/formats/read/values/durations.h"
#include "core/model/error.h"
#include "core/model/text.h"

#include <QRegularExpression>

#include <numeric>

namespace hourblock {

ExactCut parseTypedItem(const QString& text, Kind kind, Duration blockLength) {
    static const QRegularExpression fraction(R"(^(?:(.*) )?([0-9]{1,9}) ?/ ?([1-9][0-9]{0,8})$)");
    static const QRegularExpression decimal(R"(^(?:(.*) )?([01]?)[.,]([0-9]{1,9})$)");
    static const QRegularExpression belowMillisecond(R"([.,](?:\d{3}0*[1-9]\d* ?\p{L}*|0*[1-9]\d* ?ms)$)");
    const auto share = [&](const QString& title, const QString& numerator, const QString& denominator) {
        const Duration length = blockLength * numerator.toLongLong();
        const qint64 common = std::gcd(length.count(), denominator.toLongLong());
        return ExactCut{{.title = title, .kind = kind, .duration = length / common},
                        denominator.toLongLong() / common};
    };
    const QString typed = text.simplified();
    if (typed == u"0" || typed == u"1") {
        return share({}, typed, "1");
    }
    if (const auto match = fraction.match(typed); match.hasMatch()) {
        return share(match.captured(1), match.captured(2), match.captured(3));
    }
    if (const auto match = decimal.match(typed); match.hasMatch()) {
        return share(match.captured(1), match.captured(2) + match.captured(3),
                     u'1' + QString(match.capturedLength(3), u'0'));
    }
    if (typed.contains(belowMillisecond)) {
        throw Error(Text::tr("A time is held in whole milliseconds; type fewer decimals."));
    }
    if (const auto duration = read::readDuration(typed)) {
        return {{.kind = kind, .duration = duration.value}};
    }
    if (!typed.contains(u' ') || typed.contains(u'/')) {
        throw Error(Text::tr("Type a length such as 25:00, or a share of a block such as 1/3 or 0.5."));
    }
    return {parseTypedCut(typed, kind)};
}

} // namespace hourblock
