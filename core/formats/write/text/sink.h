#pragma once

#include <QByteArray>
#include <QString>

#include <functional>

namespace hourblock {

/// Where a writer puts its bytes. Text becomes UTF-8.
class Sink {
public:
    using Drain = std::function<void(const QByteArray&)>;

    /// Keeps everything for take().
    Sink() = default;

    /// Hands its bytes on in chunks, so that a long export needs little memory. End with flush().
    explicit Sink(Drain drain) : m_drain(std::move(drain)) {}

    Sink& operator<<(QByteArrayView bytes);
    Sink& operator<<(const QByteArray& bytes) { return *this << QByteArrayView(bytes); }
    Sink& operator<<(const char* text) { return *this << QByteArrayView(text); }
    Sink& operator<<(char byte) { return *this << QByteArrayView(&byte, 1); }
    Sink& operator<<(const QString& text) { return *this << text.toUtf8(); }

    void flush();
    QByteArray take() { return std::exchange(m_bytes, {}); }

private:
    Drain m_drain;
    QByteArray m_bytes;
};

} // namespace hourblock
