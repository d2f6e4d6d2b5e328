#pragma once

#include "ui/common/card.h"
#include "ui/theme/theme.h"

namespace hourblock {

class Study;

/// The ratio as the stream grows, or its spread over many seeds.
class ChartCard : public Card {
    Q_OBJECT

public:
    ChartCard(Study& study, QAction* manySeeds, QAction* save);
};

/// Why the study has no chart to show; empty when it has one.
QString whyNoChart(const Study& study);

void paintChart(QPainter& painter, const QRectF& area, const Study& study, const Theme& theme);

} // namespace hourblock
