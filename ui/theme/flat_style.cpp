#include "ui/theme/flat_style.h"

#include "ui/theme/theme.h"

#include <QPainter>
#include <QStyleOption>

namespace hourblock {
namespace {

void drawRounded(QPainter* painter, const QRectF& rect, const QBrush& fill, const QPen& pen,
                 double radius = 5) {
    const double inset = pen.widthF() / 2;
    painter->save();
    painter->setRenderHint(QPainter::Antialiasing);
    painter->setPen(pen);
    painter->setBrush(fill);
    painter->drawRoundedRect(rect.adjusted(inset, inset, -inset, -inset), radius, radius);
    painter->restore();
}

/// A field inside a spin box or a table has none.
bool hasFrame(const QStyleOption* option) {
    const auto* frame = qstyleoption_cast<const QStyleOptionFrame*>(option);
    return frame != nullptr && frame->lineWidth > 0;
}

void drawButton(const QStyleOption* option, QPainter* painter) {
    const Theme theme = Theme::of(option->palette);
    const auto is = [option](QStyle::State state) { return (option->state & state) == state; };
    const auto* button = qstyleoption_cast<const QStyleOptionButton*>(option);
    const bool isDefault = button != nullptr && button->features.testFlag(QStyleOptionButton::DefaultButton);
    const bool marked = is(QStyle::State_Enabled) && (is(QStyle::State_On) || isDefault);
    const bool focused = is(QStyle::State_HasFocus | QStyle::State_KeyboardFocusChange);

    double tint = is(QStyle::State_Enabled | QStyle::State_MouseOver) ? 0.07 : 0;
    tint += is(QStyle::State_Sunken) || is(QStyle::State_On) ? 0.16 : 0;
    drawRounded(painter, option->rect, theme.card, Qt::NoPen);
    drawRounded(painter, option->rect, withAlpha(theme.accent, tint),
                QPen(marked || focused ? theme.accent : theme.border, focused ? 2 : 1));
}

} // namespace

void FlatStyle::drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                              const QWidget* widget) const {
    const Theme theme = Theme::of(option->palette);
    switch (element) {
    case PE_PanelButtonCommand:
    case PE_PanelButtonTool:
        drawButton(option, painter);
        break;
    case PE_PanelLineEdit:
        if (hasFrame(option)) {
            drawRounded(painter, option->rect, theme.card,
                        option->state.testFlag(State_HasFocus) ? theme.accent : theme.border);
        }
        break;
    case PE_IndicatorCheckBox:
    case PE_IndicatorRadioButton:
        // Fusion's outline all but vanishes on a dark palette.
        QProxyStyle::drawPrimitive(element, option, painter, widget);
        drawRounded(painter, option->rect, Qt::NoBrush,
                    option->state.testFlag(State_HasFocus) ? theme.accent : theme.muted,
                    element == PE_IndicatorCheckBox ? 2 : option->rect.height() / 2);
        break;
    case PE_IndicatorToolBarSeparator:
    case PE_FrameStatusBarItem:
        break;
    default:
        QProxyStyle::drawPrimitive(element, option, painter, widget);
    }
}

void FlatStyle::drawControl(ControlElement element, const QStyleOption* option, QPainter* painter,
                            const QWidget* widget) const {
    if (element != CE_Splitter && element != CE_ToolBar) {
        QProxyStyle::drawControl(element, option, painter, widget);
    }
}

void FlatStyle::drawComplexControl(ComplexControl control, const QStyleOptionComplex* option,
                                   QPainter* painter, const QWidget* widget) const {
    if (control != CC_ScrollBar) {
        QProxyStyle::drawComplexControl(control, option, painter, widget);
        return;
    }
    const Theme theme = Theme::of(option->palette);
    const QRect thumb = subControlRect(control, option, SC_ScrollBarSlider, widget).adjusted(2, 2, -2, -2);
    painter->fillRect(option->rect, theme.card);
    drawRounded(painter, thumb, withAlpha(theme.muted, option->state.testFlag(State_MouseOver) ? 0.8 : 0.45),
                Qt::NoPen, 3);
}

QSize FlatStyle::sizeFromContents(ContentsType type, const QStyleOption* option, const QSize& size,
                                  const QWidget* widget) const {
    QSize wanted = QProxyStyle::sizeFromContents(type, option, size, widget);
    if (type == CT_PushButton || type == CT_ToolButton || type == CT_ComboBox || type == CT_LineEdit ||
        type == CT_SpinBox) {
        wanted.setHeight(std::max(wanted.height(), option->fontMetrics.height() + 12));
    }
    if (type == CT_ToolButton || type == CT_PushButton) {
        wanted.setWidth(std::max(wanted.width(), size.width() + (type == CT_ToolButton ? 14 : 22)));
    }
    return wanted;
}

QRect FlatStyle::subElementRect(SubElement element, const QStyleOption* option, const QWidget* widget) const {
    const QRect rect = QProxyStyle::subElementRect(element, option, widget);
    return element == SE_LineEditContents && hasFrame(option) ? rect.adjusted(3, 0, -3, 0) : rect;
}

int FlatStyle::pixelMetric(PixelMetric metric, const QStyleOption* option, const QWidget* widget) const {
    switch (metric) {
    case PM_ScrollBarExtent:
        return 11;
    case PM_SplitterWidth:
    case PM_ToolBarSeparatorExtent:
        return 8;
    case PM_ToolBarItemSpacing:
        return 5;
    case PM_ToolBarItemMargin:
        return 6;
    default:
        return QProxyStyle::pixelMetric(metric, option, widget);
    }
}

int FlatStyle::styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                         QStyleHintReturn* returnData) const {
    if (hint == SH_DialogButtonBox_ButtonsHaveIcons || hint == SH_ComboBox_Popup ||
        hint == SH_ItemView_ActivateItemOnSingleClick) {
        return 0;
    }
    return QProxyStyle::styleHint(hint, option, widget, returnData);
}

} // namespace hourblock
