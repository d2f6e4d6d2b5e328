#pragma once

#include "core/model/progress.h"

#include <QColor>
#include <QList>
#include <QRectF>
#include <QString>

#include <variant>

class QPainter;

namespace hourblock {

/// Pages that are laid out once and painted anywhere: into a PDF, on a printer or in a preview. A plain
/// value, measured in points from a page's top left corner.
struct Booklet {
    enum class Type : quint8 { Small, Body, Strong, Heading, Title };

    /// One line, centred in its box's height and shortened to its width.
    struct Words {
        QRectF box;
        QString text;
        Type type = Type::Body;
        QColor colour = Qt::black;
        Qt::Alignment alignment = Qt::AlignLeft;
    };
    struct Box {
        QRectF box;
        QColor fill; ///< Invalid for none, as is the border.
        QColor border;
        bool dashed = false;
    };
    using Mark = std::variant<Words, Box>;
    using Page = QList<Mark>;

    QString title;
    QSizeF paper;
    QList<Page> pages;

    /// Scales the page to the width of `target`.
    void paint(QPainter& painter, qsizetype page, const QRectF& target) const;

    QByteArray toPdf(const Progress& progress = {}) const;

    /// Some of the characters that no installed font has.
    QString unprintable() const;
};

/// The text as lines of at most `width`. The last of `mostLines` takes whatever is left.
QStringList wrapped(const QString& text, Booklet::Type type, double width, int mostLines);

} // namespace hourblock
