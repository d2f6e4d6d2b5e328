#include "ui/document/analysis.h"

#include "core/model/error.h"
#include "core/model/timeline.h"
#include "core/stream/stream_order.h"
#include "ui/document/document.h"
#include "ui/document/selection.h"

namespace hourblock {
namespace {

void addBounds(Report& report) {
    report.bounds = scheduleBounds(report.schedule);
    report.history = scheduleHistory(report.schedule);
    if (!report.history.empty()) {
        // The strongest bounds are known for the whole stream only.
        report.history.back().bound = std::max(report.history.back().bound, bestBound(report.bounds));
    }
    report.condition = conditionOf(report.schedule, report.bounds);
    report.reorderMayHelp = reorderMayHelp(report.schedule, report.bounds);
    report.orderWastesBlocks = orderWastesBlocks(report.schedule, report.bounds);
}

std::shared_ptr<const Report> analyse(const Schedule& schedule, int first, int end, Instant now) {
    auto report =
        std::make_shared<Report>(Report{.schedule = schedule, .firstBlock = first, .endBlock = end});
    try {
        report->findings =
            check(schedule,
                  {.files = true, .now = now, .passedPlays = false, .firstBlock = first, .endBlock = end});
        if (!schedule.planned()) {
            addBounds(*report);
        }
    } catch (const std::exception& error) {
        report->findings.prepend({.code = "settings", .message = messageOf(error)});
    }
    return report;
}

/// All of a stream or a short plan; of a long one, from the day before the view to a week after it.
std::pair<int, int> blocksToCheck(const Schedule& schedule, int topBlock) {
    constexpr int kMostDaysWhole = 15;
    const int count = static_cast<int>(schedule.blocks.size());
    const int day = std::max(1, static_cast<int>(std::chrono::days(1) / schedule.settings.blockLength));
    if (!schedule.planned() || count <= kMostDaysWhole * day) {
        return {0, count};
    }
    const int top = std::min(topBlock, count - 1) / day * day;
    return {std::max(0, top - day), std::min(count, top + 8 * day)};
}

} // namespace

Analysis::Analysis(const Document& document, const Selection& selection)
    : m_document(document), m_selection(selection), m_job([this](SharedReport report) {
          m_report = std::move(report);
          emit updated();
      }) {
    connect(&document, &Document::changed, this, &Analysis::ask);
    connect(&document, &Document::minutePassed, this, &Analysis::ask);
    connect(&selection, &Selection::scrolled, this, &Analysis::ask);
    ask();
}

void Analysis::ask() {
    const Schedule& schedule = m_document.schedule();
    const Instant now = present();
    const auto [first, end] = blocksToCheck(schedule, m_selection.topBlock());
    const Question question{schedule, first, end,
                            schedule.onAir ? Timeline(schedule.settings).blockAt(now) : 0};
    if (std::exchange(m_asked, question) != question) {
        m_job.start([question, now](const Progress&) {
            return analyse(question.schedule, question.firstBlock, question.endBlock, now);
        });
    }
}

} // namespace hourblock
