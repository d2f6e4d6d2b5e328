#include "core/formats/read/table/order_columns.h"

#include "core/formats/read/table/column_profile.h"
#include "core/formats/read/table/headers.h"
#include "core/formats/read/typed.h"
#include "core/formats/read/values/moments.h"
#include "core/formats/read/values/words.h"

namespace hourblock::read {
namespace {

constexpr QStringView kHourHeaders =
    u"hour time times timeslot timeband timewindow window slot zeit uhrzeit zeitschiene "
    u"horaire horaires horario orario tijd";

template <typename Parse>
bool parses(Parse parse) {
    try {
        parse();
        return true;
    } catch (const Error&) {
        return false;
    }
}

bool isPlays(const QString& cell) {
    return cell == u"0" || parses([&] { parsePlays(cell); });
}

/// A day, and not a moment in a log.
bool isDay(const QString& cell) {
    QTime time;
    const auto read = [&](DateOrder order) {
        return parses([&] { time = readLocalTime(cell, order).time; });
    };
    return (read(DateOrder::DayFirst) || read(DateOrder::MonthFirst)) && time == QTime(0, 0);
}

bool isWeekdays(const QString& cell) {
    return parses([&] { parseWeekdays(cell); });
}

bool isHourRange(const QString& cell) {
    Booking booking;
    return !isBareNumber(cell) && !readTimeOfDay(cell).isValid() &&
           parses([&] { parseHours(cell, booking); });
}

bool isFixedTime(const QString& cell) {
    return parses([&] { parseFixedTime(cell); });
}

bool isTimeOfDay(const QString& cell) {
    return readTimeOfDay(cell).isValid() || isFixedTime(cell);
}

bool isHourly(const QString& cell) {
    return isFixedTime(cell) && parseFixedTime(cell).every == Recurrence::Hourly;
}

bool isPriority(const QString& cell) {
    return parses([&] { parsePriority(cell); });
}

bool isPosition(const QString& cell) {
    return parses([&] { parsePosition(cell); });
}

bool isNoCount(const QString& cell) {
    return !isBareNumber(cell);
}

class OrderColumns {
public:
    OrderColumns(const Sample& data, const QStringList& keys, const QList<Field>& settled, Layout& layout)
        : m_data(data), m_keys(keys), m_settled(settled), m_layout(layout) {}

    void find() {
        const bool hadHours = has(Field::Hours);
        // "From" and "To" hold hours as often as days.
        for (const Field field : {Field::From, Field::To}) {
            if (has(field) && !m_settled.contains(field) && share(m_layout[field], isTimeOfDay) > 0.5) {
                m_layout.columns.remove(field);
            }
        }
        if (has(Field::Advertiser) || has(Field::From) || has(Field::To) || has(Field::Days) ||
            has(Field::Hours) || has(Field::Kind) || has(Field::Plays) || m_keys.contains(u"spots")) {
            assign(
                Field::Plays,
                column(u"spots play quantity qty count times runs repeats frequency units insertions anzahl "
                       u"aantal cantidad quantité quantità antal",
                       isPlays));
        }
        if (has(Field::Plays) || has(Field::Advertiser) || has(Field::At)) {
            assign(Field::From,
                   column(u"start starts begin begins first beginn ab début inicio inizio", isDay));
            assign(Field::To,
                   column(u"end ends stop last through thru till expires expiry ende fin fine einde", isDay));
            assign(Field::Hours, column(kHourHeaders, isHourRange));
        }
        if (has(Field::Plays) || has(Field::At)) {
            assign(Field::Days,
                   column(u"day weekday dayofweek dow tag wochentag jour día giorno dag", isWeekdays));
        }
        if (has(Field::Plays) && isOpen(Field::Days)) {
            findDayColumns();
        }
        if (has(Field::Plays) && isOpen(Field::Hours)) {
            findHourPair();
            findLooseHours();
        }
        m_layout.looseHours = m_layout.firstHour >= 0 || (!hadHours && has(Field::Hours));
        assign(Field::At, column(u"fixed hard", isFixedTime));
        // No log has a time such as ":00", so one is proof enough.
        assign(Field::At,
               column(u"time start starts starttime airtime when zeit uhrzeit um heure hora ora tijd",
                      isHourly, 0));
    }

    void findTerms() {
        if (has(Field::At)) {
            assign(Field::Pauses, named(u"pauses pause pausesfornews"));
        }
        if (!has(Field::Plays) && !(has(Field::Advertiser) && has(Field::To))) {
            return;
        }
        m_layout.per = perInHeader(m_layout.header.value(m_layout[Field::Plays])).value_or(Per::Flight);
        assign(Field::Id, named(u"orderid orderno ordernr ordernumber auftragsnummer id"));
        assign(Field::Id, column(u"order", isNoCount));
        assign(Field::Per, named(u"per pro par"));
        assign(Field::Cancelled,
               named(u"cancelled canceled cancelledfrom canceledfrom canceldate cancellation storniert"));
        assign(Field::SpotFrom, named(u"spotfrom copyfrom spotstart copystart"));
        assign(Field::SpotTo, named(u"spotto copyto spotend copyend spotuntil copyuntil"));
        // In a television proposal a share is one of the audience, and no spot has an order's id there.
        if (has(Field::Id)) {
            assign(Field::Share, named(u"share spotshare copyshare rotationshare weight"));
        }
        assign(Field::Priority, named(u"priority prio priorität priorité prioridad", isPriority));
        assign(Field::Position,
               named(u"position breakposition positioninbreak platzierung posición", isPosition));
        findShow();
    }

private:
    /// Only beside a spot's title or advertiser: else it names what is ordered. An agency's “Program” is a
    /// rotation such as “ROS” as often as a show, so that header takes a person's word.
    void findShow() {
        constexpr QStringView kShowHeaders =
            u"show showname showtitle inshow withinshow onlyin sponsoredshow sendung";
        const int title = m_layout[Field::Title];
        if (has(Field::Advertiser) && !has(Field::Kind) && isOpen(Field::Show) &&
            !m_settled.contains(Field::Title) && foldedWords(kShowHeaders).contains(m_keys.value(title))) {
            m_layout.columns[Field::Show] = m_layout.columns.take(Field::Title);
            assign(Field::Title, named(u"title name spot copy ad advert commercial description"));
        }
        assign(Field::Show, named(kShowHeaders));
    }

    /// By the first of the names that a free column has, empty or not, unless most of its values fail.
    int named(QStringView names, CellTest test = nullptr) const {
        for (const QString& name : foldedWords(names)) {
            const int index = static_cast<int>(m_keys.indexOf(name));
            if (index >= 0 && !m_layout.uses(index) &&
                (test == nullptr || shareOf(m_data, index, test).value_or(1) >= 0.5)) {
                return index;
            }
        }
        return -1;
    }

    bool has(Field field) const {
        return field == Field::Plays ? m_layout.holdsOrders() : m_layout[field] >= 0;
    }
    bool isOpen(Field field) const { return m_layout[field] < 0 && !m_settled.contains(field); }

    void assign(Field field, int found) {
        if (found >= 0 && isOpen(field)) {
            m_layout.columns[field] = found;
        }
    }

    double share(int index, CellTest test) const { return shareOf(m_data, index, test).value_or(0); }

    /// The first unused column with one of the names whose share of passing cells exceeds `least`, or -1.
    int column(QStringView names, CellTest test, double least = 0.49) const {
        const QStringList wanted = foldedWords(names);
        for (int index = 0; index < m_keys.size(); ++index) {
            if (wanted.contains(m_keys[index]) && !m_layout.uses(index) && share(index, test) > least) {
                return index;
            }
        }
        return -1;
    }

    void findDayColumns() {
        QList<int> found;
        for (const QStringView names : std::initializer_list<QStringView>{
                 u"m mo mon monday", u"t tu tue tues tuesday di", u"w we wed wednesday mi",
                 u"t th thu thur thurs thursday do", u"f fr fri friday", u"s sa sat saturday",
                 u"s su sun sunday so"}) {
            const QStringList wanted = foldedWords(names);
            int index = 0;
            while (index < m_keys.size() && (!wanted.contains(m_keys[index]) || found.contains(index))) {
                ++index;
            }
            if (index == m_keys.size() ||
                (!found.isEmpty() && m_keys[index].size() == 1 && index < found.last())) {
                return;
            }
            found.append(index);
        }
        m_layout.dayColumns = found;
    }

    /// "07:00-07:30" under a header that could mean other things.
    void findLooseHours() {
        const auto isSpan = [](const QString& cell) { return MomentReader().range(cell).has_value(); };
        assign(Field::Hours, m_layout.firstHour < 0 ? column(kHourHeaders, isSpan) : -1);
    }

    void findHourPair() {
        const int first =
            column(u"from start starttime starthour fromtime timefrom fromhour earliest von", isTimeOfDay);
        const int end = column(u"to end endtime endhour totime timeto tohour until latest bis", isTimeOfDay);
        if (first >= 0 && end >= 0) {
            m_layout.firstHour = first;
            m_layout.endHour = end;
        }
    }

    const Sample& m_data;
    const QStringList& m_keys;
    const QList<Field>& m_settled;
    Layout& m_layout;
};

} // namespace

void findOrderColumns(const Sample& data, const QStringList& keys, const QList<Field>& settled,
                      Layout& layout) {
    OrderColumns(data, keys, settled, layout).find();
}

void findTermColumns(const Sample& data, const QStringList& keys, const QList<Field>& settled,
                     Layout& layout) {
    OrderColumns(data, keys, settled, layout).findTerms();
}

} // namespace hourblock::read
