#include "core/formats/write/air/vlc_cues.h"

#include "core/model/text.h"

namespace hourblock {

QStringList vlcOptions(const Airing& airing) {
    QStringList options;
    if (airing.cueIn() > Duration::zero()) {
        options.append("start-time=" + inSeconds(airing.cueIn()));
    }
    if (needsCues(airing)) {
        options.append("stop-time=" + inSeconds(airing.cueIn() + airing.length));
    }
    return options;
}

void warnOfOtherPlayers(const Job& job, Output& out, const std::vector<Airing>& airings) {
    warnOfDrift(
        job, out, airings,
        Text::tr("Only VLC reads this format's cues. Other players cannot stop and resume or overlap, "
                 "so they play the whole files of %1 and drift late."));
}

} // namespace hourblock
