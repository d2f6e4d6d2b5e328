#include "core/broadcast/checks/inspection.h"
#include "core/broadcast/text.h"

#include <QFileInfo>
#include <QSet>
#include <QUrl>

#include <map>

namespace hourblock {
namespace {

using enum Finding::Severity;

} // namespace

void checkUnplaced(Inspection& inspection) {
    const QList<Unplaced>& unplaced = inspection.schedule().unplaced;
    for (qsizetype first = 0, end = 0; first < unplaced.size(); first = end) {
        const Unplaced& one = unplaced[first];
        while (end < unplaced.size() && unplaced[end].cut == one.cut && unplaced[end].reason == one.reason) {
            ++end;
        }
        const QString sentence = end - first == 1
                                     ? Text::tr("“%1” is not placed: %2.")
                                     : Text::tr("%1 plays of “%2” are not placed: %3.").arg(end - first);
        inspection.report(Warning, "unplaced", sentence.arg(one.cut.title, one.reason));
    }
}

void checkOrders(Inspection& inspection) {
    const Schedule& schedule = inspection.schedule();
    if (schedule.orders.isEmpty()) {
        return;
    }
    struct Tally {
        qint64 booked = 0;
        qint64 aired = 0;
        qint64 listed = 0;
    };
    std::map<std::pair<QString, QString>, Tally> tallies;
    for (const Cut& order : schedule.orders) {
        tallies[{order.title, order.advertiser}].booked += order.booking.plays;
    }
    const auto count = [&tallies](const Cut& cut, qint64 Tally::* field) {
        if (const auto found = tallies.find({cut.title, cut.advertiser}); found != tallies.end()) {
            ++(found->second.*field);
        }
    };
    for (const Airing& airing : inspection.airings()) {
        const Item& item = *airing.item;
        if (item.inStream() && item.runOnOffset.value_or(Duration::zero()) == Duration::zero()) {
            count(*airing.cut, &Tally::aired);
        }
    }
    for (const Unplaced& unplaced : schedule.unplaced) {
        count(unplaced.cut, &Tally::listed);
    }
    for (const auto& [name, tally] : tallies) {
        if (tally.aired + tally.listed < tally.booked || tally.aired > tally.booked) {
            inspection.report(Warning, "order-plays",
                              Text::tr("“%1” is booked for %2 and has %3.")
                                  .arg(name.first,
                                       counted(tally.booked, Text::tr("%1 play"), Text::tr("%1 plays")),
                                       QString::number(tally.aired)));
        }
    }
}

void checkFiles(Inspection& inspection) {
    QSet<QString> seen;
    for (const Airing& airing : inspection.airings()) {
        const QString& file = airing.cut->file;
        if (file.isEmpty() || seen.contains(file)) {
            continue;
        }
        seen.insert(file);
        // An address such as https://… or spotify:track:… is for the playout system to find.
        const QUrl url(file);
        const bool remote = url.scheme().size() > 1 && !url.isLocalFile();
        if (!remote && !QFileInfo::exists(url.isLocalFile() ? url.toLocalFile() : file)) {
            inspection.report(Warning, "missing-file", airing.place,
                              Text::tr("the file of “%1” is missing: %2").arg(airing.cut->title, file));
        }
    }
}

} // namespace hourblock
