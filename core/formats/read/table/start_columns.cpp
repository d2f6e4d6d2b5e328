#include "core/formats/read/table/start_columns.h"

#include "core/formats/read/table/headers.h"
#include "core/formats/read/values/moments.h"
#include "core/formats/read/values/words.h"

#include <QRegularExpression>

namespace hourblock::read {
namespace {

constexpr QStringView kStartHeaders =
    u"datetime startdatetime starttime start timestart begintime begin beginn anfang startzeit début "
    u"heurededébut "
    u"inicio horainicio horadeinicio inizio airtime aired airedat timeaired playedat played timeplayed "
    u"dateplayed "
    u"started startedat timestamp scheduledtime scheduled txtime sendezeit uhrzeit";
constexpr QStringView kTimeHeaders =
    u"time from von when timeslot slot hours hour zeit heure horaire hora horario ora "
    u"orario tijd tid aika czas čas время час at date";
constexpr QStringView kEndHeaders =
    u"end endtime timeend enddatetime ends ended endedat stop stoptime finish finishtime "
    u"ende endzeit fin horafin fine einde to until bis";

bool holdsTime(const QString& cell) {
    MomentReader reader;
    return reader.moment(cell) || reader.range(cell);
}

bool holdsTimeOrDigits(const QString& cell) {
    return holdsTime(cell) || (cell.size() >= 3 && MomentReader().moment(cell, true));
}

bool holdsDay(const QString& cell) {
    return cell.size() >= (isBareNumber(cell) ? 8 : 2) && MomentReader().day(cell).isKnown();
}

class StartColumns {
public:
    StartColumns(const Sample& data, const QList<Field>& settled, Layout& layout)
        : m_data(data), m_settled(settled), m_layout(layout) {
        static const QRegularExpression remark(R"([(\[].*|[ _](?:utc|gmt|local)$)",
                                               QRegularExpression::CaseInsensitiveOption);
        for (const QString& name : std::as_const(layout.header)) {
            m_keys.append(folded(name.left(80).remove(remark)));
        }
    }

    void findPair() {
        const int start = has(Field::Start) ? m_layout[Field::Start] : namedStart();
        const int end =
            has(Field::End) ? m_layout[Field::End] : named(Field::End, kEndHeaders, holdsTimeOrDigits);
        if (start >= 0 && end >= 0) {
            take(Field::Start, start);
            take(Field::End, end);
        }
    }

    void find(const QList<ColumnProfile>& profiles) {
        m_layout.day =
            sharedColumn(u"startdate date airdate playdate broadcastdate datum fecha data дата day weekday "
                         u"dayofweek days tag wochentag jour día giorno dag");
        if (!has(Field::Start)) {
            const int start = namedStart();
            take(Field::Start, start >= 0 ? start : unnamedStart(profiles));
        }
        const int start = m_layout[Field::Start];
        if (start < 0) {
            m_layout.day = -1;
            return;
        }
        if (!has(Field::End) && endsRows(start, start + 1)) {
            take(Field::End, start + 1);
        }
        if (m_layout.day == start || (m_layout.day < 0 && !m_layout.uses(start - 1))) {
            m_layout.day = m_layout.day < 0 && mostly(start - 1, holdsDay) ? start - 1 : -1;
        }
        if (m_layout.day == m_layout[Field::From] && !has(Field::To) && !m_settled.contains(Field::From)) {
            m_layout.columns.remove(Field::From);
        }
        m_layout.channel =
            firstNamed(m_keys, u"channel channelname channelid station sender network service canal kanal");
    }

private:
    bool has(Field field) const { return m_layout[field] >= 0; }
    bool mostly(int column, CellTest test) const { return shareOf(m_data, column, test).value_or(0) >= 0.5; }

    /// "From", "Hours" and "At" are the starts of a listing, which has no other lengths.
    bool isFree(Field field, int column) const {
        const Field holder = m_layout.columns.key(column, Field::Title);
        const bool yields = isTerm(holder) && !m_settled.contains(holder) && !has(Field::Plays) &&
                            !has(Field::File) && !has(Field::Length) && !m_layout.hasRejected(Field::Length);
        return column >= 0 && !m_settled.contains(field) && !m_layout.rejects(field, column) &&
               (yields || !m_layout.uses(column));
    }

    void take(Field field, int column) {
        if (column >= 0) {
            m_layout.columns.removeIf([column](const auto& entry) { return entry.value() == column; });
            m_layout.columns[field] = column;
        }
    }

    int named(Field field, QStringView names, CellTest test) const {
        for (const QString& name : foldedWords(names)) {
            if (const int column = static_cast<int>(m_keys.indexOf(name));
                isFree(field, column) && mostly(column, test)) {
                return column;
            }
        }
        return -1;
    }

    /// The days may serve as the booking's too.
    int sharedColumn(QStringView names) const {
        const int column = firstNamed(m_keys, names);
        return mostly(column, holdsDay) ? column : -1;
    }

    QString firstValue(int column) const {
        const auto row = std::ranges::find_if(
            m_data, [&](const SampleRow& one) { return holdsTime(one.cells.value(column)); });
        return row == m_data.end() ? QString() : row->cells.value(column);
    }

    int namedStart() const {
        if (const int sure = named(Field::Start, kStartHeaders, holdsTimeOrDigits); sure >= 0) {
            return sure;
        }
        // Lengths in order follow their titles, or rise from about 2:31. Few logs do either.
        static const QRegularExpression minutesOrHours(R"(^\d\d?:\d\d$)");
        static const QRegularExpression likeASong(R"(^(?:0:(?!00)|0?[1-4]:)\d\d$)");
        const int column = named(Field::Start, kTimeHeaders, holdsTime);
        const bool alone = m_layout.day < 0 && firstNamed(m_keys, kEndHeaders) < 0;
        const bool followsTitle = has(Field::Title) && column > m_layout[Field::Title];
        return alone && firstValue(column).contains(followsTitle ? minutesOrHours : likeASong) ? -1 : column;
    }

    /// Whether each row's end is spelled as no length is, or is mostly the next row's start.
    bool endsRows(int start, int end) const {
        if (!isFree(Field::End, end) || !mostly(end, holdsTime)) {
            return false;
        }
        qsizetype joined = 0;
        for (qsizetype row = 1; row < m_data.size(); ++row) {
            joined += m_data[row - 1].cells.value(end) == m_data[row].cells.value(start) ? 1 : 0;
        }
        return (joined > 0 && joined * 2 >= m_data.size() - 1) ||
               (!m_layout.hasHeader && !mayBeDuration(firstValue(end)));
    }

    /// Clock times that rise are starts where they open the row, and lengths in order where they follow a
    /// title.
    int unnamedStart(const QList<ColumnProfile>& profiles) const {
        static const QRegularExpression likeAClock(R"(^(?:\d\d:|0:00|[5-9]:|\d:\d\d:))");
        bool afterText = false;
        for (int column = 0; column < profiles.size(); ++column) {
            const ColumnProfile& values = profiles[column];
            const bool rising = values.timesOfDay && !afterText && values.example.contains(likeAClock);
            const bool unlikeLengths = !m_layout.hasHeader && values.mostly(values.moments);
            if (isFree(Field::Start, column) && mostly(column, holdsTime) &&
                (rising || unlikeLengths || m_layout.rejects(Field::Length, column) ||
                 endsRows(column, column + 1))) {
                return column;
            }
            afterText =
                afterText || (values.mostly(values.texts + values.kinds) && !mostly(column, holdsDay));
        }
        return -1;
    }

    const Sample& m_data;
    const QList<Field>& m_settled;
    Layout& m_layout;
    QStringList m_keys;
};

} // namespace

bool namesStarts(const QString& header) {
    static const QStringList names = foldedWords(kStartHeaders);
    return names.contains(folded(header.left(80)));
}

void findStartAndEnd(const Sample& data, const QList<Field>& settled, Layout& layout) {
    StartColumns(data, settled, layout).findPair();
}

void findStarts(const Sample& data, const QList<ColumnProfile>& profiles, const QList<Field>& settled,
                Layout& layout) {
    StartColumns(data, settled, layout).find(profiles);
}

} // namespace hourblock::read
