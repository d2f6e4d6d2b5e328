#include "core/model/text.h"

namespace hourblock {

using namespace std::chrono_literals;

QString counted(qsizetype count, const QString& one, const QString& many) {
    return (count == 1 ? one : many).arg(count);
}

QString formatDuration(Duration duration) {
    if (duration < 0ms) {
        return u'-' + formatDuration(-duration);
    }
    const auto twoDigits = [](qint64 value) { return QString::number(value).rightJustified(2, u'0'); };
    QString text = duration > 1h ? QString::number(duration / 1h) + u':' + twoDigits(duration % 1h / 1min)
                                 : QString::number(duration / 1min);
    text += u':' + twoDigits(duration % 1min / 1s);
    if (const Duration fraction = duration % 1s; fraction > 0ms) {
        text += u'.' + QString::number(fraction.count()).rightJustified(3, u'0');
        while (text.endsWith(u'0')) {
            text.chop(1);
        }
    }
    return text;
}

QString formatRounded(Duration duration) {
    return formatDuration(abs(duration) < 1s ? duration : std::chrono::round<std::chrono::seconds>(duration));
}

QString kindName(Kind kind) {
    switch (kind) {
    case Kind::Programme:
        return QStringLiteral("programme");
    case Kind::Commercial:
        return QStringLiteral("commercial");
    case Kind::Filler:
        break;
    }
    return QStringLiteral("filler");
}

QString kindTitle(Kind kind) {
    switch (kind) {
    case Kind::Programme:
        return Text::tr("Programme");
    case Kind::Commercial:
        return Text::tr("Commercial");
    case Kind::Filler:
        break;
    }
    return Text::tr("Filler");
}

} // namespace hourblock
