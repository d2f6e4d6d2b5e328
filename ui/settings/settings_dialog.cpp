#include "ui/settings/settings_dialog.h"

#include "core/model/station.h"
#include "core/model/text.h"
#include "core/model/timeline.h"
#include "ui/common/form_dialog.h"
#include "ui/document/document.h"
#include "ui/settings/settings_form.h"

namespace hourblock {

void editScheduleSettings(Document& document, QWidget* parent) {
    FormDialog dialog(parent, Text::tr("Schedule Settings"));
    auto* form = new SettingsForm;
    form->present(document.schedule());
    dialog.addColumn(form);
    dialog.addNote(
        document.schedule().planned()
            ? Text::tr("The algorithm chooses the break for a spot that arrives late.")
            : Text::tr("Another block length, algorithm or seed places the whole stream again. Undo "
                       "brings the old schedule back."));
    dialog.run([&] {
        const QString name = form->name(document.station(), document.schedule().name);
        const ScheduleSettings settings = form->settings();
        const QList<Cut> library = document.station().library;
        document.editScheduleOrThrow(Text::tr("change the settings"),
                                     [&](Schedule& schedule, const Progress& progress) {
                                         schedule.name = name;
                                         applySettings(schedule, settings, library, progress);
                                     });
    });
}

void addEmptySchedule(Document& document, QWidget* parent) {
    Schedule added = followingSchedule(document.station(), document.schedule(), present());
    FormDialog dialog(parent, Text::tr("New Schedule"));
    auto* form = new SettingsForm;
    form->present(added);
    dialog.addColumn(form);
    dialog.run([&] {
        added.name = form->name(document.station(), {});
        added.settings = form->settings();
        document.addSchedule(Text::tr("add a schedule"), added);
    });
}

} // namespace hourblock
