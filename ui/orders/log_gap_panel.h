#pragma once

#include "core/report/gap/ad_gap.h"
#include "ui/common/background.h"
#include "ui/common/card.h"

namespace hourblock {

class Label;
class Meter;
struct Workspace;

/// The spots of a planned schedule's week in view, against the most that could be placed.
class LogGapPanel : public Card {
    Q_OBJECT

public:
    explicit LogGapPanel(Workspace& workspace);

protected:
    void showEvent(QShowEvent* event) override;

private:
    struct Question {
        Schedule schedule;
        QDate monday;
        int blockOnAir = 0;

        bool operator==(const Question&) const = default;
    };

    void ask();
    void showGap(const report::AdGap& gap);

    Workspace& m_workspace;
    Label* m_headline;
    Label* m_week;
    Label* m_verdict;
    Meter* m_placed;
    Meter* m_bound;
    QWidget* m_optimise;
    std::optional<Question> m_asked;
    BackgroundJob<report::AdGap> m_job;
};

} // namespace hourblock
