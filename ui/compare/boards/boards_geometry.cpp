#include "ui/compare/boards/boards_geometry.h"

#include <algorithm>
#include <cmath>

namespace hourblock {
namespace {

constexpr double kHeadingLines = 2.3;
constexpr double kHighestPitchInLines = 2;

int mostBlocks(const compare::Comparison& comparison) {
    return comparison.runs.empty()
               ? 0
               : std::ranges::max_element(comparison.runs, {}, &compare::Run::blocks)->blocks();
}

} // namespace

BoardsGeometry::BoardsGeometry(const compare::Comparison& comparison, const QRectF& area, double lineHeight,
                               Limits limits)
    : m_comparison(comparison), m_area(area), m_rows(mostBlocks(comparison)), m_bound(comparison.bound()),
      m_lineHeight(lineHeight), m_gutter((0.42 * QString::number(m_rows).size() + 0.5) * lineHeight) {
    const double boards = std::max<double>(1, std::ssize(comparison.runs));
    m_boardWidth =
        std::max(limits.narrowestBoard,
                 std::floor((area.width() - m_gutter - 2 + kBetweenBoards) / boards - kBetweenBoards));
    m_pitch = std::clamp((body().height() - lineHeight - 2) / std::max(m_rows, 1), limits.lowestPitch,
                         kHighestPitchInLines * lineHeight);
    m_pitch = m_pitch > 4 ? std::floor(m_pitch) : m_pitch;
    const bool noLengths = comparison.bounds.value(0).blocks == 0;
    m_narrowestItem = noLengths ? std::max(m_pitch, 10.0) : 4;
}

QSizeF BoardsGeometry::extent() const {
    return {m_gutter + 2 + std::ssize(m_comparison.runs) * (m_boardWidth + kBetweenBoards) - kBetweenBoards,
            (kHeadingLines + 1) * m_lineHeight + m_rows * m_pitch + 2};
}

QRectF BoardsGeometry::body() const {
    return m_area.adjusted(0, std::floor(kHeadingLines * m_lineHeight), 0, 0);
}

QRectF BoardsGeometry::heading(int run) const {
    return {std::round(m_area.left() + m_gutter) + run * (m_boardWidth + kBetweenBoards) - m_scroll.x(),
            m_area.top(), m_boardWidth, 2 * m_lineHeight};
}

double BoardsGeometry::rowTop(int block) const {
    return body().top() + 1 + block * m_pitch + (block >= m_bound ? m_lineHeight : 0) - m_scroll.y();
}

QRectF BoardsGeometry::track(int run, int block) const {
    const double between = m_pitch > 4 ? std::max(1.0, std::floor(m_pitch / 7)) : 0;
    return {heading(run).left(), rowTop(block), m_boardWidth, m_pitch - between};
}

double BoardsGeometry::boundY() const {
    return (track(0, m_bound - 1).bottom() + rowTop(m_bound)) / 2;
}

int BoardsGeometry::runAt(double x) const {
    return static_cast<int>(std::floor((x - heading(0).left()) / (m_boardWidth + kBetweenBoards)));
}

int BoardsGeometry::blockAt(double y) const {
    const int above = static_cast<int>(std::floor((y - rowTop(0)) / m_pitch));
    return above < m_bound ? above
                           : std::max(m_bound - 1,
                                      static_cast<int>(std::floor((y - rowTop(0) - m_lineHeight) / m_pitch)));
}

std::vector<QRectF> BoardsGeometry::itemRects(int run, int block) const {
    const packing::Instance& instance = m_comparison.subject.instance;
    std::vector<double> edges{0};
    packing::Size load = 0;
    for (const int item : m_comparison.runs[run].packing[block]) {
        const packing::Size size = instance.items[item].size;
        load += size;
        edges.push_back(edges.back() + std::max(m_narrowestItem, m_boardWidth * size / instance.capacity));
    }
    // Widened items must not run over the end, nor hide that the block has room left.
    const double room = m_boardWidth - (load < instance.capacity ? 1 : 0);
    const double scale = std::min(1.0, room / edges.back());
    const QRectF row = track(run, block);
    std::vector<QRectF> rects;
    for (std::size_t edge = 1; edge < edges.size(); ++edge) {
        const double left = std::round(edges[edge - 1] * scale);
        rects.emplace_back(row.left() + left, row.top(), std::round(edges[edge] * scale) - left,
                           row.height());
    }
    return rects;
}

int BoardsGeometry::itemAt(QPointF point) const {
    const int run = runAt(point.x());
    const int block = blockAt(point.y());
    if (!body().contains(point) || run < 0 || run >= std::ssize(m_comparison.runs) || block < 0 ||
        block >= m_comparison.runs[run].blocks()) {
        return -1;
    }
    const std::vector<QRectF> rects = itemRects(run, block);
    const auto found =
        std::ranges::find_if(rects, [point](const QRectF& rect) { return rect.contains(point); });
    return found == rects.end() ? -1 : m_comparison.runs[run].packing[block][found - rects.begin()];
}

} // namespace hourblock
