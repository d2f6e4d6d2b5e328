#include "ui/clocks/dial.h"

#include "core/model/text.h"
#include "ui/clocks/slot_words.h"
#include "ui/common/labels.h"
#include "ui/theme/shapes.h"

#include <QMouseEvent>
#include <QPainterPath>

#include <numbers>

namespace hourblock {
namespace {

constexpr double kHole = 0.48;

/// The marks of a slot's wedges: for music, one for each song, in turns that follow its shares.
QList<Mark> wedgeMarks(const Slot& slot, Duration length, const Marks& categories,
                       QHash<QString, double>& owed) {
    constexpr Duration kSongOnDial = std::chrono::seconds(210);
    constexpr qint64 kMostSongs = 40;
    if (traitsOf(slot.kind).names != Subject::Songs) {
        const QHash<SlotKind, QString> words{{SlotKind::Break, Text::tr("Ads")},
                                             {SlotKind::Live, Text::tr("● Live")}};
        return {{.letters = words.value(slot.kind, slot.what)}};
    }
    const QList<Share> shares = sharesOf(slot.what);
    if (shares.isEmpty()) {
        return {{.letters = slot.kind == SlotKind::Song ? Text::tr("Song") : Text::tr("Music")}};
    }
    QList<Mark> marks;
    const qint64 songs = slot.kind == SlotKind::Song ? 1 : (length + kSongOnDial / 2) / kSongOnDial;
    while (marks.size() < std::clamp<qint64>(songs, 1, kMostSongs)) {
        double total = 0;
        for (const Share& share : shares) {
            owed[share.category] += share.weight;
            total += share.weight;
        }
        const Share& due =
            *std::ranges::max_element(shares, {}, [&](const Share& share) { return owed[share.category]; });
        owed[due.category] -= total;
        const Mark* mark = categories.of(due.category);
        marks << (mark != nullptr ? *mark : Mark());
    }
    return marks;
}

} // namespace

Dial::Dial() {
    setObjectName("dial");
    setAccessibleName(tr("Dial"));
    setFont(scaledFont(font(), 0.85));
}

void Dial::showClock(const Clock& clock, const report::Stocks& stocks, const Marks& categories,
                     Duration blockLength, const QList<FixedEvent>& events) {
    const QList<Duration> lengths = report::slotLengths(clock, stocks, blockLength, report::Breaks::Full);
    const auto partOf = [&](Duration time) {
        return static_cast<double>(time.count()) / static_cast<double>(blockLength.count());
    };
    m_wedges.clear();
    m_blockLength = blockLength;
    m_adTime = {};
    QHash<QString, double> owed;
    Duration start{};
    for (int index = 0; index < clock.frame.size(); ++index) {
        const Slot& slot = clock.frame[index];
        const Kind kind = slot.kind == SlotKind::Break ? Kind::Commercial : Kind::Programme;
        m_adTime += kind == Kind::Commercial ? slot.length : Duration();
        start = std::max(start, slot.at.value_or(start) - slot.within);
        const QList<Mark> marks = wedgeMarks(slot, lengths[index], categories, owed);
        for (const Mark& mark : marks) {
            const Duration end = std::min<Duration>(start + lengths[index] / marks.size(), blockLength);
            m_wedges.append({index, partOf(std::exchange(start, end)), partOf(end), kind, mark});
        }
    }
    m_events.clear();
    QStringList named;
    for (const FixedEvent& event : events) {
        const Duration at = event.time.at % blockLength;
        m_events.append({-1,
                         partOf(at),
                         partOf(std::min(at + event.cut->airTime(), blockLength)),
                         event.cut->kind,
                         {.letters = event.cut->title}});
        named << tr("%1 at %2").arg(event.cut->title, fixedTimeText(event.time));
    }
    setAccessibleDescription(named.isEmpty() ? QString() : tr("Fixed events: %1").arg(named.join(u", ")));
    setToolTip(plainToolTip(accessibleDescription()));
    update();
}

void Dial::setChosen(int slot) {
    m_chosen = slot;
    update();
}

double Dial::radius() const {
    return std::min(width() - 2.0 * fontMetrics().horizontalAdvance(":000"),
                    height() - 2.0 * fontMetrics().height()) /
               2 -
           2;
}

QPointF Dial::pointAt(double part, double distance) const {
    const double angle = 2 * std::numbers::pi * part;
    return QRectF(rect()).center() + distance * QPointF(std::sin(angle), -std::cos(angle));
}

QPainterPath Dial::shapeOf(double from, double to) const {
    const auto circle = [this](double size) {
        return QRectF(QRectF(rect()).center() - QPointF(size, size), QSizeF(2 * size, 2 * size));
    };
    QPainterPath shape(pointAt(from, radius()));
    shape.arcTo(circle(radius()), 90 - 360 * from, -360 * (to - from));
    shape.arcTo(circle(kHole * radius()), 90 - 360 * to, 360 * (to - from));
    shape.closeSubpath();
    return shape;
}

void Dial::paintEvent(QPaintEvent* /*event*/) {
    const Theme theme = Theme::of(palette());
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    const auto label = [&](QPointF centre, double room, const QString& text, const QColor& colour) {
        const double height = painter.fontMetrics().height();
        paintText(painter, {centre - QPointF(room, height) / 2, QSizeF(room, height)}, text, colour,
                  Qt::AlignHCenter);
    };
    painter.fillPath(shapeOf(0, 1), withAlpha(theme.muted, 0.12));
    const double middle = radius() * (1 + kHole) / 2;
    const auto labelWedge = [&](const Wedge& wedge, const QColor& colour) {
        const double room =
            std::min(2 * std::numbers::pi * middle * (wedge.to - wedge.from), radius() * (1 - kHole) - 4);
        if (room >= fontMetrics().horizontalAdvance(wedge.mark.letters.left(3))) {
            label(pointAt((wedge.from + wedge.to) / 2, middle), room, wedge.mark.letters, colour);
        }
    };
    for (const Wedge& wedge : std::as_const(m_wedges)) {
        const Theme::Box& box = theme.box(wedge.kind);
        const bool marked = wedge.mark.fill.isValid();
        painter.setPen(theme.muted);
        painter.setBrush(marked ? wedge.mark.fill : box.fill);
        painter.drawPath(shapeOf(wedge.from, wedge.to));
        labelWedge(wedge, marked ? kMarkText : box.text);
    }
    for (const Wedge& event : std::as_const(m_events)) {
        painter.setPen(QPen(theme.accent, 2, Qt::DashLine));
        painter.setBrush(theme.box(event.kind).fill);
        painter.drawPath(shapeOf(event.from, event.to));
        labelWedge(event, theme.box(event.kind).text);
    }
    if (const auto own = std::ranges::equal_range(m_wedges, m_chosen, {}, &Wedge::slot); !own.empty()) {
        painter.strokePath(shapeOf(own.front().from, own.back().to), QPen(theme.accent, 3));
    }
    for (int quarter = 0; quarter < 4; ++quarter) {
        const double beyond =
            (quarter % 2 == 0 ? fontMetrics().height() : fontMetrics().horizontalAdvance(":000")) / 2.0;
        label(pointAt(quarter / 4.0, radius() + beyond + 2), 60, slotStartText(m_blockLength * quarter / 4),
              theme.muted);
    }
    if (m_adTime > Duration()) {
        const QPointF line(0, fontMetrics().height() * 0.6);
        label(pointAt(0, 0) + line, 2 * kHole * radius(), tr("of ads"), theme.muted);
        painter.setFont(scaledFont(font(), 1.45, QFont::Bold));
        label(pointAt(0, 0) - line, 2 * kHole * radius(), formatRounded(m_adTime), theme.text);
    }
}

void Dial::mousePressEvent(QMouseEvent* event) {
    const auto under = std::ranges::find_if(m_wedges, [&](const Wedge& wedge) {
        return shapeOf(wedge.from, wedge.to).contains(event->position());
    });
    if (under != m_wedges.end()) {
        emit chosen(under->slot);
    }
}

} // namespace hourblock
