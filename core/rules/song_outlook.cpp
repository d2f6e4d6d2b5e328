#include "core/rules/song_outlook.h"

#include "core/model/separations.h"
#include "core/model/text.h"
#include "core/rules/song_ledger.h"

#include <cmath>

namespace hourblock::inline rules {
namespace {

using namespace std::chrono_literals;

double inHours(Duration span) {
    return std::chrono::duration<double, std::ratio<3600>>(span).count();
}

/// How many plays an hour some songs can give.
class Supply {
public:
    explicit Supply(const Rules& rules)
        : m_rest(inHours(std::max<Duration>(rules.titleSeparation.value_or(0ms), 1h))),
          m_artistRest(inHours(rules.artistSeparation.value_or(0ms))) {}

    void add(const Cut& song) {
        const Names artists = artistsOf(song);
        ++m_songs;
        ++m_byArtist[artists.isEmpty() ? 0 : nameKey(artists.first())];
    }

    int songs() const { return m_songs; }

    double plays() const {
        double total = 0;
        for (const auto& [artist, songs] : m_byArtist) {
            total += 1 / std::max(m_rest / songs, artist == 0 ? 0 : m_artistRest);
        }
        return total;
    }

    /// By as many artists.
    int songsFor(double plays) const {
        return static_cast<int>(std::ceil(plays * std::max(m_rest, m_artistRest)));
    }

private:
    double m_rest;
    double m_artistRest;
    int m_songs = 0;
    std::map<quint64, int> m_byArtist;
};

/// The songs in rotation, as one rule sees them.
struct Stock {
    Supply free;                     ///< Those that do not fall under it.
    std::map<quint64, Supply> named; ///< The others, by tag, artist or album.
    int songs = 0;
    double playsAnHour = 0;
};

Stock stockOf(const SongRule& rule, const Schedule& schedule, const QList<Cut>& library) {
    const SongLedger ledger(schedule, {rule}, Timeline(schedule.settings));
    Stock stock{Supply(schedule.rules)};
    Duration total{};
    for (const Cut& cut : library) {
        if (const SongLedger::Marks marks = ledger.marksOf(cut);
            marks.isSong && cut.canAir() && !cut.details->reserved) {
            ++stock.songs;
            total += cut.airTime();
            (marks.keys.isEmpty()
                 ? stock.free
                 : stock.named.try_emplace(marks.keys.first().name, schedule.rules).first->second)
                .add(cut);
        }
    }
    stock.playsAnHour = stock.songs == 0 ? 0 : stock.songs / inHours(total);
    return stock;
}

/// How many plays an hour the rule leaves unfilled.
double playsLacking(const SongRule& rule, const Stock& stock) {
    double allowed = 0; // To each tag, artist or album.
    if (rule.limit == SongRule::Limit::AtLeast) {
        return stock.playsAnHour * rule.value / 100 - stock.named.begin()->second.plays();
    }
    if (rule.limit == SongRule::Limit::InARow) {
        allowed = stock.playsAnHour * rule.value / (rule.value + 1);
    } else if (rule.limit == SongRule::Limit::AtMost) {
        allowed = rule.value / inHours(rule.within);
    }
    double with = stock.free.plays();
    double without = with;
    for (const auto& [name, supply] : stock.named) {
        with += std::min(supply.plays(), allowed);
        without += supply.plays();
    }
    // A library that is too small anyway is not the rule's fault.
    return with < without ? stock.playsAnHour - with : 0;
}

} // namespace

SongOutlook outlookOf(const SongRule& rule, const Schedule& schedule, const QList<Cut>& library) {
    const Stock stock = stockOf(rule, schedule, library);
    const bool byTag = !rule.isPerArtist() && !rule.isPerAlbum();
    if (stock.named.empty()) {
        return {false, (byTag ? Text::tr("No song has the tag “%1”.") : Text::tr("No song names its %1."))
                           .arg(rule.tag)};
    }
    QString has =
        Text::tr("%1 of its %2 songs are “%3”.")
            .arg(QString::number(stock.songs - stock.free.songs()), QString::number(stock.songs), rule.tag);
    QString add = rule.limit == SongRule::Limit::AtLeast ? Text::tr("Add about %1 more that are.")
                                                         : Text::tr("Add about %1 more that are not.");
    double lacking = playsLacking(rule, stock);
    if (!byTag) {
        const qsizetype names = std::ssize(stock.named);
        has = rule.isPerArtist()
                  ? counted(names, Text::tr("It has %1 artist."), Text::tr("It has %1 artists."))
                  : counted(names, Text::tr("It has %1 album."), Text::tr("It has %1 albums."));
        add = Text::tr("Add about %1 more, with a song or two each.");
        lacking *=
            rule.limit == SongRule::Limit::AtMost ? std::max(inHours(rule.within) / rule.value, 1.0) : 1;
    }
    if (lacking > 0) {
        return {false, QStringList{Text::tr("The library cannot keep it."), has,
                                   add.arg(stock.free.songsFor(lacking))}
                           .join(u' ')};
    }
    return {true, Text::tr("The library can keep it.") + u' ' + has};
}

} // namespace hourblock::inline rules
