#include "core/model/rules.h"

#include <QTime>

namespace hourblock {

QString fixedTimeText(FixedTime time) {
    using namespace std::chrono_literals;
    QString format = time.every == Recurrence::Hourly ? QStringLiteral(":mm") : QStringLiteral("HH:mm");
    if (time.at % 1min != 0ms) {
        format += time.at % 1s == 0ms ? u":ss" : u":ss.zzz";
    }
    return QTime::fromMSecsSinceStartOfDay(static_cast<int>(time.at.count())).toString(format);
}

} // namespace hourblock
