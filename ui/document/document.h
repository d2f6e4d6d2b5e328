#pragma once

#include "core/plan/changes.h"
#include "core/plan/mend.h"
#include "core/stream/live_scheduler.h"
#include "ui/common/background.h"
#include "ui/document/history.h"
#include "ui/document/just_now.h"
#include "ui/document/present.h"
#include "ui/document/watched_file.h"

#include <QTimer>

namespace hourblock {

/// The open station and the schedule on show. Every change goes through edit(), and only sets the station's
/// values: the planned hours are then mended to match, as one undo step and one transaction that is on disk
/// when the call returns.
class Document : public QObject {
    Q_OBJECT

public:
    /// These run on another thread, so they touch no widget, and run again if another program wrote
    /// meanwhile. To refuse, throw Error.
    using StationEdit = std::function<void(Station&, const Progress&)>;
    using ScheduleEdit = std::function<void(Schedule&, const Progress&)>;

    /// Starts with an empty station in no file. `window` is the parent of progress dialogs.
    explicit Document(QWidget* window = nullptr);

    /// Throws Error, and then keeps the station that was open.
    void open(const QString& path, StationFile::IfMissing ifMissing = StationFile::IfMissing::Fail);

    /// Makes a new file of what `make` fills in, and opens it. Throws Error.
    void create(const QString& path, const StationEdit& make);

    /// Writes the station as it is shown into another file, and goes on there. A station already in that
    /// file is backed up first. Throws Error.
    void saveAs(const QString& path);

    QString path() const { return m_file ? m_file->path() : QString(); }

    /// Why the edits on show are not on disk; empty when they are.
    const QString& saveProblem() const { return m_saveProblem; }
    void saveAgain();

    /// It always has a schedule.
    const Station& station() const { return m_station; }
    const Schedule& schedule() const { return m_station.schedules.at(m_index); }
    int scheduleIndex() const { return m_index; }
    void showSchedule(int index);

    /// `text` names the step, as in "Undo remove Night Mail". False when it was cancelled or refused;
    /// refused() then gives the reason.
    bool edit(const QString& text, const StationEdit& change);
    bool editSchedule(const QString& text, const ScheduleEdit& change);

    /// For a dialog that shows the reason itself: these throw Error or Cancelled instead.
    void editOrThrow(const QString& text, const StationEdit& change);
    void editScheduleOrThrow(const QString& text, const ScheduleEdit& change);

    /// Becomes the station in another file, exactly, as one step. Throws Error or Cancelled.
    void restoreFrom(const QString& path);

    /// Puts in a result that was worked out from `basis`, unless the schedule has been edited since.
    bool replaceSchedule(const QString& text, const Schedule& basis, const Schedule& result);

    /// Adds a schedule under an unused name, and shows it.
    bool addSchedule(const QString& text, const Schedule& schedule);

    /// Places the cuts at once; in a planned schedule, each as an order of one play.
    bool arrive(const QList<Cut>& cuts);

    /// Lets the cuts wait at the end of Up next.
    bool enqueue(const QList<Cut>& cuts);

    /// Places the first `count` of the waiting cuts.
    bool streamWaiting(qsizetype count);

    /// Runs `action`; false when it threw, and then refused() gives the reason unless it was cancelled.
    bool reportingRefusal(const std::function<void()>& action);

    const JustNow& justNow() const { return m_justNow; }

    const History& history() const { return m_history; }

    void undo();
    void redo();

signals:
    /// Anything in the station, its file, or which schedule is on show.
    void changed();

    /// Another station or schedule is on show. Comes before changed().
    void switched();

    /// The newest arrival stands here. Comes after changed().
    void arrived(hourblock::Pick pick);

    /// An edit, undo or redo changed the station, as justNow() tells. Comes after changed().
    void stepped();

    /// For what follows the present.
    void minutePassed();

    void refused(const QString& reason);

private:
    struct Attempt;

    /// What the watch found in the file. It is stale once this document has used the file itself.
    struct Sighting {
        int generation = 0;
        std::optional<Station> changed;
    };

    /// Notes a change in the history, and returns the index of a schedule to show, or -1.
    using Bookkeeping = std::function<int(const StationChange&)>;

    void work(const QString& title, const std::function<void(const Progress&)>& job);
    Attempt attempt(const StationEdit& change, const Progress& progress);
    void transact(const QString& text, const StationEdit& change, const Bookkeeping& book);
    void record(const QString& text, const StationEdit& change);
    bool place(const QString& text, const std::function<QList<Cut>(Schedule&)>& takeCuts);
    void travel(const QString& text, const StationChange& change, void (History::*mark)());
    void setStation(Station station, const QString& step, int preferredIndex = -1);
    void show(std::shared_ptr<WatchedFile> file, Station onDisk);
    void takeChangesFromElsewhere(const Station& onDisk);
    void watchFile();
    void takeSighting(const Sighting& sighting);

    QWidget* m_window;
    std::shared_ptr<WatchedFile> m_file;
    Station m_station;
    Station m_onDisk; ///< What the file held when this document last agreed with it.
    int m_index = 0;
    QString m_saveProblem;
    bool m_busy = false;
    int m_generation = 0; ///< Grows with each use of the file.
    JustNow m_justNow;
    History m_history;
    LiveScheduler m_scheduler;
    plan::Hint m_hint;
    BackgroundJob<Sighting> m_watch;
};

/// For use within an edit: the index of a schedule, which throws Error when it has gone.
int requireSchedule(const Station& station, const QString& name);

/// For use within an edit too: a stream is repacked where it must be, and a plan is planned again.
void applySettings(Schedule& schedule, const ScheduleSettings& settings, const QList<Cut>& library,
                   const Progress& progress);

/// For an undo step's text: one cut's title, or how many there are.
QString nameOfCuts(const QList<Cut>& cuts);

} // namespace hourblock
