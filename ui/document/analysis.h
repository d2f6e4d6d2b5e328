#pragma once

#include "core/check/checker.h"
#include "core/stream/schedule_bounds.h"
#include "ui/common/background.h"

namespace hourblock {

class Document;

/// What can be said of one version of a schedule. Its places refer to that version.
struct Report {
    Schedule schedule;
    QList<Bound> bounds;
    std::vector<HistoryPoint> history;
    QList<Finding> findings;
    bool orderWastesBlocks = false;
};

/// Keeps a report of the schedule on show, off the window's thread so that no arrival waits for it.
class Analysis : public QObject {
    Q_OBJECT

public:
    explicit Analysis(const Document& document);

    /// It may be a moment behind the document.
    const Report& report() const { return *m_report; }
    std::shared_ptr<const Report> sharedReport() const { return m_report; }
    bool isCurrent() const { return !m_job.isRunning(); }

signals:
    void updated();

private:
    using SharedReport = std::shared_ptr<const Report>;

    SharedReport m_report = std::make_shared<Report>();
    std::optional<Schedule> m_asked;
    LatestJob<SharedReport> m_job;
};

} // namespace hourblock
