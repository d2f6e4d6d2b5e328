#include "core/formats/write/text/xml_text.h"

namespace hourblock {

QString xmlSafe(QString text) {
    for (qsizetype at = 0; at < text.size(); ++at) {
        const QChar c = text.at(at);
        if (c.isHighSurrogate() && at + 1 < text.size() && text.at(at + 1).isLowSurrogate()) {
            ++at;
        } else if ((c < u' ' && c != u'\t' && c != u'\n' && c != u'\r') || c.isSurrogate() ||
                   c.unicode() >= 0xFFFE) {
            text[at] = u' ';
        }
    }
    return text;
}

} // namespace hourblock
