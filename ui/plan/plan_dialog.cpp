#include "ui/plan/plan_dialog.h"

#include "core/broadcast/plan.h"
#include "core/formats/read/library_merge.h"
#include "core/formats/read/typed.h"
#include "core/model/station.h"
#include "core/model/text.h"
#include "core/model/timeline.h"
#include "ui/common/card.h"
#include "ui/common/form_dialog.h"
#include "ui/document/document.h"
#include "ui/plan/stock_panel.h"
#include "ui/rules/booked_list.h"
#include "ui/rules/rules_form.h"
#include "ui/settings/settings_form.h"

#include <QCheckBox>

namespace hourblock {
namespace {

using namespace std::chrono_literals;

bool isOrder(const Cut& cut) {
    return roleOf(cut) == CutRole::Order;
}

/// The library's orders; where it has none, the schedule's own.
QList<Cut> offeredOrders(QList<Cut> library, const QList<Cut>& own) {
    library.removeIf(std::not_fn(isOrder));
    return library.isEmpty() ? own : library;
}

/// A first plan needs sweeps and breaks to sound like a station, so the form opens with usual figures.
Rules offeredRules(const Rules& rules) {
    return rules == Rules{.fixedEvents = rules.fixedEvents} ? Rules{.maxSweep = 15min,
                                                                    .maxBreak = 3min,
                                                                    .maxAdsPerHour = 12min,
                                                                    .advertiserSeparation = 20min,
                                                                    .artistSeparation = 30min,
                                                                    .categoriesApart = true,
                                                                    .runOn = true}
                                                            : rules;
}

class PlanDialog : public FormDialog {
public:
    PlanDialog(Document& document, QWidget* parent)
        : FormDialog(parent, Text::tr("Plan a Period"), Text::tr("Plan")), m_document(document),
          m_shown(document.schedule()), m_stock(new StockPanel(document.station().library)),
          m_orders(new BookedList(CutRole::Order, offeredOrders(document.station().library, m_shown.orders))),
          m_events(new BookedList(CutRole::FixedEvent, offeredEvents())),
          m_rules(new RulesForm(offeredRules(m_shown.rules))) {
        m_days = m_settings->addText(Text::tr("&Days"),
                                     QString::number(m_shown.plannedBlocks > 0 ? plannedDays(m_shown) : 1));
        m_reserve = m_settings->addText(Text::tr("Room for &late spots"),
                                        formatDuration(m_shown.plannedBlocks > 0 ? reserveOf(m_shown) : 30s),
                                        Text::tr("None"));
        m_reserve->setToolTip(
            Text::tr("Filler in each hour that gives way when a spot arrives late or is moved"));
        m_inPlace = m_settings->addCheck(Text::tr("&Plan the schedule on show again"), isBlank(m_shown));
        m_inPlace->setToolTip(Text::tr("Replaces all of it but the hours that are locked or have aired"));
        m_inPlace->setObjectName("inPlace");
        m_inPlace->setVisible(!isBlank(m_shown));
        connect(m_inPlace, &QCheckBox::toggled, this, [this] { presentTarget(); });
        presentTarget();
        m_rules->keepBreaksApart();

        Card* period = new Card(Text::tr("Period"));
        addColumn(period);
        period->column()->addWidget(m_settings);
        period->column()->addWidget(m_stock);
        period->column()->addStretch();
        Card* bookings = cardAround(m_orders);
        bookings->column()->setStretch(0, 3);
        bookings->column()->addWidget(m_events, 2);
        addColumn(bookings);
        addColumn(cardAround(m_rules));
        setMinimumWidth(1100);
        m_settings->setFocus();
    }

    void plan() {
        const QString replaced = m_inPlace->isChecked() ? m_shown.name : QString();
        const QString name = m_settings->name(m_document.station(), replaced);
        const ScheduleSettings settings = m_settings->settings();
        PlanRequest request{.orders = m_orders->cuts(),
                            .days = Form::readCount(m_days),
                            .reserve = Form::readOr(m_reserve, Duration(),
                                                    [](const QString& text) { return parseDuration(text); })};
        const Rules rules = m_rules->rules(m_events->cuts());
        const QList<Cut> imported = m_stock->imported();
        m_document.editOrThrow(
            Text::tr("plan %1").arg(name), [&](Station& station, const Progress& progress) {
                // The library keeps the orders for the next plan; the rules keep the fixed events.
                station.library.removeIf(isOrder);
                mergeIntoLibrary(station.library, imported);
                station.library += request.orders;
                request.library = station.library;
                Station others = station;
                others.schedules.removeIf([&](const Schedule& other) { return other.name == replaced; });
                request.earlier = plannedBefore(others, settings.start);
                const int index = indexOfSchedule(station, replaced);
                Schedule& schedule = index < 0 ? station.schedules.emplace_back() : station.schedules[index];
                schedule.name = name;
                schedule.settings = settings;
                schedule.rules = rules;
                planPeriod(schedule, request, currentInstant(), progress);
            });
        m_document.showSchedule(indexOfSchedule(m_document.station(), name));
        if (reserveOf(m_document.schedule()) + kReserveStep <= request.reserve) {
            emit m_document.refused(
                Text::tr("Planned, but without %1 of room for late spots: that takes one or two pieces of "
                         "filler that long. To add a spot to a full hour, remove a song, then Fill to Hour.")
                    .arg(formatDuration(request.reserve)));
        }
    }

private:
    QList<Cut> offeredEvents() const {
        const QList<Cut>& own = m_shown.rules.fixedEvents;
        return own.isEmpty() ? fixedEventsAmong(m_document.station().library) : own;
    }

    void presentTarget() {
        m_settings->present(m_inPlace->isChecked()
                                ? m_shown
                                : followingSchedule(m_document.station(), m_shown, currentInstant()));
    }

    Document& m_document;
    Schedule m_shown;
    SettingsForm* m_settings = new SettingsForm;
    StockPanel* m_stock;
    BookedList* m_orders;
    BookedList* m_events;
    RulesForm* m_rules;
    QLineEdit* m_days = nullptr;
    QLineEdit* m_reserve = nullptr;
    QCheckBox* m_inPlace = nullptr;
};

} // namespace

void planSchedule(Document& document, QWidget* parent) {
    PlanDialog dialog(document, parent);
    dialog.run([&] { dialog.plan(); });
}

} // namespace hourblock
