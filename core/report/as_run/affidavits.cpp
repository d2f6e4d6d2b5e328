#include "core/report/as_run/affidavits.h"

#include <QMap>

namespace hourblock::report {

QList<Affidavit> affidavitsOf(const Schedule& schedule, Instant from, Instant to) {
    QMap<QString, Affidavit> byName;
    for (const Outcome& outcome : outcomesOf(schedule, from, to)) {
        const Cut& cut = *outcome.cut;
        if (!outcome.isSold() || outcome.continues) {
            continue;
        }
        const QString name = (cut.advertiser.trimmed().isEmpty() ? cut.title : cut.advertiser).trimmed();
        Affidavit& affidavit = byName[name.toCaseFolded()];
        affidavit.advertiser = name;
        affidavit.counts.add(outcome);
        if (outcome.aired()) {
            affidavit.aired.push_back(outcome);
        }
    }
    return byName.values();
}

} // namespace hourblock::report
