#pragma once

#include "core/formats/write/pages/booklet.h"

namespace hourblock {

/// Greys that survive an office printer.
namespace ink {
inline constexpr QColor kMuted(0x55, 0x55, 0x55);
inline constexpr QColor kRule(0xC8, 0xC8, 0xC8);
inline constexpr QColor kShade(0xEA, 0xEA, 0xEA);
} // namespace ink

/// Fills a booklet from the top down. Marks are placed from the left margin and from where the flow stands.
class PageFlow {
public:
    struct Column {
        double left = 0;
        double width = 0;
        QString text;
        Booklet::Type type = Booklet::Type::Body;
        QColor colour = Qt::black;
        Qt::Alignment alignment = Qt::AlignLeft;
    };

    static constexpr double kRowHeight = 13;

    /// `title` stands at the foot of each page, with its number. An empty `paper` is the locale's.
    PageFlow(const QString& title, QSizeF paper);

    double width() const;
    bool fits(double height) const;

    /// Whether that height would fit on a page of its own.
    bool fitsAPage(double height) const;

    void startPage(const QString& heading, const QString& aside);

    /// Starts a page with the last one's heading.
    void continuePage();

    /// What a page repeats below its heading when addRow() has to start it.
    void setRepeated(std::function<void()> repeat) { m_repeat = std::move(repeat); }

    void put(Booklet::Words words);
    void put(Booklet::Box box);
    void advance(double height) { m_y += height; }

    /// A line of a table, as tall as its wrapped text, on a new page if need be.
    void addRow(const QList<Column>& columns, QColor shade = {});

    /// A line of running text that fits its width, without a rule under it.
    void addLine(const Column& line);

    Booklet finish();

private:
    void makeRoom(double height);

    Booklet m_booklet;
    QString m_heading;
    QString m_aside;
    std::function<void()> m_repeat;
    double m_y = 0;
};

} // namespace hourblock
