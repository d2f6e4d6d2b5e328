#include "core/formats/write/pages/page_flow.h"

#include "core/formats/write/text/text_table.h"
#include "core/model/text.h"

#include <QLocale>
#include <QPageSize>

namespace hourblock {
namespace {

using Type = Booklet::Type;

constexpr double kMargin = 40;
constexpr double kHeadingHeight = 30;
constexpr double kFootHeight = 12;
constexpr double kLineHeight = 11;
constexpr int kMostLines = 4;

QSizeF localPaper() {
    const bool letter = QLocale().measurementSystem() == QLocale::ImperialUSSystem;
    return QPageSize::sizePoints(letter ? QPageSize::Letter : QPageSize::A4);
}

} // namespace

PageFlow::PageFlow(const QString& title, QSizeF paper)
    : m_booklet{.title = oneLine(title), .paper = paper.isEmpty() ? localPaper() : paper} {}

double PageFlow::width() const {
    return m_booklet.paper.width() - 2 * kMargin;
}

bool PageFlow::fits(double height) const {
    return m_y + height <= m_booklet.paper.height() - kMargin - kFootHeight;
}

bool PageFlow::fitsAPage(double height) const {
    return fits(height - m_y + kMargin + kHeadingHeight);
}

void PageFlow::startPage(const QString& heading, const QString& aside) {
    m_heading = heading;
    m_aside = aside;
    continuePage();
}

void PageFlow::continuePage() {
    m_booklet.pages.emplaceBack();
    m_y = kMargin;
    const double split = 0.6 * width();
    put({{0, 0, split, 20}, m_heading, Type::Title});
    put({{split, 3, width() - split, 17}, m_aside, Type::Body, ink::kMuted, Qt::AlignRight});
    advance(kHeadingHeight);
}

void PageFlow::put(Booklet::Words words) {
    constexpr int kLongestShown = 300;
    if (!words.text.isEmpty()) {
        words.text = oneLine(words.text.left(kLongestShown));
        words.box.translate(kMargin, m_y);
        m_booklet.pages.last().append(std::move(words));
    }
}

void PageFlow::put(Booklet::Box box) {
    box.box.translate(kMargin, m_y);
    m_booklet.pages.last().append(box);
}

void PageFlow::makeRoom(double height) {
    if (!fits(height)) {
        continuePage();
        if (m_repeat) {
            m_repeat();
        }
    }
}

void PageFlow::addLine(const Column& line) {
    makeRoom(kRowHeight);
    put({{line.left, 0, line.width, kRowHeight}, line.text, line.type, line.colour, line.alignment});
    advance(kRowHeight);
}

void PageFlow::addRow(const QList<Column>& columns, QColor shade) {
    QList<QStringList> cells;
    qsizetype lines = 1;
    for (const Column& column : columns) {
        // No letter of a row is wider than a line is high, so most cells need no measuring.
        const bool surelyFits = double(column.text.size()) * kLineHeight <= column.width;
        cells.append(surelyFits ? QStringList(column.text)
                                : wrapped(oneLine(column.text), column.type, column.width, kMostLines));
        lines = std::max(lines, cells.last().size());
    }
    const double height = kRowHeight + double(lines - 1) * kLineHeight;
    makeRoom(height);
    if (shade.isValid()) {
        put(Booklet::Box{{0, 0, width(), height}, shade});
    }
    put(Booklet::Box{{0, height - 0.3, width(), 0.3}, ink::kRule});
    for (qsizetype at = 0; at < columns.size(); ++at) {
        const Column& column = columns[at];
        for (qsizetype line = 0; line < cells[at].size(); ++line) {
            put({{column.left, double(line) * kLineHeight, column.width, kRowHeight},
                 cells[at][line],
                 column.type,
                 column.colour,
                 column.alignment});
        }
    }
    advance(height);
}

Booklet PageFlow::finish() {
    const QRectF foot(kMargin, m_booklet.paper.height() - kMargin, width(), kFootHeight);
    for (qsizetype page = 0; page < m_booklet.pages.size(); ++page) {
        const QString number = Text::tr("Page %1 of %2").arg(page + 1).arg(m_booklet.pages.size());
        m_booklet.pages[page] << Booklet::Words{foot.adjusted(0, 0, -90, 0), m_booklet.title, Type::Small,
                                                ink::kMuted}
                              << Booklet::Words{foot, number, Type::Small, ink::kMuted, Qt::AlignRight};
    }
    return std::move(m_booklet);
}

} // namespace hourblock
