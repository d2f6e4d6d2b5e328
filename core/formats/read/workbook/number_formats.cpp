#include "core/formats/read/workbook/number_formats.h"

#include "core/formats/read/source/xml.h"

#include <QRegularExpression>

#include <cmath>

namespace hourblock::read {
namespace {

using namespace std::chrono_literals;

Shown builtIn(int id) {
    if ((id >= 14 && id <= 17) || id == 22) {
        return Shown::Date;
    }
    if (id == 20) {
        return Shown::HoursAndMinutes;
    }
    return (id >= 18 && id <= 21) || (id >= 45 && id <= 47) ? Shown::Time : Shown::Number;
}

QString clockText(Duration time) {
    const QTime withinHour = QTime::fromMSecsSinceStartOfDay(static_cast<int>((time % 1h).count()));
    return QString::number(time / 1h) + withinHour.toString(time % 1s == 0ms ? u":mm:ss" : u":mm:ss.zzz");
}

} // namespace

Shown shownBy(const QString& formatCode) {
    static const QRegularExpression literals(R"("[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|;.*)");
    const QString code = formatCode.left(255).toLower().remove(literals);
    if (code.contains(u'y') || code.contains(u"mmm") || (code.contains(u'd') && !code.contains(u'h'))) {
        return Shown::Date;
    }
    if (code.contains(u's') || code.contains(u"am/pm") || code.contains(u"[m") || code.contains(u"[h")) {
        return Shown::Time;
    }
    return code.contains(u'h') ? Shown::HoursAndMinutes : Shown::Number;
}

QList<Shown> readStyles(Xml& xml) {
    QHash<int, Shown> custom;
    QList<Shown> styles;
    while (xml.next()) {
        if (xml.name() == u"numFmt") {
            custom.insert(xml.attribute(u"numFmtId").toInt(), shownBy(xml.attribute(u"formatCode")));
        } else if (xml.name() == u"cellXfs") {
            for (const int depth = xml.depth(); xml.nextWithin(depth);) {
                if (xml.name() == u"xf") {
                    const int id = xml.attribute(u"numFmtId").toInt();
                    styles.append(custom.value(id, builtIn(id)));
                }
            }
        }
    }
    return styles;
}

QString numberText(double value, Shown shown, bool from1904) {
    constexpr double kLastDay = 2'958'465; // 31 December 9999
    constexpr int kDaysFrom1900To1904 = 1462;
    if (shown == Shown::Number || !std::isfinite(value) || std::abs(value) > kLastDay) {
        return QString::number(value, 'g', 15);
    }
    const Duration time(std::llround(std::abs(value) * (24.0h / 1ms)));
    if (shown != Shown::Date || value < 1) {
        return (value < 0 ? "-" : "") + clockText(time);
    }
    const QDate date = spreadsheetDate(time / 24h + (from1904 ? kDaysFrom1900To1904 : 0));
    const QTime timeOfDay = QTime::fromMSecsSinceStartOfDay(static_cast<int>((time % 24h).count()));
    return date.toString(Qt::ISODate) +
           (time % 24h == 0ms ? QString() : u' ' + timeOfDay.toString(Qt::ISODate));
}

} // namespace hourblock::read
