#include "core/formats/read/table/furniture.h"

#include "core/formats/read/values/words.h"

#include <QRegularExpression>

namespace hourblock::read {

void Furniture::count(const Row& row, Duration duration) {
    m_sum += duration;
    ++m_cuts;
    if (m_reader.holdsOrders()) {
        const qint64 plays = m_reader.playsOf(row).value_or(0);
        m_plays += plays;
        m_playsSinceTotal += plays;
        m_lastFilled = row.filled();
    }
}

bool Furniture::isTotal(const Row& row) {
    const bool total = totalsLengths(row) || (m_reader.holdsOrders() && m_cuts > 0 && totalsPlays(row));
    m_playsSinceTotal = total ? 0 : m_playsSinceTotal;
    return total;
}

/// "Total Harbour FM:" is one. An advertiser called "Total Gym" has a row as full as the others.
bool Furniture::totalsPlays(const Row& row) const {
    static const QRegularExpression label(
        R"(\b(?:(?:sub)?totals?|totale|totaal|summe|gesamt\w*|zwischensumme|suma)\b)",
        QRegularExpression::CaseInsensitiveOption);
    const auto labelled = std::ranges::find_if(row.cells, [](QStringView cell) {
        return cell.size() >= 4 && cell.left(80).toString().contains(label);
    });
    const std::optional<qint64> plays = m_reader.playsOf(row);
    const bool addsUp = plays == m_plays || plays == m_playsSinceTotal;
    const bool hasLength = static_cast<bool>(m_reader.durationOf(row));
    if (labelled != row.cells.end()) {
        return labelled->endsWith(u':') || (addsUp && (!hasLength || row.filled() < m_lastFilled));
    }
    return addsUp && m_cuts > 1 && !hasLength && isBareNumber(row.firstCell());
}

bool Furniture::totalsLengths(const Row& row) const {
    static const QRegularExpression label(
        R"(^(?:(?:grand|sub|running)[- ]?)?(?:totals?|totale|totaal|totalt|sum|summe|summa|gesamt\w*|zwischensumme)"
        R"(|suma|somme|razem|итого|всего)(?: (?:time|duration|length|running time|général|general))?\s*(?:[:(].*)?$)",
        QRegularExpression::CaseInsensitiveOption);
    const QStringView kind = m_reader.cell(row, Field::Kind);
    if (m_cuts == 0 || kindOf(kind)) {
        return false;
    }
    if (m_layout[Field::Title] >= 0 && m_reader.cell(row, Field::Title).isEmpty() && m_cuts > 1 &&
        m_reader.durationOf(row).value == m_sum) {
        return true;
    }
    const QStringView first = row.firstCell();
    if (first.size() > 40 || !label.match(first.toString()).hasMatch()) {
        return false;
    }
    // A song or an advertiser called "Total" has both names, or is shorter than the others together.
    const ReadDuration duration = m_reader.durationOf(row);
    const auto has = [&](Field field) { return !m_reader.cell(row, field).isEmpty(); };
    if (duration && has(Field::Title) && (has(Field::Artist) || has(Field::Advertiser))) {
        return false;
    }
    return !duration || duration.value * 100 >= m_sum * 99 || m_layout[Field::Kind] >= 0 ||
           row.filled() < m_layout.columns.size() || first.size() > 5;
}

bool Furniture::isRemark(const Row& row) const {
    static const QRegularExpression remark(
        R"(^(?:#|//|[-=_:*~ ]+$|©|sep=|(?:build on|generated|exported|printed|created|page \d|end of|source:|notes?:)"
        R"(|erstellt|exportiert|seite \d)|\d+ (?:tracks|songs|rows|items|records|cuts|spots|titel)\b))",
        QRegularExpression::CaseInsensitiveOption);
    const int duration = m_layout[Field::Length];
    if (m_layout.hasHeader && duration >= 0 && !row.at(duration).isEmpty() &&
        row.at(duration).compare(m_layout.header[duration], Qt::CaseInsensitive) == 0) {
        return true;
    }
    const QStringView first = row.firstCell();
    const bool alone = first.data() == row.cells[row.width() - 1].data();
    if (alone && m_cuts == 0 && !m_layout.hasHeader) {
        return true;
    }
    if (first.startsWith(u'#') && (!alone || row.at(0).isEmpty())) {
        return false; // A spreadsheet's #REF!, or a title.
    }
    const bool noFigure = std::ranges::none_of(row.at(duration), [](QChar c) { return c.isDigit(); });
    return (alone || (noFigure && !kindOf(m_reader.cell(row, Field::Kind)))) &&
           remark.match(first.left(80).toString()).hasMatch();
}

} // namespace hourblock::read
