#pragma once

#include "core/formats/read/sound/outline.h"
#include "ui/common/background.h"
#include "ui/common/card.h"
#include "ui/library/cue_points.h"

namespace hourblock {

class Label;
class Waveform;
struct Workspace;

/// The waveform of one cut of the library, in which its cues are heard and set.
class SoundCard : public Card {
    Q_OBJECT

public:
    explicit SoundCard(Workspace& workspace);

    /// Call it again when the library changes. The card hides while no cut has a file.
    void showCut(CutId id);

private:
    struct Drawing {
        QString file;
        Outline outline;
        QString problem;
    };

    void draw();
    void save(const CuePoints& points);
    void listen(Duration from, Duration to);
    void listenAtMarker();

    Workspace& m_workspace;
    Cut m_cut;
    Label* m_heading;
    Label* m_figures;
    Waveform* m_waveform;
    QAction* m_listen;
    BackgroundJob<Drawing> m_drawing;
};

} // namespace hourblock
