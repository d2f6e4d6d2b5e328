#include "ui/rules/rules_dialog.h"

#include "core/model/station.h"
#include "core/model/text.h"
#include "core/model/timeline.h"
#include "core/rules/conflicts.h"
#include "ui/common/card.h"
#include "ui/common/form_dialog.h"
#include "ui/document/document.h"
#include "ui/rules/booked_list.h"
#include "ui/rules/rules_form.h"

#include <QCheckBox>

namespace hourblock {

void editRules(Document& document, QWidget* parent) {
    const Schedule shown = document.schedule();
    FormDialog dialog(parent, Text::tr("Rules"));
    auto* form = new RulesForm(shown.rules);
    auto* events = new BookedList(CutRole::FixedEvent, shown.rules.fixedEvents);
    dialog.addColumn(cardAround(form));
    dialog.addColumn(cardAround(events));
    dialog.setMinimumWidth(760);
    form->setFocus();
    if (shown.plannedBlocks > 0) {
        form->keepBreaksApart();
    }
    auto* again = new QCheckBox(
        Text::tr("&Place everything again under these rules; what is locked or has aired stays"));
    again->setToolTip(Text::tr("Otherwise nothing moves, and “Before it can air” lists what breaks them"));
    again->setObjectName("again");
    again->setChecked(true);
    dialog.addBelow(again);
    again->setVisible(!shown.blocks.isEmpty() || !shown.unplaced.isEmpty());

    dialog.run([&] {
        const Rules rules = form->rules(events->cuts());
        document.editScheduleOrThrow(
            Text::tr("change the rules"),
            [&rules, moving = again->isChecked(),
             library = document.station().library](Schedule& schedule, const Progress& progress) {
                if (moving && rules != schedule.rules) {
                    changeRules(schedule, rules, library, currentInstant(), progress);
                } else {
                    requireConsistent(schedule.settings, rules);
                    schedule.rules = rules;
                }
            });
    });
}

} // namespace hourblock
