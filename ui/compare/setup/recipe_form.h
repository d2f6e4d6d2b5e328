#pragma once

#include "core/packing/generators/generators.h"

#include <QWidget>

#include <optional>

class QVBoxLayout;

namespace hourblock {

/// A field for each of a generator's parameters.
class RecipeForm : public QWidget {
    Q_OBJECT

public:
    RecipeForm();

    const std::optional<packing::Recipe>& recipe() const { return m_recipe; }

    /// The fields follow `before` in the order of Tab.
    void setRecipe(const std::optional<packing::Recipe>& recipe, QWidget* before);

signals:
    void edited();

private:
    QWidget* makeField(const packing::Parameter& parameter);

    std::optional<packing::Recipe> m_recipe;
    QVBoxLayout* m_rows;
};

} // namespace hourblock
