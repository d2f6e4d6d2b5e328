#include "ui/theme/marks.h"

#include "ui/theme/shapes.h"

#include <QSet>

#include <array>

namespace hourblock {

void paintMark(QPainter& painter, const QRectF& rect, const Mark& mark) {
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(mark.fill.isValid() ? mark.fill : Qt::transparent);
    painter.drawRoundedRect(rect, 3, 3);
    if (painter.fontMetrics().horizontalAdvance(mark.letters) <= rect.width()) {
        paintText(painter, rect.adjusted(0, -2, 0, 2), mark.letters, kMarkText, Qt::AlignHCenter);
    }
}

Marks::Marks(const QStringList& names) {
    constexpr std::array<QRgb, 10> kFills{0x9db8f5, 0xa3dcc3, 0xf1d588, 0xd3b8ee, 0xf5b8b0,
                                          0x9fdbe8, 0xc9ced9, 0xcfe29a, 0xf7c59a, 0xf0b6d8};
    constexpr int kMostLetters = 3;
    QSet<QString> taken;
    for (const QString& name : names) {
        if (of(name) != nullptr) {
            continue;
        }
        int length = 1;
        while (length < kMostLetters && taken.contains(name.left(length).toCaseFolded())) {
            ++length;
        }
        taken << name.left(length).toCaseFolded();
        m_marks.insert(name.toCaseFolded(), {kFills.at(m_marks.size() % kFills.size()),
                                             name.left(1).toUpper() + name.mid(1, length - 1)});
    }
}

const Mark* Marks::of(const QString& name) const {
    const auto found = m_marks.constFind(name.toCaseFolded());
    return found == m_marks.cend() ? nullptr : &*found;
}

Marks categoryMarks(const QList<Clock>& clocks) {
    QStringList categories;
    for (const Clock& clock : clocks) {
        for (const Slot& slot : clock.frame) {
            if (traitsOf(slot.kind).names == Subject::Songs) {
                for (const Share& share : sharesOf(slot.what)) {
                    categories << share.category;
                }
            }
        }
    }
    return Marks(categories);
}

} // namespace hourblock
