#pragma once

#include "core/model/schedule.h"

#include <QRectF>

#include <vector>

namespace hourblock {

struct Span {
    double left = 0;
    double right = 0;

    double width() const { return right - left; }
};

/// Converts between a board's times and its pixels, and needs no window.
struct BoardGeometry {
    /// However short an item is, it gets this much, at its neighbours' expense.
    static constexpr double kNarrowestItem = 6;

    double left = 0;  ///< Of each block's track; scrolling moves it.
    double width = 0; ///< Of a whole block.
    double top = 0;   ///< Of the first row.
    int pitch = 1;    ///< From one row to the next.
    Duration blockLength{1};

    /// The rows from this one on lie lower, to leave room for the line at the bound.
    int boundRow = 0;
    int boundGap = 0;

    double rowTop(int block) const { return top + block * pitch + (block >= boundRow ? boundGap : 0); }
    QRectF track(int block) const;
    QRectF rect(int block, Span span) const;

    /// May lie before the first block or after the last.
    int blockAt(double y) const;
    double x(Duration offset) const;

    /// Each item's extent: to scale where possible, never overlapping, and within the track.
    std::vector<Span> itemSpans(const Block& block) const;

    /// Each entry's share of its item's span.
    static std::vector<Span> entrySpans(const Item& item, Span span);

    /// A round step for the ruler, at least `pixels` wide.
    Duration tickStep(double pixels) const;
};

/// The parts of one show that air in a block, with whatever stands between them.
struct ShowInBlock {
    int first = 0; ///< The position of its first part here.
    int last = 0;
    bool fromEarlier = false;
    bool goesOn = false;

    bool holds(int position) const {
        return (fromEarlier || position >= first) && (goesOn || position <= last);
    }
};

std::vector<ShowInBlock> showsIn(const Block& block);

/// The index of the span under `x`, or -1.
int spanAt(const std::vector<Span>& spans, double x);

} // namespace hourblock
