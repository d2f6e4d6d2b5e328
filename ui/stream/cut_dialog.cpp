#include "ui/stream/cut_dialog.h"

#include "core/formats/read/typed.h"
#include "core/model/booking.h"
#include "core/model/text.h"
#include "ui/common/form_dialog.h"

#include <QComboBox>

namespace hourblock {
namespace {

QString requireTitle(const QString& text) {
    if (text.trimmed().isEmpty()) {
        throw Error(Text::tr("a cut needs one"));
    }
    return text.trimmed();
}

class CutForm : public Form {
public:
    CutForm(const Cut& cut, CutRole role)
        : m_cut(cut), m_title(addText(Text::tr("&Title"), cut.title)),
          m_length(addText(Text::tr("&Length"),
                           cut.title.isEmpty() ? QString() : formatDuration(cut.duration), "0:30")) {
        if (role == CutRole::Order) {
            m_plays = addText(Text::tr("&Plays in the period"), QString::number(cut.booking.plays));
        } else if (role == CutRole::FixedEvent) {
            m_at = addText(Text::tr("&Starts at"), fixedTimeText(cut.booking),
                           Text::tr(":00 every hour, or 12:30 every day"));
        }
        m_kind->addItems({kindTitle(Kind::Programme), kindTitle(Kind::Commercial), kindTitle(Kind::Filler)});
        m_kind->setCurrentIndex(static_cast<int>(cut.kind));
        addField(Text::tr("&Kind"), m_kind);
        for (const auto& [label, member] :
             {std::pair(Text::tr("&Artist"), &Cut::artist),
              std::pair(Text::tr("A&dvertiser"), &Cut::advertiser),
              std::pair(Text::tr("Cate&gory"), &Cut::category), std::pair(Text::tr("&File"), &Cut::file),
              std::pair(Text::tr("Ca&rt"), &Cut::cart)}) {
            m_details.emplace_back(addText(label, cut.*member), member);
        }
        addHeading(Text::tr("When it may air"));
        m_hours =
            addText(Text::tr("&Hours"), hoursText(cut.booking.hours), Text::tr("Any, or such as 06-10"));
        m_weekdays = addText(Text::tr("&Weekdays"), weekdaysText(cut.booking.weekdays),
                             Text::tr("Any, or such as Mon-Fri"));
        m_from = addText(Text::tr("F&irst day"), cut.booking.from.toString(Qt::ISODate), Text::tr("Any"));
        m_to = addText(Text::tr("Last da&y"), cut.booking.to.toString(Qt::ISODate), Text::tr("Any"));
    }

    Cut cut() const {
        Cut edited = m_cut;
        edited.title = read(m_title, requireTitle);
        edited.duration = read(m_length, [](const QString& text) { return parseDuration(text); });
        edited.kind = static_cast<Kind>(m_kind->currentIndex());
        for (const auto& [field, member] : m_details) {
            edited.*member = field->text().trimmed();
        }
        readBooking(edited.booking);
        return edited;
    }

private:
    void readBooking(Booking& booking) const {
        if (m_plays != nullptr) {
            booking.plays = readCount(m_plays);
        }
        if (m_at != nullptr) {
            read(m_at, [&](const QString& text) { parseFixedTime(text, booking); });
        }
        booking.hours = readOr(m_hours, Booking::kAllHours, parseHours);
        booking.weekdays = readOr(m_weekdays, Booking::kAllWeekdays, parseWeekdays);
        booking.from = readOr(m_from, QDate(), [](const QString& text) { return parseDate(text); });
        booking.to = readOr(m_to, QDate(), [&](const QString& text) {
            const QDate last = parseDate(text);
            if (last < booking.from) {
                throw Error(Text::tr("it comes before the first day"));
            }
            return last;
        });
    }

    Cut m_cut;
    QLineEdit* m_title;
    QLineEdit* m_length;
    QLineEdit* m_plays = nullptr;
    QLineEdit* m_at = nullptr;
    QComboBox* m_kind = new QComboBox;
    QList<std::pair<QLineEdit*, QString Cut::*>> m_details;
    QLineEdit* m_hours = nullptr;
    QLineEdit* m_weekdays = nullptr;
    QLineEdit* m_from = nullptr;
    QLineEdit* m_to = nullptr;
};

} // namespace

CutRole roleOf(const Cut& cut) {
    if (cut.booking.fixed != Recurrence::None) {
        return CutRole::FixedEvent;
    }
    return cut.booking.plays > 0 ? CutRole::Order : CutRole::Plain;
}

std::optional<Cut> askForCut(QWidget* parent, const Cut& cut, CutRole role) {
    const QStringList titles{Text::tr("Edit Cut"), Text::tr("Order"), Text::tr("Fixed Event")};
    FormDialog dialog(parent, titles[static_cast<int>(role)]);
    auto* form = new CutForm(cut, role);
    dialog.addColumn(form);
    std::optional<Cut> edited;
    dialog.run([&] { edited = form->cut(); });
    return edited;
}

} // namespace hourblock
