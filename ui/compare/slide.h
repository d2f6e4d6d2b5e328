#pragma once

#include "ui/theme/theme.h"

#include <QImage>

#include <functional>

namespace hourblock {

/// A picture in the shape of a slide: a title, a drawing, and a note below it.
struct Slide {
    QString title;
    QString subtitle;
    QString note;
    std::function<void(QPainter&, const QRectF& area, const Theme&)> paint;
};

/// Both follow the application's palette.
QImage slideImage(const Slide& slide);
QByteArray slideSvg(const Slide& slide);

/// One thing that can be saved, as an entry of the file dialog.
struct SaveChoice {
    QString title;
    QString fileName; ///< Its ending says the format.
    std::function<QByteArray()> bytes;
};

/// PNG and SVG.
QList<SaveChoice> slideChoices(const QString& title, const QString& baseName, const Slide& slide);

/// Asks for a file and writes it. A typed ending overrides the chosen entry.
void askAndSave(QWidget* parent, const QString& heading, const QList<SaveChoice>& choices);

} // namespace hourblock
