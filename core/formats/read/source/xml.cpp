#include "core/formats/read/source/xml.h"

#include "core/formats/read/source/limits.h"
#include "core/model/text.h"

#include <QRegularExpression>

namespace hourblock::read {
namespace {

/// The length of the declarations, comments and spaces before the root element.
qsizetype prologueLength(QStringView text) {
    qsizetype at = 0;
    const auto past = [&](QStringView end) {
        const qsizetype found = text.indexOf(end, at);
        return found < 0 ? text.size() : found + end.size();
    };
    while (at < text.size()) {
        const QStringView rest = text.sliced(at);
        if (rest[0].isSpace()) {
            ++at;
        } else if (rest.startsWith(u"<!--")) {
            at = past(u"-->");
        } else if (rest.startsWith(u"<?") || rest.startsWith(u"<!")) {
            const QStringView tag = text.sliced(at, past(u">") - at);
            at = tag.startsWith(u"<!DOCTYPE") && tag.contains(u'[') ? at + tag.indexOf(u'[') + 1
                                                                    : at + tag.size();
        } else if (rest.startsWith(u"]>") && at > 0) {
            at += 2;
        } else {
            break;
        }
    }
    return at;
}

bool isXmlCharacter(char32_t code) {
    return code >= 0x20 ? code <= 0x10FFFF && code != 0xFFFE && code != 0xFFFF
                        : code == 9 || code == 10 || code == 13;
}

/// Whether the text, which follows an ampersand, completes a reference that XML knows.
bool completesReference(QStringView text) {
    const QStringView name = text.left(std::max<qsizetype>(0, text.left(10).indexOf(u';')));
    if (name.startsWith(u'#')) {
        const uint code =
            name.startsWith(u"#x") ? name.sliced(2).toUInt(nullptr, 16) : name.sliced(1).toUInt();
        return isXmlCharacter(code) && !QChar::isSurrogate(code);
    }
    return name == u"amp" || name == u"lt" || name == u"gt" || name == u"quot" || name == u"apos";
}

/// As UTF-8.
QByteArray mended(QStringView text) {
    constexpr qsizetype kPiece = 1 << 16;
    QByteArray bytes;
    bytes.reserve(text.size());
    QString result;
    const qsizetype prologue = prologueLength(text);
    for (qsizetype at = 0, lastTag = 0; at < text.size(); ++at) {
        const QChar c = text[at];
        lastTag = c == u'<' ? at : lastTag;
        if (at - lastTag > kMostBetweenTags) {
            refuse(Limit::CellSize);
        }
        const QStringView rest = text.sliced(at + 1);
        if (result.size() >= kPiece && !c.isLowSurrogate()) {
            bytes += std::exchange(result, {}).toUtf8();
        }
        if (c == u'\r') {
            at += lineEndAt(text, at) - 1;
            result += u'\n';
        } else if ((at < prologue && c != u'\n') || !isXmlCharacter(c.unicode())) {
            continue;
        } else if (c == u'<' && rest.startsWith(u"![CDATA[")) {
            const qsizetype end = rest.indexOf(u"]]>");
            const QStringView section = text.sliced(at, 1 + (end < 0 ? rest.size() : end));
            result += section;
            at += section.size() - 1;
        } else if (c == u'&' && !completesReference(rest)) {
            result += u"&amp;";
        } else if (c == u'<' && !rest.isEmpty() && (rest[0].isSpace() || rest[0].isDigit())) {
            result += u"&lt;";
        } else {
            result += c;
        }
    }
    return bytes += result.toUtf8();
}

} // namespace

Xml::Xml(QStringView text) : m_size(text.size()) {
    m_mended.setData(mended(text));
    m_mended.open(QIODevice::ReadOnly);
    m_reader.setDevice(&m_mended);
    m_reader.setNamespaceProcessing(false);
}

Xml::Xml(QIODevice* device, qint64 size) : m_reader(device), m_size(size) {
    m_reader.setNamespaceProcessing(false);
}

QXmlStreamReader::TokenType Xml::advance() {
    const QXmlStreamReader::TokenType token = m_reader.readNext();
    if (token == QXmlStreamReader::StartElement && ++m_depth > kMostNesting) {
        refuse(Limit::Nesting, line());
    } else if (token == QXmlStreamReader::EndElement) {
        --m_depth;
    } else if (token == QXmlStreamReader::DTD) {
        m_reader.raiseError(Text::tr("a document type is not allowed here"));
    }
    return token;
}

// A device that fails before its end makes the reader wait for more, for ever.
bool Xml::atEnd() const {
    return m_reader.atEnd() || m_reader.hasError();
}

bool Xml::nextWithin(int depth) {
    while (m_depth >= depth && !atEnd()) {
        if (advance() == QXmlStreamReader::StartElement) {
            return true;
        }
    }
    return false;
}

QString Xml::attribute(QStringView localName) const {
    for (const QXmlStreamAttribute& attribute : m_reader.attributes()) {
        if (withoutPrefix(attribute.qualifiedName()) == localName) {
            return attribute.value().toString();
        }
    }
    return {};
}

QString Xml::text() {
    QString text;
    for (const int depth = m_depth; m_depth >= depth && !atEnd();) {
        const QXmlStreamReader::TokenType token = advance();
        if (token == QXmlStreamReader::Characters) {
            text += m_reader.text();
        } else if (token == QXmlStreamReader::StartElement &&
                   (name() == u"s" || name() == u"tab" || name() == u"line-break")) {
            text += u' '; // OpenDocument's white space.
        }
        if (text.size() > kMostCellCharacters) {
            refuse(Limit::CellSize, line());
        }
    }
    return text;
}

void Xml::reportFailure(Collector& collector) const {
    if (failed()) {
        collector.skip(line(),
                       Text::tr("the XML is broken here, so the rest was not read: %1").arg(failure()));
    }
}

QString rootElement(QStringView start) {
    static const QRegularExpression tag(R"(^<(?:[\w-]+:)?([\w-]+)[\s>/])");
    return tag.match(start.sliced(prologueLength(start)).left(100).toString()).captured(1);
}

} // namespace hourblock::read
