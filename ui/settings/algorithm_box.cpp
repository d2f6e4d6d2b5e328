#include "ui/settings/algorithm_box.h"

#include "core/model/text.h"
#include "core/packing/algorithms.h"
#include "ui/common/labels.h"

#include <QWheelEvent>

namespace hourblock {

AlgorithmBox::AlgorithmBox() {
    setAccessibleName(Text::tr("Algorithm"));
    for (const packing::Algorithm& entry : packing::algorithms()) {
        const QString parameter =
            entry.defaultParameter > 0 ? u':' + QString::number(entry.defaultParameter) : QString();
        setAlgorithm(toQString(entry.name) + parameter);
        setItemData(currentIndex(), plainToolTip(toQString(entry.summary)), Qt::ToolTipRole);
    }
    setMaxVisibleItems(count() + 4);
}

void AlgorithmBox::setAlgorithm(const QString& name) {
    if (findData(name) < 0) {
        QString title = name;
        try {
            title = toQString(packing::algorithmTitle(name.toStdString()));
        } catch (const std::invalid_argument&) {
            title = Text::tr("%1 (unknown)").arg(name);
        }
        addItem(title, name);
    }
    setCurrentIndex(findData(name));
    setToolTip(currentData(Qt::ToolTipRole).toString());
}

void AlgorithmBox::wheelEvent(QWheelEvent* event) {
    // Scrolling past must not repack a schedule.
    event->ignore();
}

} // namespace hourblock
