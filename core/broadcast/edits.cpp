#include "core/broadcast/edits.h"

#include "core/broadcast/error.h"
#include "core/broadcast/scheduler.h"
#include "core/broadcast/text.h"

namespace hourblock {
namespace {

void trim(Schedule& schedule) {
    while (!schedule.blocks.isEmpty() && schedule.blocks.constLast() == Block{}) {
        schedule.blocks.removeLast();
    }
}

} // namespace

void removePick(Schedule& schedule, Pick pick) {
    schedule.blocks[pick.place.block].items.removeAt(pick.place.position);
    trim(schedule);
}

void repair(Schedule& schedule, Instant now) {
    QList<Cut> evicted;
    for (Block& block : schedule.blocks) {
        for (int position = 1; position < block.items.size(); ++position) {
            if (block.items[position].kind == block.items[position - 1].kind) {
                evicted.append(block.items.takeAt(position--).cuts);
            }
        }
    }
    streamAll(schedule, evicted, now);
}

QString whyNotMove(const Schedule& schedule, Pick pick, Place target, Instant /*now*/) {
    const Item& item = schedule.at(pick.place);
    Block block = schedule.blocks.value(target.block);
    if (item.locked || block.locked || schedule.blocks[pick.place.block].locked) {
        return Text::tr("locked");
    }
    if (target.block == pick.place.block) {
        block.items.removeAt(pick.place.position);
        target.position -= target.position > pick.place.position ? 1 : 0;
    }
    if (const Duration free = schedule.settings.blockLength - block.used(); item.duration() > free) {
        return Text::tr("only %1 free").arg(formatRounded(free));
    }
    for (const int position : {target.position - 1, target.position}) {
        if (position >= 0 && position < block.items.size() && block.items[position].kind == item.kind) {
            return Text::tr("two of a kind would touch");
        }
    }
    return {};
}

Pick movePick(Schedule& schedule, Pick pick, Place target, Instant now) {
    if (const QString reason = whyNotMove(schedule, pick, target, now); !reason.isEmpty()) {
        throw Error(reason);
    }
    const Item item = schedule.blocks[pick.place.block].items.takeAt(pick.place.position);
    target.position -= target.block == pick.place.block && target.position > pick.place.position ? 1 : 0;
    schedule.blocks.resize(std::max<qsizetype>(schedule.blocks.size(), target.block + 1));
    schedule.blocks[target.block].items.insert(target.position, item);
    trim(schedule);
    return {target};
}

QList<int> replacements(const Schedule& schedule, Pick pick, const QList<Cut>& library, Instant /*now*/) {
    const Item& item = schedule.at(pick.place);
    const Duration room =
        schedule.settings.blockLength - schedule.blocks[pick.place.block].used() + item.duration();
    QList<int> found;
    for (int index = 0; index < library.size(); ++index) {
        if (library[index].kind == item.kind && library[index].duration <= room) {
            found.append(index);
        }
    }
    std::ranges::stable_sort(found, {},
                             [&](int index) { return abs(library[index].duration - item.duration()); });
    return found;
}

void replaceCut(Schedule& schedule, Pick pick, const Cut& cut, Instant now) {
    if (replacements(schedule, pick, {cut}, now).isEmpty()) {
        throw Error(Text::tr("“%1” does not fit there").arg(cut.title));
    }
    schedule.blocks[pick.place.block].items[pick.place.position].cuts = {cut};
}

void setItemLocked(Schedule& schedule, Place place, bool locked) {
    schedule.blocks[place.block].items[place.position].locked = locked;
}

} // namespace hourblock
