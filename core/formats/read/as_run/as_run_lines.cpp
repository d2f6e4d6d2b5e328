#include "core/formats/read/as_run/as_run_formats.h"
#include "core/formats/read/source/source.h"
#include "core/formats/read/values/words.h"
#include "core/model/text.h"

#include <QLocale>
#include <QRegularExpression>

namespace hourblock::read {
namespace {

using namespace std::chrono_literals;
using Scope = AsRun::Scope;

/// A log with a line for each airing.
struct LineFormat {
    QString title;
    Scope scope = Scope::All;

    /// Its groups are named for what they hold. One named `off` marks what did not go to air.
    QRegularExpression line;

    QString datePattern;
    Duration precision = 1s;
    bool isChatty = false; ///< Most of its lines are about other things.
};

const QList<LineFormat>& lineFormats() {
    static const QString clock = R"(\d\d:\d\d:\d\d(?: ?[AP]M)?)";
    static const QList<LineFormat> formats{
        {Text::tr("Rivendell's traffic reconciliation"), Scope::Spots,
         // One variant drops a leading zero, so no column can be counted on.
         QRegularExpression(
             "^" + clock + " (?<time>" + clock +
             R"() +\d?\d?:\d\d:\d\d +(?<length>\d?\d?:\d\d:\d\d) +(?<cart>\d{1,6})(?: (?<title>.{0,34}))?)")},
        {Text::tr("Rivendell's Deltaflex air log"),
         Scope::Spots,
         QRegularExpression(
             R"(^(?<time>\d{4})\|[\d ]{0,4}\|(?<title>.*)\| *(?<cart>\d{1,12}) *\|[^|]*\| *(?<seconds>\d*)\|)"
             R"([\d ]*\|(?:[^|]*\|){5}$)"),
         {},
         1min},
        // Its seconds hold the day of the month.
        {Text::tr("Rivendell's results report"), Scope::All,
         QRegularExpression(
             R"re(^(?<date>\d\d-\d\d-\d\d),(?<time>\d\d:\d\d):\d\d,on-air,(?<cart>\d+),[^,]*,)re"
             R"re("(?<title>.{0,23}?)(?: {2,}(?<artist>.*))?", *(?<length>\d*:\d\d),)re"),
         "yy-MM-dd", 1min},
        {Text::tr("Rivendell's playout report"), Scope::All,
         QRegularExpression(
             "^ ?(?<time>" + clock +
             R"() +(?<cart>\d{1,6})  (?:(?<off>rml)|[\d ]{3})  (?<title>.*?) +(?<length>\d*:\d\d)(?: .*?)?)"
             R"((?: (?<local>No)| (?<onAir>Yes))? *$)")},
        {Text::tr("Icecast's playlist log"), Scope::Songs,
         QRegularExpression(
             R"(^(?<date>\d\d/\w{3}/\d{4}):(?<time>\d\d:\d\d:\d\d) (?<zone>[-+]\d{4})\|(?<mount>[^|]*)\|\d+\|)"
             R"((?<title>.*)$)"),
         "dd/MMM/yyyy"},
        {Text::tr("ffplayout's log"), Scope::All,
         QRegularExpression(
             R"(^\[(?<date>\d{4}-\d\d-\d\d) (?<time>\d\d:\d\d:\d\d(?:\.\d+)?) ?(?<zone>[-+]\d\d:\d\d)?\] )"
             R"(\[ ?INFO\] +Play for (?<length>[\d:.]+): +(?<file>.*\S))"),
         "yyyy-MM-dd", 0s, true}};
    return formats;
}

/// Without the marks by which ffplayout colours its lines.
QString withoutColours(QStringView line) {
    static const QRegularExpression colour(R"(</?span\b[^>]*>|\x1B\[[\d;]*m)");
    return line.contains(u'[') ? line.toString().remove(colour) : line.toString();
}

const LineFormat* lineFormatOf(QStringView text) {
    constexpr int kLinesTried = 2000;
    for (Lines lines(text); lines.next() && lines.number() <= kLinesTried;) {
        const QString line = withoutColours(lines.text());
        for (const LineFormat& format : lineFormats()) {
            if (format.line.match(line).hasMatch()) {
                return &format;
            }
        }
    }
    return nullptr;
}

/// Rivendell writes the month or the day first, as it is set up.
QList<QDate> daysInHeading(const QString& line) {
    static const QRegularExpression airLog(R"(^Air Log for CBSI[^|]*\|(\d\d)/(\d\d)/(\d\d)\|)");
    static const QRegularExpression heading(
        R"(Report for .*?(?:(\d{4})-(\d\d)-(\d\d)|(\d\d?)/(\d\d?)/(\d{4})))");
    QRegularExpressionMatch match = airLog.match(line);
    const int century = match.hasMatch() ? 2000 : 0;
    match = match.hasMatch() ? match : heading.match(line);
    const auto number = [&match](int group) { return match.captured(group).toInt(); };
    QList<QDate> days{{century + number(1), number(2), number(3)}, {number(6), number(4), number(5)}};
    if (number(4) != number(5)) {
        days.append({number(6), number(5), number(4)});
    }
    days.removeAll(QDate());
    return days;
}

std::optional<Duration> lengthIn(const QRegularExpressionMatch& match) {
    Duration length = match.captured(u"seconds").toInt() * 1s;
    if (const QString text = match.captured(u"length"); !text.isEmpty()) {
        length = readDuration(text.startsWith(u':') ? u'0' + text : text).value;
    }
    return length > 0ms ? std::optional(length) : std::nullopt;
}

/// Nothing where its date or time is none.
std::optional<report::LoggedLine> loggedLineOf(const QRegularExpressionMatch& match,
                                               const LineFormat& format) {
    QString time = match.captured(u"time");
    report::LoggedLine line{.said = {.title = match.captured(u"title").trimmed(),
                                     .artist = match.captured(u"artist").trimmed(),
                                     .file = match.captured(u"file"),
                                     .cart = match.captured(u"cart")},
                            .time = readTimeOfDay(time.contains(u':') ? time : time.insert(2, u':')),
                            .precision = format.precision,
                            .duration = lengthIn(match)};
    if (QString zone = match.captured(u"zone").remove(u':'); !zone.isEmpty()) {
        line.offsetSeconds =
            (zone.mid(1, 2).toInt() * 3600 + zone.mid(3).toInt() * 60) * (zone[0] == u'-' ? -1 : 1);
    }
    if (!format.datePattern.isEmpty()) {
        const bool shortYear = format.datePattern.startsWith(u"yy-");
        line.date = QLocale::c().toDate((shortYear ? "20" : "") + match.captured(u"date"),
                                        (shortYear ? "yy" : "") + format.datePattern);
    }
    const bool valid = line.time.isValid() && (format.datePattern.isEmpty() || line.date.isValid());
    return valid ? std::optional(line) : std::nullopt;
}

/// Takes in the lines of one format, and drops those that tell of no airing.
class LineGatherer {
public:
    LineGatherer(const LineFormat& format, report::Logged& logged) : m_format(format), m_logged(logged) {}

    void take(const QString& text, int number) {
        const QRegularExpressionMatch match = m_format.line.match(text);
        const std::optional<report::LoggedLine> line =
            match.hasMatch() ? loggedLineOf(match, m_format) : std::nullopt;
        if (line && match.captured(u"off").isEmpty()) {
            m_found.append({*line, match.captured(u"mount"), !match.captured(u"local").isEmpty()});
            m_found.last().line.number = number;
            m_marksOnAir = m_marksOnAir || !match.captured(u"onAir").isEmpty();
        } else if (!match.hasMatch() && m_found.isEmpty()) {
            m_logged.days += daysInHeading(text);
        } else if (!line && (match.hasMatch() || !m_format.isChatty) && !text.trimmed().isEmpty()) {
            m_logged.skipped.append(
                {m_logged.source, number, Text::tr("%1 is no line of %2").arg(quoted(text), m_format.title)});
        }
    }

    void finish() {
        // A stream in several qualities logs each title on each of its mounts.
        QMap<QString, qsizetype> counts;
        for (const Found& found : std::as_const(m_found)) {
            ++counts[found.mount];
        }
        const QString mount =
            counts.isEmpty() ? QString() : std::max_element(counts.begin(), counts.end()).key();
        for (const Found& found : std::as_const(m_found)) {
            // A station that never raises Rivendell's on-air flag has "No" on every line.
            if (found.mount != mount || (found.local && m_marksOnAir)) {
                continue;
            }
            if (mount.isEmpty() || !isSentAgain(found.line)) {
                m_logged.lines.append(found.line);
            }
        }
    }

private:
    struct Found {
        report::LoggedLine line;
        QString mount;
        bool local = false;
    };

    /// A stream's source may clear its text, or send it twice.
    bool isSentAgain(const report::LoggedLine& line) const {
        const report::LoggedLine last = m_logged.lines.value(m_logged.lines.size() - 1);
        return line.said.title.isEmpty() || (line.said.title == last.said.title && line.date == last.date &&
                                             last.time.secsTo(line.time) <= 2);
    }

    const LineFormat& m_format;
    report::Logged& m_logged;
    QList<Found> m_found;
    bool m_marksOnAir = false;
};

} // namespace

bool readAsRunLines(QStringView text, report::Logged& logged) {
    const LineFormat* format = lineFormatOf(text);
    if (format == nullptr) {
        return false;
    }
    checkEntryCount(text);
    logged.format = format->title;
    logged.scope = format->scope;
    LineGatherer gatherer(*format, logged);
    for (Lines lines(text); lines.next();) {
        gatherer.take(format->isChatty ? withoutColours(lines.text()) : lines.text().toString(),
                      lines.number());
    }
    gatherer.finish();
    return true;
}

} // namespace hourblock::read
