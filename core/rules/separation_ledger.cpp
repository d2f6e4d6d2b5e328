#include "core/rules/separation_ledger.h"

#include "core/model/text.h"

#include <algorithm>

namespace hourblock::inline rules {

QString SeparationLedger::Clash::reason() const {
    return Text::tr("%1 separation: only %2")
        .arg(separation->noun(), formatDuration(std::chrono::floor<std::chrono::seconds>(apart)));
}

SeparationLedger::SeparationLedger(const Rules& rules) {
    for (const Separation& separation : separations()) {
        if (const auto distance = rules.*separation.distance; distance > Duration::zero()) {
            m_separations.emplace_back(&separation, *distance);
            m_reach = std::max(m_reach, *distance);
        }
    }
}

SeparationLedger::Keys SeparationLedger::keysOf(const Cut& cut) const {
    Keys keys;
    for (const auto& [separation, distance] : m_separations) {
        for (const QStringView name : separation->names(cut)) {
            // An artist and a title of one name are not kept apart.
            keys.append({nameKey(name) + (separation - separations().data()), distance, separation});
        }
    }
    return keys;
}

void SeparationLedger::add(const Keys& keys, Instant start) {
    for (const Key& key : keys) {
        std::vector<Instant>& starts = m_starts[key.name];
        starts.insert(std::ranges::upper_bound(starts, start), start);
    }
}

void SeparationLedger::remove(const Keys& keys, Instant start) {
    for (const Key& key : keys) {
        std::vector<Instant>& starts = m_starts[key.name];
        starts.erase(std::ranges::lower_bound(starts, start));
    }
}

std::optional<SeparationLedger::Clash> SeparationLedger::clash(const Keys& keys, Instant start,
                                                               std::optional<Instant> except) const {
    for (const Key& key : keys) {
        const auto found = m_starts.find(key.name);
        if (found == m_starts.end()) {
            continue;
        }
        auto nearby = std::ranges::upper_bound(found->second, start - key.distance);
        nearby += except && nearby != found->second.end() && *nearby == *except ? 1 : 0;
        if (nearby != found->second.end() && *nearby < start + key.distance) {
            const Duration apart = abs(*nearby - start);
            return Clash{key.separation, apart};
        }
    }
    return std::nullopt;
}

std::pair<Instant, Instant> SeparationLedger::freeSpan(const Keys& keys, Instant near) const {
    std::pair span(Instant::min(), Instant::max());
    for (const Key& key : keys) {
        if (const auto found = m_starts.find(key.name); found != m_starts.end()) {
            const auto next = std::ranges::lower_bound(found->second, near);
            if (next != found->second.begin()) {
                span.first = std::max(span.first, *(next - 1) + key.distance);
            }
            if (next != found->second.end()) {
                span.second = std::min(span.second, *next - key.distance);
            }
        }
    }
    return span;
}

} // namespace hourblock::inline rules
