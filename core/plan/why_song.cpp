#include "core/plan/why_song.h"

#include "core/model/text.h"
#include "core/plan/programmes/costs.h"
#include "core/rules/song_ledger.h"

namespace hourblock::plan {

QString whatSongRulesDid(const Schedule& schedule, const QList<Cut>& library, const Airing& song) {
    const QList<SongRule>& rules = schedule.rules.songRules;
    if (rules.isEmpty()) {
        return {};
    }
    const Timeline timeline(schedule.settings);
    SongLedger ledger(schedule, rules, timeline);
    QHash<CutId, Instant> lastAired;
    for (const Airing& airing : runningOrder(schedule, timeline.blockAt(song.start - 4 * kVarietySpan),
                                             timeline.blockAt(song.start + ledger.reach()) + 1)) {
        if (!airing.entry->continues() && airing.start != song.start) {
            ledger.add(ledger.marksOf(*airing.cut), airing.start);
        }
        if (airing.start < song.start) {
            lastAired.insert(airing.cut->id, airing.start);
        }
    }
    const auto lastOf = [&](const Cut& cut) { return lastAired.value(cut.id, Instant::min()); };
    const bool anySong = schedule.blocks[song.place.block].frame.value(song.entry->slot).what.isEmpty();

    // For each rule, the most rested song that it refuses here.
    std::vector<const Cut*> keptOut(rules.size());
    for (const Cut& cut : library) {
        if (cut.id == song.cut->id || lastOf(cut) > lastOf(*song.cut) || !cut.canAir() ||
            cut.details->reserved ||
            (!anySong && cut.category.compare(song.cut->category, Qt::CaseInsensitive) != 0)) {
            continue;
        }
        for (const SongLedger::Key key : ledger.marksOf(cut).keys) {
            const Cut*& known = keptOut[key.rule];
            if ((known == nullptr || lastOf(cut) < lastOf(*known)) && ledger.breaks(key, song.start)) {
                known = &cut;
            }
        }
    }
    QString words;
    const SongLedger::Marks marks = ledger.marksOf(*song.cut);
    for (int rule = 0; rule < rules.size(); ++rule) {
        if (keptOut[rule] != nullptr) {
            words += u' ' + Text::tr("“%1” was due too, but the rule “%2” kept it out.")
                                .arg(keptOut[rule]->title, songRuleText(rules[rule]));
        } else if (ledger.gain(rule, marks, song.start) > 0) {
            words += u' ' + Text::tr("It counts towards “%1”.").arg(songRuleText(rules[rule]));
        }
    }
    return words;
}

} // namespace hourblock::plan
