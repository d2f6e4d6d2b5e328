#include "core/model/clock_problems.h"

#include "core/model/show_spans.h"
#include "core/model/text.h"

#include <algorithm>
#include <cmath>

namespace hourblock {
namespace {

using namespace std::chrono_literals;

bool isCalled(const QString& name, const QString& wanted) {
    return name.size() == wanted.size() && name.compare(wanted, Qt::CaseInsensitive) == 0;
}

class ClockInspector {
public:
    ClockInspector(const Clock& clock, const QList<Cut>& library, Duration blockLength)
        : m_frame(clock.frame), m_library(library), m_blockLength(blockLength) {}

    QList<ClockProblem> inspect() {
        for (m_slot = 0; m_slot < m_frame.size(); ++m_slot) {
            const Slot& slot = m_frame[m_slot];
            if (slot.at) {
                inspectStart(*slot.at, slot.within);
            }
            inspectContent(slot);
        }
        return m_problems;
    }

private:
    void warn(const QString& cause) { m_problems.append({m_slot, cause}); }
    void refuse(const QString& cause) { m_problems.append({m_slot, cause, true}); }

    void inspectStart(Duration at, Duration within) {
        if (at < 0ms || at >= m_blockLength) {
            refuse(Text::tr("it starts at %1, past the end of the hour").arg(formatDuration(at)));
            return;
        }
        // What has the time of the bulletin or ident before it follows that.
        const bool follows = m_slot > 0 && at == m_lastStart && isOneCut(m_frame[m_slot - 1]);
        if (follows) {
            return;
        }
        if (m_lastStart && at <= *m_lastStart) {
            refuse(Text::tr("it starts at %1, which is out of order: an earlier slot starts at %2")
                       .arg(formatDuration(at), formatDuration(*m_lastStart)));
        }
        m_lastStart = at;
        m_earliest = std::max(at - within, 0ms);
    }

    /// The latest moment by which the slot must be over.
    Duration deadline() const {
        const auto next = std::find_if(m_frame.begin() + m_slot + 1, m_frame.end(),
                                       [this](const Slot& slot) { return slot.at > m_lastStart; });
        return next == m_frame.end() ? m_blockLength : std::min(*next->at + next->within, m_blockLength);
    }

    void take(Duration length, const QString& what) {
        const Duration end = deadline();
        if (m_earliest <= end && m_earliest + length > end) {
            warn((end == m_blockLength ? Text::tr("%1 runs %2 past the end of the hour")
                                       : Text::tr("%1 runs %2 into the next timed slot"))
                     .arg(what, formatDuration(m_earliest + length - end)));
        }
        m_earliest += length;
    }

    void inspectContent(const Slot& slot) {
        switch (traitsOf(slot.kind).names) {
        case Subject::Songs:
            inspectShares(slot.what);
            break;
        case Subject::Title:
            inspectCut(slot.what);
            break;
        case Subject::Nothing:
            take(slot.length, Text::tr("a full break"));
            break;
        case Subject::Shows:
            inspectShow(slot);
            break;
        case Subject::Filler:
            inspectFiller(slot.what);
            break;
        case Subject::Text:
            break;
        }
        for (const QString& category : {slot.open, slot.close}) {
            if (!category.isEmpty() && !traitsOf(slot.kind).hasBreaks) {
                refuse(Text::tr("only a break or a show has filler that opens or closes its breaks"));
            } else if (!category.isEmpty()) {
                inspectFiller(category);
            }
        }
        if (slot.kind == SlotKind::Break && runsOn({{}, m_frame})) {
            warn(Text::tr("among shows that run one after another, breaks come where those pause; only its "
                          "length counts"));
        }
    }

    bool hasFiller(const QString& category) const {
        return std::ranges::any_of(m_library, [&](const Cut& cut) {
            return cut.kind == Kind::Filler && !cut.details->reserved &&
                   (category.isEmpty() || isCalled(cut.category, category));
        });
    }

    void inspectFiller(const QString& category) {
        if (!hasFiller(category)) {
            warn(category.isEmpty()
                     ? Text::tr("the library has no filler")
                     : Text::tr("the library has no filler in the category “%1”").arg(category));
        }
    }

    void inspectShares(const QString& what) {
        for (const Share& share : sharesOf(what)) {
            const auto rotates = [&](const Cut& cut) {
                return isCalled(cut.category, share.category) && cut.kind == Kind::Programme &&
                       !cut.details->reserved;
            };
            if (!std::isfinite(share.weight) || share.weight <= 0) {
                refuse(Text::tr("the share of “%1” is no number above 0; write it like Current=2; Gold=1")
                           .arg(share.category));
            } else if (std::ranges::none_of(m_library, rotates)) {
                warn((hasFiller(share.category)
                          ? Text::tr("the category “%1” holds filler and no song; give it an ident slot")
                          : Text::tr("the category “%1” is empty: the library has no song in it"))
                         .arg(share.category));
            }
        }
    }

    void inspectCut(const QString& title) {
        const Cut* cut = cutTitled(m_library, title);
        if (title.isEmpty()) {
            refuse(Text::tr("it names no cut; give it a title from the library"));
        } else if (cut == nullptr) {
            warn(Text::tr("the cut “%1” is missing from the library").arg(title));
        } else {
            take(cut->airTime(), Text::tr("“%1”").arg(title));
        }
    }

    void inspectShow(const Slot& slot) {
        constexpr qsizetype kMostNamed = 5;
        if (slot.what.isEmpty()) {
            refuse(Text::tr("it names no series or category"));
            return;
        }
        if (slot.kind == SlotKind::Show && slot.length + slot.overrun > kLongestShowSlot) {
            refuse(Text::tr("it lasts more than %1").arg(formatDuration(kLongestShowSlot)));
        }
        const Duration span = (slot.length > 0ms ? slot.length : deadline() - m_earliest) + slot.overrun;
        const Duration room = slot.kind == SlotKind::Show ? span : Duration::max();
        m_earliest += slot.kind == SlotKind::Show ? slot.length : 0ms;
        bool found = false;
        QStringList tooLong;
        for (const Cut& cut : m_library) {
            if (isShowOf(cut, slot.what) && !cut.details->reserved) {
                found = true;
                if (cut.airTime() > room) {
                    tooLong.append(Text::tr("“%1” (%2)").arg(cut.title, formatDuration(cut.airTime())));
                }
            }
        }
        if (!found) {
            warn(Text::tr("the library has no series or category “%1”").arg(slot.what));
        } else if (!tooLong.isEmpty()) {
            const qsizetype more = tooLong.size() - kMostNamed;
            warn(Text::tr("too long for its %1: %2")
                     .arg(formatDuration(room), tooLong.mid(0, kMostNamed).join(u", ")) +
                 (more > 0 ? Text::tr(" and %1 more").arg(more) : QString()));
        }
    }

    const QList<Slot>& m_frame;
    const QList<Cut>& m_library;
    Duration m_blockLength;
    QList<ClockProblem> m_problems;
    int m_slot = 0;
    std::optional<Duration> m_lastStart;
    Duration m_earliest{}; ///< At which the slot can start.
};

} // namespace

QList<ClockProblem> clockProblems(const Clock& clock, const QList<Cut>& library, Duration blockLength) {
    if (clock.frame.isEmpty()) {
        return {{ClockProblem::kWholeClock, Text::tr("it has no slots"), true}};
    }
    return ClockInspector(clock, library, blockLength).inspect();
}

QString describe(const Clock& clock, const ClockProblem& problem) {
    if (problem.slot == ClockProblem::kWholeClock) {
        return Text::tr("clock “%1”: %2").arg(clock.name, problem.cause);
    }
    return Text::tr("clock “%1”, slot %2 (%3): %4")
        .arg(clock.name, QString::number(problem.slot + 1),
             QLatin1String(traitsOf(clock.frame[problem.slot].kind).name), problem.cause);
}

} // namespace hourblock
