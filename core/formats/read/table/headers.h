#pragma once

#include "core/formats/read/options.h"
#include "core/model/order.h"

namespace hourblock::read {

/// What a column's name suggests that it holds.
struct HeaderMeaning {
    static constexpr int kWeak = 1; ///< "Time", "Tempo" and "Type" mean other things as often.

    Field field = Field::Title;
    int rank = 0; ///< Among several columns for one field, the highest wins.
};

std::optional<HeaderMeaning> meaningOf(const QString& header);

constexpr QStringView kAlbumHeaders = u"album albumname albumtitle nomdelalbum nombredelálbum nomedellalbum "
                                      u"nomedoálbum albumnaam albumnamn альбом アルバム アルバム名";

/// The column of the first of the space-separated `names` that is among the folded headers, or -1.
int firstNamed(const QStringList& keys, QStringView names);

/// The header folded, and without its unit.
QString nameInHeader(const QString& header);

/// What "Plays per day", "Spots/wk" and "Daily plays" count in; nothing for any other header.
std::optional<Per> perInHeader(const QString& header);

/// The unit in "Duration (ms)", "length_seconds" or "Dauer (h:mm)".
std::optional<Unit> unitInHeader(const QString& header);

/// How much a row looks like a header: 0 when not at all.
int headerScore(const QStringList& cells);

/// Whether the cell is a duration that needs no unit, such as "3:25" or "30s", or is timecode.
bool spellsDuration(QStringView cell);

/// Whether it is that, or a number.
bool mayBeDuration(QStringView cell);

} // namespace hourblock::read
