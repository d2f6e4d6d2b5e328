#include "ui/compare/wording.h"

#include "core/model/text.h"
#include "core/packing/algorithms.h"
#include "core/stream/optimising/words.h"
#include "core/stream/schedule_bounds.h"

namespace hourblock {
namespace {

/// "Harmonic (5)".
QString translatedAlgorithm(const QString& name) {
    const std::string typed = name.toStdString();
    const std::string_view title = packing::findAlgorithm(typed).title;
    return paperWords(title) + toQString(packing::algorithmTitle(typed).substr(title.size()));
}

} // namespace

QString paperWords(std::string_view words) {
    return Text::tr(std::string(words).c_str());
}

QStringList originOf(const packing::Recipe& recipe) {
    QStringList parts{paperWords(recipe.generator().source)};
    for (const packing::Parameter& parameter : recipe.generator().parameters) {
        const QString value = toQString(recipe.value(parameter.name));
        if (parameter.name.size() == 1) {
            parts << toQString(parameter.name) + " = " + value;
        } else if (parameter.name != "count") {
            const bool isAlgorithm = parameter.type == packing::Parameter::Type::Algorithm;
            parts << Text::tr("%1: %2").arg(paperWords(parameter.title),
                                            isAlgorithm ? translatedAlgorithm(value) : value);
        }
    }
    parts.removeAll(QString());
    return parts;
}

void reword(compare::Subject& subject) {
    if (subject.recipe) {
        subject.title = paperWords(subject.recipe->generator().title);
        subject.story = subject.briefing.classic && !subject.recipe->generator().isRandom()
                            ? Text::tr("This stream is built for two kinds. With kinds ignored, what the "
                                       "paper proves about it does not hold.")
                            : paperWords(subject.recipe->generator().story);
    }
}

void reword(compare::Spread& spread) {
    for (auto& entry : spread.entries) {
        entry.title = translatedAlgorithm(entry.name);
    }
}

void reword(compare::Comparison& comparison, const optimise::Result* optimum) {
    for (compare::Run& run : comparison.runs) {
        if (run.online) {
            run.title = translatedAlgorithm(run.name);
        }
    }
    Schedule empty;
    empty.settings.blockLength = Duration(comparison.subject.instance.capacity);
    const QList<Bound> named = scheduleBounds(empty, BoundEffort::Full);
    for (compare::StreamBound& bound : comparison.bounds) {
        if (const auto same = std::ranges::find(named, bound.key, &Bound::key); same != named.end()) {
            bound.title = same->title;
        } else if (optimum != nullptr) {
            bound.title = proofTitle(toQString(optimum->bound.method));
        }
    }
}

} // namespace hourblock
