#include "core/formats/read/values/ranges.h"

#include "core/formats/read/values/words.h"

#include <QRegularExpression>

namespace hourblock::read {

QList<Range> rangesIn(const QString& text) {
    static const QRegularExpression between(R"(\bbetween (\S+) and )");
    static const QRegularExpression padding(R"(\b(?:from|on|only|every|von|de|du|van) | only$)");
    static const QRegularExpression dash(
        R"( ?(?:[-‐‑–—−~]+|\.\.+) ?| (?:to|through|thru|till|until|bis|à|au|a|al|tot|t/m) )");
    static const QRegularExpression comma(R"((?:[ ,;/&+|]|\b(?:and|und|et|y|en)\b)+)");
    const QString plain =
        text.simplified().toLower().replace(between, "\\1-").remove(padding).replace(dash, "-");
    QList<Range> ranges;
    for (const QString& part : plain.split(comma, Qt::SkipEmptyParts)) {
        const qsizetype at = part.indexOf(u'-');
        ranges.append(at < 0 ? Range{part} : Range{part.first(at), part.sliced(at + 1) + u""_qs});
    }
    return ranges;
}

bool meansAny(const QString& text) {
    static const QStringList words = foldedWords(
        u"all any daily everyday anyday allday alldays allweek anytime anyhour allhours always ros "
        u"runofschedule "
        u"runofstation alle täglich ganztägig tous touslesjours todos todoslosdías tutti dagelijks");
    const QString trimmed = text.trimmed();
    return isBlank(trimmed) || trimmed == u"*" || trimmed == u"24/7" || words.contains(folded(text));
}

quint32 bitsRound(int first, int end, int count) {
    quint32 bits = 0;
    for (int bit = first % count; bits == 0 || bit != end % count; bit = (bit + 1) % count) {
        bits |= 1U << bit;
    }
    return bits;
}

} // namespace hourblock::read
