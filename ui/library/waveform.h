#pragma once

#include "core/formats/read/sound/outline.h"
#include "ui/library/cue_points.h"

#include <QWidget>

class QAbstractSlider;

namespace hourblock {

/// A file's sound with its cue markers, which the mouse drags and the arrow keys move. It edits nothing.
class Waveform : public QWidget {
    Q_OBJECT

public:
    Waveform();

    /// Nothing hides the markers. A marker that is being moved stays in hand while the points are the same.
    void showPoints(std::optional<CuePoints> points);

    /// `hint` stands in for an empty outline.
    void showOutline(Outline outline, const QString& hint);

    void showPlayhead(std::optional<Duration> at);

    /// The one that had the keyboard last.
    Marker currentMarker() const { return m_current; }

    int xOf(Duration time) const;
    QSize sizeHint() const override;

signals:
    /// Once the button or the key is let go.
    void moved(hourblock::CuePoints points);

    void clicked(hourblock::Duration at);
    void spacePressed();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

private:
    QAbstractSlider* flagOf(Marker marker) const { return m_flags[static_cast<int>(marker)]; }
    Duration timeAt(int x) const;
    std::optional<Marker> markerAt(QPoint point) const;
    std::optional<Duration> targetOf(const QKeyEvent& key) const;
    bool takeKey(QKeyEvent& key);
    void placeMarkers(const CuePoints& points);
    void letGo();
    void paintSound(QPainter& painter) const;

    std::optional<CuePoints> m_saved;
    CuePoints m_shown;
    Outline m_outline;
    std::optional<Duration> m_playhead;
    QList<QAbstractSlider*> m_flags;
    Marker m_current = Marker::CueIn;
    std::optional<int> m_grip; ///< While dragging, how far the pointer is from the marker.
    bool m_pressedOnSound = false;
};

} // namespace hourblock
