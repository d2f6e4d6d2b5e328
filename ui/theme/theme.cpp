#include "ui/theme/theme.h"

#include "ui/theme/flat_style.h"

#include <QApplication>
#include <QFontDatabase>
#include <QToolTip>

namespace hourblock {
namespace {

bool isDark(const QPalette& palette) {
    return palette.color(QPalette::Base).lightness() < 128;
}

Theme lightTheme() {
    return {.card = 0xffffff,
            .border = 0xd5d9e0,
            .text = 0x1c2230,
            .muted = 0x626c7f,
            .accent = 0x2563eb,
            .good = 0x0b8457,
            .warning = 0xb45309,
            .bad = 0xc81e1e,
            .freeFill = 0xfff8eb,
            .freeHatch = 0xf3c57c,
            .programme = {0xffffff, 0x7c8598, 0x1c2230, 0x626c7f},
            .commercial = {0x1c2230, 0x1c2230, 0xffffff, 0xc3c9d6},
            .filler = {0xdde5f2, 0x9fb0cc, 0x33415c, 0x52617d}};
}

Theme darkTheme() {
    return {.card = 0x272c37,
            .border = 0x434b5c,
            .text = 0xe8ebf1,
            .muted = 0xa3acbd,
            .accent = 0x6ea0ff,
            .good = 0x3fd09a,
            .warning = 0xf5b04d,
            .bad = 0xff8080,
            .freeFill = 0x322f2b,
            .freeHatch = 0x75592b,
            .programme = {0xe9ecf2, 0xe9ecf2, 0x1c2230, 0x505a6d},
            .commercial = {0x05070b, 0x8791a5, 0xffffff, 0xb4bccb},
            .filler = {0x47546e, 0x7181a1, 0xeef2f9, 0xc5cee0}};
}

QPalette paletteOf(const Theme& theme, const QColor& window) {
    QPalette palette(theme.card, window);
    for (const QPalette::ColorRole role :
         {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, theme.text);
        palette.setColor(QPalette::Disabled, role, withAlpha(theme.muted, 0.7));
    }
    palette.setColor(QPalette::Base, theme.card);
    palette.setColor(QPalette::AlternateBase, window);
    palette.setColor(QPalette::ToolTipBase, theme.card);
    palette.setColor(QPalette::PlaceholderText, theme.muted);
    palette.setColor(QPalette::Link, theme.accent);
    palette.setColor(QPalette::Highlight, theme.accent);
    palette.setColor(QPalette::HighlightedText, isDark(palette) ? QColor(0x10141c) : QColor(Qt::white));
    return palette;
}

void useOwnFont() {
    constexpr double kSmallestReadable = 10;
    QFont font = QApplication::font();
    if (QFontDatabase::hasFamily("Inter")) {
        font.setFamilies({"Inter", font.family()});
    }
    font.setPointSizeF(std::max(font.pointSizeF(), kSmallestReadable));
    QApplication::setFont(font);
}

} // namespace

Theme Theme::of(const QPalette& palette) {
    Theme theme = isDark(palette) ? darkTheme() : lightTheme();
    theme.card = palette.color(QPalette::Active, QPalette::Base);
    theme.text = palette.color(QPalette::Active, QPalette::Text);
    return theme;
}

const Theme::Box& Theme::box(Kind kind) const {
    if (kind == Kind::Filler) {
        return filler;
    }
    return kind == Kind::Programme ? programme : commercial;
}

void applyAppearance(Appearance appearance) {
    // Asked before any palette of ours hides the desktop's.
    static const bool desktopIsDark = [] {
        const bool dark = isDark(QApplication::palette());
        QApplication::setStyle(new FlatStyle);
        useOwnFont();
        return dark;
    }();
    const bool dark = appearance == Appearance::System ? desktopIsDark : appearance == Appearance::Dark;
    const QPalette palette = dark ? paletteOf(darkTheme(), 0x1a1e26) : paletteOf(lightTheme(), 0xeff1f5);
    QApplication::setPalette(palette);
    QToolTip::setPalette(palette);
}

QFont scaledFont(QFont font, double factor, QFont::Weight weight) {
    font.setPointSizeF(font.pointSizeF() * factor);
    font.setWeight(weight);
    return font;
}

QColor withAlpha(QColor colour, double alpha) {
    colour.setAlphaF(static_cast<float>(alpha));
    return colour;
}

} // namespace hourblock
