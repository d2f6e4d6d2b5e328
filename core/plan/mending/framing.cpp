#include "core/plan/mending/framing.h"

#include "core/model/text.h"
#include "core/plan/frame/framer.h"
#include "core/plan/mending/ordered_programmes.h"

#include <algorithm>

namespace hourblock::plan {
namespace {

QString seriesKey(const Cut& cut) {
    return cut.details->series.toCaseFolded();
}

/// Chooses the hours of the shows that are ordered, and has those hours reframed.
std::deque<WantedShow> makeRoomForOrderedShows(Mending& mending) {
    const Context& context = mending.context();
    const auto takesShows = [&](int block) {
        return mending.mayTakeSpots(block) && context.isWhollyOpen(block) &&
               context.clockOf(block) == nullptr;
    };
    std::deque<WantedShow> wanted;
    std::deque<Request>& requests = mending.owed().requests();
    // Reframing may add requests.
    for (std::size_t index = 0; index < requests.size(); ++index) { // NOLINT(modernize-loop-convert)
        Request& request = requests[index];
        if (!isForShow(request)) {
            continue;
        }
        for (const ProgrammePlay& play : spreadProgramme(context, request, takesShows)) {
            wanted.push_back({play.entry, context.top(play.block), liveBooking(*request.order)});
            const Duration withBreaks = play.entry.duration * 9 / 8;
            const auto last = play.block + withBreaks / context.blockLength();
            for (int block = play.block; block <= last && takesShows(block); ++block) {
                mending.reframe(block);
            }
        }
    }
    std::ranges::stable_sort(wanted, {}, &WantedShow::due);
    return wanted;
}

/// Frames from the first reframed block on, until every series follows on as it did before.
class SeriesWalk {
public:
    SeriesWalk(Mending& mending, Framer& framer)
        : m_mending(mending), m_context(mending.context()), m_framer(framer) {}

    Drafts run() {
        const std::set<int>& reframed = m_mending.reframed();
        for (int first = *reframed.begin();
             first < m_context.blockCount() && (first <= *reframed.rbegin() || !m_shifted.isEmpty());) {
            if (!m_mending.isNewHoursOnly() && holdsShifted(m_context.block(first))) {
                m_mending.reframe(first);
            }
            int end = first;
            while (reframed.contains(end)) {
                ++end;
            }
            if (end > first) {
                frameRun(first, end);
            }
            first = std::max(end, first + 1);
        }
        return std::move(m_drafts);
    }

private:
    bool holdsShifted(const Block& block) const {
        return !m_shifted.isEmpty() && std::ranges::any_of(block.items, [this](const Item& item) {
            return item.inStream() && m_shifted.contains(seriesKey(*item.entries.first().cut));
        });
    }

    void frameRun(int first, int end) {
        m_framer.shows().forget(m_context.top(first), m_context.top(end));
        m_framer.frame(first, end, m_drafts);
        QHash<QString, CutId> before;
        QSet<QString> touched;
        for (int block = first; block < end; ++block) {
            for (const Shared<Cut>& episode : m_mending.episodesBefore(block)) {
                before[seriesKey(*episode)] = episode->id;
                touched.insert(seriesKey(*episode));
            }
            for (const Piece& piece : m_drafts.at(block).pieces) {
                if (piece.is(SlotKind::Show) && !piece.lines.front().entry.cut->details->series.isEmpty()) {
                    touched.insert(seriesKey(*piece.lines.front().entry.cut));
                }
            }
        }
        for (const QString& series : std::as_const(touched)) {
            if (m_framer.shows().lastEpisode(series, m_context.top(end)) == before.value(series, -1)) {
                m_shifted.remove(series);
            } else {
                m_shifted.insert(series);
            }
        }
    }

    Mending& m_mending;
    Context& m_context;
    Framer& m_framer;
    Drafts m_drafts;
    QSet<QString> m_shifted; ///< The series whose later episodes no longer follow on.
};

} // namespace

Drafts frameBlocks(Mending& mending, const QList<Schedule>& earlier) {
    Context& context = mending.context();
    std::deque<WantedShow> wanted = makeRoomForOrderedShows(mending);
    if (mending.reframed().empty()) {
        return {};
    }
    Forecast forecast(context);
    for (const Request& request : mending.owed().requests()) {
        forecast.add(request, [&](int block) { return mending.mayTakeSpots(block); });
    }
    Framer framer(context, forecast);
    for (const Schedule& schedule : earlier) {
        framer.shows().hear(schedule, 0, Timeline(schedule.settings).blockAt(context.top(0)));
    }
    framer.wantedShows() = std::move(wanted);
    Drafts drafts = SeriesWalk(mending, framer).run();
    for (const WantedShow& show : framer.wantedShows()) {
        mending.owed().noteRefused(show.entry, context.timeline.blockAt(show.due),
                                   Text::tr("its hours have no room for so long a programme"));
    }
    return drafts;
}

} // namespace hourblock::plan
