#include "ui/board/move_in_hand.h"

#include "core/model/text.h"
#include "core/model/timeline.h"
#include "ui/document/present.h"

#include <QDeadlineTimer>

namespace hourblock {

MoveInHand::MoveInHand(Schedule schedule, Pick pick)
    : m_schedule(std::move(schedule)), m_pick(pick), m_target(pick.place), m_now(present()) {}

bool MoveInHand::staysPut() const {
    const int beyond = m_target.position - m_pick.place.position;
    return m_pick.entry == Pick::kWholeItem && m_target.block == m_pick.place.block &&
           (beyond == 0 || beyond == 1);
}

const QString& MoveInHand::objectionTo(Place target) {
    const auto [entry, isNew] = m_objections.try_emplace(target);
    if (isNew) {
        entry->second = whyNotMove(m_schedule, m_pick, target, m_now);
    }
    return entry->second;
}

int MoveInHand::lastPosition(int block) const {
    return static_cast<int>(m_schedule.blocks.value(block).items.size());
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
    const auto nearest = std::ranges::min_element(xs, {}, [&](double x) { return std::abs(x - point.x()); });
    m_target = {block, static_cast<int>(nearest - xs.begin())};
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
        if (objectionTo(place).isEmpty()) {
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
            if ((m_objections.contains(place) || !patience.hasExpired()) && objectionTo(place).isEmpty()) {
                const QPointF tip(xs[place.position], geometry.track(block).top() + 8);
                painter.drawPolygon(QPolygonF({tip, tip + QPointF(-6, -11), tip + QPointF(6, -11)}));
            }
        }
    }
    paintVerdict(painter, geometry, tracks, theme);
    painter.restore();
}

void MoveInHand::paintVerdict(QPainter& painter, const BoardGeometry& geometry, const QRect& tracks,
                              const Theme& theme) {
    const bool allowed = staysPut() || objection().isEmpty();
    const QColor colour = allowed ? theme.good : theme.bad;
    const double x = placeXs(m_target.block, geometry)[m_target.position];
    const QRectF caret = geometry.rect(m_target.block, {x - 2, x + 2}).adjusted(0, -3, 0, 3);
    painter.fillRect(caret, colour);

    QString text = allowed ? Text::tr("It may go here") : objection();
    if (staysPut()) {
        text = Text::tr("It may go to any green mark");
    }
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
