#include "core/check/inspection.h"
#include "core/model/cut_update.h"
#include "core/model/text.h"

#include <QSet>

namespace hourblock::inline checker {
namespace {

bool isSilent(const Airing& airing) {
    return airing.cut->file.isEmpty() && airing.cut->cart.isEmpty();
}

/// A stream whose cuts have neither is a study, and not meant for playout.
void checkSilent(Inspection& inspection, const std::vector<Airing>& toAir) {
    if (!toAir.empty() && std::ranges::all_of(toAir, isSilent)) {
        if (inspection.schedule().isLog) {
            inspection.report(Finding::Severity::Warning, "no-file",
                              Text::tr("No cut in the log has a file or a cart, so playout has nothing to "
                                       "play. Import the folder that holds them."));
        }
        return;
    }
    QSet<std::pair<CutId, QString>> named;
    for (const Airing& airing : toAir) {
        if (const std::pair key(airing.cut->id, airing.cut->title);
            isSilent(airing) && !named.contains(key)) {
            named.insert(key);
            inspection.report(Finding::Severity::Warning, "no-file", airing.place,
                              Text::tr("“%1” has neither a file nor a cart, so it would be silent.")
                                  .arg(airing.cut->title));
        }
    }
}

void checkOnDisk(Inspection& inspection, const Airing& airing) {
    const Cut& cut = *airing.cut;
    const auto report = [&](const char* code, const QString& fault) {
        inspection.report(Finding::Severity::Warning, code, airing.place,
                          Text::tr("the file of “%1” %2: %3").arg(cut.title, fault, cut.file));
    };
    if (isMissing(cut.file)) {
        report("missing-file", Text::tr("is missing"));
    } else if (const QString change = changeOfFile(cut); !change.isEmpty()) {
        report("file-changed", change);
    } else if (cut.source->silent) {
        report("missing-file", Text::tr("is silent"));
    } else if (cut.source->mark.digest != 0 && cut.source->length == Duration::zero()) {
        report("missing-file", Text::tr("is not audio or video that can be read"));
    }
}

} // namespace

QString changeOfFile(const Cut& cut) {
    const CutSource& source = *cut.source;
    const QString path = source.mark.isKnown() ? localPathOf(cut.file) : QString();
    const std::optional<FileMark> glance = path.isEmpty() ? std::nullopt : glanceAt(path);
    if (glance && differsFrom(source.mark, *glance, path)) {
        return Text::tr("has changed since it was planned");
    }
    const bool otherLength = source.length > Duration::zero() && source.length != cut.duration &&
                             abs(source.length - cut.duration) > kLengthTolerance &&
                             cut.details->cueOut.value_or(Duration::max()) > source.length;
    return otherLength ? Text::tr("runs %1, and not %2")
                             .arg(formatRounded(source.length), formatRounded(cut.duration))
                       : QString();
}

void checkFiles(Inspection& inspection) {
    std::vector<Airing> toAir = inspection.airings();
    std::erase_if(toAir, [&](const Airing& airing) {
        return airing.isLive() || airing.length == Duration::zero() || inspection.hasAired(airing);
    });
    checkSilent(inspection, toAir);
    // A locked hour may hold an earlier version of a file.
    QSet<std::pair<QString, quint64>> seen;
    for (const Airing& airing : toAir) {
        const std::pair key(airing.cut->file, airing.cut->source->mark.digest);
        if (!key.first.isEmpty() && !seen.contains(key)) {
            seen.insert(key);
            checkOnDisk(inspection, airing);
        }
    }
    for (const FixedEvent& event : inspection.rules().fixedEvents) {
        const QDate last = event.booking.to;
        if (event.cut->source->gone &&
            (last.isNull() || last >= inspection.timeline().wall(inspection.now()).date)) {
            inspection.report(Finding::Severity::Warning, "missing-file",
                              Text::tr("The fixed event “%1” does not air, since its file is gone: %2")
                                  .arg(event.cut->title, event.cut->file));
        }
    }
}

} // namespace hourblock::inline checker
