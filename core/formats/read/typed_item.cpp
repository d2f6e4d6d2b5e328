#include "core/formats/read/typed_item.h"

#include "core/formats/read/typed.h"
#include "core/formats/read/values/durations.h"
#include "core/model/error.h"
#include "core/model/text.h"

#include <QRegularExpression>

namespace hourblock {

Cut parseTypedItem(const QString& text, Kind kind, Duration blockLength) {
    static const QRegularExpression share(R"(^(?:(.*) )?([0-9]{1,9}) ?/ ?([1-9][0-9]{0,8})$)");
    const QString typed = text.simplified();
    if (const auto match = share.match(typed); match.hasMatch()) {
        return {.title = match.captured(1),
                .kind = kind,
                .duration = blockLength * match.captured(2).toLongLong() / match.captured(3).toLongLong()};
    }
    if (const auto duration = read::readDuration(typed); duration || typed == u"0") {
        return {.kind = kind, .duration = duration.value};
    }
    if (!typed.contains(u' ') || typed.contains(u'/')) {
        throw Error(Text::tr("Type a length such as 25:00, or a share of a block such as 1/3."));
    }
    return parseTypedCut(typed, kind);
}

} // namespace hourblock
