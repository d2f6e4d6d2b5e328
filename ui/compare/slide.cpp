#include "ui/compare/slide.h"

#include "core/formats/write/save.h"
#include "core/model/error.h"
#include "core/model/text.h"
#include "ui/common/labels.h"
#include "ui/theme/shapes.h"

#include <QApplication>
#include <QBuffer>
#include <QFileDialog>
#include <QScreen>
#include <QSvgGenerator>

namespace hourblock {
namespace {

constexpr QRect kPage(0, 0, 1280, 720);

/// Text is measured for the screen in places, so a picture has the screen's resolution.
int resolution() {
    return qRound(QApplication::primaryScreen()->logicalDotsPerInch());
}

void paintSlide(QPaintDevice& device, const Slide& slide) {
    const Theme theme = Theme::of(QApplication::palette());
    QFont body = QApplication::font();
    body.setPointSizeF(18 * 72.0 / resolution());
    QPainter painter(&device);
    painter.fillRect(kPage, theme.card);
    QRectF room = kPage.adjusted(44, 26, -44, -26);

    painter.setFont(scaledFont(body, 1.6, QFont::Bold));
    paintText(painter, {room.topLeft(), QSizeF(room.width(), 38)}, slide.title, theme.text);
    painter.setFont(scaledFont(body, 0.85));
    paintText(painter, {room.topLeft() + QPointF(0, 38), QSizeF(room.width(), 24)}, slide.subtitle,
              theme.muted);
    room.setTop(room.top() + 76);
    if (!slide.note.isEmpty()) {
        QRectF written;
        painter.setPen(theme.text);
        painter.drawText(room, Qt::AlignBottom | Qt::TextWordWrap, slide.note, &written);
        room.setBottom(written.top() - 14);
    }
    painter.setFont(body);
    slide.paint(painter, room, theme);
}

QString endingOf(const QString& path) {
    return QFileInfo(path).suffix().toLower();
}

} // namespace

QImage slideImage(const Slide& slide) {
    constexpr int kSharpness = 2;
    QImage image(kPage.size() * kSharpness, QImage::Format_RGB32);
    image.setDevicePixelRatio(kSharpness);
    paintSlide(image, slide);
    return image;
}

QByteArray slideSvg(const Slide& slide) {
    QBuffer buffer;
    QSvgGenerator svg;
    svg.setOutputDevice(&buffer);
    svg.setSize(kPage.size());
    svg.setViewBox(kPage);
    svg.setResolution(resolution());
    // The title may be a user's text, which Qt would put into <title> unescaped.
    svg.setTitle(QStringLiteral("Hourblock"));
    paintSlide(svg, slide);
    return buffer.data();
}

QList<SaveChoice> slideChoices(const QString& title, const QString& baseName, const Slide& slide) {
    const auto png = [slide] {
        QBuffer buffer;
        slideImage(slide).save(&buffer, "PNG");
        return buffer.data();
    };
    return {{Text::tr("%1 as PNG").arg(title), baseName + ".png", png},
            {Text::tr("%1 as SVG").arg(title), baseName + ".svg", [slide] { return slideSvg(slide); }}};
}

void askAndSave(QWidget* parent, const QString& heading, const QList<SaveChoice>& choices) {
    QStringList filters;
    for (const SaveChoice& choice : choices) {
        filters << choice.title + " (*." + endingOf(choice.fileName) + u')';
    }
    QFileDialog dialog(parent, heading);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setNameFilters(filters);
    const auto chosenIndex = [&] {
        return std::max<qsizetype>(0, filters.indexOf(dialog.selectedNameFilter()));
    };
    QObject::connect(&dialog, &QFileDialog::filterSelected,
                     [&] { dialog.setDefaultSuffix(endingOf(choices[chosenIndex()].fileName)); });
    dialog.setDefaultSuffix(endingOf(choices.first().fileName));
    dialog.selectFile(choices.first().fileName);
    if (dialog.exec() != QDialog::Accepted) {
        return;
    }

    const QString path = dialog.selectedFiles().constFirst();
    const SaveChoice& chosen = choices[chosenIndex()];
    const auto suitability = [&](const SaveChoice& choice) {
        return std::pair(endingOf(choice.fileName) == endingOf(path),
                         QFileInfo(choice.fileName).baseName() == QFileInfo(chosen.fileName).baseName());
    };
    const SaveChoice& best = *std::ranges::max_element(choices, {}, suitability);
    try {
        saveFile(path, (suitability(best).first ? best : chosen).bytes());
    } catch (const Error& error) {
        showError(parent, Text::tr("Nothing was saved."), messageOf(error));
    }
}

} // namespace hourblock
