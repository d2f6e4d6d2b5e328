#include "ui/optimise/optimise_flow.h"

#include "core/model/error.h"
#include "core/model/timeline.h"
#include "core/stream/optimising/optimiser.h"
#include "core/stream/optimising/words.h"
#include "core/stream/schedule_bounds.h"
#include "ui/common/card.h"
#include "ui/common/labels.h"
#include "ui/document/document.h"
#include "ui/optimise/closing_chart.h"

#include <QAccessible>
#include <QCheckBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QElapsedTimer>
#include <QFormLayout>
#include <QPushButton>
#include <QSpinBox>

namespace hourblock {
namespace {

using namespace std::chrono_literals;

/// How a run has stood so far, which its thread adds to while the window reads it.
class Standings {
public:
    Standings() { m_since.start(); }

    double seconds() const { return static_cast<double>(m_since.nsecsElapsed()) / 1e9; }

    void add(const Standing& standing) {
        const std::scoped_lock lock(m_mutex);
        m_points.append({seconds(), standing.blocks, standing.bound});
    }

    QList<ClosingChart::Point> points() const {
        const std::scoped_lock lock(m_mutex);
        return m_points;
    }

private:
    QElapsedTimer m_since;
    mutable std::mutex m_mutex;
    QList<ClosingChart::Point> m_points;
};

struct RunOutcome {
    Optimised result;
    QString problem;
};

class OptimiseDialog : public QDialog {
    Q_DECLARE_TR_FUNCTIONS(OptimiseDialog)

public:
    OptimiseDialog(Document& document, QWidget* parent) : QDialog(parent), m_document(document) {
        setWindowTitle(tr("Optimise"));
        m_headline->setObjectName("optimiseHeadline");
        m_headline->setFont(scaledFont(font(), 1.8, QFont::Bold));
        m_verdict->setObjectName("optimiseVerdict");
        m_verdict->setFont(scaledFont(font(), 1, QFont::Medium));
        m_verdict->setMinimumHeight(2 * m_verdict->fontMetrics().lineSpacing());
        m_verdict->setAlignment(Qt::AlignTop);
        m_reorder->setAccessibleName(m_reorder->text().remove(u'&'));
        m_reorder->setChecked(document.schedule().freeOrder);
        m_limit->setAccessibleName(tr("Time limit"));
        m_limit->setRange(1, 3'600);
        m_limit->setSuffix(tr(" s"));
        m_limit->setValue(static_cast<int>(OptimiseOptions().timeLimit / 1s));
        layOut();

        connect(m_start, &QPushButton::clicked, this, [this] { start(); });
        connect(m_keep, &QPushButton::clicked, this, [this] { m_job.stop(); });
        connect(m_close, &QPushButton::clicked, this, &QDialog::reject);
        connect(&m_poll, &QTimer::timeout, this, [this] { follow(); });
        showStart();
    }

private:
    void layOut() {
        auto* card = new Card;
        card->column()->addWidget(m_headline);
        card->column()->addWidget(m_verdict);
        card->column()->addWidget(m_chart, 1);
        auto* form = new QFormLayout;
        form->setFieldGrowthPolicy(QFormLayout::FieldsStayAtSizeHint);
        form->addRow(m_reorder);
        form->addRow(tr("&Time limit"), m_limit);
        auto* buttons = new QDialogButtonBox;
        buttons->addButton(m_start, QDialogButtonBox::AcceptRole);
        buttons->addButton(m_keep, QDialogButtonBox::AcceptRole);
        buttons->addButton(m_close, QDialogButtonBox::RejectRole);

        auto* column = new QVBoxLayout(this);
        column->addWidget(card, 1);
        column->addLayout(form);
        column->addWidget(
            noteLabel(tr("The rules are obeyed, and what is locked or has aired stays put. Blocks that "
                         "change lose their filler. Undo takes it all back.")));
        column->addWidget(buttons);
    }

    void showStart() {
        const Schedule& schedule = m_document.schedule();
        const int blocks = static_cast<int>(schedule.blocks.size());
        m_headline->setText(countedBlocks(blocks, schedule.settings.blockLength));
        m_verdict->setText(
            tr("Looks for a schedule of the same items in fewer blocks, and stops as soon as it "
               "proves that no more can go."));
        offer(m_start);
        if (blocks == 0 || schedule.planned()) {
            m_verdict->setText(blocks == 0 ? tr("Nothing is placed yet.") : verdictInWords({schedule}));
            m_start->setEnabled(false);
            offer(m_close);
        }
    }

    void start() {
        m_basis = m_document.schedule();
        m_standings = std::make_shared<Standings>();
        const OptimiseOptions chosen{.reorder = m_reorder->isChecked(),
                                     .seed = m_basis.settings.seed,
                                     .timeLimit = std::chrono::seconds(m_limit->value())};
        m_job.start(
            [basis = m_basis, chosen, standings = m_standings](const Progress& progress) -> RunOutcome {
                OptimiseOptions options = chosen;
                options.stop = progress.stop;
                options.report = [&](const Standing& standing) { standings->add(standing); };
                try {
                    return {optimiseSchedule(basis, options, present())};
                } catch (const std::exception& error) {
                    return {.problem = messageOf(error)};
                }
            });
        m_poll.start(30ms);
        offer(m_keep);
    }

    void follow() {
        const QList<ClosingChart::Point> points = m_standings->points();
        m_chart->showRun(points, m_standings->seconds());
        if (!points.isEmpty()) {
            const auto [seconds, blocks, bound] = points.last();
            m_headline->setText(countedBlocks(blocks, m_basis.settings.blockLength));
            const packing::Order order = m_reorder->isChecked() ? packing::Order::Free : orderOf(m_basis);
            m_verdict->setText(tr("Searching. %1.").arg(gapInWords(blocks, bound, orderInWords(order))));
            m_verdict->setTone(&Theme::warning);
        }
    }

    void finish(const RunOutcome& outcome) {
        m_poll.stop();
        follow();
        try {
            if (!outcome.problem.isEmpty()) {
                throw Error(outcome.problem);
            }
            const Optimised& result = outcome.result;
            apply(result.schedule);
            m_verdict->setText(savingInWords(result) + u' ' + verdictInWords(result));
            m_verdict->setTone(result.standing.optimal() ? &Theme::good : &Theme::warning);
        } catch (const std::exception& error) {
            m_chart->showRun({}, 0);
            m_verdict->setText(messageOf(error));
            m_verdict->setTone(&Theme::bad);
        }
        const Schedule& schedule = m_document.schedule();
        m_headline->setText(countedBlocks(schedule.blocks.size(), schedule.settings.blockLength));
        offer(m_close);
        QAccessibleEvent alert(m_verdict, QAccessible::Alert);
        QAccessible::updateAccessibility(&alert);
    }

    void apply(const Schedule& result) {
        QString refusal = tr("The result was not put in.");
        const auto listening =
            connect(&m_document, &Document::refused, this, [&](const QString& reason) { refusal = reason; });
        const bool applied = m_document.replaceSchedule(tr("optimise"), m_basis, result);
        disconnect(listening);
        if (!applied) {
            throw Error(refusal);
        }
    }

    /// Shows the controls that fit the moment, and gives `next` the keyboard.
    void offer(QPushButton* next) {
        const bool running = m_job.isRunning();
        m_reorder->setEnabled(!running);
        m_limit->setEnabled(!running);
        m_start->setVisible(!running);
        m_keep->setVisible(running);
        m_close->setText(next == m_close ? tr("Close") : tr("Cancel"));
        next->setDefault(true);
        next->setFocus();
    }

    Document& m_document;
    Label* m_headline = new Label;
    Label* m_verdict = noteLabel();
    ClosingChart* m_chart = new ClosingChart;
    QCheckBox* m_reorder =
        new QCheckBox(tr("&Reorder: a block need not air its items in the order they arrived"));
    QSpinBox* m_limit = new QSpinBox;
    QPushButton* m_start = new QPushButton(tr("&Optimise"));
    QPushButton* m_keep = new QPushButton(tr("&Stop and Keep"));
    QPushButton* m_close = new QPushButton;
    QTimer m_poll;
    Schedule m_basis;
    std::shared_ptr<Standings> m_standings;
    BackgroundJob<RunOutcome> m_job{[this](const RunOutcome& outcome) { finish(outcome); }};
};

} // namespace

void showOptimiser(Document& document, QWidget* parent) {
    OptimiseDialog(document, parent).exec();
}

} // namespace hourblock
