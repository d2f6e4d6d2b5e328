#pragma once

#include "core/packing/generators/constructions.h"

#include <span>
#include <string>
#include <string_view>

namespace hourblock::packing {

class Recipe;

struct Parameter {
    enum class Type : std::uint8_t { Number, Word, Algorithm };

    std::string_view name;    ///< As the paper has it. Typed in either case.
    std::string_view title;   ///< What it means: "Blocks in the first batch".
    std::string_view initial; ///< The default, as typed.
    std::int64_t least = 1;
    std::int64_t most = 10'000'000;
    Type type = Type::Number;
    std::vector<std::string_view> words; ///< What a Word can be.
};

struct Generator {
    std::string_view name;   ///< As typed: "theorem1-first-fit".
    std::string_view title;  ///< What it shows: "First Fit: 3 times the optimum".
    std::string_view source; ///< "Theorem 1". Empty for a random stream.
    std::string_view story;  ///< Why it shows that, in a few plain sentences.
    std::vector<Parameter> parameters;

    /// The algorithms that it is a worst case for, then others worth seeing beside them. "{K}" stands for
    /// that parameter's value.
    std::vector<std::string_view> victims;
    std::vector<std::string_view> foils;

    /// At least the number of items. A double, because it is asked before any limit is checked.
    double (*count)(const Recipe&) = nullptr;
    Construction (*make)(const Recipe&) = nullptr;

    bool classic = false; ///< Its items have no kinds.

    bool isRandom() const { return source.empty(); }
};

/// The paper's constructions, then the random streams, in the order that menus and --help show them.
std::span<const Generator> generators();

/// The construction made against an algorithm. For one that has none, that on which it does worst, with
/// default values.
Recipe worstCaseOf(std::string_view algorithm);

/// A generator with a value for each parameter. Everything here throws std::invalid_argument, naming the
/// parameter and what it can be.
class Recipe {
public:
    static constexpr int kMostItems = 10'000'000;

    /// With the default values.
    explicit Recipe(std::string_view generator);

    const Generator& generator() const { return *m_generator; }

    bool has(std::string_view parameter) const;
    void set(std::string_view parameter, std::string_view value);

    /// Each word is "name=value", or a bare value for the next parameter in order.
    void set(std::span<const std::string> words);

    const std::string& value(std::string_view parameter) const;
    std::int64_t number(std::string_view parameter) const;

    std::vector<std::string> victims() const { return filledIn(m_generator->victims); }
    std::vector<std::string> foils() const { return filledIn(m_generator->foils); }

    /// As it is typed: "theorem1-first-fit n=10".
    std::string text() const;

    /// The proof's packing has been validated.
    Construction make(int mostItems = kMostItems) const;

private:
    std::size_t indexOf(std::string_view parameter) const;
    std::vector<std::string> filledIn(const std::vector<std::string_view>& patterns) const;

    const Generator* m_generator;
    std::vector<std::string> m_values;
};

} // namespace hourblock::packing
