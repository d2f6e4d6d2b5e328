#include "ui/library/waveform.h"

#include "core/model/text.h"
#include "ui/theme/shapes.h"

#include <QAbstractSlider>
#include <QMouseEvent>
#include <QSignalBlocker>

namespace hourblock {
namespace {

using namespace std::chrono_literals;

constexpr std::array kMarkers{Marker::CueIn, Marker::Segue, Marker::CueOut};
constexpr int kWaveMargin = 4;

/// A marker's name and time. It is a slider so that a screen reader can tell and move it.
class MarkerFlag : public QAbstractSlider {
public:
    MarkerFlag(const QString& name, QWidget* parent) : QAbstractSlider(parent) {
        setAccessibleName(name);
        setOrientation(Qt::Horizontal);
        setSingleStep(100);
        setFocusPolicy(Qt::TabFocus);
        setAttribute(Qt::WA_TransparentForMouseEvents);
        hide();
    }

    QString text() const { return accessibleName() + u' ' + accessibleDescription(); }

    QSize sizeHint() const override { return fontMetrics().size(0, text()) + QSize(12, 3); }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        const Theme theme = Theme::of(palette());
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(theme.text);
        painter.setBrush(hasFocus() ? theme.text : theme.card);
        painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 3, 3);
        paintText(painter, rect(), text(), hasFocus() ? theme.card : theme.text, Qt::AlignHCenter);
    }
};

} // namespace

Waveform::Waveform() {
    setObjectName("waveform");
    setAccessibleName(tr("Waveform"));
    setToolTip(
        tr("Drag a marker, or move it with the arrow keys: by a second with Shift, and finely with Ctrl. "
           "Click the sound to listen from there."));
    setFont(scaledFont(font(), 0.85));
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    setMouseTracking(true);
    const QStringList names{tr("Cue in"), tr("Segue"), tr("Cue out")};
    for (const Marker marker : kMarkers) {
        QAbstractSlider* flag = m_flags.emplace_back(new MarkerFlag(names[static_cast<int>(marker)], this));
        flag->installEventFilter(this);
        connect(flag, &QAbstractSlider::valueChanged, this, [this, marker](int value) {
            placeMarkers(m_shown.moved(marker, Duration(value)));
            letGo();
        });
    }
}

void Waveform::showPoints(std::optional<CuePoints> points) {
    if (std::exchange(m_saved, points) == points) {
        return;
    }
    m_grip.reset();
    placeMarkers(points.value_or(CuePoints()));
    for (QWidget* flag : std::as_const(m_flags)) {
        flag->setVisible(points.has_value());
    }
}

void Waveform::showOutline(Outline outline, const QString& hint) {
    m_outline = std::move(outline);
    setAccessibleDescription(hint);
    update();
}

void Waveform::showPlayhead(std::optional<Duration> at) {
    const auto place = [this] { return m_playhead ? xOf(*m_playhead) : -1; };
    const int before = place();
    m_playhead = at;
    if (place() != before) {
        update();
    }
}

QSize Waveform::sizeHint() const {
    return {400, 5 * fontMetrics().height()};
}

int Waveform::xOf(Duration time) const {
    return kWaveMargin + int(time * (width() - 2 * kWaveMargin) / std::max(m_shown.length, 1ms));
}

Duration Waveform::timeAt(int x) const {
    return m_shown.length * (x - kWaveMargin) / std::max(width() - 2 * kWaveMargin, 1);
}

/// The flags keep to the edges, clear of a fade, and never cover each other.
void Waveform::placeMarkers(const CuePoints& points) {
    m_shown = points;
    for (const Marker marker : kMarkers) {
        QAbstractSlider* flag = flagOf(marker);
        const QSignalBlocker quiet(flag);
        flag->setMaximum(int(std::min<qint64>(points.length.count(), INT_MAX)));
        flag->setValue(int(points.at(marker).count()));
        flag->setAccessibleDescription(formatDuration(points.at(marker)));
        const QSize size = flag->sizeHint();
        const int x = xOf(points.at(marker));
        const bool leftwards = marker == Marker::CueIn ? x + size.width() > width() : x >= size.width();
        QRect place(
            {leftwards ? x + 1 - size.width() : x, marker == Marker::Segue ? height() - size.height() : 0},
            size);
        if (marker == Marker::CueOut && place.intersects(flagOf(Marker::CueIn)->geometry())) {
            place.moveTop((height() - size.height()) / 2);
        }
        flag->setGeometry(place);
    }
    update();
}

void Waveform::letGo() {
    m_grip.reset();
    if (m_saved && m_shown != *m_saved) {
        m_saved = m_shown;
        emit moved(m_shown);
    }
}

std::optional<Duration> Waveform::targetOf(const QKeyEvent& key) const {
    const Duration step = key.modifiers().testFlag(Qt::ShiftModifier)     ? 1s
                          : key.modifiers().testFlag(Qt::ControlModifier) ? 10ms
                                                                          : 100ms;
    switch (key.key()) {
    case Qt::Key_Left:
    case Qt::Key_Down:
        return m_shown.at(m_current) - step;
    case Qt::Key_Right:
    case Qt::Key_Up:
        return m_shown.at(m_current) + step;
    case Qt::Key_PageDown:
        return m_shown.at(m_current) - 10s;
    case Qt::Key_PageUp:
        return m_shown.at(m_current) + 10s;
    case Qt::Key_Home:
        return 0ms;
    case Qt::Key_End:
        return m_shown.length;
    case Qt::Key_Delete:
        return m_current == Marker::CueIn ? 0ms : m_shown.length;
    default:
        return std::nullopt;
    }
}

bool Waveform::takeKey(QKeyEvent& key) {
    const std::optional<Duration> target = targetOf(key);
    const bool cancels = key.key() == Qt::Key_Escape && (m_grip || m_shown != m_saved);
    if (!m_saved || (!target && !cancels && key.key() != Qt::Key_Space)) {
        return false;
    }
    if (key.type() == QEvent::ShortcutOverride) {
        key.accept(); // The page has Space and Delete for the whole cut.
    } else if (key.type() == QEvent::KeyRelease) {
        // A key that is held makes one edit.
        if (target && !key.isAutoRepeat()) {
            letGo();
        }
    } else if (target) {
        placeMarkers(m_shown.moved(m_current, *target));
    } else if (cancels) {
        m_grip.reset();
        placeMarkers(*m_saved);
    } else if (!key.isAutoRepeat()) {
        emit spacePressed();
    }
    return true;
}

bool Waveform::eventFilter(QObject* watched, QEvent* event) {
    switch (event->type()) {
    case QEvent::FocusIn:
        m_current = static_cast<Marker>(m_flags.indexOf(watched));
        return false;
    case QEvent::FocusOut:
        letGo();
        return false;
    case QEvent::ShortcutOverride:
    case QEvent::KeyPress:
    case QEvent::KeyRelease:
        return takeKey(*static_cast<QKeyEvent*>(event));
    default:
        return false;
    }
}

std::optional<Marker> Waveform::markerAt(QPoint point) const {
    constexpr int kReach = 6;
    const auto distance = [&](Marker marker) {
        const QRect flag = flagOf(marker)->geometry();
        const int across = flag.contains(point) ? 0 : std::abs(point.x() - xOf(m_shown.at(marker)));
        return std::pair(across, std::abs(point.y() - flag.center().y()));
    };
    const Marker nearest = std::ranges::min(kMarkers, {}, distance);
    return m_saved && distance(nearest).first <= kReach ? std::optional(nearest) : std::nullopt;
}

void Waveform::mousePressEvent(QMouseEvent* event) {
    const std::optional<Marker> marker = markerAt(event->pos());
    m_pressedOnSound = event->button() == Qt::LeftButton && m_saved && !marker;
    if (event->button() == Qt::LeftButton && marker) {
        flagOf(*marker)->setFocus(Qt::MouseFocusReason);
        m_current = *marker;
        m_grip = event->pos().x() - xOf(m_shown.at(*marker));
    }
}

void Waveform::mouseMoveEvent(QMouseEvent* event) {
    if (!m_grip || !m_saved) {
        setCursor(markerAt(event->pos()) ? Qt::SizeHorCursor : Qt::ArrowCursor);
        return;
    }
    // From the saved points, so that a segue which the cue-out pushed comes back with it.
    const int x = event->pos().x() - *m_grip;
    const Duration to = x >= xOf(m_shown.length) ? m_shown.length : timeAt(x) / 10ms * 10ms;
    placeMarkers(x == xOf(m_saved->at(m_current)) ? *m_saved : m_saved->moved(m_current, to));
}

void Waveform::mouseReleaseEvent(QMouseEvent* event) {
    if (std::exchange(m_pressedOnSound, false)) {
        emit clicked(std::clamp(timeAt(event->pos().x()), 0ms, m_shown.length));
    }
    letGo();
}

void Waveform::resizeEvent(QResizeEvent* /*event*/) {
    placeMarkers(m_shown);
}

void Waveform::paintSound(QPainter& painter) const {
    const Theme theme = Theme::of(palette());
    const std::span peaks(m_outline.peaks);
    const double middle = height() / 2.0;
    for (int x = kWaveMargin; x < width() - kWaveMargin; ++x) {
        const Duration time = timeAt(x);
        const qsizetype first = time / Outline::kStep;
        if (first >= std::ssize(peaks)) {
            break;
        }
        const qsizetype end =
            std::clamp<qsizetype>(timeAt(x + 1) / Outline::kStep, first + 1, std::ssize(peaks));
        const double reach =
            std::max(std::ranges::max(peaks.subspan(first, end - first)) * (middle - 3), 0.5);
        const QColor colour = time < m_shown.in || time >= m_shown.out ? withAlpha(theme.muted, 0.45)
                              : time >= m_shown.segue                  ? withAlpha(theme.accent, 0.5)
                                                                       : theme.accent;
        painter.fillRect(QRectF(x, middle - reach, 1, 2 * reach), colour);
    }
}

void Waveform::paintEvent(QPaintEvent* /*event*/) {
    const Theme theme = Theme::of(palette());
    QPainter painter(this);
    if (m_saved) {
        painter.fillRect(rect().adjusted(kWaveMargin, 0, -kWaveMargin, 0), withAlpha(theme.muted, 0.09));
        for (const auto& [from, to] : {std::pair(0ms, m_shown.in), std::pair(m_shown.out, m_shown.length)}) {
            if (to > from) {
                paintFreeTime(painter, QRectF(xOf(from), 0, xOf(to) - xOf(from), height()), theme);
            }
        }
        paintSound(painter);
        for (const Marker marker : kMarkers) {
            painter.setPen(QPen(theme.text, 1, marker == Marker::Segue ? Qt::DashLine : Qt::SolidLine));
            painter.drawLine(xOf(m_shown.at(marker)), 0, xOf(m_shown.at(marker)), height());
        }
        if (m_playhead) {
            painter.fillRect(xOf(*m_playhead) - 1, 0, 2, height(), theme.warning);
        }
    }
    if (m_outline.peaks.empty()) {
        paintText(painter, rect(), accessibleDescription(), theme.muted, Qt::AlignHCenter);
    }
}

} // namespace hourblock
