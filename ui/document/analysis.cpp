#include "ui/document/analysis.h"

#include "core/model/error.h"
#include "core/stream/stream_order.h"
#include "ui/document/document.h"

namespace hourblock {
namespace {

std::shared_ptr<const Report> analyse(const Schedule& schedule) {
    auto report = std::make_shared<Report>(Report{.schedule = schedule});
    try {
        report->findings = check(schedule, {.files = true});
        report->bounds = scheduleBounds(schedule);
        report->history = scheduleHistory(schedule);
        if (!report->history.empty()) {
            // The strongest bounds are known for the whole stream only.
            report->history.back().bound = std::max(report->history.back().bound, bestBound(report->bounds));
        }
        report->orderWastesBlocks = orderWastesBlocks(schedule, report->bounds);
    } catch (const std::exception& error) {
        report->findings.prepend({.code = "settings", .message = messageOf(error)});
    }
    return report;
}

} // namespace

Analysis::Analysis(const Document& document)
    : m_job([this](SharedReport report) {
          m_report = std::move(report);
          emit updated();
      }) {
    const auto ask = [this, &document] {
        if (m_asked != document.schedule()) {
            m_asked = document.schedule();
            m_job.start([schedule = document.schedule()] { return analyse(schedule); });
        }
    };
    connect(&document, &Document::changed, this, ask);
    ask();
}

} // namespace hourblock
