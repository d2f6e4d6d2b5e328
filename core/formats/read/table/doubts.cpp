#include "core/formats/read/table/doubts.h"

#include "core/formats/read/table/column_profile.h"
#include "core/formats/read/table/headers.h"
#include "core/formats/read/values/moments.h"
#include "core/formats/read/values/words.h"
#include "core/model/text.h"

#include <QRegularExpression>

namespace hourblock::read {
namespace {

using namespace std::chrono_literals;
using Weight = Doubt::Weight;

bool isTimestamp(const QString& cell) {
    const auto isDigit = [](QChar c) { return c.isDigit(); };
    return spellsMoment(cell) ||
           (std::ranges::count_if(cell, isDigit) >= 5 && MomentReader().day(cell).date.isValid());
}

bool isCode(const QString& cell) {
    static const QRegularExpression form(R"(^(?=.*\d)(?:[A-Z\d_/.#-]+|[a-f\d-]{12,})$)");
    return cell.contains(form);
}

bool isInBrackets(const QString& cell) {
    return cell.startsWith(u'[') && cell.endsWith(u']');
}

class Judge {
public:
    Judge(const Layout& layout, const Sample& data, Collector& collector)
        : m_layout(layout), m_data(data), m_collector(collector), m_cuts(collector.cuts()) {}

    std::optional<Doubt> kinds() const {
        if (!isGuessed(Field::Kind) || m_layout.kindStyle != KindStyle::Named || m_collector.options().kind) {
            return std::nullopt;
        }
        // One or two unknown words are as likely misspelt kinds, whose rows are listed.
        const ColumnProfile values = profileOf(m_data, m_layout[Field::Kind]);
        if (values.mostly(values.kinds) || values.distinct < 3) {
            return std::nullopt;
        }
        return Doubt{Field::Kind, Text::tr("most values in %1 are no kinds").arg(nameOf(Field::Kind)),
                     Text::tr("choose the column of kinds (--column kind=NAME)")};
    }

    std::optional<Doubt> lengths() const {
        if (!isGuessed(Field::Length) || m_collector.options().durations.unit || m_collector.isUnsettled()) {
            return std::nullopt;
        }
        const bool sure = rankOf(Field::Length) > 3;
        const QString name = nameOf(Field::Length);
        const QString remedy = Text::tr("say what it holds (--column duration=%1 or --column start=%1)")
                                   .arg(m_layout[Field::Length] + 1);
        const auto isLength = [](const QString& cell) { return mayBeDuration(cell); };
        const std::optional<double> share = shareOf(m_data, m_layout[Field::Length], isLength);
        const bool fails = m_cuts.isEmpty() ? !share : !sure && m_layout.hasHeader && medianLength() == 0ms;
        if (fails || (!sure && isMostlySkipped() && share < 0.6)) {
            return Doubt{Field::Length, Text::tr("most rows have no duration in %1").arg(name),
                         Text::tr("choose their column (--column duration=NAME)"),
                         m_cuts.isEmpty() ? Weight::Slight : Weight::Stops};
        }
        if (m_cuts.isEmpty() || (sure && m_layout[Field::Artist] < 0)) {
            return std::nullopt;
        }
        const Duration usual = medianLength();
        const bool songs = most([](const Cut& cut) { return !cut.artist.isEmpty(); });
        const bool spots = most([](const Cut& cut) { return cut.kind == Kind::Commercial; });
        const Duration absurd = spots ? 2h : kAbsurdLength;
        if ((usual >= absurd && (!sure || (songs && m_cuts.size() > 2))) ||
            (usual >= 1h && !sure && (songs || spots))) {
            const QString cause = spots   ? Text::tr("%1 gives commercials of about %2")
                                  : songs ? Text::tr("%1 gives songs of about %2")
                                          : Text::tr("%1 gives cuts of about %2");
            return Doubt{Field::Length, cause.arg(name, formatRounded(usual)), remedy,
                         usual >= absurd && !sure ? Weight::Stops : Weight::Noted};
        }
        if (!sure && tickLikeAClock(usual, songs)) {
            return Doubt{Field::Length, Text::tr("the times in %1 follow each other as starts do").arg(name),
                         remedy, Weight::Stops};
        }
        return std::nullopt;
    }

    std::optional<Doubt> starts() const {
        if (!isGuessed(Field::Start) || m_layout[Field::Length] >= 0 || m_layout[Field::End] >= 0 ||
            m_layout[Field::File] >= 0 || !(m_cuts.isEmpty() || isMostlySkipped())) {
            return std::nullopt;
        }
        return Doubt{
            Field::Start,
            Text::tr("%1 holds times of day, but most of them do not lead up to the next")
                .arg(nameOf(Field::Start)),
            Text::tr(
                "to read the rows that do, choose it (--column start=%1), or choose a column of durations "
                "(--column duration=NAME)")
                .arg(m_layout[Field::Start] + 1),
            Weight::Stops};
    }

    std::optional<Doubt> titles() const {
        const int column = m_layout[Field::Title];
        const bool named = rankOf(Field::Title) > 2;
        // Orders are known by their titles, which must not depend on the other rows.
        if (!isGuessed(Field::Title) || m_layout.header[column] == fieldName(Field::Title) ||
            (named && m_layout.holdsOrders())) {
            return std::nullopt;
        }
        const auto share = [&](CellTest test) { return shareOf(m_data, column, test).value_or(0); };
        const auto isFirst = [this](const Cut& cut) { return cut.title == m_cuts.first().title; };
        Doubt doubt{.remedy = Text::tr("choose the column of titles (--column title=NAME)"),
                    .weight = named || !m_layout.hasHeader ? Weight::Slight : Weight::Noted};
        if (share(isTimestamp) > 0.5) {
            doubt.cause = Text::tr("the titles in %1 are dates or times");
            doubt.weight = Weight::Noted;
        } else if (m_cuts.size() >= 3 && std::ranges::all_of(m_cuts, isFirst)) {
            doubt.cause = Text::tr("every title in %1 is the same");
        } else if ((!named && m_data.size() >= 3 && share(isCode) > 0.6) || share(isInBrackets) > 0.9) {
            doubt.cause = Text::tr("the titles in %1 look like codes");
        } else {
            return std::nullopt;
        }
        doubt.cause = doubt.cause.arg(nameOf(Field::Title));
        return doubt;
    }

private:
    bool isGuessed(Field field) const {
        return m_layout[field] >= 0 && !m_collector.options().columns.contains(field);
    }
    QString nameOf(Field field) const { return m_layout.nameOf(m_layout[field]); }

    int rankOf(Field field) const {
        const std::optional<HeaderMeaning> meaning = meaningOf(m_layout.header.value(m_layout[field]));
        return meaning && meaning->field == field ? meaning->rank : 0;
    }

    bool isMostlySkipped() const {
        return m_collector.skippedCount() > std::max<qsizetype>(m_cuts.size(), 2);
    }

    template <typename Test>
    bool most(Test test) const {
        return std::ranges::count_if(m_cuts, test) * 2 > m_cuts.size();
    }

    Duration medianLength() const {
        std::vector<Duration> lengths;
        lengths.reserve(m_cuts.size());
        std::ranges::transform(m_cuts, std::back_inserter(lengths), &Cut::duration);
        const auto middle = lengths.begin() + std::ssize(lengths) / 2;
        std::ranges::nth_element(lengths, middle);
        return *middle;
    }

    /// Whether the values, read as times of day, mostly move one way by the length of a song or a show.
    /// Lengths in order do so only by seconds, or follow their titles.
    bool tickLikeAClock(Duration usual, bool songs) const {
        const int column = m_layout[Field::Length];
        MomentReader reader;
        std::optional<Moment> before;
        qsizetype forward = 0;
        qsizetype back = 0;
        const auto isStep = [](Duration gap) { return gap >= 20s && gap <= 4h ? 1 : 0; };
        for (const SampleRow& row : m_data) {
            const QString cell = row.cells.value(column);
            const std::optional<Moment> now = isBareNumber(cell) ? std::nullopt : reader.moment(cell);
            if (now && before && (cell.count(u':') == 2 || usual > kLongestSong)) {
                forward += isStep(timeBetween(*before, *now));
                back += isStep(timeBetween(*now, *before));
            }
            before = now;
        }
        const qsizetype steps = songs ? std::max(forward, back) : forward;
        return steps >= 4 && steps * 5 >= (m_data.size() - 1) * 4 &&
               (column < m_layout[Field::Title] || (songs && usual > kLongestSong));
    }

    const Layout& m_layout;
    const Sample& m_data;
    Collector& m_collector;
    const QList<Record>& m_cuts;
};

} // namespace

QList<Doubt> doubtsAbout(const Layout& layout, const Sample& data, Collector& collector) {
    const Judge judge(layout, data, collector);
    QList<Doubt> doubts;
    for (const std::optional<Doubt>& doubt :
         {judge.kinds(), judge.lengths(), judge.starts(), judge.titles()}) {
        if (doubt) {
            doubts.append(*doubt);
        }
    }
    return doubts;
}

} // namespace hourblock::read
