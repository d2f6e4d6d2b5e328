#include "ui/compare/charts/chart_card.h"

#include "core/model/text.h"
#include "ui/common/actions.h"
#include "ui/compare/charts/chart_painters.h"
#include "ui/compare/study.h"
#include "ui/theme/shapes.h"

#include <QMouseEvent>

namespace hourblock {
namespace {

class ChartView : public QWidget {
public:
    explicit ChartView(Study& study) : m_study(study) {
        setObjectName("ratioChart");
        setAccessibleName(Text::tr("Ratio to the bound"));
        setMinimumHeight(5 * fontMetrics().height());
        connect(&study, &Study::viewChanged, this, qOverload<>(&QWidget::update));
        connect(&study, &Study::spreadChanged, this, &ChartView::followSpread);
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        paintChart(painter, rect(), m_study, Theme::of(palette()));
    }

    void mousePressEvent(QMouseEvent* event) override { mouseMoveEvent(event); }

    void mouseMoveEvent(QMouseEvent* event) override {
        if (!m_study.wantsSpread()) {
            const QRectF plot = ratioPlot(m_study.comparison(), rect(), font());
            m_study.showArrivals(
                qRound((event->position().x() - plot.left()) / plot.width() * m_study.size()));
        }
    }

private:
    void followSpread() {
        QStringList said;
        if (m_study.wantsSpread() && m_study.spread()) {
            said << m_study.spread()->caption();
            for (const compare::Spread::Entry& entry : m_study.spread()->entries) {
                said << Text::tr("%1: from %2 to %3, mean %4")
                            .arg(entry.title)
                            .arg(entry.least(), 0, 'f', 3)
                            .arg(entry.most(), 0, 'f', 3)
                            .arg(entry.mean(), 0, 'f', 3);
            }
        }
        setAccessibleDescription(said.join("; "));
        setToolTip(said.join(u'\n'));
        update();
    }

    Study& m_study;
};

} // namespace

ChartCard::ChartCard(Study& study, QAction* manySeeds, QAction* save) {
    QHBoxLayout* heading = addHeading(tr("Ratio to the bound"));
    heading->addWidget(actionButton(manySeeds));
    heading->addWidget(actionButton(save));
    column()->setSpacing(2);
    column()->addWidget(new ChartView(study), 1);
}

QString whyNoChart(const Study& study) {
    const std::vector<compare::Run>& runs = study.comparison().runs;
    if (study.size() == 0 || runs.empty() || !runs.front().online) {
        return Text::tr("With a stream and an algorithm, this shows how far above the bound it runs.");
    }
    return study.wantsSpread() && !study.spread() ? Text::tr("Running %1 seeds…").arg(Study::kSeeds)
                                                  : QString();
}

void paintChart(QPainter& painter, const QRectF& area, const Study& study, const Theme& theme) {
    if (const QString hint = whyNoChart(study); !hint.isEmpty()) {
        paintHint(painter, area.toRect(), hint, theme);
    } else if (study.wantsSpread()) {
        paintSpreadChart(painter, area, *study.spread(), theme);
    } else {
        paintRatioChart(painter, area, study.comparison(), study.arrivals(), theme);
    }
}

} // namespace hourblock
