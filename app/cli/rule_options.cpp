#include "app/cli/rule_options.h"

#include "app/cli/input_options.h"
#include "core/formats/read/typed.h"
#include "core/formats/read/typed_settings.h"
#include "core/model/separations.h"
#include "core/model/text.h"
#include "core/rules/conflicts.h"

#include <algorithm>

namespace hourblock::cli {
namespace {

QString separationKeys() {
    QStringList keys;
    for (const Separation& separation : separations()) {
        keys << separation.key;
    }
    return keys.join(", ");
}

void readSeparation(const QString& text, Rules& rules) {
    const QString key = text.section(u'=', 0, 0).trimmed().toLower();
    const auto found =
        std::ranges::find(separations(), key, [](const Separation& one) { return QString(one.key); });
    if (!text.contains(u'=') || found == separations().end()) {
        throw Error(Text::tr("write it like artist=30:00, with one of: %1").arg(separationKeys()));
    }
    rules.*found->distance = parseDuration(text.section(u'=', 1));
}

void readAdCap(const QString& text, Rules& rules) {
    if (text.contains(u'=')) {
        rules.daypartCaps += parseDaypartCaps(text);
    } else {
        rules.maxAdsPerHour = parseDuration(text);
    }
}

void readEach(const Call& call, const QString& option, void (*read)(const QString&, Rules&), Rules& rules) {
    for (const QString& text : call.values(option)) {
        try {
            read(text, rules);
        } catch (const Error& error) {
            throw UsageError("--" + option + ": " + messageOf(error));
        }
    }
}

} // namespace

Options ruleOptions() {
    return {
        {"max-ads",
         Text::tr("The most ad time in each hour, such as 12:00, or in a daypart, such as 06-10=40:00. "
                  "May be repeated."),
         "[HOURS=]DURATION"},
        {"max-break", Text::tr("Gather spots into breaks of up to this length."), "DURATION"},
        {"max-sweep", Text::tr("Gather songs into sweeps of up to this length."), "DURATION"},
        {"separate",
         Text::tr("The least time from start to start by one of: %1. May be repeated.").arg(separationKeys()),
         "FIELD=DURATION"},
        {"fixed", Text::tr("Fixed events: a table whose column “at” says :00 or 12:30."), "INPUT"},
        {"filler", Text::tr("Idents and promos with which to close each block."), "INPUT"}};
}

bool asksForRules(const Call& call) {
    return std::ranges::any_of(QStringList{"max-ads", "max-break", "max-sweep", "separate", "fixed"},
                               [&call](const QString& option) { return call.has(option); });
}

Rules chosenRules(const Call& call, QList<Skipped>& skipped) {
    Rules rules{.maxSweep = call.parsed("max-sweep", parseDuration),
                .maxBreak = call.parsed("max-break", parseDuration),
                .breaksApart = true,
                .categoriesApart = true,
                .runOn = true};
    readEach(call, "max-ads", readAdCap, rules);
    readEach(call, "separate", readSeparation, rules);
    try {
        requireConsistent({}, rules);
    } catch (const Error& error) {
        throw UsageError(messageOf(error));
    }
    const Reading fixed = readInputs(call, call.values("fixed"));
    rules.fixedEvents = fixed.cuts;
    skipped += fixed.skipped;
    return rules;
}

QList<Cut> chosenFiller(const Call& call, QList<Skipped>& skipped) {
    const Reading filler = readInputs(call, call.values("filler"), Kind::Filler);
    skipped += filler.skipped;
    return filler.cuts;
}

} // namespace hourblock::cli
