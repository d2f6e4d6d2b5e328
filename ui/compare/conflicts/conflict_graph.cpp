#include "ui/compare/conflicts/conflict_graph.h"

#include "core/model/text.h"
#include "core/packing/bounds.h"
#include "core/packing/conflicts.h"
#include "ui/theme/shapes.h"

#include <cmath>
#include <numbers>

namespace hourblock {
namespace {

constexpr double kHeadingHeight = 30;
constexpr double kLargestNode = 15;

QRectF halfFor(Kind kind, const QRectF& area) {
    return {kind == Kind::Programme ? area.left() : area.center().x(), area.top(), area.width() / 2,
            area.height()};
}

QPointF ringCentre(Kind kind, const QRectF& area) {
    return halfFor(kind, area).center() + QPointF(0, kHeadingHeight / 2);
}

/// A short one bends towards the ring's middle, or it would hide behind the items that it joins.
void addEdge(QList<QLineF>& lines, const QLineF& chord, QPointF middle) {
    if (chord.length() > 4 * kLargestNode) {
        lines << chord;
    } else {
        const QPointF bend = chord.center() + 0.12 * (middle - chord.center());
        lines << QLineF(chord.p1(), bend) << QLineF(bend, chord.p2());
    }
}

double ringRadius(const QRectF& area) {
    return std::min(area.width() / 2, area.height() - kHeadingHeight) / 2 - kLargestNode - 6;
}

} // namespace

ConflictGraph::ConflictGraph(compare::Subject subject)
    : m_wholeSize(subject.size()), m_subject(std::move(subject)) {
    m_subject.instance.items.resize(std::min(m_wholeSize, kMostItems));
    m_clique = packing::conflictClique(m_subject.instance);
    for (int item = 0; item < m_subject.size(); ++item) {
        m_neighbours.push_back(packing::conflictsOf(m_subject.instance, item));
        m_placeOnRing.push_back(m_counts[m_subject.kindOf(item) == Kind::Programme ? 0 : 1]++);
    }
}

QString ConflictGraph::summary() const {
    QString text = Text::tr("A line joins two items that cannot share a block: nothing of the other kind "
                            "that fits beside both arrives between them.") +
                   u' ';
    text += m_clique.size() < 2 ? Text::tr("Here any two could share one.")
                                : Text::tr("The %1 ringed items are all joined to each other, so %1 blocks "
                                           "are needed in arrival order (LB3).")
                                      .arg(m_clique.size());
    if (m_wholeSize > kMostItems) {
        text += u' ' + Text::tr("These are the first %1 of %2 arrivals.").arg(kMostItems).arg(m_wholeSize);
    }
    return text;
}

double ConflictGraph::nodeRadius(int item, const QRectF& area) const {
    return std::min(kLargestNode,
                    0.85 * std::numbers::pi * ringRadius(area) / countOf(m_subject.kindOf(item)));
}

QPointF ConflictGraph::centreOf(int item, const QRectF& area) const {
    const Kind kind = m_subject.kindOf(item);
    const double angle = 2 * std::numbers::pi * m_placeOnRing[item] / countOf(kind);
    return ringCentre(kind, area) + ringRadius(area) * QPointF(std::sin(angle), -std::cos(angle));
}

int ConflictGraph::itemAt(QPointF point, const QRectF& area) const {
    int nearest = -1;
    double distance = kLargestNode;
    for (int item = 0; item < m_subject.size(); ++item) {
        if (const double length = QLineF(point, centreOf(item, area)).length(); length < distance) {
            distance = length;
            nearest = item;
        }
    }
    return nearest;
}

void ConflictGraph::paint(QPainter& painter, const QRectF& area, int picked, const Theme& theme) const {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    const QFont font = painter.font();
    painter.setFont(scaledFont(font, 1, QFont::DemiBold));
    for (const auto& [kind, heading] : {std::pair(Kind::Programme, Text::tr("Programmes: %1")),
                                        std::pair(Kind::Commercial, Text::tr("Commercials: %1"))}) {
        QRectF line = halfFor(kind, area);
        line.setHeight(kHeadingHeight);
        paintText(painter, line, heading.arg(countOf(kind)), theme.text, Qt::AlignHCenter);
    }
    paintEdges(painter, area, picked, theme);
    painter.setFont(scaledFont(font, 0.75));
    for (int item = 0; item < m_subject.size(); ++item) {
        paintNode(painter, area, item, picked, theme);
    }
    painter.restore();
}

void ConflictGraph::paintEdges(QPainter& painter, const QRectF& area, int picked, const Theme& theme) const {
    QList<QLineF> plain;
    QList<QLineF> marked;
    for (int item = 0; item < m_subject.size(); ++item) {
        const QPointF middle = ringCentre(m_subject.kindOf(item), area);
        for (const int other : m_neighbours[item]) {
            if (other > item) {
                const bool stands =
                    picked < 0 ? inClique(item) && inClique(other) : item == picked || other == picked;
                addEdge(stands ? marked : plain, {centreOf(item, area), centreOf(other, area)}, middle);
            }
        }
    }
    const auto stroke = [&painter](const QList<QLineF>& lines, const QColor& colour, double strongest) {
        painter.setPen(QPen(withAlpha(colour, std::min(strongest, 12 / std::sqrt(lines.size() + 1.0))), 0));
        painter.drawLines(lines);
    };
    stroke(plain, theme.muted, 0.5);
    stroke(marked, picked < 0 ? theme.good : theme.accent, 1);
}

void ConflictGraph::paintNode(QPainter& painter, const QRectF& area, int item, int picked,
                              const Theme& theme) const {
    const Theme::Box& box = theme.box(m_subject.kindOf(item));
    const double radius = nodeRadius(item, area);
    const QRectF rect(centreOf(item, area) - QPointF(radius, radius), QSizeF(2 * radius, 2 * radius));
    const bool ringed = picked < 0 ? m_clique.size() > 1 && inClique(item) : item == picked;
    painter.setPen(ringed ? QPen(picked < 0 ? theme.good : theme.accent, 3) : QPen(box.border));
    painter.setBrush(box.fill);
    painter.drawEllipse(rect);
    if (const QString number = QString::number(item + 1);
        painter.fontMetrics().horizontalAdvance(QString::number(m_subject.size())) + 3 < rect.width()) {
        paintText(painter, rect, number, box.text, Qt::AlignHCenter);
    }
}

} // namespace hourblock
