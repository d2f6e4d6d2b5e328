#include "core/formats/write/text/json_writer.h"

#include <QLocale>

#include <cmath>

namespace hourblock {

JsonWriter& JsonWriter::key(QAnyStringView name) {
    separate(m_depth == 1);
    if (name.size_bytes() == name.size() && name.data() != nullptr) {
        quote(QByteArrayView(static_cast<const char*>(name.data()), name.size()));
    } else {
        quote(name.toString().toUtf8());
    }
    m_out << ": ";
    m_afterKey = true;
    return *this;
}

JsonWriter& JsonWriter::value(const QString& text) {
    separate(false);
    quote(text.toUtf8());
    return *this;
}

JsonWriter& JsonWriter::value(double number) {
    return literal(std::isfinite(number) ? QByteArray::number(number, 'f', QLocale::FloatingPointShortest)
                                         : QByteArray("null"));
}

JsonWriter& JsonWriter::optionalField(QAnyStringView name, const QString& text) {
    return text.isEmpty() ? *this : field(name, text);
}

void JsonWriter::open(char bracket) {
    separate(m_depth > 0);
    m_out << bracket;
    m_first = true;
    ++m_depth;
}

JsonWriter& JsonWriter::close(char bracket) {
    m_first = false;
    if (--m_depth == 0) {
        m_out << '\n' << bracket << '\n';
    } else {
        m_out << bracket;
    }
    return *this;
}

JsonWriter& JsonWriter::literal(QByteArrayView text) {
    separate(false);
    m_out << text;
    return *this;
}

void JsonWriter::separate(bool onNewLine) {
    if (std::exchange(m_afterKey, false)) {
        return;
    }
    if (!std::exchange(m_first, false)) {
        m_out << (onNewLine ? "," : ", ");
    }
    if (onNewLine) {
        m_out << '\n' << QByteArray(m_depth, ' ');
    }
}

void JsonWriter::quote(QByteArrayView utf8) {
    m_out << '"';
    qsizetype plainFrom = 0;
    for (qsizetype at = 0; at < utf8.size(); ++at) {
        const auto byte = static_cast<uchar>(utf8[at]);
        if (byte >= ' ' && byte != '"' && byte != '\\') {
            continue;
        }
        m_out << utf8.sliced(plainFrom, at - plainFrom) << '\\';
        if (byte < ' ') {
            m_out << 'u' << QByteArray::number(byte, 16).rightJustified(4, '0');
        } else {
            m_out << utf8[at];
        }
        plainFrom = at + 1;
    }
    m_out << utf8.sliced(plainFrom) << '"';
}

} // namespace hourblock
