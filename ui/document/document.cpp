#include "ui/document/document.h"

#include "core/model/error.h"
#include "core/model/station.h"
#include "core/model/text.h"
#include "core/model/timeline.h"
#include "core/store/backups.h"
#include "ui/common/background.h"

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
        const int index = indexOfSchedule(station, name);
        if (index < 0) {
            throw Error(Document::tr("Another program has renamed or deleted the schedule “%1”.").arg(name));
        }
        change(station.schedules[index], progress);
    };
}

} // namespace

QString nameOfCuts(const QList<Cut>& cuts) {
    return cuts.size() == 1 ? cuts.first().title : Document::tr("%1 cuts").arg(cuts.size());
}

/// What came of one try at editing the file.
struct Document::Attempt {
    std::optional<Station> fromElsewhere;
    Station before;
    Station after;
    QString saveProblem;
    std::exception_ptr refusal;
};

Document::Document(QWidget* window) : m_window(window), m_station(withASchedule({})) {
    connect(&m_watch, &QTimer::timeout, this, &Document::watchFile);
    m_watch.start(200ms);
}

void Document::work(const QString& title, const std::function<void(const Progress&)>& job) {
    // A timer can fire behind the progress dialog of earlier work.
    if (m_busy) {
        throw Cancelled();
    }
    const QScopedValueRollback busy(m_busy, true);
    runWithProgress(m_window, title, job);
}

void Document::open(const QString& path, StationFile::IfMissing ifMissing) {
    std::optional<StationFile> file;
    work(tr("Opening %1").arg(QFileInfo(path).fileName()), [&](const Progress& progress) {
        file.emplace(QFileInfo(path).absoluteFilePath(), ifMissing);
        progress.at(1);
    });
    m_file = std::move(file);
    m_onDisk = m_file->station();
    m_station = withASchedule(m_onDisk);
    m_index = static_cast<int>(m_station.schedules.size()) - 1;
    m_history = {};
    m_saveProblem.clear();
    emit switched();
    emit changed();
}

void Document::saveAs(const QString& path) {
    std::optional<StationFile> file;
    work(tr("Saving %1").arg(QFileInfo(path).fileName()), [&](const Progress&) {
        file.emplace(QFileInfo(path).absoluteFilePath(), StationFile::IfMissing::Create);
        if (file->station() != Station()) {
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
        try {
            change(result.after, progress);
        } catch (...) {
            result.refusal = std::current_exception();
            result.after = result.before;
        }
    };
    try {
        if (!m_file) {
            throw Error(tr("This station has no file yet"));
        }
        m_file->update([&](Station& onDisk) {
            if (onDisk != m_onDisk) {
                if (!m_saveProblem.isEmpty()) {
                    throw Error(tr("%1: another program has changed the file meanwhile").arg(path()));
                }
                result.fromElsewhere = onDisk;
                result.before = withASchedule(onDisk);
            }
            runChange();
            onDisk = result.after;
        });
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
    work(text.left(1).toUpper() + text.mid(1),
         [&](const Progress& progress) { result = attempt(change, progress); });
    if (result.fromElsewhere) {
        takeChangesFromElsewhere(*result.fromElsewhere);
    }
    m_saveProblem = result.saveProblem;
    if (m_file && m_saveProblem.isEmpty()) {
        m_onDisk = m_file->station();
    }
    if (result.after != result.before) {
        setStation(result.after, book(StationChange(result.before, result.after)));
    }
    emit changed();
    if (result.refusal) {
        std::rethrow_exception(result.refusal);
    }
}

void Document::setStation(Station station, int preferredIndex) {
    const QString name = schedule().name;
    const bool sameCount = station.schedules.size() == m_station.schedules.size();
    m_station = std::move(station);

    // A schedule that is no longer found by its name was renamed, or else is gone.
    int stays = indexOfSchedule(m_station, name);
    if (stays < 0 && sameCount) {
        stays = m_index;
    }
    const int wanted = preferredIndex >= 0 ? preferredIndex : (stays >= 0 ? stays : m_index);
    m_index = std::min(wanted, static_cast<int>(m_station.schedules.size()) - 1);
    if (m_index != stays) {
        emit switched();
    }
}

void Document::editOrThrow(const QString& text, const StationEdit& change) {
    transact(text, change, [&](const StationChange& made) {
        m_history.record({text, made});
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
        station.schedules.append(named);
    });
}

bool Document::place(const QString& text, const std::function<QList<Cut>(Schedule&)>& takeCuts) {
    std::vector<std::optional<Place>> places;
    const bool done = editSchedule(text, [&](Schedule& current, const Progress& progress) {
        const QList<Cut> cuts = takeCuts(current);
        places = m_scheduler.arrive(current, cuts, currentInstant(), progress);
    });
    if (!done || places.empty()) {
        return false;
    }
    if (places.back()) {
        emit arrived(*places.back());
    }
    if (const auto count = std::ranges::count(places, std::optional<Place>()); count > 0) {
        const Unplaced& last = schedule().unplaced.last();
        emit refused(count == 1 ? tr("“%1” is listed as unplaced: %2").arg(last.cut.title, last.reason)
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
        travel(tr("undo"), step->change.inverse(), &History::markUndone);
    }
}

void Document::redo() {
    if (const History::Step* step = m_history.nextRedo()) {
        travel(tr("redo"), StationChange(step->change), &History::markRedone);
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
        m_history.record({tr("another program's change"), StationChange(m_station, station), true});
        setStation(station);
    }
}

void Document::watchFile() {
    if (m_busy || !m_file || !m_saveProblem.isEmpty()) {
        return;
    }
    try {
        if (!m_file->changedOnDisk()) {
            return;
        }
        work(tr("Reading another program's change"), [this](const Progress&) { m_file->refresh(); });
    } catch (const Error&) {
        // The next edit meets the same fault, and tells of it.
        return;
    }
    const Schedule before = schedule();
    takeChangesFromElsewhere(m_file->station());
    emit changed();
    if (schedule().name == before.name && schedule().nextArrival > before.nextArrival) {
        if (const std::optional<Place> newest = placeOfArrival(schedule(), schedule().nextArrival - 1)) {
            emit arrived(*newest);
        }
    }
}

} // namespace hourblock
