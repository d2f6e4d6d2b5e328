#include "core/formats/read/table/columns.h"

#include "core/formats/read/table/agency_layout.h"
#include "core/formats/read/table/detail_columns.h"
#include "core/formats/read/table/headers.h"
#include "core/formats/read/table/order_columns.h"
#include "core/formats/read/table/start_columns.h"
#include "core/formats/read/table/tag_columns.h"
#include "core/formats/read/values/words.h"
#include "core/model/text.h"

namespace hourblock::read {
namespace {

/// Works out the columns of one table.
class ColumnFinder {
public:
    ColumnFinder(const Sample& data, const QList<ColumnProfile>& profiles, Layout& layout)
        : m_data(data), m_profiles(profiles), m_layout(layout) {
        for (const QString& name : std::as_const(layout.header)) {
            m_meanings.append(meaningOf(name));
            m_keys.append(folded(name));
        }
        m_hasAlbums = named(kAlbumHeaders) >= 0;
    }

    void find(const Sample& above, const ReadOptions& options) {
        takeChosen(options.columns);
        for (const Field field : kFields) {
            assign(field, bestByName(field));
        }
        if (m_layout[Field::Length] < 0) {
            findStartAndEnd(m_data, m_settled, m_layout);
        } else if (!m_settled.contains(Field::Length)) {
            findDurationHelpers();
        }
        if (named(u"block") >= 0 && named(u"durationms") >= 0) {
            m_layout.block = named(u"block");
            m_layout.arrival = named(u"index");
        }
        m_layout.blockLength = named(u"blockms");
        findKindAmongOtherThings();
        if (m_layout.block < 0 && !m_hasAlbums) {
            findOrderColumns(m_data, m_keys, m_settled, m_layout);
        }
        dropPlayCounts();
        if (m_layout.holdsOrders()) {
            takeGivenFields(above, m_layout);
        } else if (m_layout[Field::Length] < 0 || !options.gridZone.isEmpty()) {
            findStarts(m_data, m_profiles, m_settled, m_layout);
        }
        findTermColumns(m_data, m_keys, m_settled, m_layout);
        findByValues();
        if (m_layout[Field::Length] >= 0 && options.gridZone.isEmpty()) { // Durations outweigh starts.
            m_layout.columns.remove(Field::Start);
            m_layout.day = m_layout.channel = -1;
        }
        findDetailColumns(m_data, m_settled, m_layout);
        m_layout.measure = measure();
        m_layout.mayBeHours = durationsFitStartsAsHours();
        if (const int folder = named(u"path folder directory pfad ordner");
            m_layout[Field::File] >= 0 && isFree(folder) && m_profiles[folder].files == 0) {
            m_layout.folder = folder;
        }
        findTagColumns(m_data, options, m_layout);
        m_layout.isLibrary =
            m_layout[Field::Kind] < 0 && (m_hasAlbums || named(u"cutnumber effectiveduration") >= 0);
        m_layout.startsWithSet = named(u"playtime") >= 0 && named(u"starttime") >= 0 && named(u"name") >= 0 &&
                                 named(u"artist") >= 0 &&
                                 m_data.value(0).cells.value(named(u"artist")).isEmpty();
    }

private:
    bool isFree(int column) const { return column >= 0 && !m_layout.uses(column); }
    bool isOpen(Field field) const { return !m_settled.contains(field) && m_layout[field] < 0; }

    void assign(Field field, int column) {
        if (isOpen(field) && isFree(column) && !m_layout.rejects(field, column)) {
            m_layout.columns[field] = column;
        }
    }

    int named(QStringView names) const { return firstNamed(m_keys, names); }

    void takeChosen(const QMap<Field, QString>& chosen) {
        for (const auto [field, choice] : chosen.asKeyValueRange()) {
            m_settled.append(field);
            if (field == Field::Tags) {
                for (const QString& one : choice.split(u';', Qt::SkipEmptyParts)) {
                    m_layout.tagLists
                        << static_cast<int>(indexOfChoice(m_layout.header, one, Text::tr("column")));
                }
            } else if (!choice.isEmpty()) {
                m_layout.columns[field] =
                    static_cast<int>(indexOfChoice(m_layout.header, choice, Text::tr("column")));
            }
        }
        // A column of air times is never a length, whoever says so.
        if (const int length = m_layout[Field::Length];
            length >= 0 && namesStarts(m_layout.header[length]) && m_profiles[length].timesOfDay) {
            m_layout.columns[Field::Start] = m_layout.columns.take(Field::Length);
        }
        if (m_layout[Field::Start] >= 0 && (!chosen.contains(Field::Length) && m_layout[Field::End] >= 0)) {
            m_settled.append(Field::Length);
        }
    }

    /// In a log of songs or spots, the programme is what they aired in.
    bool namesSurroundings(int column) const {
        return (m_keys[column].startsWith(u"program") || m_keys[column].startsWith(u"show")) &&
               named(u"song songtitle songname track tracktitle trackname spot spottitle spotname creative "
                     u"creativename "
                     u"creativetitle adname adtitle copytitle commercialname commercialtitle campaign "
                     u"campaignname") >= 0;
    }

    Measure measure() const {
        const QString length = m_keys.value(m_layout[Field::Length]);
        if (m_layout.block >= 0 || length == u"effectiveduration") {
            return Measure::OnAir;
        }
        // Rivendell's markers are more exact than the length that it gives from one to the other.
        const bool hasMarkers =
            named(u"cartnumber") >= 0 && m_keys.value(m_layout[Field::CueOut]) == u"endpoint";
        return hasMarkers ? Measure::Played : Measure::File;
    }

    /// Whether the column's values bear its name out.
    bool fits(int column) const {
        const ColumnProfile& values = m_profiles[column];
        const HeaderMeaning& meaning = *m_meanings[column];
        const bool weak = meaning.rank == HeaderMeaning::kWeak;
        switch (meaning.field) {
        case Field::Title:
            return meaning.rank > 2 || values.mostly(values.texts + values.kinds);
        case Field::Kind: // In iTunes it is "MPEG audio file".
            return values.mostly(values.kinds) || (!weak && values.filled > 0 && !m_hasAlbums &&
                                                   !values.example.contains(u"audio", Qt::CaseInsensitive));
        case Field::Length: // "Tempo" is a length in Italian, and elsewhere beats a minute.
            return !weak || (!values.timesOfDay && named(u"end endtime stop") < 0 &&
                             (values.mostly(values.spelledDurations) ||
                              (m_keys[column] != u"tempo" && values.mostly(values.numbers))));
        case Field::File:
            return meaning.rank > 3 || values.files > 0 || values.example.contains(u'/') ||
                   values.example.contains(u'\\');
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
            return std::pair(useful > 0, field == Field::Title && namesSurroundings(column)
                                             ? 0
                                             : m_meanings[column]->rank);
        };
        int best = -1;
        for (int column = 0; column < m_meanings.size(); ++column) {
            if (m_meanings[column] && m_meanings[column]->field == field && isFree(column) && fits(column) &&
                !m_layout.rejects(field, column) && (best < 0 || merit(column) > merit(best))) {
                best = column;
            }
        }
        return best;
    }

    void findDurationHelpers() {
        const int duration = m_layout[Field::Length];
        if (const int whole = named(u"filems"); isFree(whole)) { // As inspect writes it for a cut with cues.
            m_layout.spareDuration = duration;
            m_layout.columns[Field::Length] = whole;
            return;
        }
        const int hours = m_layout[Field::Hours];
        if (unitOf(m_layout.header[duration]) == Unit::Minutes && hours >= 0 &&
            !m_settled.contains(Field::Hours) && m_profiles[hours].numbers == m_profiles[hours].filled) {
            m_layout.wholeHours = m_layout.columns.take(Field::Hours);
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

    /// A column "Type" with "Drama" and "Advert", or a column "Commercial" with "yes" and "no".
    void findKindAmongOtherThings() {
        const auto count = [this](int column, auto test) {
            return std::ranges::count_if(m_data,
                                         [&](const SampleRow& row) { return test(row.cells.value(column)); });
        };
        const auto isAnswer = [](const QString& cell) { return yesOrNo(cell).has_value(); };
        const auto isCommercial = [](const QString& cell) { return namesCommercials(cell); };
        const int flag = named(u"iscommercial isad isadvert isspot commercial ad advert");
        if (flag >= 0 && m_profiles[flag].filled > 0 && count(flag, isAnswer) == m_profiles[flag].filled &&
            (isOpen(Field::Kind) || m_layout[Field::Kind] == flag)) {
            if (m_layout[Field::Title] == flag) {
                m_layout.columns.remove(Field::Title);
            }
            m_layout.columns[Field::Kind] = flag;
            m_layout.kindStyle = KindStyle::YesOrNo;
        }
        for (int column = 0; column < m_meanings.size() && isOpen(Field::Kind); ++column) {
            if (m_layout.rejects(Field::Kind, column) && isFree(column)) {
                m_layout.columns[Field::Kind] = column;
                m_layout.kindStyle = KindStyle::Codes;
            } else if (m_meanings[column] && m_meanings[column]->field == Field::Kind && isFree(column) &&
                       count(column, isCommercial) > 0) {
                m_layout.columns[Field::Kind] = column;
                m_layout.kindStyle = KindStyle::Sparse;
            }
        }
    }

    /// In a list of songs, "Plays" counts how often each was played.
    void dropPlayCounts() {
        const bool ordered = std::ranges::any_of(
            std::array{Field::Kind, Field::Advertiser, Field::From, Field::To, Field::Days, Field::Hours},
            [this](Field field) { return m_layout[field] >= 0; });
        if (!m_settled.contains(Field::Plays) && !ordered && m_layout.dateColumns.isEmpty() &&
            (m_hasAlbums || m_layout[Field::Artist] >= 0)) {
            m_layout.columns.remove(Field::Plays);
        }
    }

    /// In a list of shows, "1:30" between starts at 09:00 and 10:30 is no minute and a half.
    bool durationsFitStartsAsHours() const {
        const int start = named(u"start starttime time begin beginn zeit");
        qsizetype fitting = 0;
        for (qsizetype row = 1; isFree(start) && row < m_data.size(); ++row) {
            const QTime before = readTimeOfDay(m_data[row - 1].cells.value(start));
            const QTime after = readTimeOfDay(m_data[row].cells.value(start));
            const QString written = m_data[row - 1].cells.value(m_layout[Field::Length]);
            if (row == 1 && before == QTime(0, 0)) {
                return false; // Minutes and seconds into an hour look the same.
            }
            const Duration length = readDuration(written, {Unit::Hours}).value;
            fitting += written.count(u':') == 1 && before < after && length == Duration(before.msecsTo(after))
                           ? 1
                           : 0;
        }
        return fitting >= 2 && fitting * 2 >= m_data.size();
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
            return m_layout.rejects(Field::Length, column) || key.contains(u"start") ||
                   key.contains(u"end") || key.contains(u"air") || key.contains(u"cue") || key == u"segue" ||
                   key == u"breaks" || (m_profiles[column].timesOfDay && found.size() > 1);
        });
        if (found.isEmpty()) {
            // A number under a name that is not known could be a year or a price, unless the name has a unit.
            found = unnamed([](const ColumnProfile& p) {
                return p.mostly(p.numbers + p.spelledDurations) && !p.rowNumbers;
            });
            found.removeIf([&](int column) {
                return (m_layout.hasHeader && !unitInHeader(m_layout.header[column])) ||
                       m_layout.hasRejected(Field::Length);
            });
        }
        return found.size() == 1 ? found[0] : -1;
    }

    int kindByValues() const {
        // Under a name that is not known, a few words such as "Black" or "Pub" prove nothing.
        const QList<int> found = unnamed([&](const ColumnProfile& p) {
            return m_layout.hasHeader ? p.kinds == p.rows && p.distinct > 1 && p.example.size() > 1
                                      : p.kinds > 0 && p.kinds * (p.example.size() > 1 ? 2 : 1) >= p.rows;
        });
        // Of equals the last, since a title such as "News" comes first.
        const auto best = std::ranges::max_element(found.rbegin(), found.rend(), {},
                                                   [&](int column) { return m_profiles[column].kinds; });
        if (found.isEmpty()) {
            return -1;
        }
        const bool couldBeTitle =
            m_profiles.size() <= 2 && (m_data.size() < 4 || m_profiles[*best].distinct > 3);
        return couldBeTitle ? -1 : *best;
    }

    void findByValues() {
        // Under a header, what is left after a doubtful column of durations is hardly a better one.
        if (m_layout[Field::End] < 0 && !(m_layout.hasHeader && m_layout.hasRejected(Field::Length))) {
            assign(Field::Length, durationByValues());
        }
        assign(Field::Kind, kindByValues());
        assign(Field::File, unnamed([](const ColumnProfile& p) { return p.mostly(p.files); }).value(0, -1));
        const bool hasName = m_layout[Field::File] >= 0 || m_layout[Field::Advertiser] >= 0 ||
                             m_layout.given.contains(Field::Advertiser) ||
                             m_layout.given.contains(Field::Title);
        const auto wasNamedTitle = [this](const auto& rejection) {
            return rejection.first == Field::Title && m_meanings[rejection.second];
        };
        if (!m_layout.hasHeader || (!hasName && std::ranges::none_of(m_layout.rejections, wasNamedTitle))) {
            assign(Field::Title, titleByValues());
        }
        findKindAmongCodes();
    }

    int titleByValues() const {
        QList<int> texts = unnamed([](const ColumnProfile& p) { return p.mostly(p.texts + p.kinds); });
        texts.removeIf([this](int column) { return m_layout.rejects(Field::Title, column); });
        const auto varied = std::ranges::find_if(texts, [&](int column) {
            return m_profiles[column].distinct * 4 >= m_profiles[column].rows && m_profiles[column].texts > 0;
        });
        return varied == texts.end() ? texts.value(0, -1) : *varied;
    }

    /// An automation system's log has "COM" among the codes of its categories.
    void findKindAmongCodes() {
        const auto isShort = [](const QString& cell) { return cell.size() <= 5 && cell == cell.toUpper(); };
        const auto isCommercial = [](const QString& cell) {
            return kindAmongCodes(cell) == Kind::Commercial;
        };
        for (int column = 0; column < m_profiles.size() && isOpen(Field::Kind) && !m_layout.hasHeader;
             ++column) {
            if (isFree(column) && shareOf(m_data, column, isShort) == 1.0 &&
                shareOf(m_data, column, isCommercial) > 0.0) {
                m_layout.columns[Field::Kind] = column;
                m_layout.kindStyle = KindStyle::Codes;
            }
        }
    }

    const Sample& m_data;
    const QList<ColumnProfile>& m_profiles;
    Layout& m_layout;
    QList<std::optional<HeaderMeaning>> m_meanings;
    QStringList m_keys;
    QList<Field> m_settled;
    bool m_hasAlbums = false;
};

} // namespace

void findColumns(const Sample& above, const Sample& data, const QList<ColumnProfile>& profiles,
                 const ReadOptions& options, Layout& layout) {
    ColumnFinder(data, profiles, layout).find(above, options);
}

} // namespace hourblock::read
