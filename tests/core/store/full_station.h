#pragma once

#include "core/model/station.h"
#include "core/store/station_file.h"
#include "tests/support/scratch.h"

namespace hourblock::test {

/// A station that uses every field of format 2. tests/fixtures/format-2.hourblock holds exactly this.
inline Station format2Station() {
    using namespace std::chrono_literals;
    const Instant start(1'803'880'800'000ms);
    const Booking nights{.from = QDate(2027, 3, 1),
                         .to = QDate(2027, 3, 7),
                         .hours = 0xF00007,
                         .weekdays = 0x1F,
                         .overnight = 3};
    const Cut song{.title = "Ça ira 🎵 '); DROP TABLE element; --",
                   .duration = 205'300ms,
                   .artist = "Les \"Phares\" & Léa",
                   .category = "Pop",
                   .file = "/audio/ça ira.flac",
                   .cart = "010203",
                   .booking = nights,
                   .details = CutDetails{.cueIn = 300ms,
                                         .cueOut = 204s,
                                         .segue = 201s,
                                         .album = "Côtes",
                                         .label = "Marée",
                                         .isrc = "FRZ032700001",
                                         .credits = {"Les \"Phares\"", "Léa"}},
                   .id = 1};
    const Cut spot{.title = "Harbour\nMotors",
                   .kind = Kind::Commercial,
                   .duration = 30s,
                   .advertiser = "Harbour Motors",
                   .id = 2};
    Cut corrected = spot;
    corrected.duration = 31s;
    const Cut opera{.title = "Opera",
                    .duration = 2h,
                    .details = CutDetails{.series = "Ring",
                                          .season = 0,
                                          .episode = 4,
                                          .breaks = {40min, 80min},
                                          .unbreakable = true,
                                          .reserved = true},
                    .id = 5};
    const Cut news{.title = "News", .duration = 3min};
    const Cut ident{.title = "Ident", .kind = Kind::Filler, .duration = 5s};
    const QList<Slot> frame{{.kind = SlotKind::Music, .what = "Pop=2; Gold=1"},
                            {SlotKind::Shows, "Ring", 30min, 5s, 15min, Episodes::Repeat}};

    const Entry sung{.cut = song, .duration = 200'700ms, .overlap = 3s, .slot = 0, .byHand = true};
    const Entry sold{.cut = spot, .duration = 30s, .order = "A-17", .slot = 1};
    const Schedule log{
        .name = kLogName,
        .settings = {.algorithm = "harmonic:5",
                     .seed = 0xFFFF'FFFF'FFFF'FFF1,
                     .start = start,
                     .zone = "Europe/London"},
        .rules = {.maxSweep = 15min,
                  .maxBreak = 3min,
                  .maxAdsPerHour = 12min,
                  .daypartCaps = {{6, 18, 144min}, {22, 2, 0min}},
                  .advertiserSeparation = 20min,
                  .artistSeparation = 30min,
                  .titleSeparation = 6h,
                  .breaksApart = true,
                  .categoriesApart = true,
                  .runOn = true,
                  .fixedEvents = {{news, {Recurrence::Hourly, 30min}},
                                  {opera, {Recurrence::Daily, 23h}, nights, true}},
                  .shortestPart = 8min,
                  .overlap = 2s,
                  .dayparts = {{"Nights", nights}}},
        .blocks = {Block{.items = {Item{.entries = {sung, entryOf(Cut{.title = "0"})},
                                        .arrival = 0,
                                        .locked = true},
                                   Item{.kind = Kind::Commercial, .entries = {sold}, .arrival = 2},
                                   itemOf(entryOf(ident)),
                                   Item{.entries = {entryOf(news)}, .live = true, .fixedOffset = 30min}},
                         .clock = "Morning",
                         .frame = frame},
                   Block{.items = {itemOf(sold, 3)}, .locked = true, .clock = "Morning", .frame = frame},
                   Block{.items = {itemOf(partOf(entryOf(opera), 0h, 1h), 4)}, .clock = kDefaultClock},
                   Block{.items = {itemOf(partOf(entryOf(opera), 1h, 1h), 4)}, .clock = kDefaultClock}},
        .waiting = {spot, song},
        .unplaced = {{spot, "no break has room", 1, "A-17", QDate(2027, 3, 2)}},
        .skipped = {{"day.csv", 7, "no duration"}},
        .plan = {.orders = {{"A-17",
                             {{corrected}, {ident}},
                             14,
                             Per::Week,
                             nights,
                             -3,
                             Position::Last,
                             QDate(2027, 3, 5)}},
                 .clocks = {{"Morning", frame}},
                 .grid = {{"Morning", nights, {.ofMonth = Weeks::kLast, .every = 2}}},
                 .nextEpisodes = {{start + 24h, 5}}},
        .nextArrival = 5,
        .isLog = true,
        .freeOrder = true,
        .onAir = true,
        .provedBound = ProvedBound{3, "exact-search", QByteArray("\0\1\xff", 3)},
        .asRun = {{"aired.csv",
                   start,
                   start + 1h,
                   AsRun::Scope::Spots,
                   {{song, start + 2s, 1min, 200s, start, true, true},
                    {.cut = ident, .start = start + 9min}}}},
        .missed = {start + 200'700ms}};
    const Schedule empty{.name = "Empty <b>", .settings = {.algorithm = "first-fit", .blockLength = 41ms}};
    return {.library = {song, corrected, opera}, .schedules = {log, empty}, .lastCutId = 7};
}

/// With the fields of format 3 too, as its fixture has them.
inline Station fullStation() {
    Station station = format2Station();
    Schedule& log = station.schedules.first();
    log.blocks[0].basis = Basis{1, 2, 3, ~quint64{0}, 5, 1, true, {1, 5}};
    log.blocks[1].items[0].entries[0].daysMoved = -2;
    log.unplaced[0].cause = Unplaced::Cause::TakenOut;
    log.unplaced[0].offered = 9;
    log.plan.nextEpisodes[0].followed = true;
    Order& order = log.plan.orders[0];
    order.spots[1] = {order.spots[1].cut, QDate(2027, 3, 3), QDate(2027, 3, 4), 3};
    order.late = true;
    order.entered = log.settings.start;
    order.history = {{log.settings.start, 20, Per::Day, order.booking, QDate(2027, 3, 6), 7, true, 11}};
    order.takenOut = {QDate(2027, 3, 2)};
    return station;
}

/// Returns the new file's path.
inline QString saved(const Scratch& scratch, const Station& station = fullStation()) {
    StationFile file(scratch.path("s.hourblock"), StationFile::IfMissing::Create);
    file.update([&](Station& stored) { stored = station; });
    return file.path();
}

} // namespace hourblock::test
