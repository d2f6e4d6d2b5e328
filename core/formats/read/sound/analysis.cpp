#include "core/formats/read/sound/analysis.h"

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
    std::vector<std::pair<Cut*, Stretch>> cuts;

    std::map<Stretch, Measurement> measured;
    QString problem;
    bool needsFfmpeg = false;
};

std::vector<SoundFile> soundFilesOf(const QList<Cut*>& cuts) {
    std::vector<SoundFile> files;
    QHash<QString, std::size_t> places;
    for (Cut* cut : cuts) {
        const QString path = localPathOf(cut->file);
        const std::optional<Stretch> stretch = stretchToMeasure(*cut);
        if (path.isEmpty() || cut->source->gone || !stretch) {
            continue;
        }
        if (!places.contains(path)) {
            places.insert(path, files.size());
            files.push_back({.path = path, .mark = cut->source->mark});
        }
        SoundFile& file = files[places.value(path)];
        file.weight = std::max(file.weight, cut->duration);
        file.cuts.emplace_back(cut, *stretch);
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
                measure(file, pulse);
            } catch (const NeedsFfmpeg&) {
                file.needsFfmpeg = true;
            } catch (const Error& error) {
                file.problem = messageOf(error);
            }
            pulse(file.weight);
        }
    }

    void measure(SoundFile& file, const std::function<void(Duration)>& pulse) {
        const std::optional<FileMark> glance = glanceAt(file.path);
        if (!glance) {
            throw Error(Text::tr("it is not there"));
        }
        FileMark mark = *glance;
        const bool untouched = mark.size == file.mark.size && mark.changed == file.mark.changed;
        mark.digest = untouched && file.mark.digest != 0 ? file.mark.digest : digestOfFile(file.path);

        std::vector<Stretch> unknown;
        for (const auto& [cut, stretch] : file.cuts) {
            const std::optional<Measurement> known = m_memory.recall(mark, stretch);
            if (file.measured.emplace(stretch, known.value_or(Measurement())).second && !known) {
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
            file.measured[unknown[at]] = fresh[at];
            m_memory.remember(mark, unknown[at], fresh[at]);
        }
    }

    std::vector<SoundFile>& m_files;
    SoundMemory m_memory;
    std::atomic<std::size_t> m_next = 0;
    std::atomic<qint64> m_doneMs = 0;
    std::atomic<bool> m_stopped = false;
};

/// Returns why one of its cuts got nothing, if so.
QString settleCutsOf(const SoundFile& file) {
    QString problem;
    for (const auto& [cut, stretch] : file.cuts) {
        if (const Measurement& measured = file.measured.at(stretch); !measured.isSilent()) {
            takeMeasurement(*cut, measured);
        } else {
            problem = stretch == Stretch() ? Text::tr("it is silent")
                                           : Text::tr("it is silent where “%1” plays").arg(cut->title);
        }
    }
    return problem;
}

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
        if (file.needsFfmpeg) {
            undecoded.append(file.path);
        } else if (const QString why = file.problem.isEmpty() ? settleCutsOf(file) : file.problem;
                   !why.isEmpty()) {
            skipped.append({file.path, 0, Text::tr("not measured, because %1").arg(why)});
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
