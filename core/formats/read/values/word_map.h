#pragma once

#include "core/formats/read/values/words.h"
#include "core/model/error.h"

namespace hourblock::read {

/// Values by any spelling of their words.
template <typename Value>
class WordMap {
public:
    /// Each value with its words, apart by spaces.
    WordMap(std::initializer_list<std::pair<Value, QStringView>> lists) {
        for (const auto& [value, words] : lists) {
            for (const QString& word : foldedWords(words)) {
                m_values.insert(word, value);
            }
        }
    }

    std::optional<Value> find(QStringView word) const {
        const auto found = m_values.constFind(folded(word));
        return found == m_values.cend() ? std::nullopt : std::optional(*found);
    }

    /// Throws Error with `refusal`, in which %1 is the word.
    Value parse(QStringView word, const QString& refusal) const {
        if (const std::optional<Value> value = find(word)) {
            return *value;
        }
        throw Error(refusal.arg(quoted(word)));
    }

private:
    QHash<QString, Value> m_values;
};

} // namespace hourblock::read
