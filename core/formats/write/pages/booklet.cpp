#include "core/formats/write/pages/booklet.h"

#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>
#include <QTextLayout>

#include <array>
#include <set>

namespace hourblock {
namespace {

/// Fonts have whole pixel sizes, which measure the same on every device. Text is set this much too large and
/// scaled down, so that they are fine enough.
constexpr double kMagnified = 4;

/// Latin, Greek, Cyrillic and punctuation read well letter by letter. Arabic or a separate accent does not.
bool needsShaping(QChar character) {
    const QChar::Script script = character.script();
    return character.isSurrogate() || (script != QChar::Script_Common && script != QChar::Script_Latin &&
                                       script != QChar::Script_Greek && script != QChar::Script_Cyrillic);
}

QFont fontOf(Booklet::Type type, const QString& text = {}) {
    static constexpr std::array kPoints{7.0, 9.0, 9.0, 12.0, 16.0};
    QFont font(QStringList{"Inter", "DejaVu Sans"});
    font.setPixelSize(qRound(kPoints.at(qToUnderlying(type)) * kMagnified));
    font.setBold(type >= Booklet::Type::Strong);
    font.setHintingPreference(QFont::PreferNoHinting);
    if (std::ranges::none_of(text, needsShaping)) {
        // Ligatures and alternates would not be found by a search in the PDF.
        font.setStyleStrategy(QFont::PreferNoShaping);
    }
    return font;
}

QRectF magnified(const QRectF& box) {
    return {box.topLeft() * kMagnified, box.size() * kMagnified};
}

void paintMark(QPainter& painter, const Booklet::Words& words) {
    const QRectF box = magnified(words.box);
    const QFont font = fontOf(words.type, words.text);
    painter.setFont(font);
    painter.setPen(words.colour);
    painter.drawText(box,
                     (words.alignment | Qt::AlignVCenter).toInt() | Qt::TextSingleLine | Qt::TextDontClip,
                     QFontMetricsF(font).elidedText(words.text, Qt::ElideRight, box.width()));
}

void paintMark(QPainter& painter, const Booklet::Box& box) {
    painter.setPen(box.border.isValid()
                       ? QPen(box.border, 0.5 * kMagnified, box.dashed ? Qt::DotLine : Qt::SolidLine)
                       : QPen(Qt::NoPen));
    painter.setBrush(box.fill.isValid() ? QBrush(box.fill) : QBrush());
    painter.drawRect(magnified(box.box));
}

} // namespace

void Booklet::paint(QPainter& painter, qsizetype page, const QRectF& target) const {
    const double scale = target.width() / paper.width() / kMagnified;
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.translate(target.topLeft());
    painter.scale(scale, scale);
    for (const Mark& mark : pages.at(page)) {
        std::visit([&painter](const auto& each) { paintMark(painter, each); }, mark);
    }
    painter.restore();
}

QByteArray Booklet::toPdf(const Progress& progress) const {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter writer(&buffer);
    writer.setTitle(title);
    writer.setCreator("Hourblock");
    writer.setPageSize(QPageSize(paper, QPageSize::Point));
    writer.setPageMargins({});
    writer.setResolution(qRound(72 * kMagnified));
    QPainter painter(&writer);
    for (qsizetype page = 0; page < pages.size(); ++page) {
        progress.at(double(page) / double(pages.size()));
        if (page > 0) {
            writer.newPage();
        }
        paint(painter, page, magnified({{}, paper}));
    }
    painter.end();
    return buffer.data();
}

QString Booklet::unprintable() const {
    constexpr qsizetype kMostNamed = 20;
    std::set<char32_t> used;
    for (const Page& page : pages) {
        for (const Mark& mark : page) {
            if (const auto* words = std::get_if<Words>(&mark)) {
                const QList<uint> characters = words->text.toUcs4();
                std::ranges::copy_if(characters, std::inserter(used, used.end()), [](char32_t c) {
                    return c > 0x7F && QChar::isPrint(c) && !QChar::isMark(c);
                });
            }
        }
    }
    const QFontMetricsF metrics(fontOf(Type::Body));
    QString missing;
    for (const char32_t character : used) {
        if (missing.size() < kMostNamed && !metrics.inFontUcs4(character)) {
            missing += QChar::fromUcs4(character);
        }
    }
    return missing;
}

QStringList wrapped(const QString& text, Booklet::Type type, double width, int mostLines) {
    // No line holds more, and shaping an endless title would stall the export.
    constexpr int kLongestLine = 300;
    const QString shown = text.left(kLongestLine * mostLines);
    QTextLayout layout(shown, fontOf(type, shown));
    QTextOption option;
    option.setWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
    layout.setTextOption(option);
    layout.beginLayout();
    QStringList lines;
    for (QTextLine line = layout.createLine(); line.isValid() && lines.size() < mostLines;
         line = layout.createLine()) {
        line.setLineWidth(width * kMagnified - 1);
        lines.append(
            shown.mid(line.textStart(), lines.size() + 1 < mostLines ? line.textLength() : -1).trimmed());
    }
    return lines;
}

} // namespace hourblock
