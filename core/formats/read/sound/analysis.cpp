#include "core/formats/read/sound/analysis.h"

#include "core/formats/read/media/media_file.h"
#include "core/formats/read/sound/decoder.h"
#include "core/formats/read/sound/settings.h"
#include "core/formats/read/sound/sound_memory.h"
#include "core/model/text.h"

#include <QThread>

#include <future>

namespace hourblock {
namespace {

using namespace read;
using namespace std::chrono_literals;

/// A file with the cuts that play it, such as the tracks of a cue sheet.
struct SoundFile {
    QString path;
    FileMark mark;         ///< As its cuts knew it.
    Duration weight = 1ms; ///< Its share of the progress.
    QList<Cut*> cuts;

    QList<Cut> settled; ///< What its cuts are to become; empty where it could not be decoded.
    QString problem;
    bool needsFfmpeg = false;
};

std::vector<SoundFile> soundFilesOf(const QList<Cut*>& cuts) {
    std::vector<SoundFile> files;
    QHash<QString, std::size_t> places;
    for (Cut* cut : cuts) {
        const QString path = localPathOf(cut->file);
        if (path.isEmpty() || cut->source->gone || !stretchToMeasure(*cut)) {
            continue;
        }
        if (!places.contains(path)) {
            places.insert(path, files.size());
            files.push_back({.path = path, .mark = cut->source->mark});
        }
        SoundFile& file = files[places.value(path)];
        file.weight = std::max(file.weight, cut->duration);
        file.cuts.append(cut);
    }
    return files;
}

class Analyser {
public:
    explicit Analyser(std::vector<SoundFile>& files) : m_files(files) {}

    void run(const Progress& progress) {
        Duration total{};
        for (const SoundFile& file : m_files) {
            total += file.weight;
        }
        std::vector<std::future<void>> workers;
        const auto stop = qScopeGuard([this] { m_stopped = true; });
        while (workers.size() < std::min<std::size_t>(QThread::idealThreadCount(), m_files.size())) {
            workers.push_back(std::async(std::launch::async, [this] { work(); }));
        }
        for (std::future<void>& worker : workers) {
            do {
                progress.at(double(m_doneMs) / double(total.count()));
            } while (worker.wait_for(50ms) != std::future_status::ready);
            worker.get();
        }
    }

private:
    using Reach = std::function<void(Duration)>;

    void work() {
        for (std::size_t at = m_next++; at < m_files.size(); at = m_next++) {
            SoundFile& file = m_files[at];
            Duration counted{};
            const auto pulse = [&](Duration reached) {
                if (m_stopped) {
                    throw Cancelled();
                }
                reached = std::clamp(reached, counted, file.weight);
                m_doneMs += (reached - std::exchange(counted, reached)).count();
            };
            try {
                settle(file, pulse);
            } catch (const NeedsFfmpeg&) {
                file.needsFfmpeg = true;
            } catch (const Error& error) {
                file.problem = messageOf(error);
            }
            pulse(file.weight);
        }
    }

    void settle(SoundFile& file, const Reach& pulse) {
        QList<Cut> cuts;
        std::optional<Cut> tagged;
        std::map<Stretch, Measurement> measured;
        for (const Cut* original : std::as_const(file.cuts)) {
            Cut& cut = cuts.emplace_back(*original);
            if (cut.source->length == 0ms) {
                tagged = tagged ? tagged : cutOf(probeMedia(file.path, [&] { pulse(0ms); }), file.path);
                takeSoundTags(cut, tagged.value_or(Cut()));
            }
            if (const std::optional<Stretch> stretch = stretchToMeasure(cut)) {
                measured[*stretch] = {};
            }
        }
        measure(file, measured, pulse);
        for (Cut& cut : cuts) {
            const std::optional<Stretch> stretch = stretchToMeasure(cut);
            if (stretch && !measured[*stretch].isSilent()) {
                takeMeasurement(cut, measured[*stretch]);
            } else if (stretch) {
                cut.source.edit().silent = !isVideoName(cut.file);
                file.problem = stretch == Stretch()
                                   ? Text::tr("it is silent")
                                   : Text::tr("it is silent where “%1” plays").arg(cut.title);
            }
        }
        file.settled = std::move(cuts);
    }

    void measure(const SoundFile& file, std::map<Stretch, Measurement>& measured, const Reach& pulse) {
        const std::optional<FileMark> glance = glanceAt(file.path);
        if (!glance) {
            throw Error(Text::tr("it is not there"));
        }
        FileMark mark = *glance;
        const bool untouched = mark.size == file.mark.size && mark.changed == file.mark.changed;
        mark.digest = untouched && file.mark.digest != 0 ? file.mark.digest : digestOfFile(file.path);

        std::vector<Stretch> unknown;
        for (auto& [stretch, measurement] : measured) {
            if (const std::optional<Measurement> known = m_memory.recall(mark, stretch)) {
                measurement = *known;
            } else {
                unknown.push_back(stretch);
            }
        }
        if (unknown.empty()) {
            return;
        }
        const std::vector<Measurement> fresh = measureSound(file.path, unknown, pulse);
        if (glanceAt(file.path) != glance) {
            throw Error(Text::tr("it is still being written"));
        }
        for (std::size_t at = 0; at < unknown.size(); ++at) {
            measured[unknown[at]] = fresh[at];
            m_memory.remember(mark, unknown[at], fresh[at]);
        }
    }

    std::vector<SoundFile>& m_files;
    SoundMemory m_memory;
    std::atomic<std::size_t> m_next = 0;
    std::atomic<qint64> m_doneMs = 0;
    std::atomic<bool> m_stopped = false;
};

} // namespace

QList<Skipped> analyseCuts(const QList<Cut*>& cuts, const Progress& progress) {
    std::vector<SoundFile> files = soundFilesOf(cuts);
    if (files.empty()) {
        return {};
    }
    Analyser(files).run(progress);

    QList<Skipped> skipped;
    QStringList undecoded;
    for (const SoundFile& file : files) {
        for (qsizetype at = 0; at < file.settled.size(); ++at) {
            *file.cuts[at] = file.settled[at];
        }
        if (file.needsFfmpeg) {
            undecoded.append(file.path);
        } else if (!file.problem.isEmpty()) {
            skipped.append({file.path, 0, Text::tr("not measured, because %1").arg(file.problem)});
        }
    }
    if (!undecoded.isEmpty()) {
        skipped.prepend(
            {undecoded.first(), 0,
             counted(undecoded.size(),
                     Text::tr("not measured, because FFmpeg is not installed; %1 file needs it"),
                     Text::tr("not measured, because FFmpeg is not installed; %1 files need it"))});
    }
    return skipped;
}

} // namespace hourblock
