#pragma once

#include "core/store/fields.h"
#include "core/store/pool.h"
#include "core/store/schema.h"

#include <string>

// Values as bytes. A number takes seven bits to a byte, lowest first, with the sign of a signed one in its
// lowest bit. Text and lists start with their size, and so does the record of a struct's fields.

namespace hourblock::inline store {

/// A value or its bytes are none that Hourblock writes.
class Unsound : public std::exception {};

struct AnyField {
    template <typename T>
    operator T() const;
};

template <typename T, std::size_t... Index>
constexpr bool hasFields(std::index_sequence<Index...> /*fields*/) {
    return requires { T{(static_cast<void>(Index), AnyField())...}; };
}

template <typename T>
auto allFieldsOf(T& value) {
    using Plain = std::remove_const_t<T>;
    constexpr std::size_t kListed = std::tuple_size_v<decltype(fieldsOf(value))>;
    static_assert(hasFields<Plain>(std::make_index_sequence<kListed>()) &&
                      !hasFields<Plain>(std::make_index_sequence<kListed + 1>()),
                  "Add the new field to the end of its line in core/store/fields.h");
    return fieldsOf(value);
}

class Encoder {
public:
    /// Without pools, shared values are written out in full.
    explicit Encoder(Pools* pools) : m_pools(pools) {}

    QByteArray bytes() const { return QByteArray::fromStdString(m_bytes); }

    template <typename T>
    void put(const T& value) {
        if (!isSound(value)) {
            throw Unsound();
        }
        write(value);
    }

private:
    static void appendNumber(std::string& bytes, quint64 number) {
        for (; number >= 0x80; number >>= 7U) {
            bytes.push_back(static_cast<char>(number | 0x80U));
        }
        bytes.push_back(static_cast<char>(number));
    }
    void putSize(qsizetype size) { appendNumber(m_bytes, size); }

    template <typename T>
    void write(const T& value) {
        if constexpr (std::is_enum_v<T> || std::is_unsigned_v<T>) {
            appendNumber(m_bytes, static_cast<quint64>(value));
        } else if constexpr (std::is_integral_v<T>) {
            const quint64 doubled = static_cast<quint64>(value) << 1U;
            appendNumber(m_bytes, value < 0 ? ~doubled : doubled);
        } else {
            const std::size_t start = m_bytes.size();
            std::apply([this](const auto&... field) { (this->put(field), ...); }, allFieldsOf(value));
            std::string size;
            appendNumber(size, m_bytes.size() - start);
            m_bytes.insert(start, size);
        }
    }
    void write(Duration duration) { write(duration.count()); }
    void write(Instant instant) { write(instant.time_since_epoch()); }
    void write(QDate date) { write(date.isValid() ? std::optional(date.toJulianDay()) : std::nullopt); }
    void write(const QString& text) { write(text.toUtf8()); }
    void write(const QByteArray& bytes) {
        putSize(bytes.size());
        m_bytes.append(bytes.constData(), bytes.size());
    }

    template <typename T>
    void write(const std::optional<T>& value) {
        write(value.has_value());
        if (value) {
            put(*value);
        }
    }

    template <typename T>
    void write(const QList<T>& list) {
        if constexpr (std::same_as<T, Slot>) {
            if (m_pools != nullptr) {
                putSize(list.isEmpty() ? 0 : m_pools->frames.numberOf(list));
                return;
            }
        }
        putSize(list.size());
        for (const T& element : list) {
            put(element);
        }
    }

    void write(const Blocks& blocks) { write(QList<Block>(blocks.begin(), blocks.end())); }

    template <typename T>
    void write(const Shared<T>& value) {
        write(value == Shared<T>() ? std::nullopt : std::optional(*value));
    }

    /// A cut of no library mostly airs once, so it stays with its entry.
    void write(const Shared<Cut>& cut) {
        const bool pooled = m_pools != nullptr && cut->id != kNoCut;
        putSize(pooled ? m_pools->cuts.numberOf(cut) : 0);
        if (!pooled) {
            put(*cut);
        }
    }

    Pools* m_pools;
    std::string m_bytes;
};

class Decoder {
public:
    Decoder(QByteArrayView bytes, const Pools* pools, int format)
        : m_at(bytes.begin()), m_end(bytes.end()), m_pools(pools), m_format(format) {}

    /// Reads a value that takes all the bytes.
    template <typename T>
    void getAll(T& value) {
        get(value);
        require(m_at == m_end);
    }

private:
    static void require(bool condition) {
        if (!condition) {
            throw Unsound();
        }
    }

    template <typename T>
    void get(T& value) {
        read(value);
        require(isSound(std::as_const(value)));
    }

    quint64 number() {
        quint64 value = 0;
        for (unsigned shift = 0;; shift += 7) {
            require(m_at != m_end && shift < 64);
            const auto byte = static_cast<quint8>(*m_at++);
            value |= quint64{byte & 0x7FU} << shift;
            if (byte < 0x80) {
                return value;
            }
        }
    }

    /// Of what follows, in bytes or in values, each of which takes a byte at least.
    qsizetype size() {
        const quint64 value = number();
        require(std::cmp_less_equal(value, m_end - m_at));
        return static_cast<qsizetype>(value);
    }

    QByteArrayView sizedBytes() {
        const qsizetype count = size();
        m_at += count;
        return {m_at - count, count};
    }

    template <typename T>
    static T pooled(const Pool<T>& pool, quint64 number) {
        require(std::cmp_less_equal(number, pool.values().size()));
        return number == 0 ? T() : pool.values().at(static_cast<qsizetype>(number) - 1);
    }

    template <typename T>
    void read(T& value) {
        if constexpr (std::is_enum_v<T> || std::is_unsigned_v<T>) {
            const quint64 whole = number();
            value = static_cast<T>(whole);
            require(static_cast<quint64>(value) == whole);
        } else if constexpr (std::is_integral_v<T>) {
            const quint64 doubled = number();
            const auto whole = static_cast<qint64>((doubled & 1U) != 0 ? ~(doubled >> 1U) : doubled >> 1U);
            require(std::in_range<T>(whole));
            value = static_cast<T>(whole);
        } else if (m_format == 2 && (std::same_as<T, Copy> || std::same_as<T, Plan>)) {
            readUnwrapped(value);
        } else {
            const qsizetype count = size();
            const char* outerEnd = std::exchange(m_end, m_at + count);
            readFields(value);
            require(m_at == m_end);
            m_end = outerEnd;
        }
    }
    void readFields(auto& value) {
        std::apply([this](auto&... field) { ((m_at != m_end ? this->get(field) : void()), ...); },
                   allFieldsOf(value));
    }

    // In format 2 these two had no records of their own.
    void readUnwrapped(Copy& copy) { get(copy.cut); }
    void readUnwrapped(auto& plan) { readFields(plan); }

    void read(Duration& duration) {
        qint64 count = 0;
        read(count);
        duration = Duration(count);
    }
    void read(Instant& instant) {
        Duration since{};
        read(since);
        instant = Instant(since);
    }
    void read(QDate& date) {
        std::optional<qint64> day;
        read(day);
        date = day ? QDate::fromJulianDay(*day) : QDate();
        require(date.isValid() == day.has_value());
    }
    void read(QString& text) {
        const QByteArrayView bytes = sizedBytes();
        text = bytes.isEmpty() ? QString() : QString::fromUtf8(bytes);
    }
    void read(QByteArray& bytes) { bytes = sizedBytes().toByteArray(); }

    bool flag() {
        bool value = false;
        read(value);
        return value;
    }

    template <typename T>
    void read(std::optional<T>& value) {
        value.reset();
        if (flag()) {
            get(value.emplace());
        }
    }

    template <typename T>
    void read(QList<T>& list) {
        if constexpr (std::same_as<T, Slot>) {
            if (m_pools != nullptr) {
                list = pooled(m_pools->frames, number());
                return;
            }
        }
        list = QList<T>(size());
        for (T& element : list) {
            get(element);
        }
    }

    void read(Blocks& blocks) {
        blocks = Blocks(size());
        for (Block& block : blocks) {
            get(block);
        }
    }

    template <typename T>
    void read(Shared<T>& value) {
        if (flag()) {
            get(value.edit());
        }
    }

    void read(Shared<Cut>& cut) {
        if (const quint64 inPool = number(); inPool == 0) {
            get(cut.edit());
        } else {
            require(m_pools != nullptr);
            cut = pooled(m_pools->cuts, inPool);
        }
    }

    const char* m_at;
    const char* m_end;
    const Pools* m_pools;
    int m_format;
};

/// Throws Unsound.
template <typename T>
QByteArray encoded(const T& value, Pools* pools = nullptr) {
    Encoder encoder(pools);
    encoder.put(value);
    return encoder.bytes();
}

/// Throws Unsound.
template <typename T>
T decoded(QByteArrayView bytes, const Pools* pools = nullptr, int format = kFormat) {
    T value{};
    Decoder(bytes, pools, format).getAll(value);
    return value;
}

} // namespace hourblock::inline store
