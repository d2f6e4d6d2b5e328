#include "ui/common/card.h"

#include "ui/common/labels.h"

#include <QPainter>

namespace hourblock {

Card::Card(const QString& heading) : m_column(new QVBoxLayout(this)) {
    m_column->setContentsMargins(11, 9, 11, 9);
    m_column->setSpacing(6);
    if (!heading.isEmpty()) {
        setAccessibleName(heading);
        addHeading(heading);
    }
}

QHBoxLayout* Card::addHeading(const QString& heading) {
    auto* line = new QHBoxLayout;
    line->addWidget(headingLabel(heading));
    line->addStretch();
    m_column->addLayout(line);
    return line;
}

void Card::paintEvent(QPaintEvent* /*event*/) {
    const Theme theme = Theme::of(palette());
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(theme.border);
    painter.setBrush(theme.card);
    painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 6, 6);
}

Card* cardAround(QWidget* contents) {
    auto* card = new Card;
    card->column()->addWidget(contents);
    return card;
}

} // namespace hourblock
