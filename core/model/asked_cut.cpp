#include "core/model/asked_cut.h"

#include "core/model/origins.h"

#include <QHash>

namespace hourblock {
namespace {

constexpr Duration kAlikeLengths = std::chrono::seconds(2);
constexpr Duration kLongestSpot = std::chrono::minutes(2);

/// Weakest first.
enum class Sign : quint8 { None, Title, TitleAndLength, Cart, File };

/// A file may be named for its advertiser, its artist or its cart too.
QStringList keysAskedBy(const Cut& asked) {
    QStringList keys{titleKey(asked.title), titleKey(asked.advertiser + asked.artist + asked.title),
                     titleKey(cartKey(asked)), titleKey(stemOf(asked.file))};
    keys.removeDuplicates();
    keys.removeAll(QString());
    return keys;
}

bool namesTitle(const Cut& asked, const Cut& known) {
    const QString title = titleKey(known.title);
    if (title.isEmpty() || (title != titleKey(asked.title) &&
                            title != titleKey(asked.advertiser + asked.artist + asked.title))) {
        return false;
    }
    const bool otherArtist = !asked.artist.isEmpty() && !known.artist.isEmpty() &&
                             titleKey(asked.artist) != titleKey(known.artist);
    const bool otherEpisode =
        asked.details->episode && known.details->episode && !haveSameValue(asked, known, Aspect::Episode);
    return !otherArtist && !otherEpisode;
}

Sign signOf(const Cut& asked, const Cut& known) {
    const bool isSpot = asked.kind == Kind::Commercial;
    const bool haveCarts = !asked.cart.isEmpty() && !known.cart.isEmpty();
    // A sponsor's credit may be a fixed event.
    const bool kindsAgree =
        isSpot ? mayBeTheSpot(known, asked)
               : known.kind != Kind::Commercial || (asked.artist.isEmpty() && haveAlikeLengths(known, asked));
    if ((asked.id != kNoCut && asked.id == known.id) || !kindsAgree || haveOtherAdvertisers(asked, known) ||
        (haveCarts && cartKey(asked) != cartKey(known))) {
        return Sign::None;
    }
    if (!asked.file.isEmpty() && !known.file.isEmpty()) {
        return namesFile(asked, known.file) ? Sign::File : Sign::None;
    }
    if (haveCarts || (!asked.cart.isEmpty() && cartKey(asked) == cartKey({.cart = stemOf(known.file)}))) {
        return Sign::Cart;
    }
    if (!namesTitle(asked, known)) {
        return Sign::None;
    }
    // A bulletin varies in length, but not into a song of its name.
    const bool isSong = asked.details->reserved && asked.artist.isEmpty() && !known.artist.isEmpty() &&
                        abs(known.duration - asked.duration) > asked.duration / 4;
    if (haveAlikeLengths(known, asked)) {
        return Sign::TitleAndLength;
    }
    return isSong ? Sign::None : Sign::Title;
}

/// The best of the cuts that were offered to one that is asked for.
struct Choice {
    const Cut* cut = nullptr;
    std::pair<Sign, bool> rank{Sign::None, false};
    bool unique = false;

    void offer(const Cut& known, Sign sign) {
        const std::pair offered(sign, !known.source->gone);
        if (offered > rank) {
            *this = {&known, offered, true};
        } else if (offered == rank && &known != cut) {
            unique = false;
        }
    }
};

} // namespace

QString cartKey(const Cut& cut) {
    const qint64 number = cut.cart.toLongLong();
    return number > 0 ? QString::number(number) : cut.cart;
}

QString titleKey(const QString& title) {
    QString key = title.toCaseFolded();
    key.removeIf([](QChar letter) { return !letter.isLetterOrNumber() && !letter.isMark(); });
    return key;
}

bool haveOtherAdvertisers(const Cut& one, const Cut& other) {
    return !one.advertiser.isEmpty() && !other.advertiser.isEmpty() &&
           one.advertiser.trimmed().compare(other.advertiser.trimmed(), Qt::CaseInsensitive) != 0;
}

bool haveAlikeLengths(const Cut& known, const Cut& asked) {
    return abs(known.duration - asked.duration) <= kAlikeLengths ||
           abs(known.airTime() - asked.duration) <= kAlikeLengths;
}

bool mayBeTheSpot(const Cut& known, const Cut& spot) {
    if (known.kind == Kind::Commercial) {
        return true;
    }
    const bool sameTitle = namesTitle(spot, known);
    const bool sameLength = known.duration <= kLongestSpot && haveAlikeLengths(known, spot);
    if (!known.artist.isEmpty()) {
        // Studios tag a spot with their own name, or the advertiser's.
        return originOf(known, Aspect::Artist) == Origin::Tag && sameLength &&
               (sameTitle || !spot.file.isEmpty());
    }
    return (sameTitle && ((known.duration <= kLongestSpot && known.kind != Kind::Filler) ||
                          haveAlikeLengths(known, spot))) ||
           (known.kind == Kind::Programme && sameLength);
}

bool lacksPath(const Cut& cut) {
    return !cut.file.startsWith(u'/') && !cut.file.startsWith(u'\\') && !cut.file.contains(u':');
}

bool namesFile(const Cut& asked, const QString& path) {
    QString end = QString(asked.file).replace(u'\\', u'/');
    while (end.startsWith(u"./") || end.startsWith(u"../")) {
        end = end.section(u'/', 1);
    }
    return path == asked.file || (lacksPath(asked) && path.endsWith(u'/' + end, Qt::CaseInsensitive));
}

std::vector<const Cut*> findAskedCuts(const std::vector<const Cut*>& asked,
                                      const std::vector<const Cut*>& offered, Lengths lengths) {
    QMultiHash<QString, std::size_t> byKey;
    bool spotsOnly = true;
    bool titlesOnly = true;
    for (std::size_t index = 0; index < asked.size(); ++index) {
        for (const QString& key : keysAskedBy(*asked[index])) {
            byKey.insert(key, index);
        }
        spotsOnly =
            spotsOnly && asked[index]->kind == Kind::Commercial && asked[index]->duration <= kLongestSpot;
        titlesOnly = titlesOnly && asked[index]->file.isEmpty() && asked[index]->cart.isEmpty();
    }
    const Sign least = lengths == Lengths::Any ? Sign::Title : Sign::TitleAndLength;
    std::vector<Choice> choices(asked.size());
    const auto offer = [&](const Cut& known, const QString& name) {
        for (auto [index, end] = std::as_const(byKey).equal_range(titleKey(name)); index != end; ++index) {
            if (const Sign sign = signOf(*asked[*index], known); sign >= least) {
                choices[*index].offer(known, sign);
            }
        }
    };
    for (const Cut* known : asked.empty() ? asked : offered) {
        // A feed's spot should not cost three keys for each song.
        if ((known->file.isEmpty() && known->cart.isEmpty()) ||
            (spotsOnly && known->kind != Kind::Commercial &&
             known->duration > kLongestSpot + kAlikeLengths)) {
            continue;
        }
        offer(*known, known->title);
        if (!titlesOnly) {
            offer(*known, cartKey(*known));
            offer(*known, cartKey({.cart = stemOf(known->file)}));
            offer(*known, stemOf(known->file));
        }
    }
    std::vector<const Cut*> found;
    std::ranges::transform(choices, std::back_inserter(found),
                           [](const Choice& choice) { return choice.unique ? choice.cut : nullptr; });
    return found;
}

} // namespace hourblock
