#include "core/model/slot_kinds.h"

#include <array>

namespace hourblock {

std::span<const SlotTraits> slotKinds() {
    using enum SlotKind;
    static constexpr std::array kKinds{
        SlotTraits{Song, "song", u"song track lied chanson canción", QT_TRANSLATE_NOOP("Text", "One song"),
                   Subject::Songs},
        SlotTraits{.kind = Music,
                   .name = "music",
                   .spellings = u"music songs sweep musik musique música muziek",
                   .title = QT_TRANSLATE_NOOP("Text", "Music, until the next timed slot"),
                   .names = Subject::Songs,
                   .stretches = true},
        SlotTraits{.kind = Cut,
                   .name = "cut",
                   .spellings = u"cut cart",
                   .title = QT_TRANSLATE_NOOP("Text", "A cut, by its title"),
                   .names = Subject::Title,
                   .rigid = true},
        SlotTraits{.kind = Live,
                   .name = "live",
                   .spellings = u"live studio direct directo",
                   .title = QT_TRANSLATE_NOOP("Text", "Live, from the studio"),
                   .names = Subject::Text,
                   .stretches = true},
        SlotTraits{.kind = Break,
                   .name = "break",
                   .spellings = u"break adbreak ads spots stopset commercials werbung pub",
                   .title = QT_TRANSLATE_NOOP("Text", "Break"),
                   .rigid = true,
                   .hasBreaks = true},
        SlotTraits{.kind = Show,
                   .name = "show",
                   .spellings = u"show episode sendung émission",
                   .title = QT_TRANSLATE_NOOP("Text", "Show: one episode"),
                   .names = Subject::Shows,
                   .stretches = true,
                   .rigid = true,
                   .hasBreaks = true},
        SlotTraits{.kind = Shows,
                   .name = "shows",
                   .spellings = u"shows episodes sendungen émissions",
                   .title = QT_TRANSLATE_NOOP("Text", "Shows, one after another"),
                   .names = Subject::Shows,
                   .stretches = true,
                   .hasBreaks = true},
        SlotTraits{.kind = Padding, .name = "padding"},
        SlotTraits{.kind = Ident,
                   .name = "ident",
                   .spellings = u"ident id stationid jingle sweeper promo filler",
                   .title = QT_TRANSLATE_NOOP("Text", "An ident or other filler"),
                   .names = Subject::Filler,
                   .rigid = true},
        SlotTraits{.kind = Bumper, .name = "bumper", .names = Subject::Filler, .rigid = true}};
    return kKinds;
}

} // namespace hourblock
