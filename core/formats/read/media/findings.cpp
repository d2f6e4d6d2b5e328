#include "core/formats/read/media/findings.h"

#include "core/formats/read/media/media_file.h"
#include "core/formats/read/sound/gain_tags.h"
#include "core/formats/read/values/words.h"
#include "core/model/origins.h"

#include <QRegularExpression>

namespace hourblock::read {
namespace {

using namespace std::chrono_literals;

QString firstTag(const Findings& found, std::initializer_list<const char*> names) {
    for (const char* name : names) {
        if (QString value = found.tags.value(QLatin1String(name)); !value.isEmpty()) {
            return value;
        }
    }
    return {};
}

/// "5" or "5/12".
std::optional<int> numberTag(const Findings& found, std::initializer_list<const char*> names) {
    bool isNumber = false;
    const int number = firstTag(found, names).section(u'/', 0, 0).toInt(&isNumber);
    return isNumber && number >= 0 ? std::optional(number) : std::nullopt;
}

/// A time of the file, in seconds.
std::optional<Duration> momentTag(const Findings& found, const char* name) {
    bool isNumber = false;
    const double ms = firstTag(found, {name}).toDouble(&isNumber) * 1000;
    return isNumber && ms > 0 && ms < double(found.length.count()) ? std::optional(Duration(qRound64(ms)))
                                                                   : std::nullopt;
}

void takeCueTags(const Findings& found, CutDetails& details) {
    details.cueIn = momentTag(found, "LIQ_CUE_IN").value_or(0ms);
    const Duration end = momentTag(found, "LIQ_CUE_OUT").value_or(found.length);
    if (end <= details.cueIn) {
        details.cueIn = 0ms;
        return;
    }
    if (end < found.length) {
        details.cueOut = end;
    }
    const Duration segue = momentTag(found, "LIQ_CROSS_START_NEXT")
                               .value_or(end - momentTag(found, "LIQ_CROSS_DURATION").value_or(0ms));
    if (segue > details.cueIn && segue < end) {
        details.segue = segue;
    }
}

/// Those of the container, and Ogg's CHAPTER001=00:10:00.000.
QList<Duration> chapterStarts(const Findings& found) {
    static const QRegularExpression chapter(R"(^CHAPTER\d+$)");
    QList<Duration> starts = found.chapters;
    for (const auto& [name, value] : found.tags.asKeyValueRange()) {
        if (name.startsWith(u"CHAPTER") && name.contains(chapter)) {
            starts.append(Duration(QTime::fromString(value, Qt::ISODateWithMs).msecsSinceStartOfDay()));
        }
    }
    std::ranges::sort(starts);
    starts.erase(std::ranges::unique(starts).begin(), starts.end());
    return starts;
}

/// A cart chunk has 1900 and 9999, or thereabouts, for no limit.
Booking bookingTags(const Findings& found) {
    const auto day = [&](const char* name) {
        const QString text = firstTag(found, {name});
        const QDate date = text.isEmpty() ? QDate() : QDate::fromString(text, Qt::ISODate);
        return date.year() > 1970 && date.year() < 2099 ? date : QDate();
    };
    const Booking booking{.from = day("CART_START"), .to = day("CART_END")};
    return booking.to.isValid() && booking.to < booking.from ? Booking() : booking;
}

} // namespace

bool suitsLongPieces(const QString& genre) {
    static const QStringList genres = foldedWords(
        u"classical klassik classique clásica classica opera podcast speech spokenword audiobook talk "
        u"news drama comedy documentary");
    return genres.contains(folded(genre));
}

std::optional<Cut> cutOf(const Findings& found, const QString& path) {
    if (found.length <= 0ms) {
        return std::nullopt;
    }
    CutDetails details{.series = firstTag(found, {"SERIES", "SHOW", "TVSHOW", "COLLECTION"}),
                       .season = numberTag(found, {"SEASON", "TVSEASON", "SEASON_NUMBER"}),
                       .episode = numberTag(found, {"EPISODE", "TVEPISODE", "EPISODE_SORT"}),
                       .album = firstTag(found, {"ALBUM"}),
                       .label = firstTag(found, {"LABEL", "ORGANIZATION", "PUBLISHER"}),
                       .isrc = firstTag(found, {"ISRC"})};
    // Outside a series, a part is a disc of an album.
    if (!details.episode && !details.series.isEmpty()) {
        details.episode = numberTag(found, {"PART", "PART_NUMBER"});
    }
    takeCueTags(found, details);
    details.gain = gainInTags(found.tags);
    details.breaks = chapterStarts(found);
    // The first chapter starts with the show, give or take its container's delay.
    details.breaks.removeIf([&](Duration at) {
        return at < details.cueIn + 1s || at + 1s > details.cueOut.value_or(found.length);
    });
    Cut cut{.title = firstTag(found, {"TITLE"}),
            .duration = found.length,
            .artist = firstTag(found, {"ARTIST", "PERFORMER"}),
            .advertiser = firstTag(found, {"CART_CLIENT"}),
            .category = firstTag(found, {"CART_CATEGORY"}),
            .file = path,
            .cart = firstTag(found, {"CART_NUMBER"}),
            .booking = bookingTags(found)};
    const bool isShow =
        details.segue.value_or(details.cueOut.value_or(found.length)) - details.cueIn > kLongestSong;
    // In the category "Jazz", an hour of jazz would rotate among the songs.
    if (const QString genre = firstTag(found, {"GENRE"});
        cut.category.isEmpty() && (!isShow || isVideoName(path) || suitsLongPieces(genre))) {
        cut.category = genre;
    }
    if (isShow || !details.series.isEmpty()) {
        details.description = firstTag(found, {"SYNOPSIS", "DESCRIPTION", "PODCASTDESC"}).simplified();
    }
    if (details != CutDetails()) {
        cut.details = std::move(details);
    }
    cut.source.edit().length = found.length;
    claimValues(cut, Origin::Tag);
    return cut;
}

} // namespace hourblock::read
