#pragma once

#include "core/model/schedule.h"

// What the clocks will ask of the library, reckoned from mean lengths and without planning an hour.

namespace hourblock::report {

/// The songs of a category, or the episodes of a series.
struct Stock {
    int count = 0;
    int artists = 0;
    Duration meanLength{};
};

/// A library counted once, for many questions. Names are compared without regard to letter case.
class Stocks {
public:
    explicit Stocks(const QList<Cut>& library = {});

    /// No name stands for any song.
    Stock songs(const QString& category) const { return m_songs.value(category.toCaseFolded()); }
    Stock shows(const QString& seriesOrCategory) const {
        return m_shows.value(seriesOrCategory.toCaseFolded());
    }
    Duration lengthOf(const QString& title) const;

private:
    QList<Cut> m_library;
    QHash<QString, Stock> m_songs;
    QHash<QString, Stock> m_shows;
};

enum class Breaks : quint8 { Full, Unsold };

/// How long each slot of a clock would last.
QList<Duration> slotLengths(const Clock& clock, const Stocks& stocks, Duration blockLength, Breaks breaks);

struct Turnover {
    QString name; ///< A category or a series; empty for any song.
    bool ofShows = false;
    int count = 0;    ///< Of its songs or episodes.
    double plays = 0; ///< In the week, with no break sold.
    Duration every{}; ///< From one play of a song to its next, on average.
    QString warning;  ///< Why it is too small, if it is.
};

/// For the seven days from `firstDay`, in the order in which the grid first asks for each.
QList<Turnover> turnoverOf(const Schedule& log, const Stocks& stocks, QDate firstDay);

/// "60 songs, each every 11 h 30", or the warning.
QString turnoverInWords(const Turnover& turnover);

} // namespace hourblock::report
