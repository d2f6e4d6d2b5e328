#include "core/formats/read/table/detail_columns.h"
#include "core/formats/read/table/layout.h"
#include "core/formats/read/values/words.h"
#include "core/model/text.h"

#include <QSet>

namespace hourblock::read {
namespace {

using namespace std::chrono_literals;

/// Finds the marks of a spreadsheet that took typed minutes for hours and then saved them as text.
class StretchedClocks {
public:
    void take(QStringView cell, Duration value, bool commercial) {
        if (cell.count(u':') == 1) {
            m_short += 1;
            m_untouched = m_untouched || value >= 24min;
        } else if (cell.count(u':') == 2) {
            m_untouched = m_untouched || !cell.endsWith(u":00");
            m_oddMinutes = m_oddMinutes || value % 5min != 0ms;
            Duration& least = commercial ? m_leastCommercial : m_leastProgramme;
            least = std::min(least, value);
        }
    }

    /// Excel saves 3:25 as it was, but 25:00 as 25:00:00. LibreOffice stretches both.
    bool found(bool songs) const {
        if (m_untouched || m_leastProgramme == Duration::max()) {
            return false;
        }
        if (m_short > 0) {
            return std::min(m_leastProgramme, m_leastCommercial) >= 24h && m_leastProgramme < 100h;
        }
        const bool longSpots = m_leastCommercial != Duration::max() && m_leastCommercial >= 10min;
        return m_leastProgramme >= 2h && (longSpots || (songs && m_oddMinutes));
    }

private:
    qsizetype m_short = 0;
    bool m_untouched = false; ///< A spreadsheet would not have saved some cell as it is.
    bool m_oddMinutes = false;
    Duration m_leastProgramme = Duration::max();
    Duration m_leastCommercial = Duration::max();
};

/// What all the rows' durations say about how to read them.
struct Evidence {
    std::vector<double> programmes; ///< Bare numbers above 0, in the unknown unit.
    std::vector<double> commercials;
    std::vector<double> clockHours; ///< Cells shown as h:mm.
    bool oddFraction = false;       ///< Minutes come whole, halved or quartered.
    bool allCommercials = true;
    StretchedClocks stretched;
    QSet<QChar> provenMarks;
    QString doubtfulPoint; ///< A "1.800" that might be 1800.
};

double quantile(std::vector<double>& values, double share) {
    const auto at = values.begin() + std::lround(share * static_cast<double>(values.size() - 1));
    std::ranges::nth_element(values, at);
    return *at;
}

bool isCommercial(const Row& row, const Layout& layout, const Collector& collector) {
    const std::optional<Kind> kind =
        collector.options().kind ? collector.options().kind : kindOf(row.at(layout[Field::Kind]));
    return kind ? *kind != Kind::Programme
                : !row.at(layout[Field::Advertiser]).isEmpty() || !row.at(layout[Field::Plays]).isEmpty() ||
                      !layout.dateColumns.isEmpty() || collector.usualKind() != Kind::Programme;
}

template <typename Visit>
void scanData(const Rows& rows, const Layout& layout, Collector& collector, Visit visit) {
    rows.scan([&](const Row& row) {
        collector.step(0);
        if (layout.isData(row.line)) {
            visit(row);
        }
        return true;
    });
}

void gatherMarks(QStringView cell, Evidence& evidence) {
    if (const std::optional<QChar> mark = provenDecimalMark(cell)) {
        evidence.provenMarks.insert(*mark);
    } else if (cell.contains(u'.') && cell.indexOf(u'.') <= 2 && isBareNumber(cell)) {
        evidence.doubtfulPoint = cell.toString();
    }
}

Evidence gather(const Rows& rows, const Layout& layout, Collector& collector) {
    const int column = layout[Field::Length];
    const bool shownAsHours = rows.traits.hourMinuteColumns.contains(column);
    Evidence evidence;
    scanData(rows, layout, collector, [&](const Row& row) {
        const QStringView cell = row.at(column);
        gatherMarks(cell, evidence);
        if (layout.style.unit) {
            return;
        }
        if (const ReadDuration spelled = readDuration(cell); spelled.fault != DurationFault::NeedsUnit) {
            if (spelled) {
                evidence.stretched.take(cell, spelled.value,
                                        cell.count(u':') == 2 && isCommercial(row, layout, collector));
            }
            if (shownAsHours && spelled) {
                evidence.clockHours.push_back(spelled.value / 1.0h);
                evidence.allCommercials = evidence.allCommercials && isCommercial(row, layout, collector);
            }
            return;
        }
        // Until the decimal mark is known, "183,584" counts as the smaller of its readings.
        const QChar mark = layout.style.decimalMark.value_or(cell.contains(u',') ? u',' : u'.');
        const ReadDuration asSeconds = readDuration(cell, {Unit::Seconds, mark});
        const Duration value = asSeconds ? asSeconds.value : kLongestDuration;
        evidence.oddFraction = evidence.oddFraction || value % 250ms != 0ms;
        (isCommercial(row, layout, collector) ? evidence.commercials : evidence.programmes)
            .push_back(value / 1.0s);
    });
    return evidence;
}

/// The unit in which the numbers are believable, if there is only one.
std::optional<Unit> believableUnit(Evidence& evidence, const Layout& layout) {
    const bool onlyCommercials = evidence.programmes.empty();
    std::vector<double>& values = onlyCommercials ? evidence.commercials : evidence.programmes;
    const double median = quantile(values, 0.5);
    const bool songs = layout[Field::Artist] >= 0;
    if (median > (onlyCommercials ? 2000 : songs ? 15'000 : 30'000)) {
        return median < 3e7 ? std::optional(Unit::Milliseconds) : std::nullopt;
    }
    if (median > 11'000) {
        return std::nullopt;
    }
    const bool odd = std::ranges::any_of(values, [](double value) { return std::fmod(value, 5) != 0; });
    const bool tooLongAsMinutes = onlyCommercials ? median >= 5
                                                  : quantile(values, 0.9) > 240 || (odd && median > 180) ||
                                                        (songs && median > 120) ||
                                                        (songs && layout[Field::File] >= 0 && median > 15);
    return tooLongAsMinutes || (evidence.oddFraction && median >= 15) ? std::optional(Unit::Seconds)
                                                                      : std::nullopt;
}

/// A spreadsheet stores a typed 3:25 as three hours and 25 minutes.
void settleHoursAndMinutes(Evidence& evidence, Layout& layout, Collector& collector) {
    if (layout.style.unit) {
        layout.minutesTypedAsHours = collector.options().durations.unit.value_or(Unit::Hours) != Unit::Hours;
        return;
    }
    if (evidence.clockHours.empty()) {
        return;
    }
    if (!evidence.allCommercials && quantile(evidence.clockHours, 0.5) <= 2) {
        throw Unsettled(Text::tr("its durations are shown like 1:30, which could be hours or minutes"),
                        Setting::Unit);
    }
    layout.minutesTypedAsHours = true;
    collector.note(
        Text::tr("cells formatted as h:mm were read as minutes and seconds; to keep them as hours, "
                 "set the unit (--unit hours)"));
}

void settleDurations(const Rows& rows, Layout& layout, Collector& collector) {
    DurationStyle& style = layout.style;
    if (layout.mayBeHours && !style.unit) {
        throw Unsettled(
            Text::tr(
                "its durations look like minutes and seconds, but its start times say hours and minutes"),
            Setting::Unit);
    }
    Evidence evidence = gather(rows, layout, collector);
    if (rows.traits.hourMinuteColumns.contains(layout[Field::Length])) {
        settleHoursAndMinutes(evidence, layout, collector);
    } else if (evidence.stretched.found(layout[Field::Artist] >= 0)) {
        layout.minutesTypedAsHours = true;
        collector.note(
            Text::tr("durations like 25:30:00 were read as minutes and seconds, which spreadsheets save "
                     "so; to keep them as hours, set the unit (--unit hours)"));
    }
    if (!evidence.programmes.empty() || !evidence.commercials.empty()) {
        style.unit = believableUnit(evidence, layout);
        if (style.unit) {
            collector.note(
                Text::tr("durations without a unit were read as %1; to change that, set the unit (--unit)")
                    .arg(unitName(*style.unit)));
        }
    }
    if (!style.decimalMark && evidence.provenMarks.size() == 1) {
        style.decimalMark = *evidence.provenMarks.cbegin();
    }
    if (!style.decimalMark && style.unit == Unit::Seconds && rows.traits.mayHaveDecimalComma &&
        !evidence.doubtfulPoint.isEmpty()) {
        throw Unsettled(
            Text::tr("the point in %1 could mark decimals or thousands").arg(quoted(evidence.doubtfulPoint)),
            Setting::DecimalMark);
    }
}

std::optional<DateOrder> provenOrder(const Rows& rows, const Layout& layout, Collector& collector) {
    QSet<QString> dates{layout.given.value(Field::From), layout.given.value(Field::To)};
    scanData(rows, layout, collector, [&](const Row& row) {
        dates << row.at(layout[Field::From]).toString() << row.at(layout[Field::To]).toString()
              << row.at(layout[Field::Cancelled]).toString() << row.at(layout[Field::SpotFrom]).toString()
              << row.at(layout[Field::SpotTo]).toString();
    });
    QSet<int> orders;
    for (const QString& date : std::as_const(dates)) {
        collector.step(0);
        if (const std::optional<DateOrder> order = provenDateOrder(date)) {
            orders.insert(static_cast<int>(*order));
        }
    }
    return orders.size() == 1 ? std::optional(static_cast<DateOrder>(*orders.cbegin())) : std::nullopt;
}

} // namespace

void settleNotation(const Rows& rows, Layout& layout, Collector& collector) {
    const ReadOptions& options = collector.options();
    DurationStyle& style = layout.style;
    style = {.unit = options.durations.unit ? options.durations.unit : style.unit,
             .decimalMark =
                 options.durations.decimalMark ? options.durations.decimalMark : rows.traits.decimalMark,
             .frameRate = options.durations.frameRate};
    if (layout[Field::Length] >= 0) {
        settleDurations(rows, layout, collector);
    }
    collector.detection().unit = style.unit;

    // A spare column that names no unit shares the first one's only if that names none either.
    const bool shared = !layout.spareStyle.unit && style.unit != Unit::Milliseconds;
    layout.spareStyle = {shared ? style.unit : layout.spareStyle.unit, style.decimalMark, style.frameRate};

    settleCueUnits(dataSample(rows, layout), layout);

    layout.dateOrder = options.dateOrder;
    if (!layout.dateOrder &&
        (layout[Field::From] >= 0 || layout[Field::To] >= 0 || !layout.given.isEmpty())) {
        layout.dateOrder = provenOrder(rows, layout, collector);
    }
}

} // namespace hourblock::read
