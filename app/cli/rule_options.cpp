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

std::optional<Duration> parseLimit(const QString& text) {
    return text.trimmed().compare(u"off", Qt::CaseInsensitive) == 0 ? std::nullopt
                                                                    : std::optional(parseDuration(text));
}

void readSeparation(const QString& text, Rules& rules) {
    const QString key = text.section(u'=', 0, 0).trimmed().toLower();
    const auto found =
        std::ranges::find(separations(), key, [](const Separation& one) { return QString(one.key); });
    if (!text.contains(u'=') || found == separations().end()) {
        throw Error(Text::tr("write it like artist=30:00, with one of: %1").arg(separationKeys()));
    }
    rules.*found->distance = parseLimit(text.section(u'=', 1));
}

void readAdCap(const QString& text, Rules& rules) {
    if (!text.contains(u'=')) {
        rules.maxAdsPerHour = parseLimit(text);
        return;
    }
    const bool off = text.endsWith(u"=off", Qt::CaseInsensitive);
    for (const DaypartCap& cap : parseDaypartCaps(off ? text.chopped(3) + u'0' : text)) {
        const auto known = std::ranges::find_if(rules.daypartCaps, [&](const DaypartCap& one) {
            return one.fromHour == cap.fromHour && one.toHour == cap.toHour;
        });
        (known == rules.daypartCaps.end() ? rules.daypartCaps.emplace_back() : *known) = cap;
        if (off) {
            rules.daypartCaps.removeAll(cap);
        }
    }
}

} // namespace

Options streamRuleOptions() {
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

Options ruleOptions() {
    return streamRuleOptions() +
           Options{
               {"min-part", Text::tr("The shortest part of a show that has no break points."), "DURATION"},
               {"overlap", Text::tr("How long a song without a segue plays on under the next."), "DURATION"},
               {"idents", Text::tr("One filler cut of this category after every so many songs."),
                "CATEGORY=N"}};
}

bool asksForRules(const Call& call) {
    return std::ranges::any_of(QStringList{"max-ads", "max-break", "max-sweep", "separate", "fixed"},
                               [&call](const QString& option) { return call.has(option); });
}

void applyRuleOptions(const Call& call, Rules& rules) {
    rules.maxSweep = call.parsed("max-sweep", parseLimit).value_or(rules.maxSweep);
    rules.maxBreak = call.parsed("max-break", parseLimit).value_or(rules.maxBreak);
    rules.shortestPart = call.parsed("min-part", parseLimit).value_or(rules.shortestPart);
    rules.overlap = call.parsed("overlap", parseLimit).value_or(rules.overlap).value_or(Duration::zero());
    rules.idents = call.parsed("idents", parseIdents).value_or(rules.idents);
    rules.dayparts = withDayparts(rules.dayparts, chosenDayparts(call));
    call.parseEach("max-ads", [&](const QString& text) { readAdCap(text, rules); });
    call.parseEach("separate", [&](const QString& text) { readSeparation(text, rules); });
    Rules figures = rules;
    figures.fixedEvents.clear();
    try {
        requireConsistent({}, figures);
    } catch (const Error& error) {
        throw UsageError(messageOf(error));
    }
}

Rules chosenRules(const Call& call, QList<Skipped>& skipped) {
    Rules rules = planningRules();
    applyRuleOptions(call, rules);
    rules.fixedEvents = fixedEventsAmong(chosenFixedEvents(call, skipped));
    return rules;
}

QList<Record> chosenFixedEvents(const Call& call, QList<Skipped>& skipped) {
    const Reading fixed = readInputs(call, call.values("fixed"));
    if (const auto untimed = std::ranges::find_if_not(fixed.cuts, &Record::isFixedEvent);
        untimed != fixed.cuts.end()) {
        throw Error(
            Text::tr("The fixed event “%1” needs a time, such as :00 for every hour or 12:30 for every day")
                .arg(untimed->title));
    }
    skipped += fixed.skipped;
    return fixed.cuts;
}

QList<Record> chosenFiller(const Call& call, QList<Skipped>& skipped) {
    const Reading filler = readInputs(call, call.values("filler"), Kind::Filler);
    skipped += filler.skipped;
    return filler.cuts;
}

} // namespace hourblock::cli
