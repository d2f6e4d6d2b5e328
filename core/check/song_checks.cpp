#include "core/check/inspection.h"
#include "core/model/separations.h"
#include "core/model/songs.h"
#include "core/model/text.h"

#include <deque>
#include <map>

namespace hourblock::inline checker {
namespace {

using Limit = SongRule::Limit;

class SongCheck {
public:
    SongCheck(Inspection& inspection, const SongRule& rule, const std::vector<Airing>& songs)
        : m_inspection(inspection), m_rule(rule), m_songs(songs) {}

    void run() {
        if (m_rule.limit == Limit::AtLeast) {
            checkShare();
            return;
        }
        // For each name, the starts that are in a row with the song at hand, or in its span.
        std::map<QString, std::deque<Instant>> recent;
        const bool isRow = m_rule.limit == Limit::InARow;
        for (const Airing& song : m_songs) {
            const QStringList names = counts(song) ? namesOf(*song.cut) : QStringList();
            if (isRow) {
                std::erase_if(recent, [&names](const auto& one) { return !names.contains(one.first); });
            }
            bool broken = m_rule.limit == Limit::Never && !names.isEmpty();
            for (const QString& name : names) {
                std::deque<Instant>& starts = recent[name];
                while (!starts.empty() &&
                       song.start - starts.front() >= (isRow ? kLongestRow : m_rule.within)) {
                    starts.pop_front();
                }
                broken = broken || std::ssize(starts) >= m_rule.value;
                starts.push_back(song.start);
            }
            if (broken) {
                reportSong(song);
            }
        }
    }

private:
    bool counts(const Airing& song) const {
        return allows(m_rule.booking, m_inspection.timeline().wall(song.start));
    }

    bool isInView(const Airing& song) const {
        return song.place.block >= m_inspection.firstBlock() && song.place.block < m_inspection.endBlock();
    }

    QStringList namesOf(const Cut& cut) const {
        QStringList names;
        if (m_rule.isPerArtist()) {
            for (const QStringView artist : artistsOf(cut)) {
                names << artist.toString().toCaseFolded();
            }
        } else if (m_rule.isPerAlbum()) {
            names << cut.details->album.trimmed().toCaseFolded();
        } else if (hasTag(cut, m_rule.tag)) {
            names << m_rule.tag;
        }
        names.removeAll(QString());
        names.removeDuplicates();
        return names;
    }

    /// Once for each block, or a library that is all slow would fill pages.
    void reportSong(const Airing& song) {
        if (!isInView(song) || std::exchange(m_reportedIn, song.place.block) == song.place.block) {
            return;
        }
        QString advice = Text::tr("Add songs that are not “%1”, or ease the rule.").arg(m_rule.tag);
        if (m_rule.isPerArtist() || m_rule.isPerAlbum()) {
            advice = m_rule.isPerArtist() ? Text::tr("Add songs by other artists, or ease the rule.")
                                          : Text::tr("Add songs from other albums, or ease the rule.");
        }
        const bool planned = m_inspection.schedule().planned() && m_rule.limit != Limit::Never &&
                             !m_inspection.hasAired(song) && !m_inspection.isLocked(song);
        m_inspection.report(
            Finding::Severity::Warning, "song-rule", song.place,
            Text::tr("“%1” breaks the rule “%2”.").arg(song.cut->title, songRuleText(m_rule)) +
                (planned ? u' ' + advice : QString()));
    }

    void checkShare() {
        struct Week {
            qint64 songs = 0;
            qint64 tagged = 0;
            const Airing* last = nullptr;
        };
        std::map<QDate, Week> weeks;
        for (const Airing& song : m_songs) {
            if (counts(song)) {
                Week& week = weeks[weekOf(m_rule, m_inspection.timeline().wall(song.start))];
                week = {week.songs + 1, week.tagged + (hasTag(*song.cut, m_rule.tag) ? 1 : 0), &song};
            }
        }
        for (const auto& [monday, week] : weeks) {
            if (100 * week.tagged < m_rule.value * week.songs && isInView(*week.last)) {
                const qint64 tenths = 1000 * week.tagged / week.songs;
                m_inspection.report(
                    Finding::Severity::Warning, "song-rule", {week.last->place.block, -1},
                    Text::tr("the week up to here has %1% “%2” songs, and the rule is “%3”. Give more songs "
                             "that tag, or lower the share.")
                        .arg(QString::number(static_cast<double>(tenths) / 10), m_rule.tag,
                             songRuleText(m_rule)));
            }
        }
    }

    Inspection& m_inspection;
    const SongRule& m_rule;
    const std::vector<Airing>& m_songs;
    int m_reportedIn = -1;
};

} // namespace

void checkSongRules(Inspection& inspection) {
    if (inspection.rules().songRules.isEmpty()) {
        return;
    }
    // No rule looks further than a week.
    constexpr Duration kAround = std::chrono::days(8);
    const Timeline& timeline = inspection.timeline();
    std::vector<Airing> songs = runningOrder(
        inspection.schedule(), timeline.blockAt(timeline.blockStart(inspection.firstBlock()) - kAround),
        timeline.blockAt(timeline.blockStart(inspection.endBlock()) + kAround));
    std::erase_if(songs, [isSong = SongTest(inspection.schedule())](const Airing& airing) {
        return airing.entry->continues() || !isSong(*airing.cut);
    });
    for (const SongRule& rule : inspection.rules().songRules) {
        SongCheck(inspection, rule, songs).run();
    }
}

} // namespace hourblock::inline checker
