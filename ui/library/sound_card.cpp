#include "ui/library/sound_card.h"

#include "core/formats/read/plain_table.h"
#include "core/model/text.h"
#include "ui/common/actions.h"
#include "ui/common/labels.h"
#include "ui/document/workspace.h"
#include "ui/library/cut_fields.h"
#include "ui/library/library_edits.h"
#include "ui/library/waveform.h"
#include "ui/listen/listen_actions.h"
#include "ui/listen/listener.h"

namespace hourblock {

SoundCard::SoundCard(Workspace& workspace)
    : m_workspace(workspace), m_heading(headingLabel({})), m_figures(new Label({}, &Theme::muted)),
      m_waveform(new Waveform),
      m_listen(makeAction(
          this, tr("Listen at the Marker"), {},
          tr("Play five seconds from the cue-in, or up to the segue or the cue-out (Space on a marker)"),
          [this] { listenAtMarker(); })),
      m_drawing([this](Drawing drawing) {
          if (drawing.file == m_cut.file && !m_drawing.isRunning()) {
              m_waveform->showOutline(std::move(drawing.outline), drawing.problem);
          }
      }) {
    m_heading->setMinimumWidth(1);
    m_figures->setObjectName("soundFigures");
    auto* line = new QHBoxLayout;
    column()->addLayout(line);
    line->addWidget(m_heading, 1);
    line->addWidget(m_figures);
    QToolButton* button = actionButton(m_listen);
    button->setFocusPolicy(Qt::NoFocus); // The markers take Space.
    line->addWidget(button);
    column()->addWidget(m_waveform);

    connect(m_waveform, &Waveform::moved, this, &SoundCard::save);
    connect(m_waveform, &Waveform::spacePressed, m_listen, &QAction::trigger);
    connect(m_waveform, &Waveform::clicked, this, [this](Duration at) {
        const CuePoints points = CuePoints::of(m_cut);
        listen(at, at < points.out ? points.out : points.length);
    });
    connect(&listenerOf(workspace), &Listener::reached, this, [this](const QString& file, Duration at) {
        m_waveform->showPlayhead(file == m_cut.file ? std::optional(at) : std::nullopt);
    });
    draw();
}

void SoundCard::showCut(CutId id) {
    const QList<Cut>& library = m_workspace.document.station().library;
    const Cut* cut = findCut(library, id);
    const Cut before = std::exchange(m_cut, cut != nullptr ? *cut : Cut());
    const bool hasFile = !localPathOf(m_cut.file).isEmpty();
    setVisible(!std::ranges::all_of(library, &QString::isEmpty, &Cut::file));
    m_heading->setText(cut != nullptr ? tr("How “%1” sounds").arg(cut->title.left(80))
                                      : tr("Select a cut to see its sound"));
    const QString gain = fieldText(m_cut, Field::Gain);
    m_figures->setText(!hasFile ? QString()
                       : gain.isEmpty()
                           ? tr("%1 on air").arg(formatDuration(m_cut.airTime()))
                           : tr("%1 on air, gain %2 dB").arg(formatDuration(m_cut.airTime()), gain));
    m_listen->setEnabled(hasFile);
    m_waveform->showPoints(hasFile ? std::optional(CuePoints::of(m_cut)) : std::nullopt);
    if (m_cut.id != before.id || m_cut.file != before.file || m_cut.source->mark != before.source->mark) {
        draw();
    }
}

void SoundCard::draw() {
    m_drawing.stop();
    const QString path = localPathOf(m_cut.file);
    if (path.isEmpty()) {
        m_waveform->showOutline({}, m_cut.id == kNoCut ? QString() : tr("It has no file on this computer."));
        return;
    }
    m_waveform->showOutline({}, tr("Reading its file…"));
    m_drawing.start([path, file = m_cut.file](const Progress& progress) {
        try {
            return Drawing{file, outlineOfSound(path, progress)};
        } catch (const Error& error) {
            return Drawing{file, {}, tr("Its file cannot be drawn, because %1.").arg(messageOf(error))};
        }
    });
}

void SoundCard::save(const CuePoints& points) {
    // Later, for a progress dialog must not open within a change of focus.
    QTimer::singleShot(0, this, [this, points, id = m_cut.id] {
        m_workspace.document.reportingRefusal([&] {
            changeLibraryCuts(m_workspace.document, {id}, [&](Cut& cut) {
                points.giveTo(cut);
                requireSound(cut);
            });
        });
        showCut(m_cut.id); // A refusal puts the marker back.
    });
}

void SoundCard::listen(Duration from, Duration to) {
    Excerpt excerpt = excerptsOf(m_cut).first();
    excerpt.from = from;
    excerpt.length = to - from;
    listenerOf(m_workspace).toggle({excerpt});
}

void SoundCard::listenAtMarker() {
    constexpr Duration kHeard = std::chrono::seconds(5);
    const CuePoints points = CuePoints::of(m_cut);
    const Marker marker = m_waveform->currentMarker();
    const Duration end =
        marker == Marker::CueIn ? std::min(points.in + kHeard, points.out) : points.at(marker);
    listen(std::max(points.in, end - kHeard), end);
}

} // namespace hourblock
