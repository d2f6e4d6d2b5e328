#pragma once

#include "core/check/checker.h"
#include "core/stream/schedule_bounds.h"
#include "ui/common/background.h"

namespace hourblock {

class Document;
class Selection;

/// What can be said of one version of a schedule. Its places refer to that version. A planned schedule has
/// no bounds and no history.
struct Report {
    Schedule schedule;
    QList<Bound> bounds;
    std::vector<HistoryPoint> history;
    QList<Finding> findings;
    QString condition; ///< Of the best bound.
    bool orderWastesBlocks = false;
    bool reorderMayHelp = false;

    /// The blocks that were checked: of a long log, those around the view.
    int firstBlock = 0;
    int endBlock = 0;
};

/// Keeps a report of the schedule on show, off the window's thread so that no arrival waits for it.
class Analysis : public QObject {
    Q_OBJECT

public:
    Analysis(const Document& document, const Selection& selection);

    /// It may be a moment behind the document.
    const Report& report() const { return *m_report; }
    bool isCurrent() const { return !m_job.isRunning(); }

signals:
    void updated();

private:
    using SharedReport = std::shared_ptr<const Report>;

    struct Question {
        Schedule schedule;
        int firstBlock = 0;
        int endBlock = 0;
        int blockOnAir = 0;

        bool operator==(const Question&) const = default;
    };

    void ask();

    const Document& m_document;
    const Selection& m_selection;
    SharedReport m_report = std::make_shared<Report>();
    std::optional<Question> m_asked;
    BackgroundJob<SharedReport> m_job;
};

} // namespace hourblock
