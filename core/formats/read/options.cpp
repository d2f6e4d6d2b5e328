#include "core/formats/read/options.h"

#include "core/formats/read/source/decoding.h"
#include "core/formats/read/values/words.h"
#include "core/model/error.h"
#include "core/model/text.h"

namespace hourblock {
namespace {

using namespace read;

const QMap<QChar, QString>& delimiterNames() {
    static const QMap<QChar, QString> names{
        {u',', "comma"}, {u';', "semicolon"}, {u'\t', "tab"}, {u'|', "bar"}};
    return names;
}

[[noreturn]] void refuse(const QString& text, const QString& choices) {
    throw Error(Text::tr("%1 is not one of: %2").arg(quoted(text), choices));
}

} // namespace

QString fieldName(Field field) {
    static constexpr std::array<const char*, kFields.size()> kNames{
        "title",  "kind",   "duration", "artist",   "advertiser",  "category",    "file",
        "cart",   "plays",  "from",     "to",       "days",        "hours",       "at",
        "id",     "per",    "priority", "position", "cancelled",   "spot_from",   "spot_to",
        "share",  "show",   "pauses",   "cue_in",   "cue_out",     "segue",       "gain_db",
        "series", "season", "episode",  "breaks",   "unbreakable", "description", "album",
        "label",  "script", "isrc",     "tags",     "start",       "end"};
    return kNames.at(static_cast<size_t>(field));
}

QString unitName(Unit unit) {
    static constexpr std::array kNames{"milliseconds", "seconds", "minutes", "hours"};
    return kNames.at(static_cast<size_t>(unit));
}

QString delimiterName(QChar delimiter) {
    return delimiterNames().value(delimiter, delimiter);
}

Field parseField(const QString& text) {
    QStringList names;
    for (const Field field : kFields) {
        if (folded(fieldName(field)) == folded(text)) {
            return field;
        }
        names.append(fieldName(field));
    }
    refuse(text, names.join(", "));
}

Unit parseUnit(const QString& text) {
    if (const std::optional<Unit> unit = unitOf(text)) {
        return *unit;
    }
    refuse(text, "milliseconds, seconds, minutes, hours");
}

QChar parseDelimiter(const QString& text) {
    const QChar delimiter =
        text.size() == 1 ? text[0] : delimiterNames().key(text == u"\\t" ? "tab" : folded(text));
    if (delimiter.isNull() || QStringView(u"\"\r\n").contains(delimiter)) {
        refuse(text, Text::tr("comma, semicolon, tab, bar, or a single character"));
    }
    return delimiter;
}

QChar parseDecimalMark(const QString& text) {
    if (text == u"," || folded(text) == u"comma") {
        return u',';
    }
    if (text == u"." || folded(text) == u"point") {
        return u'.';
    }
    refuse(text, "point, comma");
}

DateOrder parseDateOrder(const QString& text) {
    if (folded(text) == u"dmy") {
        return DateOrder::DayFirst;
    }
    if (folded(text) == u"mdy") {
        return DateOrder::MonthFirst;
    }
    refuse(text, "dmy, mdy");
}

double parseFrameRate(const QString& text) {
    const double rate = QString(text).replace(u',', u'.').toDouble();
    if (rate >= 1 && rate <= 1000) {
        return rate;
    }
    throw Error(Text::tr("%1 is not a frame rate; write 25 or 29.97").arg(quoted(text)));
}

QString parseEncoding(const QString& text) {
    if (!isKnownEncoding(text)) {
        throw Error(
            Text::tr("%1 is not a known encoding; write one like UTF-8 or windows-1252").arg(quoted(text)));
    }
    return text;
}

} // namespace hourblock
