#include "ui/rules/rules_dialog.h"

#include "core/model/library_changes.h"
#include "core/model/station.h"
#include "core/model/text.h"
#include "core/rules/conflicts.h"
#include "core/stream/settings.h"
#include "ui/common/card.h"
#include "ui/common/form_dialog.h"
#include "ui/document/document.h"
#include "ui/rules/fixed_event_list.h"
#include "ui/rules/rules_form.h"
#include "ui/rules/song_rule_list.h"

#include <QCheckBox>

namespace hourblock {

namespace {

/// A fixed event's cut that was edited here is the library's, so the correction goes there.
void correctLibrary(Station& station, const QList<FixedEvent>& shown, const QList<FixedEvent>& edited) {
    for (const FixedEvent& event : edited) {
        if (std::ranges::count(shown, event.cut, &FixedEvent::cut) == 0 &&
            findCut(station.library, event.cut->id) != nullptr) {
            storeEdited(station, *event.cut, present());
        }
    }
}

} // namespace

void editRules(Document& document, QWidget* parent) {
    const Schedule shown = document.schedule();
    FormDialog dialog(parent,
                      shown.isLog ? Text::tr("Rules of the Log") : Text::tr("Rules of “%1”").arg(shown.name));
    auto* form = new RulesForm(shown.rules, shown.planned());
    auto* events = new FixedEventList(shown.rules.fixedEvents);
    dialog.addColumn(cardAround(form));
    Card* right = cardAround(events);
    dialog.addColumn(right);
    auto* songRules = new SongRuleList(shown, document.station().library);
    right->column()->addWidget(songRules, 1);
    songRules->setVisible(shown.planned() || !shown.rules.songRules.isEmpty());
    dialog.setMinimumWidth(760);
    form->setFocus();

    auto* again = new QCheckBox(
        Text::tr("&Place everything again under these rules; what is locked or has aired stays"));
    again->setToolTip(Text::tr("Otherwise nothing moves, and “Before it can air” lists what breaks them"));
    again->setObjectName("again");
    again->setChecked(!shown.planned());
    dialog.addBelow(again);
    again->setVisible(!shown.planned() && (!shown.blocks.isEmpty() || !shown.unplaced.isEmpty()));
    if (shown.planned()) {
        right->column()->addWidget(form->forPlanning());
        dialog.addNote(
            Text::tr("Only the hours that break the new rules change. What is locked or has aired stays."));
    }

    dialog.run([&] {
        Rules rules = form->rules(events->events());
        rules.songRules = songRules->rules();
        document.editOrThrow(Text::tr("change the rules"),
                             [&, moving = again->isChecked()](Station& station, const Progress& progress) {
                                 correctLibrary(station, shown.rules.fixedEvents, rules.fixedEvents);
                                 Schedule& schedule = station.schedules[requireSchedule(station, shown.name)];
                                 if (moving && rules != schedule.rules) {
                                     changeRules(schedule, rules, present(), progress);
                                 } else {
                                     requireConsistent(schedule.settings, rules);
                                     schedule.rules = rules;
                                 }
                             });
    });
}

} // namespace hourblock
