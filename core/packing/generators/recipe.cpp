#include "core/packing/algorithms.h"
#include "core/packing/generators/generators.h"
#include "core/packing/named.h"
#include "core/packing/validate.h"

#include <algorithm>
#include <charconv>

namespace hourblock::packing {
namespace {

std::string lowered(std::string_view text) {
    std::string lower(text);
    for (char& letter : lower) {
        letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
    }
    return lower;
}

std::string grouped(std::int64_t number) {
    std::string digits = std::to_string(number);
    for (auto at = std::ssize(digits) - 3; at > 0; at -= 3) {
        digits.insert(digits.begin() + at, ',');
    }
    return digits;
}

/// The value as it is kept.
std::string checked(const Parameter& parameter, std::string_view typed) {
    std::string value = lowered(typed);
    const auto refusal = [&](const std::string& allowed) {
        return std::invalid_argument(std::string(parameter.name) + " must be " + allowed + ", not “" +
                                     std::string(typed) + "”");
    };
    if (parameter.type == Parameter::Type::Algorithm) {
        findAlgorithm(value);
        return value;
    }
    if (parameter.type == Parameter::Type::Word) {
        if (std::ranges::find(parameter.words, value) != parameter.words.end()) {
            return value;
        }
        std::string words;
        for (const std::string_view word : parameter.words) {
            words.append(words.empty() ? "" : " or ").append(word);
        }
        throw refusal(words);
    }
    std::int64_t number = 0;
    const char* const end = value.data() + value.size();
    const auto [stop, error] = std::from_chars(value.data(), end, number);
    if (error != std::errc() || stop != end || number < parameter.least || number > parameter.most) {
        throw refusal("a whole number from " + grouped(parameter.least) + " to " + grouped(parameter.most));
    }
    return std::to_string(number);
}

std::string parameterNames(const Generator& generator) {
    std::string names;
    for (const Parameter& parameter : generator.parameters) {
        names.append(names.empty() ? "" : ", ").append(parameter.name);
    }
    return names;
}

} // namespace

Recipe::Recipe(std::string_view generator)
    : m_generator(&findNamed(generators(), lowered(generator), "a generator")) {
    for (const Parameter& parameter : m_generator->parameters) {
        m_values.emplace_back(parameter.initial);
    }
}

bool Recipe::has(std::string_view parameter) const {
    return std::ranges::count(m_generator->parameters, parameter, &Parameter::name) > 0;
}

void Recipe::set(std::span<const std::string> words) {
    const std::vector<Parameter>& parameters = m_generator->parameters;
    std::size_t next = 0;
    for (const std::string_view word : words) {
        if (const std::size_t equals = word.find('='); equals != std::string_view::npos) {
            set(word.substr(0, equals), word.substr(equals + 1));
            next = indexOf(word.substr(0, equals)) + 1;
        } else if (next < parameters.size()) {
            set(parameters[next++].name, word);
        } else {
            throw std::invalid_argument(std::string(m_generator->name) + " has no use for “" +
                                        std::string(word) + "”; it takes " + parameterNames(*m_generator));
        }
    }
}

std::size_t Recipe::indexOf(std::string_view parameter) const {
    const auto found = std::ranges::find(m_generator->parameters, lowered(parameter),
                                         [](const Parameter& each) { return lowered(each.name); });
    if (found == m_generator->parameters.end()) {
        throw std::invalid_argument(std::string(m_generator->name) + " has no parameter “" +
                                    std::string(parameter) + "”; it takes " + parameterNames(*m_generator));
    }
    return found - m_generator->parameters.begin();
}

void Recipe::set(std::string_view parameter, std::string_view value) {
    const std::size_t index = indexOf(parameter);
    m_values[index] = checked(m_generator->parameters[index], value);
}

const std::string& Recipe::value(std::string_view parameter) const {
    return m_values[indexOf(parameter)];
}

std::int64_t Recipe::number(std::string_view parameter) const {
    return std::stoll(value(parameter));
}

std::vector<std::string> Recipe::filledIn(const std::vector<std::string_view>& patterns) const {
    std::vector<std::string> names;
    for (const std::string_view pattern : patterns) {
        const std::size_t brace = pattern.find('{');
        names.emplace_back(pattern.substr(0, brace));
        if (brace != std::string_view::npos) {
            names.back() += value(pattern.substr(brace + 1, pattern.size() - brace - 2));
        }
    }
    return names;
}

std::string Recipe::text() const {
    std::string text(m_generator->name);
    for (const Parameter& parameter : m_generator->parameters) {
        text.append(" ").append(parameter.name).append("=").append(value(parameter.name));
    }
    return text;
}

Construction Recipe::make(int mostItems) const {
    if (m_generator->count(*this) > mostItems) {
        throw std::invalid_argument(text() + " would pass the limit of " + grouped(mostItems) + " items");
    }
    Construction made = m_generator->make(*this);
    if (!m_generator->isRandom()) {
        if (const auto reason = whyInvalid(made.instance, made.proof, Order::Kept)) {
            throw std::logic_error("The proof's packing for " + text() + " is invalid: " + *reason);
        }
    }
    return made;
}

} // namespace hourblock::packing
