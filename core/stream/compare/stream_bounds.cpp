#include "core/stream/compare/stream_bounds.h"

#include "core/model/text.h"
#include "core/packing/bounds.h"

#include <algorithm>
#include <numeric>

namespace hourblock::compare {
namespace {

StreamBound explainedSize(const packing::Instance& instance) {
    packing::Size total = 0;
    for (const packing::Item item : instance.items) {
        total += item.size;
    }
    return {.key = QStringLiteral("lb1"),
            .title = Text::tr("Total running time (LB1)"),
            .explanation =
                Text::tr("All the items together run as long as %1 blocks.")
                    .arg(static_cast<double>(total) / static_cast<double>(instance.capacity), 0, 'f', 2),
            .blocks = packing::sizeBound(instance)};
}

StreamBound explainedRun(const packing::Instance& instance) {
    const packing::Segment segment = packing::runBound(instance.items);
    const QString sentence = segment.colour == packing::Colour::White
                                 ? Text::tr("In arrivals %1 to %2, programmes lead commercials by %3.")
                                 : Text::tr("In arrivals %1 to %2, commercials lead programmes by %3.");
    StreamBound bound{.key = QStringLiteral("lb2"),
                      .title = Text::tr("Run of one kind (LB2)"),
                      .explanation =
                          segment.bound == 0
                              ? Text::tr("Nothing has arrived.")
                              : sentence.arg(segment.first + 1).arg(segment.end).arg(segment.bound) + u' ' +
                                    Text::tr("A block can take only one of that lead."),
                      .blocks = segment.bound,
                      .witness = std::vector<int>(segment.end - segment.first)};
    std::iota(bound.witness.begin(), bound.witness.end(), segment.first);
    return bound;
}

StreamBound explainedConflict(const packing::Instance& instance) {
    std::vector<int> clique = packing::conflictClique(instance);
    const int blocks = static_cast<int>(clique.size());
    return {.key = QStringLiteral("lb3"),
            .title = Text::tr("Items that cannot share (LB3)"),
            .explanation = blocks < 2 ? Text::tr("Any two items could share a block.")
                                      : Text::tr("No two of these %1 items can share a block: nothing that "
                                                 "fits beside both arrives between them.")
                                            .arg(blocks),
            .blocks = blocks,
            .witness = std::move(clique)};
}

} // namespace

QList<StreamBound> streamBounds(const packing::Instance& instance) {
    return {explainedSize(instance), explainedRun(instance), explainedConflict(instance)};
}

int bestStreamBound(const packing::Instance& instance) {
    return std::max({packing::sizeBound(instance), packing::runBound(instance.items).bound,
                     static_cast<int>(packing::conflictClique(instance).size())});
}

std::vector<int> boundByArrival(const packing::Instance& instance, const std::vector<int>& clique) {
    packing::RunningBounds running(instance.capacity);
    std::vector<int> bounds{0};
    int arrived = 0;
    for (int item = 0; item < std::ssize(instance.items); ++item) {
        running.add(instance.items[item]);
        arrived += arrived < std::ssize(clique) && clique[arrived] == item ? 1 : 0;
        bounds.push_back(std::max({running.lb1(), running.lb2(), arrived}));
    }
    return bounds;
}

} // namespace hourblock::compare
