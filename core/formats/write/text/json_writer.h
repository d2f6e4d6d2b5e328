#pragma once

#include "core/formats/write/text/sink.h"

#include <concepts>

namespace hourblock {

/// Streams JSON with its fields in the order given; QJsonDocument would sort them and hold them all.
///
///     json.object([&] { json.field("count", 2).key("sizes").array([&] { json.value(1).value(5); }); });
///
/// Each object in an array starts a line, and so does each field of the outermost object.
class JsonWriter {
public:
    explicit JsonWriter(Sink& out) : m_out(out) {}

    template <std::invocable Body>
    JsonWriter& object(Body body) {
        open('{');
        body();
        return close('}');
    }

    template <std::invocable Body>
    JsonWriter& array(Body body) {
        open('[');
        body();
        return close(']');
    }

    JsonWriter& key(QAnyStringView name);

    JsonWriter& value(const QString& text);
    JsonWriter& value(const char* text) { return value(QString::fromUtf8(text)); }
    JsonWriter& value(bool flag) { return literal(flag ? "true" : "false"); }
    JsonWriter& value(std::integral auto number) { return literal(QByteArray::number(number)); }

    /// What is not finite becomes null.
    JsonWriter& value(double number);

    JsonWriter& field(QAnyStringView name, const auto& content) { return key(name).value(content); }

    /// Leaves the field out when the text is empty.
    JsonWriter& optionalField(QAnyStringView name, const QString& text);

private:
    void open(char bracket);
    JsonWriter& close(char bracket);
    JsonWriter& literal(QByteArrayView text);
    void separate(bool onNewLine);
    void quote(QByteArrayView utf8);

    Sink& m_out;
    int m_depth = 0;
    bool m_first = true;
    bool m_afterKey = false;
};

} // namespace hourblock
