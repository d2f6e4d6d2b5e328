#pragma once

#include "core/stream/compare/subject.h"
#include "ui/theme/theme.h"

#include <algorithm>
#include <array>

class QPainter;

namespace hourblock {

/// The two conflict graphs of a stream's first items, each drawn on a ring in arrival order.
class ConflictGraph {
public:
    /// More lines than these make would tell nobody anything.
    static constexpr int kMostItems = 240;

    explicit ConflictGraph(compare::Subject subject);

    const compare::Subject& subject() const { return m_subject; }
    const std::vector<int>& neighbours(int item) const { return m_neighbours[item]; }

    /// What the picture shows, and what LB3 comes to.
    QString summary() const;

    /// With an item picked, its conflicts stand out; otherwise LB3's clique does.
    void paint(QPainter& painter, const QRectF& area, int picked, const Theme& theme) const;

    QPointF centreOf(int item, const QRectF& area) const;

    /// -1 where there is none.
    int itemAt(QPointF point, const QRectF& area) const;

private:
    double nodeRadius(int item, const QRectF& area) const;
    void paintEdges(QPainter& painter, const QRectF& area, int picked, const Theme& theme) const;
    void paintNode(QPainter& painter, const QRectF& area, int item, int picked, const Theme& theme) const;
    bool inClique(int item) const { return std::ranges::binary_search(m_clique, item); }
    int countOf(Kind kind) const { return m_counts[kind == Kind::Programme ? 0 : 1]; }

    int m_wholeSize;
    compare::Subject m_subject;
    std::vector<std::vector<int>> m_neighbours;
    std::vector<int> m_clique;
    std::vector<int> m_placeOnRing;
    std::array<int, 2> m_counts{};
};

} // namespace hourblock
