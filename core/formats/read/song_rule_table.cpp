#include "core/formats/read/song_rule_table.h"

#include "core/formats/read/table/booking_reader.h"
#include "core/formats/read/table/named_table.h"
#include "core/formats/read/typed.h"
#include "core/formats/read/values/word_map.h"
#include "core/model/text.h"

#include <cmath>

namespace hourblock {
namespace {

enum class RuleColumn : quint8 { Rule, Tag, Value, Within, Days, Hours };

constexpr std::array<QStringView, 6> kRuleColumns{u"rule limit regel règle regla",
                                                  u"tag tags code attribute",
                                                  u"value number count share wert valeur valor",
                                                  u"within span window period",
                                                  u"days day weekdays tage jours días",
                                                  u"hours hour daypart time stunden heures horas"};

int songCountIn(const QString& value) {
    const std::optional<qint64> count = read::wholeNumber(value);
    if (!count && !value.isEmpty()) {
        throw Error(Text::tr("%1 is not a number of songs").arg(read::quoted(value)));
    }
    return static_cast<int>(std::clamp<qint64>(count.value_or(0), 0, 1'000'000));
}

/// "35%", "35", or 0.35 as a spreadsheet keeps it.
int percentIn(const QString& value) {
    bool isNumber = false;
    double share = QString(value).remove(u'%').replace(u',', u'.').toDouble(&isNumber);
    share *= !value.contains(u'%') && share < 1 ? 100 : 1;
    if (!value.isEmpty() &&
        (!isNumber || !std::isfinite(share) || std::abs(share - std::round(share)) > 1e-6)) {
        throw Error(Text::tr("%1 is not a share in whole per cent, such as 35%").arg(read::quoted(value)));
    }
    return static_cast<int>(std::lround(std::clamp(share, 0.0, 1000.0)));
}

} // namespace

SongRule parseSongRule(const QString& tag, const QString& limit, const QString& value,
                       const QString& within) {
    using enum SongRule::Limit;
    static const read::WordMap<SongRule::Limit> limits{{Never, u"never no none"},
                                                       {InARow, u"inarow running consecutive maxinarow"},
                                                       {AtMost, u"atmost most max maximum"},
                                                       {AtLeast, u"atleast least min minimum quota"}};
    SongRule rule{tag.simplified(),
                  limits.parse(limit, Text::tr("%1 is no rule; write never, in a row, at most or at least"))};
    if (rule.limit == Never && !read::isBlank(value) && read::wholeNumber(value) != 0) {
        throw Error(Text::tr("“never” takes no value"));
    }
    if (rule.limit != AtMost && !read::isBlank(within)) {
        throw Error(Text::tr("only “at most” takes a span under “within”"));
    }
    if (rule.limit != Never) {
        rule.value = rule.limit == AtLeast ? percentIn(value.trimmed()) : songCountIn(value.trimmed());
    }
    if (!read::isBlank(within)) {
        rule.within = parseDuration(within);
        if (rule.within < std::chrono::minutes(10)) {
            throw Error(Text::tr("%1 is hardly longer than a song; write three hours as 3:00:00")
                            .arg(read::quoted(within)));
        }
    }
    if (const QString problem = songRuleProblem(rule); !problem.isEmpty()) {
        throw Error(problem);
    }
    return rule;
}

SongRuleTable readSongRules(const QString& path, const ReadOptions& options) {
    using enum RuleColumn;
    SongRuleTable found;
    read::Source source(path, options.encoding);
    const auto readRows = [&](read::Collector& collector) {
        const read::NamedTable table(source, collector, kRuleColumns);
        if (!table.has(Tag) || !table.has(Rule)) {
            throw Error(Text::tr("song rules need the columns tag and rule, and may have value, within, days "
                                 "and hours"));
        }
        const read::Layout layout{
            .columns = {{Field::Days, table.column(Days)}, {Field::Hours, table.column(Hours)}}};
        read::BookingReader bookings(layout, collector);
        table.readEachRow(collector, [&](const read::SampleRow& row) {
            const std::vector<QStringView> cells(row.cells.begin(), row.cells.end());
            SongRule rule = parseSongRule(table.cell(row, Tag), table.cell(row, Rule), table.cell(row, Value),
                                          table.cell(row, Within));
            rule.booking = bookings.bookingOf({.line = row.line, .cells = cells});
            if (!found.rules.contains(rule)) {
                found.rules.append(rule);
            }
        });
    };
    found.notes = read::readOther(source, options, readRows).notes;
    return found;
}

} // namespace hourblock
