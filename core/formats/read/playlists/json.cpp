#include "core/formats/read/media/media_file.h"
#include "core/formats/read/playlists/entry.h"
#include "core/formats/read/source/limits.h"
#include "core/formats/read/source/reader.h"
#include "core/formats/read/table/table.h"
#include "core/model/text.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QRegularExpression>

namespace hourblock::read {
namespace {

using namespace std::chrono_literals;

/// The place of the quote that closes the string at `open`, or the text's end.
qsizetype endOfString(QStringView text, qsizetype open) {
    constexpr qint64 kLongestEscape = 6;
    qsizetype at = open + 1;
    while (at < text.size() && text[at] != u'"') {
        at += text[at] == u'\\' ? 2 : 1;
    }
    if (at - open > kMostCellCharacters * kLongestEscape) {
        refuse(Limit::CellSize, text.first(open).count(u'\n') + 1);
    }
    return at;
}

/// Before parsing, since the parser would hold all of it.
void checkLimits(QStringView text) {
    std::vector<qint64> members{0}; // Of each list or object that is open.
    qint64 values = 0;
    for (qsizetype at = 0; at < text.size(); ++at) {
        const QChar c = text[at];
        if (c == u'"') {
            at = endOfString(text, at);
        } else if (c == u'[' || c == u'{') {
            if (members.push_back(1); std::ssize(members) > kMostNesting + 1) {
                refuse(Limit::Nesting, text.first(at).count(u'\n') + 1);
            }
        } else if ((c == u']' || c == u'}') && members.size() > 1) {
            members.pop_back();
        } else if (c == u',' && (++members.back() > kMostRows || ++values > kMostCells)) {
            refuse(values > kMostCells ? Limit::Cells : Limit::Rows);
        }
    }
}

QJsonDocument parse(QStringView text) {
    checkLimits(text);
    const QByteArray bytes = text.toUtf8();
    QJsonParseError error;
    QJsonDocument document = QJsonDocument::fromJson(bytes, &error);
    if (document.isNull()) {
        throw Error(Text::tr("line %1: the JSON is broken: %2")
                        .arg(QString::number(bytes.left(error.offset).count('\n') + 1), error.errorString()));
    }
    return document;
}

QString textOf(const QJsonValue& value) {
    return value.isDouble() ? QString::number(value.toDouble(), 'f', QLocale::FloatingPointShortest)
                            : value.toString();
}

/// Objects as the rows of a table whose header is their keys.
class ObjectRows : public StoredRows {
public:
    ObjectRows() { traits.decimalMark = u'.'; }

    void add(const QJsonObject& object) {
        startRow(++m_count);
        put("entry", QString::number(m_count)); // So that an empty object is still a row.
        for (auto member = object.begin(); member != object.end(); ++member) {
            put(member.key(), textOf(member.value()));
        }
        // As TVmaze lists episodes.
        if (const QString series = object[u"_links"][u"show"][u"name"].toString(); !series.isEmpty()) {
            put("series", series);
        }
    }

    /// Into the latest row.
    void put(const QString& key, const QString& text) {
        if (!m_columns.contains(key)) {
            m_columns.insert(key, static_cast<int>(traits.keys.size()));
            traits.keys.append(key);
        }
        set(m_columns.value(key), text);
    }

private:
    QHash<QString, int> m_columns;
    int m_count = 0;
};

void addAll(const QJsonArray& objects, ObjectRows& rows, Collector& collector) {
    for (const auto& object : objects) {
        collector.step(0);
        rows.add(object.toObject());
    }
}

/// Our own schedule, as the rows that its CSV has.
void addBlocks(const QJsonArray& blocks, ObjectRows& rows, Collector& collector) {
    for (qsizetype block = 0; block < blocks.size(); ++block) {
        for (const auto& value : blocks[block][u"items"].toArray()) {
            const QJsonObject item = value.toObject();
            for (const auto& cut : item[u"cuts"].toArray()) {
                collector.step(0);
                rows.add(cut.toObject());
                rows.put("kind", item[u"kind"].toString());
                rows.put("block", QString::number(block));
                rows.put("index", textOf(item[u"index"]));
            }
        }
    }
}

void readFfplayoutItem(const QJsonObject& item, const QString& place, Collector& collector) {
    const auto seconds = [&](QStringView key) {
        return readDuration(textOf(item[key]).trimmed(), {Unit::Seconds, u'.'});
    };
    Cut cut{.title = item[u"title"].toString(),
            .category = item[u"category"].toString(),
            .file = locate(item[u"source"].toString(), collector.folder())};
    if (cut.file.isEmpty() && cut.category == u"gap") {
        collector.leaveOut(0, Text::tr("a gap at entry %1").arg(place));
        return;
    }
    const QStringView endKey =
        seconds(u"out").fault == DurationFault::Missing ? QStringView(u"duration") : u"out";
    const ReadDuration start = seconds(u"in");
    const ReadDuration end = seconds(endKey);
    std::optional<QString> fault;
    cut.duration = std::max(end.value, seconds(u"duration").value);
    if (!start && start.fault != DurationFault::Missing) {
        fault = describe(start.fault, textOf(item[u"in"]));
    } else if (!end && end.fault != DurationFault::Missing) {
        fault = describe(end.fault, textOf(item[endKey]));
    } else if (end.value == 0ms) {
        fault = completeFromFile(cut);
    }
    setCues(cut, start.value, end.value);
    if (fault || cut.playTime() <= 0ms) {
        collector.skip(
            0, Text::tr("entry %1: %2").arg(place, fault.value_or(Text::tr("it ends before it starts"))));
    } else {
        collector.add(std::move(cut));
    }
}

void readFfplayout(const QJsonArray& program, Collector& collector) {
    collector.detection().measure = Measure::Played;
    for (qsizetype at = 0; at < program.size(); ++at) {
        collector.step(static_cast<double>(at) / static_cast<double>(program.size()));
        readFfplayoutItem(program[at].toObject(), QString::number(at + 1), collector);
    }
}

/// The longest list of objects in a document from elsewhere.
QJsonArray longestList(const QJsonObject& root) {
    QJsonArray longest;
    for (const auto& value : root) {
        if (const QJsonArray list = value.toArray(); list.size() > longest.size() && list[0].isObject()) {
            longest = list;
        }
    }
    return longest;
}

void readJson(Source& source, Collector& collector) {
    const QJsonDocument document = parse(source.text());
    const QJsonObject root = document.object();
    if (root[u"program"].isArray()) {
        readFfplayout(root[u"program"].toArray(), collector);
        return;
    }
    ObjectRows rows;
    if (root.contains(u"block_ms") || root.contains(u"blocks")) {
        if (!root.contains(u"blocks")) {
            throw Error(Text::tr("it is a summary, which lists no cuts"));
        }
        addBlocks(root[u"blocks"].toArray(), rows, collector);
        addAll(root[u"unplaced"].toArray(), rows, collector);
        addAll(root[u"waiting"].toArray(), rows, collector);
    } else if (root.contains(u"cuts")) {
        addAll(root[u"cuts"].toArray(), rows, collector);
    } else {
        addAll(document.isArray() ? document.array() : longestList(root), rows, collector);
    }
    if (rows.mostRows() > 0) {
        readTable(rows, collector);
    }
}

bool isJson(Source& source) {
    static const QRegularExpression opening(R"(^(?:\{\s*["}]|\[\s*[\[{\]]))");
    return source.suffix() == u"json" ? QStringView(u"[{/").contains(source.start()[0])
                                      : opening.match(source.start().toString()).hasMatch();
}

} // namespace

Reader jsonReader() {
    return {.format = {"json", Text::tr("ffplayout playlist or other JSON")},
            .recognises = isJson,
            .read = readJson};
}

} // namespace hourblock::read
