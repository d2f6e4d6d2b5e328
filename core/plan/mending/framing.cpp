#include "core/plan/mending/framing.h"

#include "core/model/text.h"
#include "core/plan/frame/framer.h"
#include "core/plan/mending/ordered_programmes.h"

#include <algorithm>

namespace hourblock::plan {
namespace {

/// Chooses the hours of the shows that are ordered, and has those hours reframed.
std::deque<WantedShow> makeRoomForOrderedShows(Mending& mending) {
    const Context& context = mending.context();
    const auto takesShows = [&](int block) {
        return mending.mayTakeSpots(block) && mending.mayReframe(block) && context.clockOf(block) == nullptr;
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
        for (int first = nextFrom(0); first < m_context.blockCount();) {
            for (auto [one, last] = m_mending.resequenced().equal_range(first); one != last; ++one) {
                m_shifted.insert(one->second);
            }
            if (!m_mending.isNewHoursOnly() && !m_shifted.isEmpty() && !exchangeEpisodes(first)) {
                m_mending.reframe(first);
            }
            int end = first;
            while (reframed.contains(end)) {
                ++end;
            }
            if (end > first) {
                // A show may have tied earlier blocks to it.
                while (reframed.contains(first - 1) && !m_drafts.contains(first - 1)) {
                    --first;
                }
                frameRun(first, end);
            }
            first = nextFrom(std::max(end, first + 1));
        }
        return std::move(m_drafts);
    }

private:
    /// The first block from this one on that needs a look.
    int nextFrom(int block) const {
        const auto reframed = m_mending.reframed().lower_bound(block);
        const auto resequenced = m_mending.resequenced().lower_bound(block);
        return std::min(
            {m_shifted.isEmpty() ? m_context.blockCount() : block,
             reframed == m_mending.reframed().end() ? m_context.blockCount() : *reframed,
             resequenced == m_mending.resequenced().end() ? m_context.blockCount() : resequenced->first});
    }

    /// Gives the block's slots of shifted series the episodes that are due. False where that takes a new
    /// frame.
    bool exchangeEpisodes(int block) {
        Shows& shows = m_framer.shows();
        QSet<QString> shifted = m_shifted;
        std::vector<PlannedShow> exchanged;
        for (const PlannedShow& show : plannedShows(m_context.schedule, block, block + 1)) {
            const QString series = seriesKey(show.cut());
            if (!m_shifted.contains(series) || show.slot.episodes == Episodes::Shuffled ||
                !show.whole.order.isEmpty() || !m_context.isOpenDuring(show.time)) {
                continue;
            }
            const std::vector<const Cut*> due = shows.next(series, show.slot.episodes, show.time.from, 1);
            const auto instead = due.empty() ? std::nullopt : withCut(show, shows.shared(*due.front()));
            if (!instead) {
                return false;
            }
            if (instead->cut().id != show.cut().id) {
                shows.forget(show.time.from, show.time.to);
                shows.note(instead->cut(), show.time.from, show.slot.episodes);
                exchanged.push_back(*instead);
                shifted.insert(series);
            } else if (show.runsInOrder()) {
                shifted.remove(series);
            }
        }
        if (!exchanged.empty() && !m_mending.relay(exchanged)) {
            return false;
        }
        m_shifted = shifted;
        return true;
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
    if (mending.reframed().empty() && mending.resequenced().empty()) {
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
