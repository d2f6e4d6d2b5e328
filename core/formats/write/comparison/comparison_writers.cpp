#include "core/formats/write/comparison/comparison_writers.h"

#include "core/formats/write/text/csv_row.h"
#include "core/formats/write/text/json_writer.h"
#include "core/formats/write/text/text_table.h"
#include "core/model/error.h"
#include "core/model/text.h"
#include "core/packing/random_streams.h"

namespace hourblock {
namespace {

using compare::Comparison;
using compare::Run;
using compare::Spread;

QString fixed(double number, int decimals) {
    return QString::number(number, 'f', decimals);
}

/// As CSV and JSON give a fraction.
double rounded(double number) {
    return std::round(number * 1e6) / 1e6;
}

QString figure(double number) {
    return QString::number(rounded(number), 'g', 12);
}

QString timeText(double nanoseconds) {
    return nanoseconds < 1000 ? Text::tr("%1 ns").arg(qRound(nanoseconds))
                              : Text::tr("%1 µs").arg(fixed(nanoseconds / 1000, 1));
}

std::optional<double> guaranteedRatio(const Run& run) {
    return run.online && run.online->guarantee.ratio ? std::optional(run.online->guarantee.ratio->value())
                                                     : std::nullopt;
}

QString lined(const QList<QStringList>& rows) {
    TextTable table('l' + QByteArray(rows.first().size() - 1, 'r'));
    for (const QStringList& row : rows) {
        table.add(row);
    }
    return table.text();
}

QString titleOf(const compare::Subject& subject) {
    return subject.recipe ? toQString(subject.recipe->text()) : subject.title;
}

/// Empty, or what follows a heading: ", kinds ignored".
QString briefed(packing::Briefing briefing) {
    return (QStringList(QString()) + compare::briefingInWords(briefing)).join(", ");
}

void writeText(const Comparison& comparison, Sink& out) {
    const compare::Subject& subject = comparison.subject;
    const Duration block(subject.instance.capacity);
    QStringList bounds;
    for (const compare::StreamBound& bound : comparison.bounds) {
        bounds << (bound.key.startsWith(u"lb") ? bound.key.toUpper() : Text::tr("optimiser")) + u' ' +
                      QString::number(bound.blocks);
    }
    out << Text::tr("%1: %2, in blocks of %3")
               .arg(oneLine(titleOf(subject)),
                    counted(subject.size(), Text::tr("%1 item"), Text::tr("%1 items")),
                    block % std::chrono::seconds(1) != Duration() ? QString::number(block.count()) + "ms"
                                                                  : formatDuration(block))
        << briefed(subject.briefing) << '\n'
        << Text::tr("Lower bounds: %1").arg(bounds.join(", ")) << "\n\n"
        << lined(comparisonCells(comparison)) << '\n'
        << comparison.verdict() << ". "
        << (comparison.optimumIsKnown()
                ? Text::tr("Gap and ratio are to the optimum.")
                : Text::tr("Gap and ratio are to the bound, so the true ones may be lower."))
        << '\n';
}

void writeCsv(const Comparison& comparison, Sink& out) {
    out << csvRow({"algorithm", "blocks", "bound", "gap", "ratio", "fill", "ns_per_arrival", "guarantee",
                   "optimum_known"});
    for (const Run& run : comparison.runs) {
        const std::optional<double> guarantee = guaranteedRatio(run);
        out << csvRow({run.name, QString::number(run.blocks()), QString::number(comparison.bound()),
                       QString::number(comparison.gap(run)), figure(comparison.ratio(run)),
                       figure(comparison.fill(run)),
                       run.online ? QString::number(qRound(run.online->nanosecondsPerArrival)) : QString(),
                       guarantee ? figure(*guarantee) : QString(),
                       comparison.optimumIsKnown() ? "true" : "false"});
    }
}

void writeRun(JsonWriter& json, const Comparison& comparison, const Run& run) {
    json.field("algorithm", run.name)
        .field("blocks", run.blocks())
        .field("gap", comparison.gap(run))
        .field("ratio", rounded(comparison.ratio(run)))
        .field("fill", rounded(comparison.fill(run)));
    if (run.online) {
        json.field("ns_per_arrival", qRound(run.online->nanosecondsPerArrival));
    }
    if (const std::optional<double> guarantee = guaranteedRatio(run)) {
        json.field("guarantee", rounded(*guarantee));
    }
}

void writeBriefing(JsonWriter& json, packing::Briefing briefing) {
    if (briefing.classic) {
        json.field("classic", true);
    }
    if (briefing.expected > 0) {
        json.field("expected", briefing.expected);
    }
}

void writeNumbers(JsonWriter& json, const char* key, const auto& numbers, const auto& valueOf) {
    json.key(key).array([&] {
        for (const auto& number : numbers) {
            json.value(valueOf(number));
        }
    });
}

void writeJson(const Comparison& comparison, Sink& out, bool placements = false) {
    JsonWriter json(out);
    json.object([&] {
        json.field("stream", titleOf(comparison.subject))
            .field("item_count", comparison.subject.size())
            .field("left_out", comparison.subject.leftOut.size())
            .field("block_ms", comparison.subject.instance.capacity)
            .field("seed", comparison.seed);
        writeBriefing(json, comparison.subject.briefing);
        json.key("bounds").object([&] {
            for (const compare::StreamBound& bound : comparison.bounds) {
                json.field(bound.key, bound.blocks);
            }
            json.field("best", comparison.bound());
        });
        json.field("optimum_known", comparison.optimumIsKnown());
        if (placements) {
            writeNumbers(json, "lengths", comparison.subject.instance.items,
                         [](packing::Item item) { return item.size; });
        }
        json.key("results").array([&] {
            for (const Run& run : comparison.runs) {
                json.object([&] {
                    writeRun(json, comparison, run);
                    if (placements) {
                        writeNumbers(json, "placements", run.blockOfItem,
                                     [](int block) { return block + 1; });
                    }
                });
            }
        });
    });
}

void writeText(const Spread& spread, Sink& out) {
    QList<QStringList> rows{{Text::tr("Algorithm"), Text::tr("Lowest ratio"), Text::tr("Mean"),
                             Text::tr("Highest"), Text::tr("Fewest blocks")}};
    for (const Spread::Entry& entry : spread.entries) {
        rows.append({entry.title, fixed(entry.least(), 3), fixed(entry.mean(), 3), fixed(entry.most(), 3),
                     Text::tr("%1 of %2").arg(entry.wins).arg(spread.bounds.size())});
    }
    out << oneLine(spread.title) << briefed(spread.briefing) << ". " << spread.caption() << ".\n\n"
        << lined(rows) << '\n'
        << Text::tr("Ratios are to each stream's lower bound.") << '\n';
}

void writeCsv(const Spread& spread, Sink& out) {
    out << csvRow({"algorithm", "seed", "blocks", "bound", "ratio"});
    for (const Spread::Entry& entry : spread.entries) {
        for (std::size_t each = 0; each < spread.bounds.size(); ++each) {
            out << csvRow({entry.name, QString::number(spread.firstSeed + each),
                           QString::number(entry.blocks[each]), QString::number(spread.bounds[each]),
                           figure(entry.ratios[each])});
        }
    }
}

void writeJson(const Spread& spread, Sink& out) {
    JsonWriter json(out);
    json.object([&] {
        json.field("stream", spread.title)
            .field("shuffled", spread.shuffled)
            .field("first_seed", spread.firstSeed);
        writeBriefing(json, spread.briefing);
        writeNumbers(json, "bounds", spread.bounds, std::identity());
        json.key("results").array([&] {
            for (const Spread::Entry& entry : spread.entries) {
                json.object([&] {
                    json.field("algorithm", entry.name)
                        .field("lowest_ratio", rounded(entry.least()))
                        .field("mean_ratio", rounded(entry.mean()))
                        .field("highest_ratio", rounded(entry.most()))
                        .field("wins", entry.wins);
                    writeNumbers(json, "blocks", entry.blocks, std::identity());
                });
            }
        });
    });
}

QByteArray renderAny(const auto& result, TableFormat format) {
    Sink out;
    switch (format) {
    case TableFormat::Text:
        writeText(result, out);
        break;
    case TableFormat::Csv:
        writeCsv(result, out);
        break;
    case TableFormat::Json:
        writeJson(result, out);
        break;
    }
    return out.take();
}

} // namespace

TableFormat parseTableFormat(const QString& name) {
    const qsizetype index = QStringList{"table", "csv", "json"}.indexOf(name);
    if (index < 0) {
        throw Error(
            Text::tr("“%1” is not a format for a comparison; choose one of table, csv, json").arg(name));
    }
    return static_cast<TableFormat>(index);
}

QList<QStringList> comparisonCells(const Comparison& comparison) {
    QList<QStringList> rows{{Text::tr("Algorithm"), Text::tr("Blocks"), Text::tr("Gap"), Text::tr("Ratio"),
                             Text::tr("Fill"), Text::tr("Per arrival"), Text::tr("Guarantee")}};
    for (const Run& run : comparison.runs) {
        rows.append({run.title, QString::number(run.blocks()), QString::number(comparison.gap(run)),
                     fixed(comparison.ratio(run), 3), fixed(100 * comparison.fill(run), 1) + u'%',
                     run.online ? timeText(run.online->nanosecondsPerArrival) : QString(),
                     run.online ? toQString(run.online->guarantee.brief()) : QString()});
    }
    return rows;
}

QByteArray render(const Comparison& comparison, TableFormat format) {
    return renderAny(comparison, format);
}

QByteArray renderWithPlacements(const Comparison& comparison) {
    Sink out;
    writeJson(comparison, out, true);
    return out.take();
}

QByteArray render(const Spread& spread, TableFormat format) {
    return renderAny(spread, format);
}

void writeStream(const compare::Subject& subject, Sink& out) {
    const packing::Size capacity = subject.instance.capacity;
    const bool statesBlock = capacity != packing::kHour;
    QStringList cells{"title", "kind", "duration_ms"};
    out << csvRow(statesBlock ? cells + QStringList("block_ms") : cells);
    if (statesBlock) {
        cells << QString::number(capacity);
    }
    for (int item = 0; item < subject.size(); ++item) {
        cells[0] = subject.titleOf(item);
        cells[1] = kindName(subject.kindOf(item));
        cells[2] = QString::number(subject.instance.items[item].size);
        out << csvRow(cells);
    }
}

} // namespace hourblock
