#pragma once

#include "core/model/progress.h"
#include "core/plan/move_show.h"
#include "core/stream/edits.h"
#include "ui/board/board_geometry.h"
#include "ui/theme/shapes.h"

#include <map>

namespace hourblock {

/// An item, cut or show on its way to another place, by mouse or by keys: where it may go, and why not
/// elsewhere.
class MoveInHand {
public:
    MoveInHand(Schedule schedule, Pick pick);

    Pick pick() const { return m_pick; }
    Place target() const { return m_target; }
    const Schedule& schedule() const { return m_schedule; }

    /// Whether setting it down here would change nothing.
    bool staysPut();

    /// Why it may not go to the target, or an empty string.
    QString objection() { return verdictOn(m_target).refusal; }

    /// What setting it down here would do, or why it may not be.
    QString verdictInWords();

    void aimAt(QPointF point, const BoardGeometry& geometry);

    /// Steps the target through a block's places, or to the nearest place of another block.
    void step(int blocks, int positions, const BoardGeometry& geometry);

    /// To the next place that is allowed, going forwards or back; stays when there is none within a week.
    void stepToAllowed(int direction, const Progress& progress);

    void paint(QPainter& painter, const BoardGeometry& geometry, const QRect& tracks, const Theme& theme);

private:
    const plan::ShowMove& verdictOn(Place target);

    /// Whether the place gets a green mark. For a show only the starts of programmes can.
    bool isMarked(Place place);
    void paintLanding(QPainter& painter, const BoardGeometry& geometry, const Theme& theme);
    int lastPosition(int block) const;

    /// Where each place of a block lies: before each item, and after the last.
    std::vector<double> placeXs(int block, const BoardGeometry& geometry) const;
    void paintVerdict(QPainter& painter, const BoardGeometry& geometry, const QRect& tracks,
                      const Theme& theme);

    Schedule m_schedule;
    Pick m_pick;
    Place m_target;
    Instant m_now;
    bool m_isShow;
    std::map<Place, plan::ShowMove> m_verdicts;
};

} // namespace hourblock
