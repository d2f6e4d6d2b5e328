#pragma once

#include "core/model/station.h"
#include "core/packing/random.h"

#include <functional>

namespace hourblock::test {

/// Whether an event had a reason to change this block as it did.
using Reach = std::function<bool(const Block& before, const Block& after, int index)>;

bool nowhere(const Block& before, const Block& after, int index);
bool spotsDiffer(const Block& before, const Block& after, int index);

/// What happens at a station, by chance. Each only edits values, at present(), and leaves the mending to the
/// document.
class StationEvents {
public:
    using Event = Reach (StationEvents::*)(Station&);

    explicit StationEvents(packing::Random& random) : m_random(random) {}

    /// With its name.
    std::pair<QString, Event> any();

private:
    Reach sell(Station& station);
    Reach amend(Station& station);
    Reach changeRule(Station& station);
    Reach correct(Station& station);
    Reach addSpecial(Station& station);
    Reach lock(Station& station);
    Reach unlock(Station& station);
    Reach removeByHand(Station& station);
    Reach moveByHand(Station& station);
    Reach sendInSpot(Station& station);

    Order& anyRecentOrder(Schedule& log);
    Place anyPlaceToCome(const Schedule& log);

    packing::Random& m_random;
};

} // namespace hourblock::test
