#include "ui/shell/schedule_commands.h"

#include "core/model/error.h"
#include "core/model/station.h"
#include "core/model/timeline.h"
#include "core/plan/fill.h"
#include "core/plan/plan.h"
#include "core/stream/edits.h"
#include "core/stream/settings.h"
#include "core/stream/stream_order.h"
#include "ui/common/actions.h"
#include "ui/common/labels.h"
#include "ui/document/workspace.h"
#include "ui/log/plan_ahead.h"
#include "ui/rules/rules_dialog.h"
#include "ui/settings/settings_dialog.h"

namespace hourblock {
namespace {

void describeStep(QAction* action, const History::Step* step, const QString& alone, const QString& withStep) {
    constexpr int kLongestText = 48;
    action->setEnabled(step != nullptr);
    if (step == nullptr) {
        action->setText(alone);
    } else {
        action->setText(withStep.arg(plainMenuText(
            step->text.size() > kLongestText ? step->text.left(kLongestText) + u'…' : step->text)));
    }
}

} // namespace

ScheduleCommands::ScheduleCommands(Workspace& workspace)
    : QObject(workspace.window), undo(makeAction(this, {}, QKeySequence::Undo, tr("Take back the last edit"),
                                                 [this] { undoWithCare(); })),
      redo(makeAction(this, {}, {}, tr("Make the edit again"), [this] { redoWithCare(); })),
      add(makeAction(this, tr("&New Schedule…"), Qt::CTRL | Qt::SHIFT | Qt::Key_N,
                     tr("Add an empty schedule to this station"),
                     [this] { addEmptySchedule(m_document, m_window); })),
      duplicate(makeAction(
          this, tr("D&uplicate"), {}, tr("Add a copy of this schedule"),
          [this] { m_document.addSchedule(tr("duplicate the schedule"), m_document.schedule()); })),
      remove(makeAction(this, tr("&Delete"), {}, tr("Delete this schedule from the station"),
                        [this] {
                            m_document.edit(
                                tr("delete the schedule"),
                                [name = m_document.schedule().name](Station& station, const Progress&) {
                                    if (station.schedules.size() > 1) {
                                        station.schedules.removeIf(
                                            [&](const Schedule& schedule) { return schedule.name == name; });
                                    }
                                });
                        })),
      settings(makeAction(this, tr("S&ettings…"), Qt::CTRL | Qt::Key_Comma,
                          tr("Name, start, time zone, block length and algorithm"),
                          [this] { editScheduleSettings(m_document, m_window); })),
      repack(makeAction(this, tr("Repac&k"), {},
                        tr("Place everything again; what is locked or has aired stays"),
                        [this] { placeAgain(); })),
      mix(editAction(tr("&Interleave and Repack"), {},
                     tr("Spread the commercials evenly among the programmes, then place them again"),
                     tr("interleave"),
                     [](Schedule& schedule, Instant now, const Progress& progress) {
                         mixArrivals(schedule);
                         hourblock::repack(schedule, now, progress);
                     })),
      fill(makeAction(this, tr("&Fill to Hour"), Qt::CTRL | Qt::SHIFT | Qt::Key_F,
                      tr("Close each hour's dead air with the library's songs and filler"),
                      [this] { fillToHour(); })),
      repair(editAction(
          tr("Repai&r"), Qt::CTRL | Qt::SHIFT | Qt::Key_R,
          tr("Move as few items as it takes to break no rule"), tr("repair"),
          [](Schedule& schedule, Instant now, const Progress&) { hourblock::repair(schedule, now); })),
      rewind(editAction(tr("Re&wind"), Qt::SHIFT | Qt::Key_F7,
                        tr("Empty the board and let everything wait in Up next again"), tr("rewind"),
                        [](Schedule& schedule, Instant, const Progress&) { hourblock::rewind(schedule); })),
      onAir(editAction(
          tr("On &Air"), {}, tr("While on air, hours that have aired take no arrivals"), tr("switch on air"),
          [](Schedule& schedule, Instant, const Progress&) { schedule.onAir = !schedule.onAir; })),
      rules(makeAction(this, tr("Ru&les…"), Qt::CTRL | Qt::Key_R,
                       tr("Sweeps, breaks, ad time, separation and fixed events"),
                       [this] { editRules(m_document, m_window); })),
      planAhead(makeAction(this, tr("&Plan Ahead…"), Qt::CTRL | Qt::SHIFT | Qt::Key_P,
                           tr("Plan the station's log from your songs, shows and orders"),
                           [&workspace] { askToPlanAhead(workspace); })),
      putOnLog(makeAction(this, tr("Pu&t on the Log"), {},
                          tr("Let this schedule's hours air as the station's own"),
                          [&workspace] { putScheduleOnLog(workspace); })),
      m_document(workspace.document), m_window(workspace.window) {
    redo->setShortcuts({Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y});
    onAir->setCheckable(true);
    connect(&m_document, &Document::changed, this, &ScheduleCommands::update);
    update();
}

QAction* ScheduleCommands::editAction(const QString& text, const QKeySequence& shortcut, const QString& tip,
                                      const QString& step,
                                      void (*change)(Schedule&, Instant, const Progress&)) {
    return makeAction(this, text, shortcut, tip, [this, step, change] {
        m_document.editSchedule(step, [change](Schedule& schedule, const Progress& progress) {
            change(schedule, present(), progress);
        });
    });
}

void ScheduleCommands::adopt(const QString& algorithm) {
    const QList<Cut> library = m_document.station().library;
    m_document.editSchedule(tr("change the algorithm"), [&](Schedule& schedule, const Progress& progress) {
        ScheduleSettings changed = schedule.settings;
        changed.algorithm = algorithm;
        applySettings(schedule, changed, library, progress);
    });
}

void ScheduleCommands::placeAgain() {
    const QList<Cut> library = m_document.station().library;
    m_document.editSchedule(tr("repack"), [&](Schedule& schedule, const Progress& progress) {
        if (schedule.planned()) {
            plan::planAgain(schedule, library, present(), progress);
        } else {
            hourblock::repack(schedule, present(), progress);
        }
    });
}

void ScheduleCommands::fillToHour() {
    const QList<Cut> library = m_document.station().library;
    m_document.editSchedule(tr("fill to the hour"), [&](Schedule& schedule, const Progress& progress) {
        const Blocks before = schedule.blocks;
        plan::fillSchedule(schedule, library, present(), progress);

        if (schedule.blocks == before) {
            throw Error(deadAir(schedule) == Duration()
                            ? tr("There is no dead air to fill.")
                            : tr("Nothing in the library fits the dead air. "
                                 "Import shorter songs or filler into the library."));
        }
    });
}

void ScheduleCommands::undoWithCare() {
    const History::Step* step = m_document.history().nextUndo();
    QString doubt;
    if (step != nullptr && step->fromElsewhere) {
        doubt = tr("The last change was made by another program, such as a newsroom feed.");
    } else if (m_document.history().undoChangesWhatAired(m_document.station(), present())) {
        doubt = tr("Some of the last change has aired since. The log would no longer say what went out.");
    }
    if (doubt.isEmpty() || confirm(m_window, doubt, tr("Undo It"))) {
        m_document.undo();
    }
}

void ScheduleCommands::redoWithCare() {
    if (!m_document.history().redoChangesWhatAired(m_document.station(), present()) ||
        confirm(m_window,
                tr("Some of the hours that it changes have aired since. The log would no longer say what "
                   "went out."),
                tr("Redo It"))) {
        m_document.redo();
    }
}

void ScheduleCommands::update() {
    describeStep(undo, m_document.history().nextUndo(), tr("&Undo"), tr("&Undo %1"));
    describeStep(redo, m_document.history().nextRedo(), tr("&Redo"), tr("&Redo %1"));
    const Schedule& schedule = m_document.schedule();
    remove->setEnabled(m_document.station().schedules.size() > 1 && !schedule.isLog);
    putOnLog->setEnabled(!schedule.isLog && !schedule.blocks.isEmpty());
    onAir->setEnabled(!schedule.isLog);
    for (QAction* action : {repack, fill, repair}) {
        action->setEnabled(!schedule.blocks.isEmpty() || !schedule.unplaced.isEmpty());
    }
    repack->setText(schedule.planned() ? tr("Plan Ane&w") : tr("Repac&k"));
    repair->setEnabled(repack->isEnabled() && !schedule.planned());
    mix->setEnabled(repair->isEnabled());
    rewind->setEnabled(repair->isEnabled() && !schedule.onAir);
    onAir->setChecked(schedule.onAir);
}

} // namespace hourblock
