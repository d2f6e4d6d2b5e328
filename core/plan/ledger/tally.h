#pragma once

#include "core/model/timeline.h"

#include <QHash>

namespace hourblock::plan {

/// The plays of each order, and the planned hours of each date, in a run of blocks.
class Tally {
public:
    struct Play {
        Instant start;
        QDate date;
        quint8 hour = 0;
        bool missed = false;
        qint16 daysMoved = 0;
    };

    /// Bit h stands for h:00 to h:59.
    struct Hours {
        quint32 planned = 0; ///< With one that the clocks skip between two that are.
        quint32 unlocked = 0;
    };

    Tally(const Schedule& schedule, int first, int end);

    int end() const { return m_end; }

    /// Whether counting that schedule's blocks up to end() would give the same.
    bool holdsFor(const Schedule& schedule) const;

    /// In airing order.
    const std::vector<Play>& playsOf(const QString& order) const;

    Hours hoursOn(QDate date) const {
        const qint64 index = date.toJulianDay() - m_firstDate.toJulianDay();
        return index >= 0 && index < std::ssize(m_hours) ? m_hours[index] : Hours();
    }

private:
    void countPlays(const Timeline& timeline, int block);
    void markHours(const Timeline& timeline, int block);

    Blocks m_blocks;
    ScheduleSettings m_settings;
    QList<Instant> m_missed;
    int m_end;
    QDate m_firstDate;
    std::vector<Hours> m_hours;
    QHash<QString, std::vector<Play>> m_plays;
};

} // namespace hourblock::plan
