#include "ui/gap/meter.h"

#include "ui/theme/shapes.h"

namespace hourblock {

Meter::Meter() {
    setFocusPolicy(Qt::TabFocus);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
}

void Meter::showFigure(const QString& title, int value, int outOf, Label::Tone tone, bool faint) {
    setText(title);
    m_value = value;
    m_outOf = outOf;
    m_tone = tone;
    m_faint = faint;
    spell(QString::number(value));
}

void Meter::spell(const QString& number) {
    m_number = number;
    setAccessibleName(text() + ": " + number);
    update();
}

QSize Meter::sizeHint() const {
    return {200, fontMetrics().height() + 16};
}

void Meter::paintEvent(QPaintEvent* /*event*/) {
    const Theme theme = Theme::of(palette());
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    if (isChecked()) {
        painter.fillRect(rect(), withAlpha(theme.good, 0.14));
    }
    if (hasFocus()) {
        paintFocusRing(painter, rect(), theme);
    }
    const QRectF line(3, 2, width() - 6, fontMetrics().height());
    paintText(painter, line.adjusted(0, 0, -fontMetrics().horizontalAdvance(m_number) - 8, 0), text(),
              theme.muted);
    painter.setFont(scaledFont(font(), 1, QFont::DemiBold));
    paintText(painter, line, m_number, theme.text, Qt::AlignRight);

    QRectF bar(line.left(), line.bottom() + 3, line.width(), 8);
    painter.setPen(Qt::NoPen);
    painter.setBrush(withAlpha(theme.muted, 0.14));
    painter.drawRoundedRect(bar, 4, 4);
    bar.setWidth(bar.width() * m_value / std::max({m_outOf, m_value, 1}));
    painter.setBrush(withAlpha(theme.*m_tone, m_faint ? 0.4 : 1));
    painter.drawRoundedRect(bar, 4, 4);
}

} // namespace hourblock
