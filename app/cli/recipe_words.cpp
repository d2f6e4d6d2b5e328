#include "app/cli/recipe_words.h"

namespace hourblock::cli {

compare::Subject generatedSubject(const Call& call, const QStringList& words) {
    std::vector<std::string> values;
    for (const QString& word : words.mid(1)) {
        values.push_back(word.toStdString());
    }
    try {
        packing::Recipe recipe(words.value(0).toStdString());
        if (call.has("seed") && recipe.has("seed")) {
            recipe.set("seed", call.value("seed").toStdString());
        }
        recipe.set(values);
        return compare::subjectOf(recipe);
    } catch (const std::invalid_argument& error) {
        throw UsageError(messageOf(error));
    }
}

} // namespace hourblock::cli
