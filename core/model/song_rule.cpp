#include "core/model/song_rule.h"

#include "core/model/text.h"

namespace hourblock {
namespace {

QString songsText(const SongRule& rule) {
    const QString songs = counted(rule.value, Text::tr("%1 song"), Text::tr("%1 songs"));
    if (rule.isPerArtist() || rule.isPerAlbum()) {
        return (rule.isPerArtist() ? Text::tr("%1 by one artist") : Text::tr("%1 from one album")).arg(songs);
    }
    return (rule.value == 1 ? Text::tr("%1 %2 song") : Text::tr("%1 %2 songs"))
        .arg(QString::number(rule.value), rule.tag);
}

QString limitText(const SongRule& rule) {
    switch (rule.limit) {
    case SongRule::Limit::Never:
        return Text::tr("no %1 songs").arg(rule.tag);
    case SongRule::Limit::InARow:
        return Text::tr("at most %1 in a row").arg(songsText(rule));
    case SongRule::Limit::AtMost:
        return Text::tr("at most %1 within %2").arg(songsText(rule), formatDuration(rule.within));
    case SongRule::Limit::AtLeast:
        return Text::tr("at least %1% %2 songs").arg(QString::number(rule.value), rule.tag);
    }
    return {};
}

} // namespace

QStringList tagsIn(const QString& text) {
    QStringList tags;
    for (const QString& part : text.split(u';')) {
        if (const QString tag = part.simplified();
            !tag.isEmpty() && !tags.contains(tag, Qt::CaseInsensitive)) {
            tags.append(tag);
        }
    }
    return tags;
}

QString tagsText(const QStringList& tags) {
    return tags.join(u"; ");
}

QString limitName(SongRule::Limit limit) {
    static const QStringList kNames{"never", "in a row", "at most", "at least"};
    return kNames.at(static_cast<int>(limit));
}

QString songRuleText(const SongRule& rule) {
    const QString when = bookingInWords(rule.booking);
    return when.isEmpty() ? limitText(rule) : limitText(rule) + u' ' + when;
}

QString songRuleProblem(const SongRule& rule) {
    using enum SongRule::Limit;
    constexpr int kMostSongs = 10'000;
    if (rule.tag.isEmpty() || rule.tag.contains(u';')) {
        return Text::tr("a rule needs one tag");
    }
    if ((rule.isPerArtist() || rule.isPerAlbum()) && (rule.limit == Never || rule.limit == AtLeast)) {
        return Text::tr("“%1” goes only with “in a row” and “at most”").arg(rule.tag);
    }
    if (rule.limit == AtLeast && (rule.value < 1 || rule.value > 100)) {
        return Text::tr("“at least” needs a share from 1% to 100%");
    }
    if ((rule.limit == InARow || rule.limit == AtMost) && (rule.value < 1 || rule.value > kMostSongs)) {
        return Text::tr("“%1” needs a number of songs from 1 to %2; for none, use “never”")
            .arg(limitName(rule.limit))
            .arg(kMostSongs);
    }
    if (rule.limit == AtMost && (rule.within <= Duration::zero() || rule.within > std::chrono::days(7))) {
        return Text::tr("“at most” needs a span of up to a week under “within”, such as 3:00:00");
    }
    return {};
}

} // namespace hourblock
