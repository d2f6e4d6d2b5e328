#include "core/model/gaps.h"
#include "core/model/text.h"
#include "core/rules/rule_makers.h"

namespace hourblock::inline rules {
namespace {

/// Nothing runs past the end of its block, or into a fixed event. A planned block needs no such rule: it
/// is closed again after every change.
class FitRule : public Rule {
public:
    explicit FitRule(Duration blockLength) : m_blockLength(blockLength) {}

    Reason judgeChange(const Change& change) const override {
        const auto after = gapsOf(change.after, m_blockLength);
        for (qsizetype index = 0; index < after.size(); ++index) {
            if (after[index].free() >= Duration::zero()) {
                continue;
            }
            const Gap before = gapsOf(change.before, m_blockLength).value(index);
            if (after[index].free() < before.free()) {
                const Duration free = std::max(before.free() + before.filler, Duration::zero());
                return [free, byFixedEvent = index + 1 < after.size()] {
                    return (byFixedEvent ? Text::tr("only %1 to a fixed event") : Text::tr("only %1 free"))
                        .arg(formatDuration(free));
                };
            }
        }
        return {};
    }

private:
    Duration m_blockLength;
};

} // namespace

std::unique_ptr<Rule> makeFitRule(const Schedule& schedule, const Timeline& /*timeline*/) {
    return schedule.planned() ? nullptr : std::make_unique<FitRule>(schedule.settings.blockLength);
}

} // namespace hourblock::inline rules
