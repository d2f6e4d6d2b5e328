#include "ui/log/plan_ahead.h"

#include "core/formats/read/merge/follow_files.h"
#include "core/formats/read/typed_settings.h"
#include "core/model/text.h"
#include "core/plan/plan.h"
#include "ui/common/form_dialog.h"
#include "ui/document/workspace.h"
#include "ui/library/library_files.h"

#include <QSettings>

namespace hourblock {
namespace {

constexpr const char* kDaysAhead = "log/days";

} // namespace

void askToPlanAhead(Workspace& workspace) {
    Document& document = workspace.document;
    Station trial = document.station();
    const Schedule log = ensureLog(trial, kUsualRules);
    const Timeline timeline(log.settings);
    const auto spelled = [&](Instant moment, QStringView pattern) {
        return QLocale::c().toString(timeline.local(moment), pattern);
    };

    FormDialog dialog(workspace.window, Text::tr("Plan Ahead"), Text::tr("Plan"));
    QLineEdit* days = dialog.addText(Text::tr("&Days"), QSettings().value(kDaysAhead, 7).toString());
    days->selectAll();
    QLineEdit* from = nullptr;
    if (log.blocks.isEmpty()) {
        const QDate first =
            std::max(timeline.wall(present()).date.addDays(1), timeline.wall(log.settings.start).date);
        from = dialog.addText(Text::tr("&From"), first.toString(Qt::ISODate) + " 00:00");
        dialog.addNote(
            Text::tr("In the time of %1. The log is filled from the library, the orders and the clocks, "
                     "and follows whatever you change in them later.")
                .arg(log.settings.zone));
    } else {
        dialog.addNote(Text::tr("The log goes on from %1. What is planned already stays.")
                           .arg(spelled(plan::nextStart(log, present()), u"dddd d MMMM, HH:mm")));
    }

    plan::Span planned;
    const QList<Cut> library = document.station().library;
    QStringList warnings;
    const bool done = dialog.run([&] {
        const int count = Form::readCount(days);
        std::optional<Instant> start;
        if (from != nullptr) {
            start = Form::read(from, [&](const QString& text) { return parseStart(text, timeline); });
        }
        document.editOrThrow(counted(count, Text::tr("plan %1 day"), Text::tr("plan %1 days")),
                             [&](Station& station, const Progress& progress) {
                                 ensureLog(station, kUsualRules);
                                 warnings = followFiles(station, progress);
                                 planned = plan::planAhead(station, count, start, present(), progress);
                             });
        QSettings().setValue(kDaysAhead, count);
    });
    if (done) {
        workspace.showInLog(planned.first);
        tellFileWarnings(workspace.window, library, document.station().library, warnings);
    }
}

void putScheduleOnLog(Workspace& workspace) {
    const QString name = workspace.document.schedule().name;
    plan::Span taken;
    if (workspace.document.edit(Text::tr("put %1 on the log").arg(name),
                                [&](Station& station, const Progress& progress) {
                                    taken = plan::putOnLog(station, name, present(), progress);
                                })) {
        workspace.showInLog(taken.first);
    }
}

} // namespace hourblock
