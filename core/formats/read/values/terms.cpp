#include "core/formats/read/typed.h"
#include "core/formats/read/values/ranges.h"
#include "core/formats/read/values/word_map.h"
#include "core/model/text.h"

#include <QRegularExpression>

namespace hourblock {

using namespace read;

int parsePlays(const QString& text) {
    constexpr int kMostPlays = 1'000'000;
    static const QRegularExpression words(R"(^[x×] ?| ?(?:[x×]|mal|(?:time|play|spot|airing)s?)$)",
                                          QRegularExpression::CaseInsensitiveOption);
    // Three plays may come out of a program as 3.000.
    const std::optional<qint64> plays =
        text.contains(u".000") ? std::nullopt : wholeNumber(text.simplified().remove(words));
    if (plays && *plays >= 1 && *plays <= kMostPlays) {
        return static_cast<int>(*plays);
    }
    throw Error(Text::tr("%1 is not a number of plays; write one from 1 to 1000000").arg(quoted(text)));
}

int parseShare(const QString& text) {
    constexpr int kMostShare = 1000;
    if (const std::optional<qint64> share = wholeNumber(text.simplified().remove(u'%').trimmed());
        share && *share >= 1 && *share <= kMostShare) {
        return static_cast<int>(*share);
    }
    throw Error(Text::tr("%1 is not a spot's share; write a whole number from 1 to 1000").arg(quoted(text)));
}

Per parsePer(const QString& text) {
    static const WordMap<Per> words{
        {Per::Day, u"day days daily d perday aday tag täglich protag jour parjour día giorno dag"},
        {Per::Week,
         u"week weeks weekly w wk perweek aweek woche wöchentlich prowoche semaine semana settimana"},
        {Per::Flight, u"flight total all campaign period order gesamt"}};
    return isBlank(text)
               ? Per::Flight
               : words.parse(text, Text::tr("plays cannot be counted per %1; write day, week, or nothing "
                                            "for the whole flight"));
}

int parsePriority(const QString& text) {
    constexpr int kHighest = 1'000'000;
    static const WordMap<int> words{{1, u"high hoch"}, {0, u"normal medium standard"}, {-1, u"low niedrig"}};
    const bool negative = text.startsWith(u'-') || text.startsWith(u'−');
    if (const auto number = wholeNumber(text.mid(negative || text.startsWith(u'+') ? 1 : 0));
        number && *number <= kHighest) {
        return static_cast<int>(negative ? -*number : *number);
    }
    return isBlank(text)
               ? 0
               : words.parse(text, Text::tr("%1 is not a priority; write a whole number, where higher wins"));
}

Position parsePosition(const QString& text) {
    static const WordMap<Position> words{
        {Position::First, u"first 1st firstinbreak fib erste premier primero"},
        {Position::Last, u"last lastinbreak lib letzte dernier último"},
        {Position::Bookend, u"bookend bookends bookended firstandlast firstlast topandtail toptail"}};
    return meansAny(text)
               ? Position::Any
               : words.parse(text, Text::tr("%1 is not a position in a break; write first, last or bookend"));
}

} // namespace hourblock
