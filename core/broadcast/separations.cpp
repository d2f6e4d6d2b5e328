#include "core/broadcast/separations.h"

#include "core/broadcast/text.h"

#include <array>

namespace hourblock {
namespace {

void appendName(Names& names, QStringView name) {
    if (name = name.trimmed(); !name.isEmpty()) {
        names.append(name);
    }
}

/// Spots and idents repeat by design, so titles keep only programmes apart.
Names titlesOf(const Cut& cut) {
    Names names;
    if (cut.kind == Kind::Programme) {
        appendName(names, cut.title);
    }
    return names;
}

constexpr std::array kSeparations{
    Separation{"advertiser", [] { return Text::tr("advertiser"); }, &Rules::advertiserSeparation,
               advertisersOf},
    Separation{"artist", [] { return Text::tr("artist"); }, &Rules::artistSeparation, artistsOf},
    Separation{"title", [] { return Text::tr("title"); }, &Rules::titleSeparation, titlesOf},
};

} // namespace

std::span<const Separation> separations() {
    return kSeparations;
}

Names advertisersOf(const Cut& cut) {
    Names names;
    appendName(names, cut.advertiser);
    if (names.isEmpty() && cut.kind == Kind::Commercial) {
        appendName(names, cut.title);
    }
    return names;
}

Names artistsOf(const Cut& cut) {
    Names names;
    const QStringView credit = cut.artist;
    qsizetype first = 0;
    for (qsizetype at = 0; at + 1 < credit.size(); ++at) {
        const QChar next = credit[at + 1];
        if (credit[at] == u';' || (credit[at] == u',' && !next.isSpace() && !next.isDigit())) {
            appendName(names, credit.sliced(first, at - first));
            first = at + 1;
        }
    }
    appendName(names, credit.sliced(first));
    return names;
}

quint64 nameKey(QStringView name) {
    quint64 key = 0xCBF29CE484222325; // FNV-1a
    for (const QChar character : name) {
        key = (key ^ character.toCaseFolded().unicode()) * 0x100000001B3;
    }
    return key;
}

} // namespace hourblock
