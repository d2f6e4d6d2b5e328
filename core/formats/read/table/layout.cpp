#include "core/formats/read/table/layout.h"

#include "core/broadcast/text.h"
#include "core/formats/read/table/column_profile.h"
#include "core/formats/read/table/headers.h"
#include "core/formats/read/values/words.h"

#include <map>

namespace hourblock::read {
namespace {

constexpr qsizetype kSampleRows = 300;
constexpr qsizetype kDeepestHeader = 50;

/// The number of cells that most rows have.
qsizetype usualWidth(const Sample& sample) {
    std::map<qsizetype, int, std::greater<>> rows;
    for (const SampleRow& row : sample) {
        rows[row.cells.size()] += std::ranges::any_of(row.cells, mayBeDuration) ? 10 : 1;
    }
    return rows.empty()
               ? 0
               : std::ranges::max_element(rows, {}, [](const auto& entry) { return entry.second; })->first;
}

/// The row that names the most fields or, in a language that is not known, a full row of words that stands
/// right above the first row with a figure. -1 for none.
qsizetype findHeader(const Sample& sample) {
    const auto hasFigure = [](const SampleRow& row) { return std::ranges::any_of(row.cells, mayBeDuration); };
    const qsizetype firstFigure = std::ranges::find_if(sample, hasFigure) - sample.begin();
    qsizetype best = -1;
    int bestScore = 0;
    for (qsizetype row = 0; row < std::min(sample.size(), kDeepestHeader); ++row) {
        // Among the data, one word that could be a header is just a word.
        const int score = headerScore(sample[row].cells);
        const bool figuresAbove =
            row > firstFigure && sample[firstFigure].cells.size() >= sample[row].cells.size();
        if (score >= (figuresAbove ? 3 : 2) && score > bestScore) {
            best = row;
            bestScore = score;
        }
    }
    if (best >= 0 || firstFigure == 0 || firstFigure == sample.size()) {
        return best;
    }
    const QStringList& above = sample[firstFigure - 1].cells;
    const QStringList& below = sample[firstFigure].cells;
    for (qsizetype column = 0; column < below.size(); ++column) {
        const QString name = above.value(column);
        const bool named = !isBlank(name) && std::ranges::none_of(name, [](QChar c) { return c.isDigit(); });
        if ((mayBeDuration(below[column]) && !named) || (kindOf(name) && kindOf(below[column]))) {
            return -1;
        }
    }
    return firstFigure - 1;
}

/// Takes the header and what is above it out of the sample.
void takeHeader(Sample& sample, const Rows& rows, const ReadOptions& options, Layout& layout) {
    layout.header = rows.traits.keys;
    if (layout.header.isEmpty() && options.headerLine != 0) {
        const qsizetype row =
            options.headerLine
                ? std::ranges::find(sample, *options.headerLine, &SampleRow::line) - sample.begin()
                : findHeader(sample);
        if (row == sample.size()) {
            throw Error(
                Text::tr("line %1 is empty or too far down to be the header").arg(*options.headerLine));
        }
        if (row >= 0) {
            layout.headerLine = sample[row].line;
            layout.header = sample[row].cells;
            sample.remove(0, row + 1);
        }
    }
    layout.hasHeader = !layout.header.isEmpty();
    if (!layout.hasHeader) {
        layout.header.resize(usualWidth(sample));
    }
}

/// Works out the columns of one table.
class ColumnFinder {
public:
    ColumnFinder(const Sample& data, Layout& layout) : m_data(data), m_layout(layout) {
        for (int column = 0; column < layout.header.size(); ++column) {
            m_profiles.append(profileOf(data, column));
            m_meanings.append(meaningOf(layout.header[column]));
            m_keys.append(folded(layout.header[column]));
        }
    }

    const QList<ColumnProfile>& profiles() const { return m_profiles; }

    void find(const QMap<Field, QString>& chosen) {
        for (const auto [field, choice] : chosen.asKeyValueRange()) {
            m_settled.append(field);
            if (!choice.isEmpty()) {
                m_layout.columns[field] =
                    static_cast<int>(indexOfChoice(m_layout.header, choice, Text::tr("column")));
            }
        }
        for (const Field field : kFields) {
            assign(field, bestByName(field));
        }
        if (!chosen.contains(Field::Length)) {
            findDurationHelpers();
        }
        findByValues();
        if (const int folder = named(u"path folder directory pfad ordner");
            m_layout[Field::File] >= 0 && isFree(folder) && m_profiles[folder].files == 0) {
            m_layout.folder = folder;
        }
        if (named(u"block") >= 0 && named(u"durationms") >= 0) {
            m_layout.block = named(u"block");
            m_layout.arrival = named(u"index");
        }
    }

private:
    bool isFree(int column) const { return column >= 0 && !m_layout.columns.values().contains(column); }
    bool isOpen(Field field) const { return !m_settled.contains(field) && m_layout[field] < 0; }

    void assign(Field field, int column) {
        if (isOpen(field) && isFree(column)) {
            m_layout.columns[field] = column;
        }
    }

    int named(QStringView names) const {
        for (const QString& name : foldedWords(names)) {
            if (m_keys.contains(name)) {
                return static_cast<int>(m_keys.indexOf(name));
            }
        }
        return -1;
    }

    /// Whether the column's values bear its name out.
    bool fits(int column) const {
        const ColumnProfile& values = m_profiles[column];
        const HeaderMeaning& meaning = *m_meanings[column];
        const bool weak = meaning.rank == HeaderMeaning::kWeak;
        const bool musicLibrary = named(u"album albumname albumtitle") >= 0;
        switch (meaning.field) {
        case Field::Title:
            return meaning.rank > 2 || values.mostly(values.texts);
        case Field::Kind: // In iTunes it is "MPEG audio file".
            return values.mostly(values.kinds) || (!weak && values.filled > 0 && !musicLibrary &&
                                                   !values.example.contains(u"audio", Qt::CaseInsensitive));
        case Field::Length: // "Tempo" is a length in Italian, and elsewhere beats a minute.
            return !weak || (!values.timesOfDay && named(u"end endtime stop") < 0 &&
                             (values.mostly(values.spelledDurations) ||
                              (m_keys[column] != u"tempo" && values.mostly(values.numbers))));
        case Field::File:
            return meaning.rank > 3 || values.files > 0 || values.example.contains(u'/') ||
                   values.example.contains(u'\\');
        case Field::Plays: // A library counts how often a song was played.
            return !musicLibrary;
        case Field::From:
        case Field::To:
            return !values.mostly(values.spelledDurations);
        default:
            return true;
        }
    }

    int bestByName(Field field) const {
        const auto merit = [&](int column) {
            const ColumnProfile& values = m_profiles[column];
            const int useful =
                field == Field::Length ? values.spelledDurations + values.numbers : values.filled;
            return std::pair(useful > 0, m_meanings[column]->rank);
        };
        int best = -1;
        for (int column = 0; column < m_meanings.size(); ++column) {
            if (m_meanings[column] && m_meanings[column]->field == field && isFree(column) && fits(column) &&
                (best < 0 || merit(column) > merit(best))) {
                best = column;
            }
        }
        return best;
    }

    void findDurationHelpers() {
        const int duration = m_layout[Field::Length];
        if (duration < 0) {
            const int start = named(u"start starttime begin beginn début inicio inizio from von time");
            const int end = named(u"end endtime stop ende fin fine to bis");
            if (isFree(start) && isFree(end)) {
                m_layout.startTime = start;
                m_layout.endTime = end;
            }
            return;
        }
        if (named(u"cartnumber") >= 0) {
            m_layout.startPoint = named(u"startpoint");
            m_layout.endPoint = named(u"endpoint");
        }
        const int other = bestByName(Field::Length);
        if (other < 0) {
            return;
        }
        const auto underAMinute = [other](const SampleRow& row) {
            return row.cells.value(other).toDouble() < 60;
        };
        if (unitOf(m_layout.header[duration]) == Unit::Minutes &&
            unitOf(m_layout.header[other]) == Unit::Seconds && !m_profiles[duration].example.contains(u'.') &&
            std::ranges::all_of(m_data, underAMinute)) {
            m_layout.seconds = other;
        } else if (m_meanings[other]->rank > 4) {
            m_layout.spareDuration = other;
        }
    }

    /// The free columns that pass the test, of those whose name says nothing else.
    template <typename Test>
    QList<int> unnamed(Test test) const {
        QList<int> found;
        for (int column = 0; column < m_profiles.size(); ++column) {
            if (isFree(column) && !m_meanings[column] && test(m_profiles[column])) {
                found.append(column);
            }
        }
        return found;
    }

    int durationByValues() const {
        QList<int> found = unnamed([](const ColumnProfile& p) { return p.mostly(p.spelledDurations); });
        found.removeIf([&](int column) {
            const QString& key = m_keys[column];
            return key.contains(u"start") || key.contains(u"end") || key.contains(u"air") ||
                   (m_profiles[column].timesOfDay && found.size() > 1);
        });
        if (found.isEmpty()) {
            // A number under a name that is not known could be a year or a price, unless the name has a unit.
            found = unnamed([](const ColumnProfile& p) {
                return p.mostly(p.numbers + p.spelledDurations) && !p.rowNumbers;
            });
            found.removeIf(
                [&](int column) { return m_layout.hasHeader && !unitInHeader(m_layout.header[column]); });
        }
        return found.size() == 1 ? found[0] : -1;
    }

    int kindByValues() const {
        // Under a name that is not known, a few words such as "Black" or "Pub" prove nothing.
        const QList<int> found = unnamed([&](const ColumnProfile& p) {
            return m_layout.hasHeader ? p.kinds == p.rows && p.distinct > 1 && p.example.size() > 1
                                      : p.kinds > 0 && p.kinds * 2 >= p.rows;
        });
        // Of equals the last, since a title such as "News" comes first.
        const auto best = std::ranges::max_element(found.rbegin(), found.rend(), {},
                                                   [&](int column) { return m_profiles[column].kinds; });
        const bool couldBeTitle = m_profiles.size() <= 2 && m_data.size() < 4;
        return found.isEmpty() || couldBeTitle ? -1 : *best;
    }

    void findByValues() {
        if (m_layout.endTime < 0) {
            assign(Field::Length, durationByValues());
        }
        assign(Field::Kind, kindByValues());
        assign(Field::File, unnamed([](const ColumnProfile& p) { return p.mostly(p.files); }).value(0, -1));
        if (!m_layout.hasHeader || (m_layout[Field::File] < 0 && m_layout[Field::Advertiser] < 0)) {
            const auto texts = unnamed([](const ColumnProfile& p) { return p.mostly(p.texts + p.kinds); });
            const auto varied = std::ranges::find_if(texts, [&](int column) {
                return m_profiles[column].distinct * 4 >= m_profiles[column].rows &&
                       m_profiles[column].texts > 0;
            });
            assign(Field::Title, varied == texts.end() ? texts.value(0, -1) : *varied);
        }
    }

    const Sample& m_data;
    Layout& m_layout;
    QList<ColumnProfile> m_profiles;
    QList<std::optional<HeaderMeaning>> m_meanings;
    QStringList m_keys;
    QList<Field> m_settled;
};

} // namespace

Layout findLayout(const Rows& rows, const ReadOptions& options, Detection& detection) {
    Layout layout;
    Sample sample = sampleOf(rows, kSampleRows);
    takeHeader(sample, rows, options, layout);
    ColumnFinder finder(sample, layout);
    detection.headerLine = layout.headerLine;
    detection.headers = layout.header;
    detection.examples.clear();
    for (const ColumnProfile& profile : finder.profiles()) {
        detection.examples.append(profile.example);
    }
    finder.find(options.columns);
    detection.columns = layout.columns;

    if (const int duration = layout[Field::Length]; duration >= 0 && layout.hasHeader) {
        layout.style.unit = unitInHeader(layout.header[duration]);
        layout.spareStyle.unit = unitInHeader(layout.header.value(layout.spareDuration));
        const QString below = sample.value(0).cells.value(duration);
        if (unitOf(below) && layout.headerLine > 0 && !kindOf(sample[0].cells.value(layout[Field::Kind]))) {
            layout.style.unit = unitOf(below);
            layout.unitsLine = sample[0].line;
        }
    }
    return layout;
}

} // namespace hourblock::read
