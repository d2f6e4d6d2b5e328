#include "core/model/separations.h"

#include "core/model/text.h"

#include <QRegularExpression>
#include <QSet>

#include <array>

namespace hourblock {
namespace {

void appendName(Names& names, QStringView name) {
    if (name = name.trimmed(); !name.isEmpty()) {
        names.append(name);
    }
}

/// The slash of "AC/DC" or "24/7" is part of one name.
bool joinsLetters(QStringView credit, qsizetype at) {
    const auto lettersFrom = [credit](qsizetype from, int step) {
        int count = 0;
        for (; from >= 0 && from < credit.size() && credit[from].isLetter(); from += step) {
            ++count;
        }
        return count;
    };
    return (lettersFrom(at - 1, -1) == 2 && lettersFrom(at + 1, 1) == 2) ||
           (at > 0 && credit[at - 1].isDigit() && credit[at + 1].isDigit());
}

/// The length of what parts two artists at `at`, or 0.
qsizetype separatorAt(QStringView credit, qsizetype at) {
    const QChar here = credit[at];
    const QChar next = credit[at + 1];
    if (here == u';' || (here == u',' && !next.isSpace() && !next.isDigit()) ||
        (here == u'/' && !joinsLetters(credit, at))) {
        return 1;
    }
    if (here != u' ') {
        return 0;
    }
    const qsizetype word = at + (next == u'(' || next == u'[' ? 2 : 1);
    const QStringView rest = credit.sliced(word);
    for (const QStringView guest :
         {QStringView(u"feat. "), QStringView(u"feat "), QStringView(u"ft. "), QStringView(u"ft "),
          QStringView(u"featuring "), QStringView(u"vs. "), QStringView(u"vs "), QStringView(u"w/ ")}) {
        if (rest.startsWith(guest, Qt::CaseInsensitive)) {
            return word + guest.size() - at;
        }
    }
    // "Florence + the Machine" is a band.
    const bool plus = rest.startsWith(u"+ ") && !rest.startsWith(u"+ the ", Qt::CaseInsensitive);
    return plus || rest.startsWith(u"x ") || rest.startsWith(u"× ") ? word + 2 - at : 0;
}

Names plainCredits(QStringView credit) {
    Names names;
    qsizetype first = 0;
    bool inBrackets = false;
    for (qsizetype at = 0; at + 1 < credit.size(); ++at) {
        if (const qsizetype length = separatorAt(credit, at); length > 0) {
            appendName(names, credit.sliced(first, at - first));
            inBrackets = inBrackets || credit[at + 1] == u'(' || credit[at + 1] == u'[';
            first = at + length;
            at = first - 1;
        }
    }
    const bool closes = inBrackets && (credit.endsWith(u')') || credit.endsWith(u']'));
    appendName(names, credit.sliced(first).chopped(closes ? 1 : 0));
    return names;
}

/// Spots and idents repeat by design, so titles keep only programmes apart.
Names titlesOf(const Cut& cut) {
    Names names;
    if (cut.kind == Kind::Programme && cut.details->series.isEmpty()) {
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
    if (!cut.details->series.isEmpty()) {
        return names;
    }
    for (const QString& name : cut.details->credits) {
        names.append(name);
    }
    return names.isEmpty() ? plainCredits(cut.artist) : names;
}

void creditDuets(QList<Cut>& library) {
    static const QRegularExpression joiner(R"(, | (?:&|\+|and|with|X|duet with) )");
    QHash<QString, QStringList> creditsOf;
    QSet<quint64> alone;
    for (const Cut& cut : std::as_const(library)) {
        if (!creditsOf.contains(cut.artist)) {
            creditsOf.insert(cut.artist, {});
            for (const QStringView name : plainCredits(cut.artist)) {
                alone.insert(nameKey(name));
            }
        }
    }
    for (auto [artist, credits] : creditsOf.asKeyValueRange()) {
        bool split = false;
        for (const QStringView name : plainCredits(artist)) {
            const QStringList parts = name.toString().split(joiner, Qt::SkipEmptyParts);
            const bool isDuet = parts.size() > 1 && std::ranges::any_of(parts, [&](const QString& part) {
                                    return alone.contains(nameKey(part));
                                });
            credits += isDuet ? parts : QStringList(name.toString());
            split = split || isDuet;
        }
        credits = split ? credits : QStringList();
    }
    for (Cut& cut : library) {
        if (const QStringList& credits = creditsOf[cut.artist]; cut.details->credits != credits) {
            cut.details.edit().credits = credits;
        }
    }
}

quint64 nameKey(QStringView name) {
    quint64 key = 0xCBF29CE484222325; // FNV-1a
    for (const QChar character : name) {
        key = (key ^ character.toCaseFolded().unicode()) * 0x100000001B3;
    }
    return key;
}

} // namespace hourblock
