#include "core/formats/write/formats/writers.h"
#include "core/formats/write/text/text_table.h"
#include "core/model/running_order.h"
#include "core/model/text.h"
#include "core/packing/algorithms.h"

namespace hourblock {
namespace {

using namespace std::chrono_literals;

/// A summary names this many of each kind of leftover; the full table names them all.
constexpr qsizetype kLeftoversInSummary = 10;

QString headline(const Job& job) {
    const ScheduleSettings& settings = job.schedule.settings;
    QStringList parts{job.schedule.name, settings.algorithm};
    for (const packing::Algorithm& algorithm : packing::algorithms()) {
        if (toQString(algorithm.name) == settings.algorithm) {
            parts.last() = toQString(algorithm.title);
        }
    }
    if (job.schedule.isLog) {
        parts.removeLast(); // No online algorithm placed it.
    }
    if (settings.blockLength != 1h) {
        parts.append(Text::tr("blocks of %1").arg(formatDuration(settings.blockLength)));
    }
    const QString day = dayName(job.timeline.local(settings.start).date());
    parts.append(Text::tr("from %1 %2 (%3)").arg(day, job.timeline.blockLabel(0), settings.zone));
    parts.removeAll(QString());
    return oneLine(parts.join(" · "));
}

/// Under the titles.
constexpr int kScriptIndent = 33;

QString describe(const Item& item, const Cut& cut) {
    QString text = cut.title;
    if (const QString& by = cut.advertiser.isEmpty() ? cut.artist : cut.advertiser;
        !by.isEmpty() && !text.contains(by)) {
        text += " · " + by;
    }
    if (item.continues()) {
        text = Text::tr("%1 (continued)").arg(text);
    }
    if (item.live || cut.isReadLive()) {
        return oneLine(Text::tr("%1 (live)").arg(text));
    }
    return oneLine(item.isFixedEvent() ? Text::tr("%1 (fixed)").arg(text) : text);
}

void writeBlock(const Job& job, int number, Sink& out) {
    const Block& block = job.schedule.blocks[number];
    const Duration length = job.schedule.settings.blockLength;
    const Duration free = length - block.used();
    out << '\n'
        << (free < 0ms ? Text::tr("%1 · %2 over · %3 of ads") : Text::tr("%1 · %2 free · %3 of ads"))
               .arg(job.timeline.blockName(number) +
                        (job.schedule.isLog && block.planned() ? " · " + oneLine(block.clock) : QString()),
                    formatDuration(abs(free)), formatDuration(block.adTime()))
        << '\n';
    const std::vector<Duration> offsets = itemOffsets(block);
    for (qsizetype position = 0; position < block.items.size(); ++position) {
        const Item& item = block.items[position];
        Instant start = job.timeline.blockStart(number) + offsets[position];
        for (const Entry& entry : item.entries) {
            out << "  "
                << job.timeline.local(start).time().toString(length < 1min ? u"HH:mm:ss.zzz" : u"HH:mm:ss")
                << "  " << kindTitle(item.kind).leftJustified(10) << ' '
                << (length < 1min ? formatDuration(entry.duration) : formatRounded(entry.duration))
                       .rightJustified(8)
                << "  " << describe(item, *entry.cut) << '\n';
            if (entry.cut->isReadLive()) {
                out << QString(kScriptIndent, u' ') << oneLine(entry.cut->details->script) << '\n';
            }
            start += entry.duration;
        }
    }
}

void writeGap(const Job& job, Sink& out) {
    const Schedule& schedule = job.schedule;
    const int used = static_cast<int>(schedule.blocks.size());
    const Duration length = schedule.settings.blockLength;
    const QList<Bound> bounds = job.bounds();
    out << '\n';
    if (bounds.isEmpty()) {
        out << countedBlocks(used, length) << ".\n";
        return;
    }
    const int best = bestBound(bounds);
    out << Text::tr("%1. %2.").arg(countedBlocks(used, length),
                                   gapInWords(used, best, conditionOf(schedule, bounds)));
    if (used == best && reorderMayHelp(schedule, bounds)) {
        out << ' ' << Text::tr("optimise --reorder may need fewer.");
    }
    out << '\n';
    TextTable table("lll");
    for (const Bound& bound : bounds) {
        const int gap = used - bound.blocks;
        table.add({bound.title, Text::tr("needs at least %1").arg(countedBlocks(bound.blocks, length)),
                   gap > 0    ? Text::tr("this schedule takes %1 more").arg(gap)
                   : gap == 0 ? Text::tr("this schedule meets it")
                              : QString()});
    }
    out << table.text(2);
}

template <typename Entry, typename Row>
void writeLeftovers(const Job& job, const QString& heading, const QList<Entry>& entries, Row row, Sink& out) {
    if (entries.isEmpty()) {
        return;
    }
    const qsizetype shown =
        job.options.summary ? std::min(entries.size(), kLeftoversInSummary) : entries.size();
    TextTable table("lll");
    for (qsizetype at = 0; at < shown; ++at) {
        table.add(row(entries[at]));
    }
    out << '\n' << heading.arg(entries.size()) << '\n' << table.text(2);
    if (shown < entries.size()) {
        out << "  " << Text::tr("and %1 more").arg(entries.size() - shown) << '\n';
    }
}

QStringList waitingRow(const Cut& cut) {
    return {cut.title, formatDuration(cut.duration), kindTitle(cut.kind)};
}

QStringList unplacedRow(const Unplaced& unplaced) {
    return {unplaced.cut.title, formatDuration(unplaced.cut.duration), unplaced.reason};
}

QStringList skippedRow(const Skipped& skipped) {
    return {skipped.line > 0 ? Text::tr("%1, line %2").arg(skipped.source, QString::number(skipped.line))
                             : skipped.source,
            skipped.reason};
}

} // namespace

void writeTable(const Job& job, Output& out) {
    const Schedule& schedule = job.schedule;
    out << headline(job) << '\n';
    for (int block = job.firstBlock; !job.options.summary && block < job.endBlock; ++block) {
        job.reach(block);
        writeBlock(job, block, out);
    }
    writeGap(job, out);
    writeLeftovers(job, Text::tr("Unplaced (%1):"), job.unplaced(), unplacedRow, out);
    writeLeftovers(job, Text::tr("Waiting (%1):"), schedule.waiting, waitingRow, out);
    writeLeftovers(job, Text::tr("Skipped (%1):"), schedule.skipped, skippedRow, out);
}

} // namespace hourblock
