#include "core/check/inspection.h"
#include "core/model/text.h"

#include <QLocale>

namespace hourblock::inline checker {
namespace {

using enum Finding::Severity;

} // namespace

void checkUnplaced(Inspection& inspection) {
    QList<Unplaced> unplaced = inspection.schedule().unplaced;
    if (!inspection.namesPassedPlays()) {
        const QDate today = inspection.timeline().wall(inspection.now()).date;
        unplaced.removeIf([today](const Unplaced& play) { return play.day.isValid() && play.day < today; });
    }
    if (inspection.schedule().planned()) {
        std::ranges::stable_sort(unplaced, {}, &Unplaced::order);
    }
    for (qsizetype first = 0, end = 0; first < unplaced.size(); first = end) {
        const Unplaced& one = unplaced[first];
        // A missing file is the same reason on every day.
        const Order* order = findOrder(inspection.schedule().plan.orders, one.order);
        const bool byDay = one.cause == Unplaced::Cause::NoCopy && !one.cut.source->gone;
        while (end < unplaced.size() && sameCut(unplaced[end].cut, one.cut) &&
               (byDay ? unplaced[end].cause == one.cause : unplaced[end].reason == one.reason)) {
            ++end;
        }
        const QString sentence = end - first == 1
                                     ? Text::tr("“%1” is not placed: %2.")
                                     : Text::tr("%1 plays of “%2” are not placed: %3.").arg(end - first);
        inspection.report(
            Warning, "unplaced",
            sentence.arg(
                one.cut.title,
                byDay ? (order != nullptr && order->isBookend()
                             ? Text::tr("its bookend does not have just two spots that can air on %1%2")
                             : Text::tr("none of its order's spots is valid on %1%2"))
                            .arg(QLocale::c().toString(one.day, u"ddd d MMM"),
                                 unplaced[end - 1].day > one.day ? Text::tr(" and later days") : QString())
                      : one.reason));
    }
}

void checkLogEnd(Inspection& inspection) {
    const int end = plannedCount(inspection.schedule());
    const Instant at = inspection.timeline().blockStart(end);
    if (inspection.schedule().isLog && end > 0 && at < inspection.now() + std::chrono::days(2)) {
        inspection.report(Warning, "log-ends",
                          (at <= inspection.now() ? Text::tr("The log ended at %1; plan more days.")
                                                  : Text::tr("The log ends at %1; plan more days."))
                              .arg(inspection.timeline().blockName(end)));
    }
}

} // namespace hourblock::inline checker
