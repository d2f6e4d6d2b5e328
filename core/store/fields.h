#pragma once

#include "core/model/station.h"
#include "core/packing/item.h"

#include <tuple>

// What the station file holds of each value, in order. This order is the format: a new field goes at the end
// of its line, and keeps its default in records that were written without it.

namespace hourblock::inline store {

template <typename T, typename Plain>
concept Is = std::same_as<std::remove_const_t<T>, Plain>;

auto fieldsOf(Is<Season> auto& v) {
    return std::tie(v.first, v.last);
}
auto fieldsOf(Is<Booking> auto& v) {
    return std::tie(v.from, v.to, v.hours, v.weekdays, v.overnight, v.season);
}
auto fieldsOf(Is<CutDetails> auto& v) {
    return std::tie(v.cueIn, v.cueOut, v.segue, v.series, v.season, v.episode, v.breaks, v.unbreakable,
                    v.album, v.label, v.isrc, v.credits, v.reserved, v.gain, v.description, v.lastEpisode,
                    v.tags, v.script);
}
auto fieldsOf(Is<FileMark> auto& v) {
    return std::tie(v.size, v.digest, v.changed);
}
auto fieldsOf(Is<CutSource> auto& v) {
    return std::tie(v.mark, v.replaced, v.length, v.folderLength, v.gone, v.silent, v.formerFiles, v.origins);
}
auto fieldsOf(Is<Cut> auto& v) {
    return std::tie(v.id, v.title, v.kind, v.duration, v.artist, v.advertiser, v.category, v.file, v.cart,
                    v.booking, v.details, v.source);
}
auto fieldsOf(Is<Entry> auto& v) {
    return std::tie(v.cut, v.duration, v.from, v.overlap, v.order, v.slot, v.byHand, v.daysMoved, v.half);
}
auto fieldsOf(Is<Item> auto& v) {
    return std::tie(v.kind, v.entries, v.arrival, v.locked, v.live, v.fixedOffset);
}
auto fieldsOf(Is<Basis> auto& v) {
    return std::tie(v.frame, v.lengths, v.parts, v.rules, v.newestCut, v.locks, v.edited, v.takenOut,
                    v.goneCuts, v.coveredFor);
}
auto fieldsOf(Is<Block> auto& v) {
    return std::tie(v.items, v.locked, v.clock, v.frame, v.basis);
}
auto fieldsOf(Is<Slot> auto& v) {
    return std::tie(v.kind, v.what, v.at, v.within, v.length, v.episodes, v.open, v.close, v.overrun);
}
auto fieldsOf(Is<Clock> auto& v) {
    return std::tie(v.name, v.frame);
}
auto fieldsOf(Is<Weeks> auto& v) {
    return std::tie(v.ofMonth, v.every);
}
auto fieldsOf(Is<GridRow> auto& v) {
    return std::tie(v.clock, v.booking, v.weeks);
}
auto fieldsOf(Is<Copy> auto& v) {
    return std::tie(v.cut, v.from, v.to, v.share);
}
auto fieldsOf(Is<OrderVersion> auto& v) {
    return std::tie(v.since, v.plays, v.per, v.booking, v.cancelled, v.placing, v.renews, v.kept);
}
auto fieldsOf(Is<Order> auto& v) {
    return std::tie(v.id, v.spots, v.plays, v.per, v.booking, v.priority, v.position, v.cancelled, v.late,
                    v.entered, v.history, v.takenOut, v.show);
}
auto fieldsOf(Is<DaypartCap> auto& v) {
    return std::tie(v.fromHour, v.toHour, v.limit);
}
auto fieldsOf(Is<Daypart> auto& v) {
    return std::tie(v.name, v.booking);
}
auto fieldsOf(Is<FixedTime> auto& v) {
    return std::tie(v.every, v.at);
}
auto fieldsOf(Is<FixedEvent> auto& v) {
    return std::tie(v.cut, v.time, v.booking, v.pauses);
}
auto fieldsOf(Is<SweepIdents> auto& v) {
    return std::tie(v.category, v.songs);
}
auto fieldsOf(Is<SongRule> auto& v) {
    return std::tie(v.tag, v.limit, v.value, v.within, v.booking);
}
auto fieldsOf(Is<Rules> auto& v) {
    return std::tie(v.maxSweep, v.maxBreak, v.maxAdsPerHour, v.daypartCaps, v.advertiserSeparation,
                    v.artistSeparation, v.titleSeparation, v.breaksApart, v.categoriesApart, v.runOn,
                    v.fixedEvents, v.shortestPart, v.overlap, v.dayparts, v.idents, v.songRules);
}
auto fieldsOf(Is<Unplaced> auto& v) {
    return std::tie(v.cut, v.reason, v.arrival, v.order, v.day, v.cause, v.offered);
}
auto fieldsOf(Is<Skipped> auto& v) {
    return std::tie(v.source, v.line, v.reason);
}
auto fieldsOf(Is<ScheduleSettings> auto& v) {
    return std::tie(v.algorithm, v.seed, v.blockLength, v.start, v.zone);
}
auto fieldsOf(Is<ProvedBound> auto& v) {
    return std::tie(v.blocks, v.method, v.fingerprint);
}
auto fieldsOf(Is<NextEpisode> auto& v) {
    return std::tie(v.from, v.episode, v.followed);
}
auto fieldsOf(Is<AsRunLine> auto& v) {
    return std::tie(v.cut, v.start, v.precision, v.duration, v.due, v.byHand, v.struck);
}
auto fieldsOf(Is<AsRun> auto& v) {
    return std::tie(v.source, v.from, v.to, v.scope, v.lines);
}
auto fieldsOf(Is<Plan> auto& v) {
    return std::tie(v.orders, v.clocks, v.grid, v.nextEpisodes);
}
auto fieldsOf(Is<Schedule> auto& v) {
    return std::tie(v.name, v.settings, v.rules, v.blocks, v.waiting, v.unplaced, v.skipped, v.plan,
                    v.nextArrival, v.isLog, v.freeOrder, v.onAir, v.provedBound, v.asRun, v.missed);
}
auto fieldsOf(Is<Station> auto& v) {
    return std::tie(v.library, v.schedules, v.lastCutId);
}

// What the rest of Hourblock relies on. Anything else is never written, and is damage when it is read.

constexpr bool isSound(const auto& /*value*/) {
    return true;
}
constexpr bool isSound(Duration duration) {
    // Some thirty years: far above any cut, and far below what could overflow a sum.
    constexpr Duration kLongest(1'000'000'000'000);
    return duration >= -kLongest && duration <= kLongest;
}
constexpr bool isSound(Instant instant) {
    constexpr std::chrono::years kFarthest(10'000);
    return instant >= Instant(-kFarthest) && instant <= Instant(kFarthest);
}
constexpr bool isSound(Kind kind) {
    return kind <= Kind::Filler;
}
constexpr bool isSound(SlotKind kind) {
    return kind <= SlotKind::Bumper;
}
constexpr bool isSound(Episodes episodes) {
    return episodes <= Episodes::Newest;
}
constexpr bool isSound(Per per) {
    return per <= Per::Week;
}
constexpr bool isSound(Position position) {
    return position <= Position::Bookend;
}
constexpr bool isSound(Half half) {
    return half <= Half::Closes;
}
constexpr bool isSound(Unplaced::Cause cause) {
    return cause <= Unplaced::Cause::TakenOut;
}
constexpr bool isSound(Recurrence recurrence) {
    return recurrence <= Recurrence::Daily;
}
constexpr bool isSound(AsRun::Scope scope) {
    return scope <= AsRun::Scope::Songs;
}
constexpr bool isSound(SongRule::Limit limit) {
    return limit <= SongRule::Limit::AtLeast;
}
inline bool isSound(const SongRule& rule) {
    return songRuleProblem(rule).isEmpty();
}
inline bool isSound(const Booking& booking) {
    return booking.hours <= Booking::kAllHours && booking.weekdays <= Booking::kAllWeekdays &&
           booking.overnight <= 24;
}
inline bool isSound(const Cut& cut) {
    return cut.duration >= Duration::zero() && cut.id >= kNoCut && cut.source->folderLength >= 0;
}
inline bool isSound(const Entry& entry) {
    return entry.duration >= Duration::zero() && entry.slot >= Entry::kNoSlot;
}
inline bool isSound(const Item& item) {
    return !item.entries.isEmpty() && item.arrival >= Item::kNoArrival;
}
inline bool isSound(const Copy& copy) {
    return copy.share > 0;
}
inline bool isSound(const Order& order) {
    return !order.spots.isEmpty() && std::ranges::is_sorted(order.history, {}, &OrderVersion::since);
}
inline bool isSound(const DaypartCap& cap) {
    return std::min(cap.fromHour, cap.toHour) >= 0 && std::max(cap.fromHour, cap.toHour) <= 24;
}
inline bool isSound(const ScheduleSettings& settings) {
    return settings.blockLength > Duration::zero() && settings.blockLength.count() <= packing::kMaxCapacity;
}

} // namespace hourblock::inline store
