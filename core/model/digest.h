#pragma once

#include "core/model/time.h"

#include <QString>

#include <optional>

namespace hourblock {

/// Tells whether some values are still the same. Digests are stored, so this is part of the file format: it
/// must give the same on every machine, and a new field may be added only while it differs from its default.
class Digest {
public:
    template <typename... Values>
    Digest& add(const Values&... values) {
        (mix(values), ...);
        return *this;
    }

    /// Never 0.
    quint64 value() const { return m_value | 1U; }

private:
    template <typename T>
        requires std::is_integral_v<T> || std::is_enum_v<T>
    void mix(T number) {
        m_value = (m_value ^ static_cast<quint64>(number)) * 0x9E37'79B9'7F4A'7C15U + 1;
        m_value ^= m_value >> 29U;
    }
    void mix(Duration duration) { mix(duration.count()); }
    void mix(QDate date) { mix(date.toJulianDay()); }
    void mix(const QString& text) {
        mix(text.size());
        for (const QChar letter : text) {
            mix(letter.unicode());
        }
    }
    template <typename T>
    void mix(const std::optional<T>& value) {
        add(value.has_value(), value.value_or(T()));
    }

    quint64 m_value = 0;
};

} // namespace hourblock
