#include "core/broadcast/rules/rule_makers.h"
#include "core/broadcast/separations.h"
#include "core/broadcast/text.h"

#include <algorithm>
#include <unordered_map>

namespace hourblock {
namespace {

/// Cuts of one advertiser, artist or title start no closer together than the station allows.
class SeparationRule : public Rule {
public:
    explicit SeparationRule(const Rules& rules) {
        for (const Separation& separation : separations()) {
            if (const auto distance = rules.*separation.distance; distance > Duration::zero()) {
                m_fields.push_back({&separation, *distance, {}});
                m_reach = std::max(m_reach, *distance);
            }
        }
    }

    Reason judgeTime(const Cut& cut, Instant start) const override {
        for (const Field& field : m_fields) {
            for (const QStringView name : field.separation->names(cut)) {
                const auto found = field.starts.find(nameKey(name));
                if (found == field.starts.end()) {
                    continue;
                }
                const auto nearby = std::ranges::upper_bound(found->second, start - field.distance);
                if (nearby != found->second.end() && *nearby < start + field.distance) {
                    return tooClose(field, abs(*nearby - start));
                }
            }
        }
        return {};
    }

    void add(const Cut& cut, Instant start) override {
        forEachList(
            cut, [start](Starts& starts) { starts.insert(std::ranges::upper_bound(starts, start), start); });
    }

    void remove(const Cut& cut, Instant start) override {
        forEachList(cut, [start](Starts& starts) { starts.erase(std::ranges::lower_bound(starts, start)); });
    }

    Duration reach() const override { return m_reach; }

private:
    using Starts = std::vector<Instant>;

    struct Field {
        const Separation* separation;
        Duration distance;
        std::unordered_map<quint64, Starts> starts; ///< Ascending, by name.
    };

    static Reason tooClose(const Field& field, Duration apart) {
        return [noun = field.separation->noun, apart] {
            return Text::tr("%1 separation: only %2")
                .arg(noun(), formatDuration(std::chrono::floor<std::chrono::seconds>(apart)));
        };
    }

    template <typename Action>
    void forEachList(const Cut& cut, Action action) {
        for (Field& field : m_fields) {
            for (const QStringView name : field.separation->names(cut)) {
                action(field.starts[nameKey(name)]);
            }
        }
    }

    std::vector<Field> m_fields;
    Duration m_reach{};
};

} // namespace

std::unique_ptr<Rule> makeSeparationRule(const Schedule& schedule, const Clock& /*clock*/) {
    auto rule = std::make_unique<SeparationRule>(schedule.rules);
    return rule->reach() > Duration::zero() ? std::move(rule) : nullptr;
}

} // namespace hourblock
