#include "ui/findings/finding_groups.h"

#include "core/model/gaps.h"
#include "core/model/text.h"

namespace hourblock {
namespace {

QString groupTitle(const Finding& finding) {
    static const QHash<QString, QString> titles{{"unplaced", Text::tr("Not placed")},
                                                {"unplanned", Text::tr("Not planned")},
                                                {"dead-air", Text::tr("Dead air")},
                                                {"missing-file", Text::tr("Missing files")},
                                                {"file-changed", Text::tr("Files have changed")},
                                                {"no-file", Text::tr("Nothing to play")},
                                                {"slot-missing", Text::tr("A slot does not air")},
                                                {"filler-stack", Text::tr("Too many idents in a row")},
                                                {"empty-pause", Text::tr("A show pauses for nothing")},
                                                {"alternation", Text::tr("Two of a kind touch")},
                                                {"out-of-balance", Text::tr("An order does not add up")},
                                                {"log-ends", Text::tr("The log runs out")},
                                                {"breaks-touch", Text::tr("Breaks touch")},
                                                {"overrun", Text::tr("Runs over")},
                                                {"separation", Text::tr("Too close together")},
                                                {"category-dry", Text::tr("A category ran dry")},
                                                {"song-rule", Text::tr("A song rule gave way")},
                                                {"slot-time", Text::tr("Off the clock")},
                                                {"filler-run", Text::tr("Too much filler")},
                                                {"booking", Text::tr("Outside its hours")},
                                                {"ad-cap", Text::tr("Too much ad time")},
                                                {"daypart-cap", Text::tr("Too much ad time in a daypart")}};
    return titles.value(finding.code, finding.severity == Finding::Severity::Broken
                                          ? Text::tr("A rule is broken")
                                          : Text::tr("Worth a look"));
}

/// An hour's dead air may be several silences, each too short to notice.
bool isHeard(const Block& block, Duration blockLength) {
    return std::ranges::any_of(gapsOf(block, blockLength),
                               [](const Gap& gap) { return gap.free() >= std::chrono::seconds(1); });
}

bool needsAction(const Finding& finding, const Schedule& schedule) {
    if (finding.code == u"dead-air" &&
        !isHeard(schedule.blocks.value(finding.block), schedule.settings.blockLength)) {
        return false;
    }
    return finding.severity != Finding::Severity::Note;
}

} // namespace

QList<FindingGroup> groupsOf(const Report& report) {
    QList<FindingGroup> groups;
    for (const Finding& finding : report.findings) {
        if (!needsAction(finding, report.schedule)) {
            continue;
        }
        const auto known = std::ranges::find_if(groups, [&](const FindingGroup& group) {
            return group.severity == finding.severity && group.code == finding.code;
        });
        FindingGroup& group =
            known != groups.end()
                ? *known
                : groups.emplace_back(FindingGroup{finding.severity, finding.code, groupTitle(finding)});
        group.findings << finding;
    }
    return groups;
}

} // namespace hourblock
