#include "core/formats/write/air/gain_note.h"

#include "core/model/text.h"

namespace hourblock {

void noteUnsaidGains(Output& out, const std::vector<Airing>& airings) {
    if (std::ranges::any_of(
            airings, [](const Airing& airing) { return airing.cut->details->gain.value_or(0) != 0; })) {
        out.warn({.summary = Text::tr("This format cannot give a cut its gain, so the levels are as even as "
                                      "the player makes them."),
                  .level = ExportWarning::Level::Note});
    }
}

} // namespace hourblock
