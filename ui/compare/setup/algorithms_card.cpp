#include "ui/compare/setup/algorithms_card.h"

#include "core/model/text.h"
#include "core/packing/algorithms.h"
#include "ui/common/labels.h"
#include "ui/compare/study.h"
#include "ui/compare/wording.h"

#include <QCheckBox>
#include <QSpinBox>

namespace hourblock {

AlgorithmsCard::AlgorithmsCard(Study& study)
    : Card(tr("Algorithms")), m_study(study), m_classes(new QSpinBox) {
    auto* grid = new QGridLayout;
    grid->setSpacing(3);
    column()->addLayout(grid);
    int cell = 0;
    for (const packing::Algorithm& algorithm : packing::algorithms()) {
        auto* box = new QCheckBox(paperWords(algorithm.title));
        box->setObjectName(toQString(algorithm.name));
        box->setToolTip(plainToolTip(paperWords(algorithm.summary)));
        connect(box, &QCheckBox::clicked, this, [this, box](bool ticked) {
            m_chosenByUser = true;
            m_order.removeAll(box);
            if (ticked) {
                m_order << box;
            }
            apply();
        });
        grid->addWidget(box, cell / 2, cell % 2);
        ++cell;
        m_boxes << box;
        if (algorithm.defaultParameter > 0) {
            m_classes->setValue(algorithm.defaultParameter);
        }
    }

    auto* label = new Label(tr("Harmonic's classes (K)"), &Theme::muted);
    label->setFont(scaledFont(font(), 0.9));
    m_classes->setRange(2, 1000);
    m_classes->setAccessibleName(label->text());
    auto* classes = new QHBoxLayout;
    classes->addWidget(label, 1);
    classes->addWidget(m_classes);
    column()->addLayout(classes);
    connect(m_classes, &QSpinBox::valueChanged, this, &AlgorithmsCard::apply);

    auto* options = new QGridLayout;
    options->setSpacing(3);
    column()->addLayout(options);
    const auto option = [&](const QString& name, const QString& text, const QString& tip,
                            void (Study::*set)(bool)) {
        auto* box = new QCheckBox(text);
        box->setObjectName(name);
        box->setToolTip(tip);
        connect(box, &QCheckBox::toggled, &study, set);
        return box;
    };
    QCheckBox* classic =
        option("classic", tr("Ignore kinds"),
               tr("Any item may follow any other, as in classical bin packing."), &Study::setIgnoresKinds);
    connect(&study, &Study::compared, classic, [&study, classic] {
        const bool hasKinds = study.comparison().subject.classicCapacity == 0;
        const QSignalBlocker blocker(classic);
        classic->setChecked(!hasKinds || study.ignoresKinds());
        classic->setEnabled(hasKinds);
    });
    options->addWidget(classic, 0, 0);
    options->addWidget(option("expect", tr("Tell the count"),
                              tr("Gap Fit learns in advance how many items the stream has. What you type "
                                 "does not change that count."),
                              &Study::setTellsCount),
                       0, 1);
    options->addWidget(option("optimum", tr("Search for the optimum"),
                              tr("The fewest blocks with foresight and arrival order kept, as a board of its "
                                 "own. The search stops after 5 seconds."),
                              &Study::setWantsOptimum),
                       1, 0, 1, 2);
}

void AlgorithmsCard::suggest(const QStringList& victims, const QStringList& foils) {
    if (!m_chosenByUser) {
        m_order.clear();
        const QStringList suggested = victims.mid(0, 1) + foils;
        // On a short stream the Any Fit rules mostly tie, so one of the three is none of them.
        tickFirst(suggested.isEmpty() ? QStringList{"hour-fit", "gap-fit", "next-fit"} : suggested);
        return;
    }
    const auto ticked = [this](const QString& victim) {
        return findChild<QCheckBox*>(victim.section(u':', 0, 0))->isChecked();
    };
    const auto found = std::ranges::find_if(victims, ticked);
    tickFirst(found == victims.end() ? victims.mid(0, 1) : QStringList(*found));
}

void AlgorithmsCard::feature(const QString& algorithm) {
    tickFirst({algorithm});
}

void AlgorithmsCard::tickFirst(const QStringList& algorithms) {
    for (qsizetype index = 0; index < algorithms.size(); ++index) {
        const QStringList parts = algorithms[index].split(u':');
        auto* box = findChild<QCheckBox*>(parts.first());
        m_order.removeAll(box);
        m_order.insert(index, box);
        if (parts.size() > 1) {
            m_classes->setValue(parts.last().toInt());
        }
    }
    apply();
}

void AlgorithmsCard::apply() {
    QStringList names;
    bool anyHasClasses = false;
    for (const QCheckBox* box : std::as_const(m_order)) {
        const bool hasClasses = packing::algorithms()[m_boxes.indexOf(box)].defaultParameter > 0;
        anyHasClasses = anyHasClasses || hasClasses;
        names << box->objectName() + (hasClasses ? u':' + QString::number(m_classes->value()) : QString());
    }
    for (QCheckBox* box : std::as_const(m_boxes)) {
        box->setChecked(m_order.contains(box));
    }
    m_classes->setEnabled(anyHasClasses);
    m_study.setAlgorithms(names);
}

} // namespace hourblock
