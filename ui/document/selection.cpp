#include "ui/document/selection.h"

#include "core/model/station.h"
#include "ui/document/document.h"

namespace hourblock {

Selection::Selection(const Document& document) : m_document(document), m_blocks(document.schedule().blocks) {
    connect(&document, &Document::switched, this, [this] { setPick({}); });
    connect(&document, &Document::changed, this, &Selection::followEdit);
    connect(&document, &Document::arrived, this, [this](Pick pick) {
        setPick(pick);
        reveal(pick.place.block);
    });
}

void Selection::setPick(std::optional<Pick> pick) {
    const Schedule& schedule = m_document.schedule();
    if (pick && !hasItemAt(schedule, pick->place)) {
        pick.reset();
    }
    if (pick) {
        const qsizetype entries = schedule.at(pick->place).entries.size();
        pick->entry = entries > 1 && pick->entry < entries ? pick->entry : Pick::kWholeItem;
    }
    if (std::exchange(m_pick, pick) != pick) {
        emit pickChanged();
    }
}

void Selection::setTopBlock(int block) {
    if (std::exchange(m_topBlock, block) != block) {
        emit scrolled();
    }
}

void Selection::light(const QString& key, std::vector<Place> places) {
    if (key != m_litKey || places != m_lit) {
        m_litKey = key;
        m_lit = std::move(places);
        emit lightChanged();
    }
}

void Selection::setReplay(std::optional<Moment> moment) {
    if (std::exchange(m_replay, moment) != moment) {
        emit replayChanged();
    }
}

void Selection::followEdit() {
    const Schedule& schedule = m_document.schedule();
    const Blocks before = std::exchange(m_blocks, schedule.blocks);
    if (before == schedule.blocks) {
        return;
    }
    if (m_pick) {
        // Where its item is gone, the pick stays in place, so that Delete can be pressed again.
        Pick pick = *m_pick;
        const Item& item = before[pick.place.block].items[pick.place.position];
        const bool unmoved =
            hasItemAt(schedule, pick.place) && schedule.at(pick.place).arrival == item.arrival;
        if (!unmoved && item.inStream() && schedule.planned()) {
            // It is looked for in its own hour alone, so that the view stays there.
            const QList<Item> items = schedule.blocks.value(pick.place.block).items;
            const auto same = std::ranges::find(items, item.arrival, &Item::arrival);
            pick.place.position =
                same == items.end() ? pick.place.position : static_cast<int>(same - items.begin());
        } else if (!unmoved && item.inStream()) {
            pick.place = placeOfArrival(schedule, item.arrival).value_or(pick.place);
        }
        if (!hasItemAt(schedule, pick.place)) {
            --pick.place.position;
        }
        setPick(pick);
    }
    light({}, {});
    setReplay({});
}

} // namespace hourblock
