#include "core/formats/read/media/findings.h"

#include <QFile>
#include <QRegularExpression>
#include <QtEndian>

// AES46. libsndfile reads it too, but opens no WAV of MPEG layer II, which radio libraries are full of.

namespace hourblock::read {
namespace {

constexpr qsizetype kCartTimers = 684;
constexpr qsizetype kCartTimersEnd = kCartTimers + 64;

quint32 littleEndianAt(const QByteArray& bytes, qsizetype at) {
    return at + 4 <= bytes.size() ? qFromLittleEndian<quint32>(bytes.constData() + at) : 0;
}

QString cartText(const QByteArray& chunk, qsizetype at, qsizetype size = 64) {
    const QByteArray bytes = chunk.mid(at, size).split('\0').first();
    return bytes.isValidUtf8() ? QString::fromUtf8(bytes) : QString::fromLatin1(bytes);
}

void takeTimers(const QByteArray& chunk, quint32 rate, Findings& found) {
    QHash<QByteArray, QString> seconds;
    for (qsizetype at = kCartTimers; at < kCartTimersEnd; at += 8) {
        QByteArray usage = chunk.mid(at, 4);
        if (usage == "AUDs" && seconds.contains(usage)) {
            usage = "AUDe"; // As ENCO writes it.
        }
        seconds.insert(usage, QString::number(double(littleEndianAt(chunk, at + 4)) / rate, 'f', 3));
    }
    found.addTag("LIQ_CUE_IN", seconds.value("AUDs"));
    for (const char* usage : {"AUDe", "SEGe", "EOD "}) {
        found.addTag("LIQ_CUE_OUT", seconds.value(usage));
    }
    for (const char* usage : {"SEGs", "SEC1"}) {
        found.addTag("LIQ_CROSS_START_NEXT", seconds.value(usage));
    }
}

} // namespace

void readCartChunk(const QString& path, Findings& found) {
    constexpr int kMostChunks = 64;
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly) || file.read(12).mid(8) != "WAVE") {
        return;
    }
    QByteArray cart;
    quint32 rate = 0;
    for (int count = 0; count < kMostChunks && !file.atEnd(); ++count) {
        const QByteArray head = file.read(8);
        const qint64 size = littleEndianAt(head, 4);
        const qint64 next = file.pos() + size + size % 2;
        if (head.startsWith("fmt ")) {
            rate = littleEndianAt(file.read(8), 4);
        } else if (head.startsWith("cart") && size >= kCartTimersEnd) {
            cart = file.read(kCartTimersEnd);
        }
        if (next >= file.size() || !file.seek(next)) {
            break;
        }
    }
    if (cart.size() < kCartTimersEnd || rate == 0) {
        return;
    }
    // Rivendell's cut is 010042_001, and its log asks for the cart 010042.
    static const QRegularExpression cutNumber(R"((?<=^\d{6})_\d{3}$)");
    found.addTag("TITLE", cartText(cart, 4));
    found.addTag("ARTIST", cartText(cart, 68));
    found.addTag("CART_NUMBER", cartText(cart, 132).trimmed().remove(cutNumber));
    found.addTag("CART_CLIENT", cartText(cart, 196));
    found.addTag("CART_CATEGORY", cartText(cart, 260));
    found.addTag("CART_START", cartText(cart, 452, 10).replace(u'/', u'-'));
    found.addTag("CART_END", cartText(cart, 470, 10).replace(u'/', u'-'));
    takeTimers(cart, rate, found);
}

} // namespace hourblock::read
