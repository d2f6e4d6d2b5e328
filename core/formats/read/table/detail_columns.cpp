#include "core/formats/read/table/detail_columns.h"

#include "core/formats/read/table/column_profile.h"
#include "core/formats/read/table/detail_reader.h"
#include "core/formats/read/table/headers.h"
#include "core/formats/read/values/episodes.h"
#include "core/formats/read/values/gains.h"
#include "core/formats/read/values/words.h"

namespace hourblock::read {
namespace {

constexpr std::array kCueFields{Field::CueIn, Field::CueOut, Field::Segue, Field::Breaks};

bool isCue(const QString& cell) {
    return mayBeDuration(cell) || cell == u"-1";
}

/// A small number alone counts the breaks.
bool isBreakList(const QString& cell) {
    const QStringList points = breakPointsIn(cell);
    const bool isCount = isBareNumber(cell) && cell.size() == 1;
    return (std::ranges::all_of(points, mayBeDuration) && !isCount) || yesOrNo(cell) == false;
}

bool isEpisodeNumber(const QString& cell) {
    return readNumbering(cell).has_value();
}

bool isNoNumber(const QString& cell) {
    return !isBareNumber(cell);
}

bool isGain(const QString& cell) {
    return readGain(cell).has_value();
}

bool isAnswer(const QString& cell) {
    return yesOrNo(cell).has_value();
}

/// Not a script's number, nor whether there is one.
bool isWords(const QString& cell) {
    return !isBareNumber(cell) && !isAnswer(cell);
}

bool isAnything(const QString& /*cell*/) {
    return true;
}

struct DetailNames {
    Field field;
    QStringView words;
    CellTest fits;
};

// In Britain a season is called a series.
constexpr std::array kDetailNames{
    DetailNames{Field::CueIn, u"cuein cueinpoint liqcuein startpoint", isCue},
    DetailNames{Field::CueOut, u"cueout cueoutpoint liqcueout endpoint", isCue},
    DetailNames{Field::Segue,
                u"segue seguepoint seguestart seguestartpoint startnext crossstartnext liqcrossstartnext",
                isCue},
    DetailNames{Field::Gain, u"gaindb gain trackgain replaygain replaygaintrackgain", isGain},
    DetailNames{Field::Series, u"series seriestitle seriesname serie reihe", isNoNumber},
    DetailNames{Field::Season,
                u"season seasonnumber seasonno staffel saison temporada stagione seizoen series",
                isEpisodeNumber},
    DetailNames{Field::Episode,
                u"episode episodenumber episodeno episodenum ep epno folge episodio aflevering",
                isEpisodeNumber},
    DetailNames{Field::Breaks, u"breaks breakpoints chapters", isBreakList},
    DetailNames{Field::Unbreakable, u"unbreakable nobreaks", isAnswer},
    DetailNames{Field::Description, u"description desc synopsis plot overview beschreibung", isAnything},
    DetailNames{Field::Album, kAlbumHeaders, isAnything},
    DetailNames{Field::Label, u"label recordlabel marketinglabel plattenfirma", isAnything},
    DetailNames{Field::Script, u"script scripttext livescript liveread livecopy readlive sprechtext",
                isWords},
    DetailNames{Field::Isrc, u"isrc isrccode", isAnything},
};

} // namespace

void findDetailColumns(const Sample& data, const QList<Field>& settled, Layout& layout) {
    QStringList keys;
    std::ranges::transform(layout.header, std::back_inserter(keys), nameInHeader);
    for (const auto& [field, words, fits] : kDetailNames) {
        // Rivendell describes its cuts for the staff: "Cut 001".
        const bool open = !settled.contains(field) && (field != Field::Label || layout[Field::Artist] >= 0) &&
                          (field != Field::Description || !keys.contains(u"cutnumber"));
        for (const QString& word : open ? foldedWords(words) : QStringList()) {
            const int column = static_cast<int>(keys.indexOf(word));
            // A list of episodes may have no other title than its series.
            const bool free =
                !layout.uses(column) || (field == Field::Series && layout[Field::Title] == column);
            if (column >= 0 && free && layout[field] < 0 && shareOf(data, column, fits).value_or(1) >= 0.5) {
                layout.columns[field] = column;
            }
        }
    }
    // Beside a season, a number is the episode's.
    if (const int number = firstNamed(keys, u"number no nr");
        number >= 0 && !layout.uses(number) && layout[Field::Season] >= 0 && layout[Field::Episode] < 0 &&
        !settled.contains(Field::Episode)) {
        layout.columns[Field::Episode] = number;
    }
}

void settleCueUnits(const Sample& data, Layout& layout) {
    // A bare cue is in milliseconds where seconds would mostly put it far past the end. Beside a duration in
    // milliseconds, once is proof enough.
    bool tooLateAsSeconds = layout.measure == Measure::Played;
    for (const Field field : kCueFields) {
        int bare = 0;
        int late = 0;
        for (const SampleRow& row : layout[field] < 0 ? Sample() : data) {
            const Duration length = readDuration(row.cells.value(layout[Field::Length]), layout.style).value;
            const QString cell = breakPointsIn(row.cells.value(layout[field])).value(0);
            const Duration point = readDuration(cell, {Unit::Seconds, layout.style.decimalMark}).value;
            if (isBareNumber(cell) && std::min(point, length) > Duration::zero()) {
                ++bare;
                late += point > 2 * length ? 1 : 0;
            }
        }
        const bool enough = layout.style.unit == Unit::Milliseconds ? late > 0 : late * 2 > bare;
        tooLateAsSeconds = tooLateAsSeconds || (enough && !unitInHeader(layout.header.value(layout[field])));
    }
    const Unit usual = tooLateAsSeconds                     ? Unit::Milliseconds
                       : layout.style.unit == Unit::Minutes ? Unit::Minutes
                                                            : Unit::Seconds;
    for (const Field field : kCueFields) {
        layout.cueUnits[field] = unitInHeader(layout.header.value(layout[field])).value_or(usual);
    }
}

} // namespace hourblock::read
