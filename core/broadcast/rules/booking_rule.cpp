#include "core/broadcast/booking.h"
#include "core/broadcast/rules/rule_makers.h"
#include "core/broadcast/text.h"

#include <QLocale>

namespace hourblock {
namespace {

QString bookingInWords(const Booking& booking) {
    const auto date = [](QDate day) { return QLocale::c().toString(day, u"d MMM yyyy"); };
    if (booking.hours == 0 || booking.weekdays == 0) {
        return Text::tr("its booking allows no hour at all");
    }
    QStringList terms;
    if (const QString days = weekdaysText(booking.weekdays); !days.isEmpty()) {
        terms.append(Text::tr("on %1").arg(days));
    }
    if (const QString hours = hoursText(booking.hours); !hours.isEmpty()) {
        terms.append(Text::tr("in hours %1").arg(hours));
    }
    if (!booking.from.isNull()) {
        terms.append(Text::tr("from %1").arg(date(booking.from)));
    }
    if (!booking.to.isNull()) {
        terms.append(Text::tr("until %1").arg(date(booking.to)));
    }
    return Text::tr("booked only %1").arg(terms.join(u' '));
}

/// A cut starts only within its dates, weekdays and hours.
class BookingRule : public Rule {
public:
    explicit BookingRule(Clock clock) : m_clock(std::move(clock)) {}

    Reason judgeTime(const Cut& cut, Instant start) const override {
        if (!restricts(cut.booking) || allows(cut.booking, m_clock.wall(start))) {
            return {};
        }
        return [booking = cut.booking] { return bookingInWords(booking); };
    }

private:
    Clock m_clock;
};

} // namespace

std::unique_ptr<Rule> makeBookingRule(const Schedule& /*schedule*/, const Clock& clock) {
    return std::make_unique<BookingRule>(clock);
}

} // namespace hourblock
