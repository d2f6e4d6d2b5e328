#include "core/formats/read/as_run/as_run_formats.h"
#include "core/formats/read/source/source.h"
#include "core/formats/read/table/delimited_rows.h"
#include "core/formats/read/table/headers.h"
#include "core/formats/read/values/words.h"
#include "core/model/error.h"
#include "core/model/text.h"

#include <QRegularExpression>

namespace hourblock::read {
namespace {

using namespace std::chrono_literals;

/// Where an as-run table keeps what. A column that it lacks is -1.
struct AsRunColumns {
    explicit AsRunColumns(const SampleRow& header) : line(header.line), m_header(header.cells) {
        std::ranges::transform(m_header, std::back_inserter(m_names), folded);
        start =
            named(u"datetime start starttime started startedat startdatetime aired airedat airtime playedat "
                  "played timestamp time beginn startzeit zeit uhrzeit début heure inicio hora");
        date = named(u"startdate date airdate day datum fecha");
        endTime = named(u"endtime end");
        title = holding(Field::Title, u"title song track");
        artist = holding(Field::Artist, u"artist");
        advertiser = holding(Field::Advertiser, u"advertiser");
        file = holding(Field::File, u"file");
        cart = holding(Field::Cart, u"cart");
        length = holding(Field::Length, u"duration length");
        album = named(u"album release");
        label = named(u"label");
        isrc = named(u"isrc");
    }

    bool isUsable() const { return start >= 0 && std::max({title, file, cart}) >= 0; }
    bool has(QStringView name) const { return m_names.contains(name); }
    QString startName() const { return m_header.value(start); }
    std::optional<Unit> unit() const { return unitInHeader(m_header.value(length)); }

    int line = 0;
    int start = -1;
    int date = -1;
    int endTime = -1;
    int title = -1;
    int artist = -1;
    int advertiser = -1;
    int file = -1;
    int cart = -1;
    int length = -1;
    int album = -1;
    int label = -1;
    int isrc = -1;

private:
    /// The column of the first of the names that there is.
    int named(QStringView names) const {
        for (const QString& name : foldedWords(names)) {
            if (m_names.contains(name)) {
                return static_cast<int>(m_names.indexOf(name));
            }
        }
        return -1;
    }

    /// Under its usual names, or else under any that a table of cuts may have for it.
    int holding(Field field, QStringView names) const {
        int best = named(names);
        int bestRank = best < 0 ? HeaderMeaning::kWeak : std::numeric_limits<int>::max();
        for (int column = 0; column < m_header.size(); ++column) {
            // Spinitron describes the whole show in the columns of its playlist.
            const std::optional<HeaderMeaning> meaning = meaningOf(m_header[column]);
            if (meaning && meaning->field == field && meaning->rank > bestRank && column != start &&
                !m_names[column].startsWith(u"playlist")) {
                best = column;
                bestRank = meaning->rank;
            }
        }
        return best;
    }

    QStringList m_header;
    QStringList m_names;
};

class AsRunRowReader {
public:
    AsRunRowReader(const Rows& rows, AsRunColumns columns, const ReadOptions& options)
        : m_columns(std::move(columns)), m_order(options.dateOrder), m_style(options.durations) {
        m_style.unit = m_style.unit.value_or(m_columns.unit().value_or(Unit::Seconds));
        rows.scan([this](const Row& row) {
            const QString start = startIn(row);
            if (!m_order && start.left(4).toInt() < 1000) {
                m_order = provenDateOrder(start);
                m_doubtful = m_doubtful || needsDateOrder(start);
            }
            // Some programs leave out seconds that are 0.
            m_hasSeconds =
                m_hasSeconds || (row.line > m_columns.line && withSeconds().match(start).hasMatch());
            if (!m_style.decimalMark && isBareNumber(row.at(m_columns.length))) {
                m_style.decimalMark = provenDecimalMark(row.at(m_columns.length));
            }
            return true;
        });
        m_style.decimalMark = m_style.decimalMark.value_or(u'.');
    }

    bool mayBeMonthFirst() const { return m_doubtful && !m_order; }

    /// Throws Error.
    report::LoggedLine read(const Row& row) const {
        const auto cell = [&row](int column) { return row.at(column).toString(); };
        report::LoggedLine line{.said = {.title = cell(m_columns.title),
                                         .artist = cell(m_columns.artist),
                                         .advertiser = cell(m_columns.advertiser),
                                         .file = cell(m_columns.file),
                                         .cart = cell(m_columns.cart)},
                                .precision = m_hasSeconds ? Duration(1s) : Duration(1min)};
        if (line.said.title.isEmpty() && line.said.file.isEmpty() && line.said.cart.isEmpty()) {
            throw Error(Text::tr("it names no cart, file or title"));
        }
        if (const CutDetails details{
                .album = cell(m_columns.album), .label = cell(m_columns.label), .isrc = cell(m_columns.isrc)};
            details != CutDetails()) {
            line.said.details = details;
        }
        readStart(startIn(row), line);
        line.duration = durationIn(row, line.time);
        return line;
    }

private:
    static const QRegularExpression& withSeconds() {
        static const QRegularExpression pattern(R"(\d:\d\d:\d\d)");
        return pattern;
    }

    QString startIn(const Row& row) const {
        const QString start = row.at(m_columns.start).toString();
        const bool isTimeAlone = m_columns.date >= 0 && readTimeOfDay(start).isValid();
        return isTimeAlone ? row.at(m_columns.date).toString() + u' ' + start : start;
    }

    void readStart(const QString& text, report::LoggedLine& line) const {
        if (text.isEmpty()) {
            throw Error(Text::tr("it has no start"));
        }
        line.time = readTimeOfDay(text);
        if (!line.time.isValid()) {
            const LocalTime local = readLocalTime(text, m_order.value_or(DateOrder::DayFirst));
            if (!text.contains(u':') && local.time == QTime(0, 0)) {
                throw Error(
                    Text::tr("%1 has no time of day; write it like 2027-03-01T06:00:00").arg(quoted(text)));
            }
            line.date = local.date;
            line.time = local.time;
            line.offsetSeconds = local.offsetSeconds;
        }
        line.precision = line.time.msec() != 0 ? 0ms : line.precision;
    }

    /// A length that is unreadable is not worth losing the airing for.
    std::optional<Duration> durationIn(const Row& row, QTime start) const {
        Duration length = readDuration(row.at(m_columns.length), m_style).value;
        if (const QTime end =
                m_columns.endTime < 0 ? QTime() : readTimeOfDay(row.at(m_columns.endTime).toString());
            length <= 0ms && end.isValid() && m_hasSeconds) {
            length = (Duration(start.msecsTo(end)) + 24h) % 24h;
            // Across a change of the clocks the two times say nothing.
            length = length < 1h ? length : 0ms;
        }
        return length > 0ms ? std::optional(length) : std::nullopt;
    }

    AsRunColumns m_columns;
    std::optional<DateOrder> m_order;
    DurationStyle m_style;
    bool m_doubtful = false; ///< Some date reads in either order.
    bool m_hasSeconds = false;
};

void describeTable(const AsRunColumns& columns, report::Logged& logged) {
    logged.format = Text::tr("an as-run table");
    if (columns.has(u"listeners") && columns.has(u"track")) {
        logged.format = Text::tr("AzuraCast's timeline");
        logged.scope = AsRun::Scope::Songs;
    } else if (columns.has(u"song") && columns.has(u"artist")) {
        logged.format = Text::tr("Spinitron's spins");
        logged.scope = AsRun::Scope::Songs;
    } else if (columns.has(u"startdate") && columns.has(u"enddate")) {
        logged.format = Text::tr("LibreTime's playout history");
    }
}

void readAsRunRows(const Rows& rows, const AsRunColumns& columns, const ReadOptions& options,
                   report::Logged& logged) {
    const AsRunRowReader reader(rows, columns, options);
    logged.mayBeMonthFirst = reader.mayBeMonthFirst();
    rows.scan([&](const Row& row) {
        try {
            // Tables that were joined repeat their header.
            if (row.line > columns.line && row.at(columns.start) != columns.startName()) {
                logged.lines.append(reader.read(row));
            }
        } catch (const Error& error) {
            logged.skipped.append({logged.source, row.line, messageOf(error)});
        }
        return true;
    });
}

} // namespace

bool readAsRunTable(QStringView text, const ReadOptions& options, report::Logged& logged) {
    constexpr qsizetype kDeepestAsRunHeader = 20;
    for (const QChar delimiter : options.delimiter ? QString(*options.delimiter) : QStringLiteral(",;\t|")) {
        const DelimitedRows rows(text, delimiter);
        for (const SampleRow& header : sampleOf(rows, kDeepestAsRunHeader)) {
            if (const AsRunColumns columns(header); columns.isUsable()) {
                checkEntryCount(text);
                describeTable(columns, logged);
                readAsRunRows(rows, columns, options, logged);
                return true;
            }
        }
    }
    return false;
}

} // namespace hourblock::read
