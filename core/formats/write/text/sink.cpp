#include "core/formats/write/text/sink.h"

namespace hourblock {

Sink& Sink::operator<<(QByteArrayView bytes) {
    constexpr qsizetype kChunk = 1 << 16;
    m_bytes.append(bytes);
    if (m_bytes.size() >= kChunk) {
        flush();
    }
    return *this;
}

void Sink::flush() {
    if (m_drain) {
        m_drain(m_bytes);
        m_bytes.resize(0);
    }
}

} // namespace hourblock
