#include "ui/orders/order_fields.h"

#include "core/formats/read/merge/order_problem.h"
#include "core/formats/read/plain_table.h"
#include "core/formats/read/typed.h"
#include "core/model/error.h"
#include "core/model/text.h"
#include "ui/document/typed_day.h"
#include "ui/library/cut_fields.h"

#include <QRegularExpression>

namespace hourblock {
namespace {

QString orderHoursText(const Booking& booking, const QList<Daypart>& dayparts) {
    const auto named = std::ranges::find_if(dayparts, [&](const Daypart& part) {
        return part.booking.hours == booking.hours && part.booking.overnight == booking.overnight &&
               (booking.weekdays & ~part.booking.weekdays) == 0;
    });
    return named != dayparts.end() ? named->name : hoursText(booking);
}

void setPlaysAndPeriod(Order& order, const QString& text) {
    static const QRegularExpression withPeriod(
        R"(^(.*\d.*?)\s*(?:/|\bper\b|\ba\b|(?=daily|weekly))\s*(\p{L}+)$)",
        QRegularExpression::CaseInsensitiveOption);
    const QRegularExpressionMatch match = withPeriod.match(text);
    order.plays = parsePlays(match.hasMatch() ? match.captured(1) : text);
    order.per = parsePer(match.captured(2));
}

} // namespace

QString orderFieldTitle(Field field) {
    static const QMap<Field, QString> titles{{Field::Id, Text::tr("Id")},
                                             {Field::Advertiser, Text::tr("Advertiser")},
                                             {Field::Title, Text::tr("Spot")},
                                             {Field::Length, Text::tr("Length")},
                                             {Field::Category, Text::tr("Category")},
                                             {Field::Plays, Text::tr("Plays")},
                                             {Field::From, Text::tr("From")},
                                             {Field::To, Text::tr("To")},
                                             {Field::Days, Text::tr("Days")},
                                             {Field::Hours, Text::tr("Hours")},
                                             {Field::Priority, Text::tr("Priority")},
                                             {Field::Position, Text::tr("Position")},
                                             {Field::Cancelled, Text::tr("Cancelled")},
                                             {Field::SpotFrom, Text::tr("First day")},
                                             {Field::SpotTo, Text::tr("Last day")},
                                             {Field::Share, Text::tr("Share")},
                                             {Field::Show, Text::tr("Show")},
                                             {Field::Script, Text::tr("Script")},
                                             {Field::Cart, Text::tr("Cart")},
                                             {Field::File, Text::tr("File")}};
    return titles.value(field);
}

QString orderFieldText(const Order& order, Field field, const QList<Daypart>& dayparts) {
    const auto dateText = [](QDate day) { return QLocale::c().toString(day, u"d MMM yyyy"); };
    switch (field) {
    case Field::Id:
        return order.id;
    case Field::Plays:
        // Not translated, since it is read back.
        return QString::number(order.plays) +
               (order.per == Per::Flight ? QString() : " a " + perName(order.per));
    case Field::From:
        return dateText(order.booking.from);
    case Field::To:
        return dateText(order.booking.to);
    case Field::Cancelled:
        return dateText(order.cancelled);
    case Field::SpotFrom:
        return dateText(order.spots.first().from);
    case Field::SpotTo:
        return dateText(order.spots.first().to);
    case Field::Share:
        return QString::number(order.spots.first().share);
    case Field::Days:
        return weekdaysText(order.booking.weekdays);
    case Field::Hours:
        return orderHoursText(order.booking, dayparts);
    case Field::Priority:
        return order.priority == 0 ? QString() : QString::number(order.priority);
    case Field::Position:
        return positionName(order.position);
    case Field::Show:
        return order.show;
    default:
        return fieldText(order.firstSpot(), field);
    }
}

void setOrderField(Order& order, Field field, const QString& text, const QList<Daypart>& dayparts) {
    const QString typed = text.trimmed();
    const auto date = [&] { return typed.isEmpty() ? QDate() : typedDay(typed); };
    switch (field) {
    case Field::Id:
        order.id = typed;
        break;
    case Field::Plays:
        setPlaysAndPeriod(order, typed);
        break;
    case Field::From:
        order.booking.from = date();
        break;
    case Field::To:
        order.booking.to = date();
        break;
    case Field::Cancelled:
        order.cancelled = date();
        break;
    case Field::SpotFrom:
        order.spots.first().from = date();
        break;
    case Field::SpotTo:
        order.spots.first().to = date();
        break;
    case Field::Share:
        order.spots.first().share = typed.isEmpty() ? 1 : parseShare(typed);
        break;
    case Field::Days:
        order.booking.weekdays = parseWeekdays(typed);
        break;
    case Field::Hours:
        parseHours(typed, dayparts, order.booking);
        break;
    case Field::Priority:
        order.priority = parsePriority(typed);
        break;
    case Field::Position:
        order.position = parsePosition(typed);
        break;
    case Field::Show:
        order.show = typed;
        break;
    case Field::Advertiser:
    case Field::Category:
        for (Copy& spot : order.spots) {
            setField(spot.cut.edit(), field, typed);
        }
        break;
    default:
        setField(order.spots.first().cut.edit(), field, typed);
    }
}

void requireSense(const Order& order, const Schedule& log) {
    for (const auto& [spot, from, to, share] : order.spots) {
        requireSound(*spot);
        if (from.isValid() && to.isValid() && to < from) {
            throw Error(Text::tr("the last day of “%1” is before its first").arg(spot->title));
        }
        if (spot->airTime() <= Duration::zero()) {
            throw Error(Text::tr("“%1” has no length").arg(spot->title));
        }
    }
    const Booking& booking = order.booking;
    if (booking.from.isValid() && booking.to.isValid() && booking.to < booking.from) {
        throw Error(Text::tr("its last day is before its first"));
    }
    if (const QString problem = orderProblem(order, log); !problem.isEmpty()) {
        throw Error(problem);
    }
}

} // namespace hourblock
