#include "core/formats/read/table/detail_reader.h"

#include "core/formats/read/values/episodes.h"
#include "core/formats/read/values/gains.h"
#include "core/formats/read/values/words.h"
#include "core/model/origins.h"
#include "core/model/text.h"

#include <QRegularExpression>

namespace hourblock::read {
namespace {

using namespace std::chrono_literals;

class DetailReader {
public:
    DetailReader(const Row& row, const Layout& layout, Collector& collector, Cut& cut)
        : m_row(row), m_layout(layout), m_collector(collector), m_cut(cut), m_details(*cut.details) {}

    void read() {
        readCues();
        readDecibels();
        readEpisode();
        readBreaks();
        readScript();
        for (const auto& [field, text] :
             {std::pair(Field::Series, &m_details.series),
              std::pair(Field::Description, &m_details.description),
              std::pair(Field::Album, &m_details.album), std::pair(Field::Label, &m_details.label),
              std::pair(Field::Isrc, &m_details.isrc)}) {
            if (!isBlank(cell(field))) {
                *text = cell(field).toString().normalized(QString::NormalizationForm_C);
            }
        }
        if (m_details != *m_cut.details) {
            m_cut.details = std::move(m_details);
        }
    }

private:
    QStringView cell(Field field) const { return m_row.at(m_layout[field]); }

    void leaveOut(Field field, const QString& cause) {
        m_collector.warn(
            m_row.line,
            Text::tr("%1: %2, so its %3 was left out").arg(quoted(m_cut.title), cause, fieldName(field)));
    }

    /// Programs write 0 or -1 for one that is not set.
    std::optional<Duration> point(Field field, QStringView text) {
        if (text.isEmpty()) {
            return std::nullopt;
        }
        const ReadDuration point = readDuration(
            text, {m_layout.cueUnits.value(field), m_layout.style.decimalMark, m_layout.style.frameRate});
        if (!point && point.fault != DurationFault::Missing && point.fault != DurationFault::Negative) {
            leaveOut(field, describe(point.fault, text));
        }
        const bool stretched = m_layout.minutesTypedAsHours && text.count(u':') == 2 && text.endsWith(u":00");
        return point && point.value > 0ms ? std::optional(point.value / (stretched ? 60 : 1)) : std::nullopt;
    }

    void readCues() {
        const std::optional<Duration> cueIn = point(Field::CueIn, cell(Field::CueIn));
        const std::optional<Duration> cueOut = point(Field::CueOut, cell(Field::CueOut));
        const std::optional<Duration> segue = point(Field::Segue, cell(Field::Segue));
        if (cueIn || cueOut || segue) {
            m_details.cueIn = cueIn.value_or(0ms);
            m_details.cueOut = cueOut;
            m_details.segue = segue;
            lengthenToFile();
        }
        if (m_details.cueIn > 0ms && m_details.cueIn >= end()) {
            leaveOut(Field::CueIn,
                     Text::tr("it would start at %1, past its end").arg(formatDuration(m_details.cueIn)));
            m_details.cueIn = {};
        }
        if (m_details.segue && *m_details.segue <= m_details.cueIn) {
            leaveOut(Field::Segue, Text::tr("the next cut would start before it does"));
            m_details.segue.reset();
        }
    }

    /// An empty cell takes back the words of a spot that has been recorded since.
    void readScript() {
        if (const QStringView words = cell(Field::Script); !isBlank(words) && yesOrNo(words) != false) {
            m_details.script = words.toString();
        } else if (m_layout[Field::Script] >= 0) {
            setOrigin(m_cut, Aspect::Script, Origin::Person);
        }
    }

    void readDecibels() {
        const QStringView written = cell(Field::Gain);
        if (const std::optional<int> gain = readGain(written)) {
            m_details.gain = gain;
        } else if (!isBlank(written)) {
            leaveOut(Field::Gain, Text::tr("%1 is not a gain from -60 to 60 dB").arg(quoted(written)));
        }
    }

    /// Where the table's lengths count from the cue-in.
    void lengthenToFile() {
        if (m_layout.measure == Measure::File) {
            return;
        }
        const Duration reach = std::min(m_details.cueIn + m_cut.duration, kLongestDuration);
        const Duration whole = readDuration(m_row.at(m_layout.spareDuration), m_layout.spareStyle).value;
        if (m_layout.measure == Measure::Played || m_layout.block >= 0 || whole == 0ms) {
            m_cut.duration = std::max(m_details.cueOut.value_or(reach), m_details.segue.value_or(0ms));
        } else if (whole != m_cut.duration || m_details.cueIn == 0ms) {
            m_cut.duration = std::max(whole, reach);
            m_details.segue = reach < end() ? std::optional(reach) : std::nullopt;
        }
    }

    Duration end() const { return std::min(m_cut.duration, m_details.cueOut.value_or(m_cut.duration)); }

    void readEpisode() {
        for (const Field field : {Field::Season, Field::Episode}) {
            if (isBlank(cell(field))) {
                continue;
            }
            if (const std::optional<Numbering> numbering = readNumbering(cell(field))) {
                m_details.season = numbering->season ? numbering->season : m_details.season;
                (field == Field::Season ? m_details.season : m_details.episode) = numbering->number;
                m_details.lastEpisode = numbering->last;
            } else {
                leaveOut(field, Text::tr("%1 is not a number").arg(quoted(cell(field))));
            }
        }
    }

    void readBreaks() {
        const QStringView written = cell(Field::Breaks);
        const QStringView unbreakable = cell(Field::Unbreakable);
        if (written.isEmpty() && unbreakable.isEmpty()) {
            return;
        }
        m_details.unbreakable =
            yesOrNo(unbreakable).value_or(false) || folded(written) == u"none" || yesOrNo(written) == false;
        if (isBlank(written) || m_details.unbreakable) {
            return;
        }
        m_details.breaks.clear();
        for (const QString& text : breakPointsIn(written.toString())) {
            if (const std::optional<Duration> at = point(Field::Breaks, text); at >= end()) {
                m_collector.warn(m_row.line,
                                 Text::tr("%1 has a break point at %2, past its end at %3; it was left out")
                                     .arg(quoted(m_cut.title), text, formatDuration(end())));
            } else if (at && *at > m_details.cueIn) {
                m_details.breaks.append(*at);
            }
        }
        std::ranges::sort(m_details.breaks);
        m_details.breaks.erase(std::ranges::unique(m_details.breaks).begin(), m_details.breaks.end());
    }

    const Row& m_row;
    const Layout& m_layout;
    Collector& m_collector;
    Cut& m_cut;
    CutDetails m_details;
};

} // namespace

QStringList breakPointsIn(const QString& cell) {
    // A comma parts them only where it is no decimal comma.
    static const QRegularExpression apart(R"([\s;|]+|,(?=\s|\d+:))");
    return cell.split(apart, Qt::SkipEmptyParts);
}

void readDetails(const Row& row, const Layout& layout, Collector& collector, Cut& cut) {
    DetailReader(row, layout, collector, cut).read();
}

} // namespace hourblock::read
