#include "ui/document/document.h"

#include "core/model/error.h"
#include "core/model/station.h"
#include "core/model/text.h"
#include "core/model/timeline.h"
#include "core/plan/plan.h"
#include "core/store/backups.h"
#include "core/stream/settings.h"
#include "ui/document/sending.h"

#include <QFileInfo>
#include <QScopedValueRollback>

namespace hourblock {
namespace {

using namespace std::chrono_literals;

Station withASchedule(Station station) {
    if (station.schedules.isEmpty()) {
        station.schedules.append(newSchedule(Document::tr("Schedule")));
    }
    return station;
}

Document::StationEdit within(const QString& name, const Document::ScheduleEdit& change) {
    return [name, change](Station& station, const Progress& progress) {
        change(station.schedules[requireSchedule(station, name)], progress);
    };
}

QString capitalised(const QString& text) {
    return text.left(1).toUpper() + text.mid(1);
}

} // namespace

int requireSchedule(const Station& station, const QString& name) {
    const int index = indexOfSchedule(station, name);
    if (index < 0) {
        throw Error(Document::tr("Another program has renamed or deleted the schedule “%1”.").arg(name));
    }
    return index;
}

void applySettings(Schedule& schedule, const ScheduleSettings& settings, const QList<Cut>& library,
                   const Progress& progress) {
    if (schedule.planned()) {
        plan::changeSettings(schedule, settings, library, present(), progress);
    } else {
        changeSettings(schedule, settings, present(), progress);
    }
}

QString nameOfCuts(const QList<Cut>& cuts) {
    return cuts.size() == 1 ? cuts.first().title : Document::tr("%1 cuts").arg(cuts.size());
}

/// What came of one try at editing the file.
struct Document::Attempt {
    std::optional<Station> fromElsewhere;
    Station before;
    Station after;
    std::optional<Station> saved;
    QString saveProblem;
    std::exception_ptr refusal;
};

Document::Document(QWidget* window)
    : m_window(window), m_station(withASchedule({})),
      m_watch([this](const Sighting& sighting) { takeSighting(sighting); }) {
    for (const auto& [interval, slot] : {std::pair(Duration(200ms), &Document::watchFile),
                                         std::pair(Duration(1min), &Document::minutePassed)}) {
        auto* timer = new QTimer(this);
        connect(timer, &QTimer::timeout, this, [this, slot = slot] { (this->*slot)(); });
        timer->start(interval);
    }
    connect(&JobFailures::instance(), &JobFailures::failed, this, [this](const QString& message) {
        emit refused(tr("Work in the background stopped: %1").arg(message));
    });
}

void Document::work(const QString& title, const std::function<void(const Progress&)>& job) {
    // A timer can fire behind the progress dialog of earlier work.
    if (m_busy) {
        throw Cancelled();
    }
    const QScopedValueRollback busy(m_busy, true);
    ++m_generation;
    runWithProgress(m_window, title, job);
}

void Document::open(const QString& path, StationFile::IfMissing ifMissing) {
    std::shared_ptr<WatchedFile> file;
    Station onDisk;
    work(tr("Opening %1").arg(QFileInfo(path).fileName()), [&](const Progress& progress) {
        file = std::make_shared<WatchedFile>(QFileInfo(path).absoluteFilePath(), ifMissing);
        onDisk = file->read();
        progress.at(1);
    });
    show(file, onDisk);
}

void Document::create(const QString& path, const StationEdit& make) {
    std::shared_ptr<WatchedFile> file;
    Station made;
    work(tr("Making %1").arg(QFileInfo(path).completeBaseName()), [&](const Progress& progress) {
        make(made, progress);
        file =
            std::make_shared<WatchedFile>(QFileInfo(path).absoluteFilePath(), StationFile::IfMissing::Create);
        made = file->update([&](Station& station) { station = made; });
    });
    show(file, made);
}

void Document::show(std::shared_ptr<WatchedFile> file, Station onDisk) {
    m_file = std::move(file);
    m_onDisk = std::move(onDisk);
    m_station = withASchedule(m_onDisk);
    m_index = logOf(m_station) != nullptr ? 0 : static_cast<int>(m_station.schedules.size()) - 1;
    m_history = {};
    m_hint = {};
    m_justNow = {};
    m_saveProblem.clear();
    emit switched();
    emit changed();
}

void Document::saveAs(const QString& path) {
    std::shared_ptr<WatchedFile> file;
    work(tr("Saving %1").arg(QFileInfo(path).fileName()), [&](const Progress&) {
        file =
            std::make_shared<WatchedFile>(QFileInfo(path).absoluteFilePath(), StationFile::IfMissing::Create);
        if (file->read() != Station()) {
            backUp(file->path());
        }
        file->update([this](Station& station) { station = m_station; });
    });
    m_file = std::move(file);
    m_onDisk = m_station;
    m_saveProblem.clear();
    emit changed();
}

void Document::saveAgain() {
    edit(tr("save"), [](Station&, const Progress&) {});
}

void Document::showSchedule(int index) {
    if (index != m_index && index >= 0 && index < m_station.schedules.size()) {
        m_index = index;
        emit switched();
        emit changed();
    }
}

Document::Attempt Document::attempt(const StationEdit& change, const Progress& progress) {
    Attempt result{.before = m_station};
    bool changeHasRun = false;
    const auto runChange = [&] {
        changeHasRun = true;
        result.after = result.before;
        result.refusal = nullptr;
        try {
            change(result.after, progress);
            // Cancel holds even for work that never looks at it.
            progress.at(1);
        } catch (...) {
            result.refusal = std::current_exception();
            result.after = result.before;
        }
    };
    try {
        if (!m_file) {
            throw Error(tr("This station has no file yet"));
        }
        result.saved = m_file->update(
            [&](Station& onDisk) {
                if (onDisk != m_onDisk) {
                    if (!m_saveProblem.isEmpty()) {
                        throw Error(tr("%1: another program has changed the file meanwhile").arg(path()));
                    }
                    result.fromElsewhere = onDisk;
                    result.before = withASchedule(onDisk);
                }
                runChange();
                onDisk = result.after;
            },
            [](Station& merged) { plan::mend(merged, present()); });
    } catch (const Error& error) {
        // The edit stays on show, so that it can be saved elsewhere.
        if (!changeHasRun) {
            runChange();
        }
        if (result.after != result.before || !m_saveProblem.isEmpty()) {
            result.saveProblem = messageOf(error);
        }
    }
    return result;
}

void Document::transact(const QString& text, const StationEdit& change, const Bookkeeping& book) {
    Attempt result;
    work(capitalised(text), [&](const Progress& progress) { result = attempt(change, progress); });
    if (result.fromElsewhere) {
        takeChangesFromElsewhere(*result.fromElsewhere);
    }
    m_saveProblem = result.saveProblem;
    const bool differs = result.after != result.before;
    if (differs) {
        setStation(result.after, text, book(StationChange(result.before, result.after)));
    }
    // It differs where a long edit was merged with what another program wrote meanwhile.
    if (result.saved) {
        takeChangesFromElsewhere(*result.saved);
    }
    emit changed();
    if (differs) {
        emit stepped();
    }
    if (result.refusal) {
        std::rethrow_exception(result.refusal);
    }
}

void Document::setStation(Station station, const QString& step, int preferredIndex) {
    const QString name = schedule().name;
    const bool sameCount = station.schedules.size() == m_station.schedules.size();
    const Station before = std::exchange(m_station, std::move(station));

    // A schedule that is no longer found by its name was renamed, or else is gone.
    int stays = indexOfSchedule(m_station, name);
    if (stays < 0 && sameCount && schedule().isLog == before.schedules[m_index].isLog) {
        stays = m_index;
    }
    const int wanted = preferredIndex >= 0 ? preferredIndex : (stays >= 0 ? stays : m_index);
    m_index = std::min(wanted, static_cast<int>(m_station.schedules.size()) - 1);
    m_justNow = tellChanges(before, m_station, m_index);
    m_justNow.step = capitalised(step);
    m_justNow.undoable = !m_history.lastWasUndo();
    if (m_index != stays) {
        emit switched();
    }
}

void Document::editOrThrow(const QString& text, const StationEdit& change) {
    record(text, [&](Station& station, const Progress& progress) {
        change(station, progress);
        plan::mend(station, present(), progress, &m_hint);
    });
}

void Document::restoreFrom(const QString& path) {
    record(tr("restore a backup"), [&](Station& station, const Progress&) {
        station = StationFile(path).station();
        if (station.schedules.isEmpty()) {
            throw Error(tr("That backup has no schedule."));
        }
    });
}

void Document::record(const QString& text, const StationEdit& change) {
    transact(text, change, [&](const StationChange& made) {
        m_history.record({text, made, present()});
        return made.addsSchedule() ? made.scheduleIndex() : -1;
    });
}

void Document::editScheduleOrThrow(const QString& text, const ScheduleEdit& change) {
    editOrThrow(text, within(schedule().name, change));
}

bool Document::reportingRefusal(const std::function<void()>& action) {
    try {
        action();
        return true;
    } catch (const Cancelled&) {
        return false;
    } catch (const std::exception& error) {
        emit refused(messageOf(error));
        return false;
    }
}

bool Document::edit(const QString& text, const StationEdit& change) {
    return reportingRefusal([&] { editOrThrow(text, change); });
}

bool Document::editSchedule(const QString& text, const ScheduleEdit& change) {
    return edit(text, within(schedule().name, change));
}

bool Document::replaceSchedule(const QString& text, const Schedule& basis, const Schedule& result) {
    return edit(text, within(basis.name, [&](Schedule& current, const Progress&) {
                    if (current != basis) {
                        throw Error(
                            tr("The schedule was edited meanwhile, so it stays as it is. Try again."));
                    }
                    current = result;
                }));
}

bool Document::addSchedule(const QString& text, const Schedule& schedule) {
    return edit(text, [&](Station& station, const Progress&) {
        Schedule named = schedule;
        named.name = unusedScheduleName(station, schedule.name);
        named.isLog = false;
        station.schedules.append(named);
    });
}

bool Document::place(const QString& text, const std::function<QList<Cut>(Schedule&)>& takeCuts) {
    Placed placed;
    const bool done = edit(text, [&, name = schedule().name](Station& station, const Progress& progress) {
        const int index = requireSchedule(station, name);
        Schedule& current = station.schedules[index];
        const qsizetype waited = current.waiting.size();
        const QList<Cut> cuts = takeCuts(current);
        // Only Up next tells how many cuts will come.
        const qsizetype toCome = waited > 0 ? cuts.size() + current.waiting.size() : 0;
        placed = current.planned() ? sendIntoPlan(station, index, cuts, m_hint, progress)
                                   : sendIntoStream(m_scheduler, current, cuts, toCome, progress);
    });
    if (!done || (!placed.newest && placed.refusals.isEmpty())) {
        return false;
    }
    if (placed.newest) {
        emit arrived(*placed.newest);
    }
    if (const qsizetype count = placed.refusals.size(); count > 0) {
        emit refused(count == 1 ? placed.refusals.first()
                                : tr("%1 cuts are listed as unplaced; see “Before it can air”.").arg(count));
    }
    return true;
}

bool Document::arrive(const QList<Cut>& cuts) {
    return place(tr("place %1").arg(nameOfCuts(cuts)), [&](Schedule&) { return cuts; });
}

bool Document::enqueue(const QList<Cut>& cuts) {
    return editSchedule(tr("add %1").arg(nameOfCuts(cuts)),
                        [&](Schedule& current, const Progress&) { current.waiting += cuts; });
}

bool Document::streamWaiting(qsizetype count) {
    return place(tr("place %1").arg(nameOfCuts(schedule().waiting.mid(0, count))),
                 [count](Schedule& current) {
                     const QList<Cut> all = std::exchange(current.waiting, {});
                     current.waiting = all.mid(count);
                     return all.mid(0, count);
                 });
}

void Document::undo() {
    if (const History::Step* step = m_history.nextUndo()) {
        travel(tr("undo %1").arg(step->text), step->change.inverse(), &History::markUndone);
    }
}

void Document::redo() {
    if (const History::Step* step = m_history.nextRedo()) {
        travel(tr("redo %1").arg(step->text), StationChange(step->change), &History::markRedone);
    }
}

void Document::travel(const QString& text, const StationChange& change, void (History::*mark)()) {
    const auto apply = [&](Station& station, const Progress&) {
        if (station != m_station) {
            throw Error(tr("Another program has just changed the station. Look at it, then try again."));
        }
        change.applyTo(station);
    };
    reportingRefusal([&] {
        transact(text, apply, [&](const StationChange&) {
            (m_history.*mark)();
            return change.scheduleIndex();
        });
    });
}

void Document::takeChangesFromElsewhere(const Station& onDisk) {
    m_onDisk = onDisk;
    if (const Station station = withASchedule(onDisk); station != m_station) {
        const QString text = tr("another program's change");
        m_history.record({text, StationChange(m_station, station), present(), true});
        setStation(station, text);
    }
}

void Document::watchFile() {
    if (m_busy || !m_file || !m_saveProblem.isEmpty() || m_watch.isRunning()) {
        return;
    }
    m_watch.start([file = m_file, known = m_onDisk, generation = m_generation](const Progress&) -> Sighting {
        try {
            const Station onDisk = file->read();
            return {generation, onDisk == known ? std::nullopt : std::optional(onDisk)};
        } catch (const Error&) {
            // The next edit meets the same fault, and tells of it.
            return {};
        }
    });
}

void Document::takeSighting(const Sighting& sighting) {
    if (!sighting.changed || sighting.generation != m_generation) {
        return;
    }
    const Schedule before = schedule();
    takeChangesFromElsewhere(*sighting.changed);
    emit changed();
    // In the log it would pull the view away from the day in hand; “Just now” tells of it there.
    if (!before.planned() && schedule().name == before.name && schedule().nextArrival > before.nextArrival) {
        if (const std::optional<Place> newest = placeOfArrival(schedule(), schedule().nextArrival - 1)) {
            emit arrived({*newest});
        }
    }
}

} // namespace hourblock
