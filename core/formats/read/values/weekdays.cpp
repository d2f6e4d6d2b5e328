#include "core/formats/read/typed.h"
#include "core/formats/read/values/ranges.h"
#include "core/formats/read/values/words.h"
#include "core/model/error.h"
#include "core/model/text.h"

#include <QLocale>
#include <QRegularExpression>
#include <QSet>

#include <array>

namespace hourblock {
namespace {

using namespace read;

constexpr int kWeek = 7;
constexpr qsizetype kLongestText = 200;

/// The days of one language.
class DayNames {
public:
    explicit DayNames(QLocale::Language language) : m_shortest(language == QLocale::English ? 1 : 2) {
        for (int day = 0; day < kWeek; ++day) {
            m_long.append(folded(QLocale(language).dayName(day + 1, QLocale::LongFormat)));
            m_short.append(folded(QLocale(language).dayName(day + 1, QLocale::ShortFormat)));
        }
    }

    /// The days whose name the word starts, or is the plural of.
    quint32 candidates(const QString& word) const {
        const QString key = folded(word);
        quint32 days = 0;
        for (int day = 0; day < kWeek && key.size() >= m_shortest; ++day) {
            if (QString(m_long[day] + u's').startsWith(key) || key == m_short[day] ||
                key == m_short[day] + u's') {
                days |= 1U << day;
            }
        }
        return days;
    }

    /// 0 unless every word names one day of this language.
    quint32 daysOf(const QList<Range>& ranges) const {
        static const QHash<QString, quint32> groups{{"weekday", 0x1F},
                                                    {"workday", 0x1F},
                                                    {"wochentags", 0x1F},
                                                    {"weekend", 0x60},
                                                    {"wochenende", 0x60}};
        quint32 days = 0;
        for (const Range& range : ranges) {
            const quint32 first = candidates(range.first);
            const quint32 last = range.last.isNull() ? first : candidates(range.last);
            if (range.last.isNull() && groups.contains(range.first)) {
                days |= groups[range.first];
            } else if (std::has_single_bit(first) && std::has_single_bit(last)) {
                days |= bitsRound(std::countr_zero(first), std::countr_zero(last) + 1, kWeek);
            } else {
                return 0;
            }
        }
        return days;
    }

private:
    qsizetype m_shortest;
    QStringList m_long;
    QStringList m_short;
};

const DayNames& english() {
    static const DayNames names(QLocale::English);
    return names;
}

/// The whole text is read in one language: "ma" is Monday in "ma-vr" and Tuesday in "ma-ve".
quint32 namedDays(const QList<Range>& ranges) {
    static const std::array<std::vector<DayNames>, 3> tiers{
        {{english()},
         {DayNames(QLocale::German), DayNames(QLocale::French), DayNames(QLocale::Spanish),
          DayNames(QLocale::Italian), DayNames(QLocale::Dutch)},
         {DayNames(QLocale::Portuguese), DayNames(QLocale::Swedish), DayNames(QLocale::Danish),
          DayNames(QLocale::Polish), DayNames(QLocale::Russian)}}};
    for (const std::vector<DayNames>& tier : tiers) {
        QSet<quint32> readings;
        for (const DayNames& language : tier) {
            readings.insert(language.daysOf(ranges));
        }
        readings.remove(0);
        if (!readings.isEmpty()) {
            return readings.size() == 1 ? *readings.cbegin() : 0;
        }
    }
    return 0;
}

/// One mark for each day from Monday, as traffic systems print them: "YYYYYNN", "1111100", "MTWTF--".
quint32 markedDays(const QString& text) {
    quint32 days = 0;
    for (int day = 0; day < kWeek && text.size() == kWeek; ++day) {
        if (QStringView(u"1xy").contains(text[day]) || text[day] == QStringView(u"mtwtfss")[day]) {
            days |= 1U << day;
        } else if (!QStringView(u"0n-._").contains(text[day])) {
            return 0;
        }
    }
    return days;
}

/// Initials in the week's order, such as "MWF" or "M T W Th F", where they can be read in only one way.
quint32 initialledDays(const QString& text) {
    static const QRegularExpression initial(R"(\G(mo|tu|we|th|fr|sa|su|[mtwfs])[ ,/]*)");
    QList<quint32> readings{0};
    qsizetype end = 0;
    for (const QRegularExpressionMatch& match : initial.globalMatch(text)) {
        const quint32 candidates = english().candidates(match.captured(1));
        QList<quint32> longer;
        for (const quint32 days : std::as_const(readings)) {
            for (quint32 day = 1; day <= candidates; day <<= 1) {
                if ((candidates & day) != 0 && day > days) {
                    longer.append(days | day);
                }
            }
        }
        readings = longer;
        end = match.capturedEnd();
    }
    return end == text.size() && readings.size() == 1 ? readings.first() : 0;
}

quint32 daysIn(const QString& text) {
    static const QRegularExpression group(R"(\b(week|work)[- ]?(day|end)s?\b)");
    if (const quint32 days = markedDays(text)) {
        return days;
    }
    if (const quint32 days = initialledDays(text)) {
        return days;
    }
    return namedDays(rangesIn(QString(text).replace(group, "\\1\\2").remove("-feira")));
}

} // namespace

quint8 parseWeekdays(const QString& text) {
    if (meansAny(text)) {
        return Booking::kAllWeekdays;
    }
    const quint32 days = text.size() > kLongestText ? 0 : daysIn(text.simplified().toLower());
    if (days == 0) {
        throw Error(
            Text::tr("%1 does not name days beyond doubt; write Mon-Fri or Sat, Sun").arg(quoted(text)));
    }
    return static_cast<quint8>(days);
}

} // namespace hourblock
