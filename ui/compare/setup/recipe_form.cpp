#include "ui/compare/setup/recipe_form.h"

#include "core/model/text.h"
#include "ui/common/labels.h"
#include "ui/compare/wording.h"
#include "ui/settings/algorithm_box.h"

#include <QBoxLayout>
#include <QSpinBox>

namespace hourblock {

RecipeForm::RecipeForm() : m_rows(new QVBoxLayout(this)) {
    m_rows->setContentsMargins({});
    m_rows->setSpacing(4);
}

void RecipeForm::setRecipe(const std::optional<packing::Recipe>& recipe, QWidget* before) {
    m_recipe = recipe;
    qDeleteAll(findChildren<QWidget*>(Qt::FindDirectChildrenOnly));
    setVisible(recipe.has_value());
    if (!recipe) {
        return;
    }

    for (const packing::Parameter& parameter : recipe->generator().parameters) {
        const QString title = paperWords(parameter.title);
        const bool isSymbol = parameter.name.size() == 1;
        auto* label =
            new Label(isSymbol ? tr("%1 (%2)").arg(title, toQString(parameter.name)) : title, &Theme::muted);
        label->setFont(scaledFont(font(), 0.9));
        QWidget* field = makeField(parameter);
        field->setAccessibleName(label->text());
        auto* row = new QWidget;
        auto* line = new QHBoxLayout(row);
        line->setContentsMargins({});
        line->addWidget(label, 1);
        line->addWidget(field);
        m_rows->addWidget(row);
        row->show();
        setTabOrder(std::exchange(before, field), field);
    }
}

QWidget* RecipeForm::makeField(const packing::Parameter& parameter) {
    const auto set = [this, name = parameter.name](const QString& value) {
        m_recipe->set(name, value.toStdString());
        emit edited();
    };
    const QString value = toQString(m_recipe->value(parameter.name));
    if (parameter.type == packing::Parameter::Type::Number) {
        constexpr std::int64_t kMostInAField = 9'999'999;
        auto* field = new QSpinBox;
        field->setRange(static_cast<int>(parameter.least),
                        static_cast<int>(std::min(parameter.most, kMostInAField)));
        field->setValue(value.toInt());
        field->setFixedWidth(fontMetrics().horizontalAdvance("9999999") + 28);
        connect(field, &QSpinBox::valueChanged, this, [set](int number) { set(QString::number(number)); });
        return field;
    }
    if (parameter.type == packing::Parameter::Type::Algorithm) {
        auto* field = new AlgorithmBox;
        field->setAlgorithm(value);

        connect(field, &QComboBox::activated, this, [set, field] { set(field->algorithm()); });
        return field;
    }
    auto* field = new QComboBox;
    for (const std::string_view word : parameter.words) {
        field->addItem(toQString(word));
    }
    field->setCurrentText(value);
    connect(field, &QComboBox::currentTextChanged, this, set);
    return field;
}

} // namespace hourblock
