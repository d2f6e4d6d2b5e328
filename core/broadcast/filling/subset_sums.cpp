#include "core/broadcast/filling/subset_sums.h"

#include <algorithm>
#include <bit>

namespace hourblock {
namespace {

constexpr int kWordBits = 64;
constexpr std::size_t kMostWords = 8U << 20U; // 64 MB

void orShifted(std::span<quint64> into, std::span<const quint64> from, qint64 bits) {
    const auto words = static_cast<std::size_t>(bits / kWordBits);
    if (words >= into.size()) {
        return;
    }
    into = into.subspan(words);
    const auto shift = static_cast<unsigned>(bits % kWordBits);
    for (std::size_t index = 0, end = std::min(from.size(), into.size()); index < end; ++index) {
        into[index] |= from[index] << shift;
    }
    for (std::size_t index = 0, end = shift == 0 ? 0 : std::min(from.size(), into.size() - 1); index < end;
         ++index) {
        into[index + 1] |= from[index] >> (kWordBits - shift);
    }
}

} // namespace

void SubsetSums::reset(Duration limit, Duration unit) {
    m_unit = unit;
    m_limit = limit / unit;
    m_highest = 0;
    m_layers.assign(1, {.first = 0, .size = 1});
    m_words.assign(1, 1);
}

bool SubsetSums::addGroup(std::span<const Cut* const> cuts) {
    const Duration longest = (*std::ranges::max_element(cuts, {}, &Cut::duration))->duration;
    const qint64 highest = std::min<qint64>(m_limit, m_highest + longest / m_unit);
    Layer layer{
        m_words.size(), static_cast<std::size_t>(highest / kWordBits) + 1, {cuts.begin(), cuts.end()}};
    if (layer.first + layer.size > kMostWords) {
        return false;
    }
    m_highest = highest;
    m_words.resize(layer.first + layer.size);
    const auto before = std::span(m_words).subspan(m_layers.back().first, m_layers.back().size);
    const auto after = std::span(m_words).subspan(layer.first);
    std::ranges::copy(before, after.begin());
    for (const Cut* cut : cuts) {
        orShifted(after, before, cut->duration / m_unit);
    }
    m_layers.push_back(std::move(layer));
    return true;
}

bool SubsetSums::has(const Layer& layer, qint64 units) const {
    return units >= 0 && std::cmp_less(units / kWordBits, layer.size) &&
           (m_words[layer.first + units / kWordBits] >> units % kWordBits & 1U) != 0;
}

std::optional<Duration> SubsetSums::largest(Duration least, Duration most) const {
    if (most < Duration::zero()) {
        return std::nullopt;
    }
    for (qint64 top = std::min<qint64>(most / m_unit, m_highest); top >= 0 && top * m_unit >= least;
         top -= top % kWordBits + 1) {
        const quint64 word = m_words[m_layers.back().first + top / kWordBits]
                             << (kWordBits - 1 - top % kWordBits);
        if (word != 0) {
            const Duration total = (top - std::countl_zero(word)) * m_unit;
            return total >= least ? std::optional(total) : std::nullopt;
        }
    }
    return std::nullopt;
}

std::vector<const Cut*> SubsetSums::pick(Duration total) const {
    std::vector<const Cut*> cuts;
    qint64 left = total / m_unit;
    for (std::size_t index = m_layers.size() - 1; index > 0; --index) {
        const Layer& before = m_layers[index - 1];
        if (!has(before, left)) {
            cuts.push_back(*std::ranges::find_if(m_layers[index].group, [&](const Cut* cut) {
                return has(before, left - cut->duration / m_unit);
            }));
            left -= cuts.back()->duration / m_unit;
        }
    }
    std::ranges::reverse(cuts);
    return cuts;
}

} // namespace hourblock
