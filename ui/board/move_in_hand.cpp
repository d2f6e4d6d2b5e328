#include "ui/board/move_in_hand.h"

#include "core/model/text.h"
#include "core/model/timeline.h"
#include "ui/document/present.h"

#include <QDeadlineTimer>

namespace hourblock {

MoveInHand::MoveInHand(Schedule schedule, Pick pick)
    : m_schedule(std::move(schedule)), m_pick(pick), m_target(pick.place), m_now(present()),
      m_isShow(plan::isShowAt(m_schedule, pick.place)) {}

bool MoveInHand::staysPut() {
    if (m_isShow) {
        return verdictOn(m_target).staysPut;
    }
    const int beyond = m_target.position - m_pick.place.position;
    return m_pick.entry == Pick::kWholeItem && m_target.block == m_pick.place.block &&
           (beyond == 0 || beyond == 1);
}

const plan::ShowMove& MoveInHand::verdictOn(Place target) {
    const auto [entry, isNew] = m_verdicts.try_emplace(target);
    if (isNew && m_isShow) {
        entry->second = plan::tryShowMove(m_schedule, m_pick.place, target, m_now);
    } else if (isNew) {
        entry->second = {.refusal = whyNotMove(m_schedule, m_pick, target, m_now),
                         .outcome = Text::tr("It may go here")};
    }
    return entry->second;
}

QString MoveInHand::verdictInWords() {
    if (staysPut()) {
        return Text::tr("It may go to any green mark");
    }
    return objection().isEmpty() ? verdictOn(m_target).outcome : objection();
}

bool MoveInHand::isMarked(Place place) {
    if (m_isShow && (!hasItemAt(m_schedule, place) || m_schedule.at(place).kind != Kind::Programme ||
                     !m_schedule.at(place).inStream() || m_schedule.at(place).continues())) {
        return false;
    }
    return verdictOn(place).refusal.isEmpty() && !verdictOn(place).staysPut;
}

int MoveInHand::lastPosition(int block) const {
    return std::max(static_cast<int>(m_schedule.blocks.value(block).items.size()) - (m_isShow ? 1 : 0), 0);
}

std::vector<double> MoveInHand::placeXs(int block, const BoardGeometry& geometry) const {
    std::vector<double> xs{geometry.left};
    for (const Span& span : geometry.itemSpans(m_schedule.blocks.value(block))) {
        xs.push_back(span.right);
    }
    return xs;
}

void MoveInHand::aimAt(QPointF point, const BoardGeometry& geometry) {
    const int block = std::clamp(geometry.blockAt(point.y()), 0, static_cast<int>(m_schedule.blocks.size()));
    const std::vector<double> xs = placeXs(block, geometry);
    // A show is set down on what is under the pointer, and anything else between two items.
    const auto nearest =
        m_isShow ? std::ranges::upper_bound(xs.begin() + 1, xs.end(), point.x() + 0.5) - 1
                 : std::ranges::min_element(xs, {}, [&](double x) { return std::abs(x - point.x()); });
    m_target = {block, std::min(static_cast<int>(nearest - xs.begin()), lastPosition(block))};
}

void MoveInHand::step(int blocks, int positions, const BoardGeometry& geometry) {
    if (blocks != 0) {
        aimAt({placeXs(m_target.block, geometry)[m_target.position],
               geometry.track(m_target.block + blocks).center().y()},
              geometry);
    }
    m_target.position = std::clamp(m_target.position + positions, 0, lastPosition(m_target.block));
}

void MoveInHand::stepToAllowed(int direction, const Progress& progress) {
    constexpr int kFarthestBlocks = 168;
    for (Place place = m_target; std::abs(place.block - m_target.block) <= kFarthestBlocks;) {
        progress.at(std::abs(place.block - m_target.block) / static_cast<double>(kFarthestBlocks));
        place.position += direction;
        if (place.position < 0 || place.position > lastPosition(place.block)) {
            place.block += direction;
            place.position = direction > 0 ? 0 : lastPosition(place.block);
        }
        if (place.block < 0 || place.block > m_schedule.blocks.size()) {
            return;
        }
        if (isMarked(place)) {
            m_target = place;
            return;
        }
    }
}

void MoveInHand::paint(QPainter& painter, const BoardGeometry& geometry, const QRect& tracks,
                       const Theme& theme) {
    painter.save();
    painter.setClipRect(tracks.adjusted(-6, 0, 6, 0));
    painter.setRenderHint(QPainter::Antialiasing);
    const int newBlock = static_cast<int>(m_schedule.blocks.size());
    painter.setPen(QPen(theme.muted, 1, Qt::DashLine));
    painter.setBrush(Qt::NoBrush);
    if (!m_schedule.planned()) {
        painter.drawRoundedRect(geometry.track(newBlock), 4, 4);
    }

    // On a very long schedule the marks fill in over several frames, as the pointer moves.
    const QDeadlineTimer patience(60);
    painter.setPen(theme.card);
    painter.setBrush(theme.good);
    for (int block = std::max(0, geometry.blockAt(tracks.top()));
         block <= std::min(newBlock, geometry.blockAt(tracks.bottom())); ++block) {
        const std::vector<double> xs = placeXs(block, geometry);
        for (Place place{block, 0}; place.position < std::ssize(xs); ++place.position) {
            if ((m_verdicts.contains(place) || !patience.hasExpired()) && isMarked(place)) {
                const QPointF tip(xs[place.position], geometry.track(block).top() + 8);
                painter.drawPolygon(QPolygonF({tip, tip + QPointF(-6, -11), tip + QPointF(6, -11)}));
            }
        }
    }
    paintLanding(painter, geometry, theme);
    paintVerdict(painter, geometry, tracks, theme);
    painter.restore();
}

/// Outlines the time that a show would hold.
void MoveInHand::paintLanding(QPainter& painter, const BoardGeometry& geometry, const Theme& theme) {
    if (!m_isShow || staysPut() || !objection().isEmpty()) {
        return;
    }
    const Interval time = verdictOn(m_target).time;
    const Timeline timeline(m_schedule.settings);
    painter.setPen(QPen(theme.good, 2.5));
    painter.setBrush(withAlpha(theme.good, 0.25));
    for (int block = timeline.blockAt(time.from); timeline.blockStart(block) < time.to; ++block) {
        const Instant top = timeline.blockStart(block);
        painter.drawRoundedRect(
            geometry.rect(block, {geometry.x(std::max(time.from, top) - top),
                                  geometry.x(std::min(time.to - top, geometry.blockLength))}),
            4, 4);
    }
}

void MoveInHand::paintVerdict(QPainter& painter, const BoardGeometry& geometry, const QRect& tracks,
                              const Theme& theme) {
    const bool allowed = staysPut() || objection().isEmpty();
    const QColor colour = allowed ? theme.good : theme.bad;
    const double x = placeXs(m_target.block, geometry)[m_target.position];
    const QRectF caret = geometry.rect(m_target.block, {x - 2, x + 2}).adjusted(0, -3, 0, 3);
    if (!m_isShow || !allowed) {
        painter.fillRect(caret, colour);
    }

    const QString text = verdictInWords();
    QRectF bubble = painter.boundingRect(QRectF(0, 0, tracks.width() * 0.7, 0), Qt::TextWordWrap, text)
                        .adjusted(-8, -4, 8, 4);
    bubble.moveCenter({x, 0});
    bubble.moveLeft(
        std::max<double>(tracks.left(), std::min(bubble.left(), tracks.right() - bubble.width())));
    bubble.moveTop(caret.bottom() + bubble.height() < tracks.bottom() ? caret.bottom() + 2
                                                                      : caret.top() - bubble.height() - 2);
    painter.setPen(colour);
    painter.setBrush(theme.card);
    painter.drawRoundedRect(bubble, 4, 4);
    painter.drawText(bubble.adjusted(7, 0, -7, 0), Qt::AlignCenter | Qt::TextWordWrap, text);
}

} // namespace hourblock
