#include "ui/board/board_geometry.h"

#include "core/model/running_order.h"

#include <algorithm>
#include <cmath>
#include <ranges>

namespace hourblock {
namespace {

/// Widens what is too narrow by pushing to the right, then pushes back whatever that sent past the end.
void keepVisible(std::vector<Span>& spans, Span within) {
    const double narrowest =
        std::min(BoardGeometry::kNarrowestItem, within.width() / static_cast<double>(spans.size()));
    double edge = within.left;
    for (Span& span : spans) {
        span.left = std::max(span.left, edge);
        edge = span.right = std::max(span.right, span.left + narrowest);
    }
    edge = within.right;
    for (Span& span : spans | std::views::reverse) {
        span.right = std::min(span.right, edge);
        edge = span.left = std::min(span.left, span.right - narrowest);
    }
}

double share(Duration part, Duration whole) {
    return whole.count() > 0 ? static_cast<double>(part.count()) / static_cast<double>(whole.count()) : 0;
}

} // namespace

QRectF BoardGeometry::track(int block) const {
    return rect(block, {left, left + width});
}

QRectF BoardGeometry::rect(int block, Span span) const {
    const int margin = pitch / 12;
    return {span.left, rowTop(block) + margin, span.width(), pitch - 2.0 * margin - 1};
}

int BoardGeometry::blockAt(double y) const {
    const double below = y - top >= boundRow * pitch + boundGap / 2.0
                             ? std::max<double>(y - top - boundGap, boundRow * pitch)
                             : std::min<double>(y - top, boundRow * pitch - 1);
    return static_cast<int>(std::floor(below / pitch));
}

double BoardGeometry::x(Duration offset) const {
    return left + width * share(offset, blockLength);
}

std::vector<Span> BoardGeometry::itemSpans(const Block& block) const {
    const std::vector<Duration> offsets = itemOffsets(block);
    std::vector<Span> spans;
    spans.reserve(offsets.size());
    for (const Item& item : block.items) {
        const Duration offset = offsets[spans.size()];
        spans.push_back({x(offset), x(offset + item.duration())});
    }
    keepVisible(spans, {left, left + width});
    return spans;
}

std::vector<Span> BoardGeometry::entrySpans(const Item& item, Span span) {
    const Duration whole = item.duration();
    std::vector<Span> spans;
    Duration offset{};
    for (const Entry& entry : item.entries) {
        const double start = span.left + span.width() * share(offset, whole);
        offset += entry.duration;
        spans.push_back({start, span.left + span.width() * share(offset, whole)});
    }
    keepVisible(spans, span);
    return spans;
}

Duration BoardGeometry::tickStep(double pixels) const {
    using namespace std::chrono_literals;
    for (const Duration unit : {1ms, 100ms, Duration(1s), Duration(1min), Duration(1h)}) {
        for (const int count : {1, 2, 5, 10, 30}) {
            if (width * share(count * unit, blockLength) >= pixels) {
                return count * unit;
            }
        }
    }
    return blockLength;
}

std::vector<ShowInBlock> showsIn(const Block& block) {
    const auto sameShow = [](const Item& one, const Item& other) {
        return other.isPart() && other.continues() &&
               sameCut(*one.entries.first().cut, *other.entries.first().cut);
    };
    std::vector<ShowInBlock> shows;
    for (int position = 0; position < block.items.size(); ++position) {
        const Item& item = block.items[position];
        if (!item.isPart() || item.live) {
            continue;
        }
        if (shows.empty() || !sameShow(block.items[shows.back().last], item)) {
            shows.push_back({.first = position, .fromEarlier = item.continues() && shows.empty()});
        }
        shows.back().last = position;
    }
    if (!shows.empty()) {
        shows.back().goesOn = block.items[shows.back().last].entries.first().goesOn();
    }
    return shows;
}

int spanAt(const std::vector<Span>& spans, double x) {
    const auto found = std::ranges::upper_bound(spans, x, {}, &Span::right);
    return found != spans.end() && found->left <= x ? static_cast<int>(found - spans.begin()) : -1;
}

} // namespace hourblock
