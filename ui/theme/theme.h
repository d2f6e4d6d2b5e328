#pragma once

#include "core/model/cut.h"

#include <QFont>
#include <QPalette>

namespace hourblock {

/// The colours of everything that is painted by hand. Ask for it when painting, so that it follows the
/// palette.
struct Theme {
    struct Box {
        QColor fill;
        QColor border;
        QColor text;
        QColor mutedText;
    };

    QColor card;
    QColor border;
    QColor text;
    QColor muted;
    QColor accent; ///< What is used, chosen or selected.
    QColor good;   ///< Bounds and valid places.
    QColor warning;
    QColor bad;
    QColor freeFill;
    QColor freeHatch;
    Box programme;
    Box commercial;
    Box filler;

    static Theme of(const QPalette& palette);
    const Box& box(Kind kind) const;
};

enum class Appearance : quint8 { System, Light, Dark };

/// Sets the application's style, font and palette.
void applyAppearance(Appearance appearance);

QFont scaledFont(QFont font, double factor, QFont::Weight weight = QFont::Normal);
QColor withAlpha(QColor colour, double alpha);

} // namespace hourblock
