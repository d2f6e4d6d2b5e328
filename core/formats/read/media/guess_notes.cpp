#include "core/formats/read/media/guess_notes.h"

#include "core/formats/read/values/words.h"
#include "core/model/origins.h"
#include "core/model/text.h"

namespace hourblock::read {
namespace {

QString firstFewOf(const std::set<QString>& names) {
    constexpr qsizetype kMostNamed = 6;
    QStringList shown;
    for (auto name = names.begin(); name != names.end() && shown.size() < kMostNamed; ++name) {
        shown.append(quoted(*name));
    }
    const qsizetype more = std::ssize(names) - shown.size();
    return shown.join(", ") + (more > 0 ? Text::tr(" and %1 more").arg(more) : QString());
}

QString countedAs(qsizetype count, Kind kind) {
    switch (kind) {
    case Kind::Commercial:
        return counted(count, Text::tr("%1 commercial"), Text::tr("%1 commercials"));
    case Kind::Filler:
        return counted(count, Text::tr("%1 filler cut"), Text::tr("%1 filler cuts"));
    default:
        return counted(count, Text::tr("%1 programme"), Text::tr("%1 programmes"));
    }
}

} // namespace

void GuessNotes::add(const Cut& cut, const QString& folder) {
    const auto isGuess = [&](Aspect aspect) { return originOf(cut, aspect) == Origin::Name; };
    const Kind kind = m_kind.value_or(cut.kind);
    const bool isProgramme = kind == Kind::Programme;
    const bool category = isGuess(Aspect::Category) && kind != Kind::Commercial;
    const bool series = isGuess(Aspect::Series) && isProgramme && m_series.isEmpty();
    // A programme is what it would have been anyway.
    if (category || series || (isGuess(Aspect::Kind) && !m_kind && !(isProgramme && folder.isEmpty()))) {
        Guesses& guesses = m_folders[{folder, kind}];
        ++guesses.count;
        if (category) {
            guesses.categories.insert(cut.category);
        }
        if (series) {
            guesses.series.insert(cut.details->series);
        }
    }
    if (isProgramme && cut.details->reserved) {
        ++m_reservedCount;
    } else if (isProgramme && cut.airTime() > kLongestSong && cut.category.isEmpty() &&
               cut.details->series.isEmpty() && m_series.isEmpty()) {
        ++m_longCount;
    }
}

QStringList GuessNotes::sentences() const {
    constexpr qsizetype kMostFolders = 12;
    QStringList lines;
    for (const auto& [key, guesses] : m_folders.asKeyValueRange()) {
        if (lines.size() == kMostFolders) {
            lines.append(Text::tr("and so on for %1 more").arg(m_folders.size() - kMostFolders));
            break;
        }
        const QString what = countedAs(guesses.count, key.second);
        QString line = key.first.isEmpty() ? Text::tr("names give %1").arg(what)
                                           : Text::tr("the folder %1 gives %2").arg(quoted(key.first), what);
        if (!guesses.categories.empty()) {
            line += (guesses.categories.size() == 1 ? Text::tr(", in the category %1")
                                                    : Text::tr(", in the categories %1"))
                        .arg(firstFewOf(guesses.categories));
        }
        if (!guesses.series.empty()) {
            line += Text::tr(", of the series %1").arg(firstFewOf(guesses.series));
        }
        lines.append(line);
    }
    if (m_reservedCount > 0) {
        lines.append(counted(m_reservedCount,
                             Text::tr("%1 special or extra airs only where it is asked for by name"),
                             Text::tr("%1 specials and extras air only where they are asked for by name")));
    }
    if (!lines.isEmpty()) {
        lines.append(
            Text::tr("to change these guesses, set the kind (--kind), name the series (--series), or "
                     "edit the cuts in the library"));
    }
    if (m_longCount > 0) {
        lines.append(counted(m_longCount, Text::tr("%1 file is too long for a song, and was taken as a show"),
                             Text::tr("%1 files are too long for songs, and were taken as shows")));
    }
    return lines;
}

} // namespace hourblock::read
