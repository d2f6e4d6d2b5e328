#pragma once

#include "core/model/schedule.h"

namespace hourblock::test {

/// A station that uses every field of format 1. tests/fixtures/format-1.hourblock holds exactly this.
inline Station fullStation() {
    using namespace std::chrono_literals;
    const Cut song{.title = "Ça ira 🎵 '); DROP TABLE placed; --",
                   .duration = 205'300ms,
                   .artist = "Les \"Phares\"",
                   .category = "Pop",
                   .file = "/audio/ça ira.flac",
                   .cart = "010203"};
    const Cut spot{.title = "Harbour\nMotors",
                   .kind = Kind::Commercial,
                   .duration = 30s,
                   .advertiser = "Harbour Motors",
                   .booking = {.from = QDate(2027, 3, 1),
                               .to = QDate(2027, 3, 7),
                               .plays = 14,
                               .hours = 0x3C0,
                               .weekdays = 0x1F}};
    const Cut news{.title = "News", .duration = 3min, .booking = {.at = 30min, .fixed = Recurrence::Hourly}};
    const Cut close{
        .title = "Closedown", .duration = 1min, .booking = {.at = 23h, .fixed = Recurrence::Daily}};
    const Cut ident{.title = "Ident", .kind = Kind::Filler, .duration = 5s};
    const Cut opera{.title = "Opera", .duration = 1h};
    const Cut silence{.title = "0"};

    const Schedule monday{
        .name = "Monday <b>",
        .settings = {.algorithm = "harmonic:5",
                     .seed = 0xFFFF'FFFF'FFFF'FFF1,
                     .start = Instant(1'803'880'800'000ms),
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
                  .fixedEvents = {news, close}},
        .blocks = {Block{.items = {Item{.cuts = {song, silence}, .arrival = 0, .locked = true},
                                   Item{.kind = Kind::Commercial, .cuts = {spot}, .arrival = 2},
                                   Item{.kind = Kind::Filler, .cuts = {ident}},
                                   Item{.cuts = {news}, .fixedOffset = 30min}}},
                   Block{.locked = true},
                   Block{.items = {Item{.cuts = {opera}, .arrival = 4, .runOnOffset = 0min}}},
                   Block{.items = {Item{.cuts = {opera}, .arrival = 4, .runOnOffset = 1h}}}},
        .waiting = {spot, song},
        .unplaced = {{opera, "longer than a block", 3}},
        .skipped = {{"day.csv", 7, "no duration"}},
        .orders = {spot},
        .nextArrival = 5,
        .plannedBlocks = 4,
        .freeOrder = true,
        .onAir = true,
        .provedBound = ProvedBound{3, "exact-search", QByteArray("\0\1\xff", 3)}};
    const Schedule empty{.name = "Empty", .settings = {.algorithm = "first-fit", .blockLength = 41ms}};
    return {.library = {song, spot, ident}, .schedules = {monday, empty}};
}

} // namespace hourblock::test
