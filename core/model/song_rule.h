#pragma once

#include "core/model/cut.h"

namespace hourblock {

/// Limits the songs that have a tag, or those of each artist or album.
struct SongRule {
    /// These numbers are stored.
    enum class Limit : quint8 {
        Never,
        InARow, ///< At most `value` songs running, whatever airs between them.
        AtMost, ///< `value` starts within any span of `within`.
        AtLeast ///< `value` per cent of each week's songs.
    };

    QString tag;
    Limit limit = Limit::Never;
    int value = 0;
    Duration within{};
    Booking booking; ///< Only the songs that start in these days and hours count.

    bool isPerArtist() const { return tag.compare(u"artist", Qt::CaseInsensitive) == 0; }
    bool isPerAlbum() const { return tag.compare(u"album", Qt::CaseInsensitive) == 0; }
    bool operator==(const SongRule&) const = default;
};

/// Songs that take this long from the first start to the last are not in a row.
constexpr Duration kLongestRow = std::chrono::hours(24);

/// In any letter case.
inline bool hasTag(const Cut& cut, const QString& tag) {
    return cut.details->tags.contains(tag, Qt::CaseInsensitive);
}

/// "slow; local", each once.
QStringList tagsIn(const QString& text);
QString tagsText(const QStringList& tags);

/// The word that files use. Never translated.
QString limitName(SongRule::Limit limit);

/// "at most 1 slow song in a row in hours 06-10".
QString songRuleText(const SongRule& rule);

/// Why the rule makes no sense, or empty.
QString songRuleProblem(const SongRule& rule);

} // namespace hourblock
