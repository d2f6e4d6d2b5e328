#include "core/formats/read/clocks/clock_table.h"

#include "core/formats/read/table/headers.h"
#include "core/formats/read/table/named_table.h"
#include "core/formats/read/typed.h"
#include "core/formats/read/values/word_map.h"
#include "core/model/show_spans.h"
#include "core/model/text.h"

#include <QRegularExpression>

namespace hourblock {
namespace {

using namespace read;
using namespace std::chrono_literals;

enum class SlotColumn : quint8 { Clock, Slot, What, At, Within, Length, Episodes, Open, Close, Overrun };

constexpr std::array<QStringView, 10> kSlotColumns{
    u"clock clockname name uhr stundenuhr horloge reloj klok",
    u"slot slottype slotkind type kind element typ art tipo",
    u"what content category title was inhalt quoi contenu contenido wat",
    u"at start starts startsat starttime time minute zeit heure hora",
    u"within window tolerance leeway toleranz tolérance tolerancia",
    u"length duration len maxlength dauer länge durée duración durata duur",
    u"episodes episodeorder order folgen",
    u"open opener opening openwith bumperin intro",
    u"close closer closing closewith bumperout outro",
    u"overrun runover mayoverrun"};

SlotKind parseSlotKind(const QString& text) {
    QStringList names;
    for (const SlotTraits& traits : slotKinds()) {
        if (!traits.spellings.isEmpty()) {
            names << QLatin1String(traits.name);
            if (std::ranges::any_of(traits.spellings.split(u' '),
                                    [&](QStringView word) { return folded(word) == folded(text); })) {
                return traits.kind;
            }
        }
    }
    const QString last = names.takeLast();
    throw Error(Text::tr("%1 is not a slot; write %2 or %3").arg(quoted(text), names.join(u", "), last));
}

Episodes parseEpisodes(const QString& text) {
    static const WordMap<Episodes> words{{Episodes::InOrder, u"inorder order next sequential"},
                                         {Episodes::Shuffled, u"shuffled shuffle random"},
                                         {Episodes::Repeat, u"repeat rerun repeatofearlier"},
                                         {Episodes::Newest, u"newest latest new"}};
    return isBlank(text)
               ? Episodes::InOrder
               : words.parse(
                     text,
                     Text::tr("%1 is no order of episodes; write in order, shuffled, repeat or newest"));
}

/// Reads the slots of one table, which settles for all its rows whether a time such as 0:15 has hours.
class SlotReader {
public:
    SlotReader(const NamedTable& table, const ReadOptions& options)
        : m_table(table), m_style(options.durations) {
        Duration latest{};
        for (const SampleRow& row : table.rows()) {
            const QString at = table.cell(row, SlotColumn::At);
            latest = std::max(latest, readDuration(at.startsWith(u':') ? QString() : at).value);
            const QString kind = folded(table.cell(row, SlotColumn::Slot));
            const Duration longest = kind == u"show" ? kLongestShowSlot + 1ms : (kind == u"shows" ? 5h : 1h);
            for (const SlotColumn column : {SlotColumn::Within, SlotColumn::Length}) {
                const Duration length = readDuration(table.cell(row, column)).value;
                m_stretched = m_stretched || length >= longest || table.showsHoursAndMinutes(column);
            }
        }
        m_startsStretched = latest >= 2h;
        m_startsHaveHours = latest < 1min;
    }

    Slot slotOf(const SampleRow& row) const {
        Slot slot{.kind = parseSlotKind(m_table.cell(row, SlotColumn::Slot)),
                  .what = m_table.cell(row, SlotColumn::What),
                  .within = lengthOf(row, SlotColumn::Within),
                  .length = lengthOf(row, SlotColumn::Length),
                  .episodes = parseEpisodes(m_table.cell(row, SlotColumn::Episodes)),
                  .open = m_table.cell(row, SlotColumn::Open),
                  .close = m_table.cell(row, SlotColumn::Close),
                  .overrun = lengthOf(row, SlotColumn::Overrun)};
        if (const QString at = m_table.cell(row, SlotColumn::At); !isBlank(at)) {
            slot.at = unstretched(at, parseSlotStart(at), m_startsStretched);
            *slot.at *=
                m_startsHaveHours && at.indexOf(u':') > 0 && at.count(u':') == 1 && at[0].isDigit() ? 60 : 1;
        }
        return slot;
    }

private:
    /// A spreadsheet saves a typed 3:00 as 3:00:00.
    static Duration unstretched(const QString& cell, Duration value, bool stretched) {
        return stretched && cell.count(u':') == 2 && cell[0].isDigit() && cell.endsWith(u":00") ? value / 60
                                                                                                : value;
    }

    Duration lengthOf(const SampleRow& row, SlotColumn column) const {
        const QString cell = m_table.cell(row, column).remove(u'±');
        DurationStyle style = m_style;
        style.unit = style.unit ? style.unit : unitInHeader(m_table.header(column));
        const ReadDuration length = readDuration(cell.trimmed(), style);
        if (length.fault == DurationFault::Missing) {
            return {};
        }
        return unstretched(cell, length ? length.value : parseDuration(cell), m_stretched);
    }

    const NamedTable& m_table;
    DurationStyle m_style;
    bool m_stretched = false;
    bool m_startsStretched = false;
    bool m_startsHaveHours = false; ///< As minutes and seconds, all would lie in the hour's first minute.
};

void readSlots(Source& source, Collector& collector, ClockTable& result) {
    const NamedTable table(source, collector, kSlotColumns);
    if (!table.has(SlotColumn::Clock) || !table.has(SlotColumn::Slot)) {
        throw Error(
            Text::tr("it is no table of clocks, whose header has clock, slot, what, at, within and length"));
    }
    const SlotReader reader(table, collector.options());
    QHash<QString, qsizetype> indexOf;
    QString name;
    table.readEachRow(collector, [&](const SampleRow& row) {
        // People name a clock only on its first row, and merged cells look the same.
        const QString written = table.cell(row, SlotColumn::Clock);
        name = written.isEmpty() ? name : written;
        if (name.isEmpty()) {
            throw Error(Text::tr("it names no clock"));
        }
        const qsizetype clock =
            *indexOf.insert(name.toCaseFolded(), indexOf.value(name.toCaseFolded(), indexOf.size()));
        if (clock == result.clocks.size()) {
            result.clocks.append({.name = name});
            result.lines.emplace_back();
        }
        try {
            result.clocks[clock].frame.append(reader.slotOf(row));
        } catch (const Error& error) {
            throw Error(Text::tr("clock %1: %2").arg(quoted(name), messageOf(error)));
        }
        result.lines[clock].append(row.line);
    });
}

ClockTable clockTableOf(Source source, const ReadOptions& options) {
    ClockTable table{.source = source.name()};
    table.notes =
        readOther(source, options, [&](Collector& collector) { readSlots(source, collector, table); }).notes;
    return table;
}

} // namespace

Duration parseSlotStart(const QString& text) {
    static const QRegularExpression pastTheHour(R"(^(?:xx?|hh?|\*\*?)?:(\d{1,3})(:.+)?$)",
                                                QRegularExpression::CaseInsensitiveOption);
    const auto match = pastTheHour.match(text.trimmed());
    const ReadDuration start = readDuration(
        match.hasMatch() ? match.captured(1) + match.captured(2) : text.trimmed(), {Unit::Minutes});
    if (!start) {
        throw Error(Text::tr("%1 is no time in an hour; write it like :15 or :15:30").arg(quoted(text)));
    }
    return start.value;
}

ClockTable readClocks(const QString& path, const ReadOptions& options) {
    return clockTableOf(Source(path, options.encoding), options);
}

ClockTable readClockBytes(const QByteArray& bytes, const QString& name, const ReadOptions& options) {
    return clockTableOf(Source(bytes, name, options.encoding), options);
}

} // namespace hourblock
