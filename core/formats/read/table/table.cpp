#include "core/formats/read/table/table.h"

#include "core/formats/read/source/limits.h"
#include "core/formats/read/table/doubts.h"
#include "core/formats/read/table/table_rows.h"
#include "core/formats/read/table/week_columns.h"
#include "core/formats/read/values/words.h"
#include "core/model/text.h"

namespace hourblock::read {
namespace {

void requireDurations(const Layout& layout) {
    if (layout.givesDurations()) {
        return;
    }
    QStringList names;
    for (const QString& name : layout.header.mid(0, 12)) {
        names.append(quoted(name));
    }
    throw Unsettled(layout.hasHeader
                        ? Text::tr("no column is known to hold the duration among %1").arg(names.join(", "))
                        : Text::tr("it has no header, and no one column looks like the duration"),
                    Setting::Column);
}

/// Starts stand in for durations, so doubts about either are about one thing.
Field matterOf(Field field) {
    return field == Field::Start ? Field::Length : field;
}

/// Reads a table again and again, each time without a column that the reading before put in doubt, until one
/// is believable or none is left to try.
class Trial {
public:
    Trial(const Rows& rows, Collector& collector)
        : m_rows(rows), m_collector(collector), m_untouched(collector) {}

    void run() {
        read();
        while (const std::optional<Doubt> doubt = openDoubt()) {
            const Field matter = matterOf(doubt->field);
            m_firstDoubts.insert(matter, m_firstDoubts.value(matter, *doubt));
            m_rejections.append({doubt->field, m_layout[doubt->field]});
            if (hasOtherReading(matter)) {
                read();
            } else {
                giveUp(matter, *doubt);
            }
        }
        for (const auto [matter, doubt] : m_firstDoubts.asKeyValueRange()) {
            if (!m_borne.contains(matter)) {
                m_collector.note(Text::tr("%1, so it was read another way; to change that, %2")
                                     .arg(doubt.cause, doubt.remedy));
            } else if (doubt.weight != Doubt::Weight::Slight) {
                m_collector.note(Text::tr("%1; if that is wrong, %2").arg(doubt.cause, doubt.remedy));
            }
        }
    }

private:
    void read() {
        m_collector = m_untouched;
        m_layout = findLayout(m_rows, m_collector.options(), m_collector.detection(), m_rejections);
        requireDurations(m_layout);
        readByLayout(m_rows, m_layout, m_collector);
    }

    std::optional<Doubt> openDoubt() {
        const QList<Doubt> doubts = doubtsAbout(m_layout, dataSample(m_rows, m_layout), m_collector);
        const auto open = std::ranges::find_if(
            doubts, [this](const Doubt& doubt) { return !m_borne.contains(matterOf(doubt.field)); });
        return open == doubts.end() ? std::nullopt : std::optional(*open);
    }

    bool hasOtherReading(Field matter) const {
        constexpr qsizetype kMostTried = 6;
        Detection unheeded;
        const Layout other = findLayout(m_rows, m_collector.options(), unheeded, m_rejections);
        return m_rejections.size() <= kMostTried &&
               (other[matter] >= 0 || (matter == Field::Length && other[Field::Start] >= 0));
    }

    /// Stops, or goes back to the first reading.
    void giveUp(Field matter, const Doubt& last) {
        if (m_firstDoubts[matter].weight == Doubt::Weight::Stops) {
            const Doubt& told = last.field == Field::Start ? last : m_firstDoubts[matter];
            throw Unsettled(told.cause + "; " + told.remedy, Setting::Column);
        }
        m_borne.append(matter);
        m_rejections.removeIf(
            [matter](const auto& rejection) { return matterOf(rejection.first) == matter; });
        if (m_rejections != m_layout.rejections) {
            read();
        }
    }

    const Rows& m_rows;
    Collector& m_collector;
    const Collector m_untouched;
    Layout m_layout;
    Rejections m_rejections;
    QMap<Field, Doubt> m_firstDoubts;
    QList<Field> m_borne; ///< The matters in which no reading was better than the first.
};

} // namespace

void readTable(const Rows& rows, Collector& collector) {
    if (rows.mostRows() > kMostRows + 2) {
        qint64 count = 0;
        rows.scan([&](const Row&) { return ++count <= kMostRows + 1; });
        if (count > kMostRows + 1) {
            refuse(Limit::Rows);
        }
    }
    if (!readWeekColumns(rows, collector)) {
        Trial(rows, collector).run();
    }
}

} // namespace hourblock::read
