#include "core/formats/read/typed.h"

#include "core/formats/read/values/durations.h"
#include "core/formats/read/values/words.h"
#include "core/model/error.h"
#include "core/model/text.h"

#include <QRegularExpression>

namespace hourblock {
namespace {

using namespace read;

[[noreturn]] void refuseDuration(DurationFault fault, const QString& text) {
    const QString cause = describe(fault, text);
    throw Error(fault == DurationFault::NeedsUnit ? Text::tr("%1; write %2s or %2m").arg(cause, text)
                                                  : cause);
}

} // namespace

Duration parseDuration(const QString& text) {
    const QString trimmed = text.trimmed();
    const ReadDuration duration = readDuration(trimmed);
    if (!duration) {
        refuseDuration(duration.fault, trimmed);
    }
    return duration.value;
}

Kind parseKind(const QString& text) {
    if (const std::optional<Kind> kind = kindOf(text)) {
        return *kind;
    }
    throw Error(Text::tr("%1 is not a kind; write programme or commercial").arg(quoted(text)));
}

Cut parseTypedCut(const QString& text, Kind kind) {
    static const QRegularExpression trailing(R"([\s,;|–—-]+$)");
    static const QRegularExpression brackets(R"(^[(\[](.*)[)\]]$)");
    static const QRegularExpression capitalised(R"( \p{Lu}\p{Ll}+ )");
    const QString example =
        kind == Kind::Programme ? Text::tr("Night Mail 16:33") : Text::tr("Harbour Motors 0:30");
    const QStringList words = text.simplified().split(u' ');
    // The longest ending wins, so that "3m 25s" is not a title ending in "3m".
    for (qsizetype count = std::min<qsizetype>(6, words.size()); count > 0; --count) {
        const QString ending = words.last(count).join(u' ').replace(brackets, "\\1");
        const ReadDuration duration = readDuration(ending);
        // In "48 Hours 42m" the capital shows that the hours are part of the title.
        if (!duration || (count > 1 && words.last().contains(u':')) ||
            (count > 2 && ending.contains(capitalised))) {
            continue;
        }
        const QString title = words.first(words.size() - count).join(u' ').remove(trailing);
        if (title.isEmpty()) {
            throw Error(Text::tr("type a title before the duration, such as %1").arg(example));
        }
        return {.title = title, .kind = kind, .duration = duration.value};
    }
    if (const QString& last = words.last(); !last.isEmpty() && (last[0].isDigit() || last.contains(u':'))) {
        refuseDuration(readDuration(last).fault, last);
    }
    throw Error(Text::tr("end with a duration, such as %1").arg(example));
}

LocalTime parseLocalTime(const QString& text) {
    return readLocalTime(text, std::nullopt);
}

QDate parseDate(const QString& text) {
    return parseLocalTime(text).date;
}

} // namespace hourblock
