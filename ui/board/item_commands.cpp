#include "ui/board/item_commands.h"

#include "core/model/running_order.h"
#include "core/model/station.h"
#include "core/model/text.h"
#include "core/model/timeline.h"
#include "core/plan/move_show.h"
#include "ui/common/actions.h"
#include "ui/common/form_dialog.h"
#include "ui/common/row_list.h"
#include "ui/document/workspace.h"
#include "ui/library/cut_dialog.h"
#include "ui/library/library_edits.h"
#include "ui/listen/listen_actions.h"
#include "ui/log/episodes.h"

namespace hourblock {
namespace {

const Cut& cutOf(const Schedule& schedule, Pick pick) {
    return *schedule.at(pick.place).entries.at(std::max(pick.entry, 0)).cut;
}

/// Closing a planned hour may have shifted what was moved into it.
Pick afterMending(const Schedule& schedule, Pick moved, const Cut& cut) {
    const std::vector<Airing> airings = runningOrder(schedule, moved.place.block, moved.place.block + 1);
    const auto found = std::ranges::find_if(
        airings, [&](const Airing& airing) { return airing.entry->byHand && sameCut(*airing.cut, cut); });
    if (found == airings.end()) {
        return moved;
    }
    return {found->place, moved.entry == Pick::kWholeItem ? Pick::kWholeItem : found->entryIndex};
}

QString titleOf(const Schedule& schedule, Pick pick) {
    return pick.entry == Pick::kWholeItem ? itemTitle(schedule.at(pick.place)) : cutOf(schedule, pick).title;
}

} // namespace

ItemCommands::ItemCommands(Workspace& workspace, QWidget* views) : QObject(views), m_workspace(workspace) {
    makeViewAction(views, tr("&Move"), Qt::CTRL | Qt::Key_M,
                   tr("Arrows choose a place, Tab the next allowed one; Enter sets it down, Esc leaves it"),
                   [this] { emit moveWanted(); });
    m_forOneCut = {makeViewAction(views, tr("&Edit…"), Qt::Key_F2,
                                  tr("Change this cut; in the log, everywhere that it is still to air"),
                                  [this] { editCut(); }),
                   makeViewAction(views, tr("Repla&ce…"), Qt::CTRL | Qt::Key_H,
                                  tr("Put in a cut from the library that fits here"), [this] { replace(); })};
    makeViewAction(views, tr("Remo&ve"), QKeySequence::Delete, tr("Take it out of the schedule"),
                   [this] { remove(); });
    m_forEpisodes = {
        makeViewAction(views, tr("S&kip This Episode"), {},
                       tr("Its series goes on here with the one after it"),
                       [this] { skipEpisode(m_workspace.document, *m_workspace.selection.pick()); }),
        makeViewAction(views, tr("Ch&oose the Episode…"), {},
                       tr("Its series goes on here with the one that you choose"), [this] {
                           chooseEpisode(m_workspace.document, m_workspace.window,
                                         *m_workspace.selection.pick());
                       })};
    m_lockItem = makeViewAction(views, tr("&Lock Item"), Qt::CTRL | Qt::Key_L,
                                tr("Repacking and optimising leave a locked item alone"),
                                [this] { toggleItemLock(); });
    m_lockBlock =
        makeViewAction(views, tr("Lock &Block"), Qt::CTRL | Qt::SHIFT | Qt::Key_L,
                       tr("Nothing enters or leaves a locked block"), [this] { toggleBlockLock(); });
    addListeningToPick(workspace, views);
    m_lockItem->setCheckable(true);
    m_lockBlock->setCheckable(true);
    m_all = views->actions();
    connect(&workspace.selection, &Selection::pickChanged, this, &ItemCommands::update);
    connect(&workspace.document, &Document::changed, this, &ItemCommands::update);
    update();
}

void ItemCommands::update() {
    const Schedule& schedule = m_workspace.document.schedule();
    const std::optional<Pick>& pick = m_workspace.selection.pick();
    const bool oneCut =
        pick && (pick->entry != Pick::kWholeItem || schedule.at(pick->place).entries.size() == 1);
    for (QAction* action : std::as_const(m_all)) {
        action->setEnabled(m_forOneCut.contains(action) ? oneCut : pick.has_value());
    }
    for (QAction* action : std::as_const(m_forEpisodes)) {
        action->setVisible(oneCut && schedule.isLog && isEpisode(cutOf(schedule, *pick)));
    }
    m_lockItem->setChecked(pick && schedule.at(pick->place).locked);
    m_lockBlock->setChecked(pick && schedule.blocks[pick->place.block].locked);
}

bool ItemCommands::editPick(const QString& step, const Schedule& seen, Pick pick,
                            const std::function<void(Schedule&)>& change) {
    return m_workspace.document.editSchedule(
        step.arg(titleOf(seen, pick)), [&](Schedule& schedule, const Progress&) {
            if (!hasItemAt(schedule, pick.place) || schedule.at(pick.place) != seen.at(pick.place)) {
                throw Error(tr("Another program has just changed that item. Look at it, then try again."));
            }
            change(schedule);
        });
}

void ItemCommands::move(Pick pick, Place target) {
    Pick moved;
    const Schedule seen = m_workspace.document.schedule();
    if (plan::isShowAt(seen, pick.place)) {
        const QList<Cut> library = m_workspace.document.station().library;
        if (editPick(tr("move %1"), seen, pick, [&](Schedule& schedule) {
                moved = {plan::moveShow(schedule, library, pick.place, target, present())};
            })) {
            m_workspace.selection.setPick(moved);
        }
    } else if (editPick(tr("move %1"), seen, pick,
                        [&](Schedule& schedule) { moved = movePick(schedule, pick, target, present()); })) {
        m_workspace.selection.setPick(
            afterMending(m_workspace.document.schedule(), moved, cutOf(seen, pick)));
    }
}

void ItemCommands::editCut() {
    const Schedule seen = m_workspace.document.schedule();
    const Pick pick = *m_workspace.selection.pick();
    const CutId id = cutOf(seen, pick).id;
    if (seen.planned() && findCut(m_workspace.document.station().library, id) != nullptr) {
        editLibraryCuts(m_workspace.document, m_workspace.window, {id});
    } else if (std::optional<Cut> cut = askForCut(m_workspace.window, cutOf(seen, pick))) {
        // Changed here alone, it is no longer the library's cut.
        cut->id = *cut == cutOf(seen, pick) ? id : kNoCut;
        editPick(tr("edit %1"), seen, pick,
                 [&](Schedule& schedule) { replaceCut(schedule, pick, *cut, present()); });
    }
}

void ItemCommands::replace() {
    const Schedule seen = m_workspace.document.schedule();
    const QList<Cut> library = m_workspace.document.station().library;
    const Pick pick = *m_workspace.selection.pick();
    QList<int> fitting;
    const bool found = m_workspace.document.reportingRefusal([&] {
        runWithProgress(m_workspace.window, tr("Looking for cuts that fit"), [&](const Progress& progress) {
            fitting = replacements(seen, pick, library, present());
            progress.at(1);
        });
    });
    if (!found) {
        return;
    }

    FormDialog dialog(m_workspace.window, tr("Replace"), tr("Replace"));
    auto* list = new RowList({});
    list->setHint(tr("No cut in the library fits here and keeps the rules."));
    list->setRows(static_cast<int>(fitting.size()),
                  [library, fitting](int row) { return cutRow(library[fitting[row]]); });
    list->setMinimumHeight(260);
    list->selectRows(0, 1);
    connect(list, &RowList::chosen, &dialog, &FormDialog::accept);
    dialog.addField(tr("&Cuts that fit"), list);
    dialog.addNote(tr("In place of %1 (%2), closest in length first.")
                       .arg(cutOf(seen, pick).title, formatDuration(cutOf(seen, pick).duration)));
    dialog.run([&] {
        for (const int row : list->selectedRows()) {
            editPick(tr("replace %1"), seen, pick, [&](Schedule& schedule) {
                replaceCut(schedule, pick, library[fitting[row]], present());
            });
        }
    });
}

void ItemCommands::remove() {
    const Pick pick = *m_workspace.selection.pick();
    const Schedule& seen = m_workspace.document.schedule();
    const bool locked = seen.at(pick.place).locked || seen.blocks[pick.place.block].locked;
    // A show's slot would otherwise be left to promos. What is locked is refused below.
    if (!locked && runsInOrder(m_workspace.document, pick.place)) {
        skipEpisode(m_workspace.document, pick);
        return;
    }
    const QList<Cut> library = m_workspace.document.station().library;
    editPick(tr("remove %1"), m_workspace.document.schedule(), pick, [&](Schedule& schedule) {
        if (!plan::replaceFilm(schedule, library, pick.place, present())) {
            removePick(schedule, pick, present());
        }
    });
}

void ItemCommands::toggleItemLock() {
    const Place place = m_workspace.selection.pick()->place;
    const bool lock = m_lockItem->isChecked();
    editPick(lock ? tr("lock %1") : tr("unlock %1"), m_workspace.document.schedule(), {place},
             [=](Schedule& schedule) { setItemLocked(schedule, place, lock); });
}

void ItemCommands::toggleBlockLock() {
    const Place place = m_workspace.selection.pick()->place;
    const bool lock = m_lockBlock->isChecked();
    editPick(lock ? tr("lock the block of %1") : tr("unlock the block of %1"),
             m_workspace.document.schedule(), {place},
             [=](Schedule& schedule) { schedule.blocks[place.block].locked = lock; });
}

} // namespace hourblock
