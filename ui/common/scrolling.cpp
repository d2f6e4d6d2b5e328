#include "ui/common/scrolling.h"

#include <QEvent>
#include <QScreen>
#include <QScrollBar>

namespace hourblock {
namespace {

/// QScrollArea's own hints are capped, and never follow its contents.
class FittedScrollArea : public QScrollArea {
public:
    QSize sizeHint() const override { return widget()->sizeHint(); }
    QSize minimumSizeHint() const override {
        const QSize least = widget()->minimumSizeHint();
        return {least.width() + verticalScrollBar()->sizeHint().width(),
                std::min(least.height(), 3 * fontMetrics().height())};
    }

protected:
    bool event(QEvent* event) override {
        if (event->type() == QEvent::LayoutRequest) {
            updateGeometry();
        }
        return QScrollArea::event(event);
    }
};

} // namespace

QScrollArea* scrolling(QWidget* contents) {
    auto* area = new FittedScrollArea;
    area->setWidget(contents);
    area->setWidgetResizable(true);
    area->setFrameShape(QFrame::NoFrame);
    area->setFocusPolicy(Qt::NoFocus);
    area->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    contents->setAutoFillBackground(false);
    area->viewport()->setAutoFillBackground(false);
    return area;
}

QSize roomOn(const QScreen* screen) {
    constexpr QSize kFrame(16, 48);
    return screen->availableSize() - kFrame;
}

} // namespace hourblock
