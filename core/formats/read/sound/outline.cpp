#include "core/formats/read/sound/outline.h"

#include "core/formats/read/sound/decoder.h"

namespace hourblock {
namespace {

class Outliner : public read::SoundSink {
public:
    void begin(int rate, int channels) override {
        m_samplesPerSecond = qint64(rate) * channels;
        m_samples = 0;
        m_peaks.clear();
    }

    void add(std::span<const float> samples) override {
        for (const float sample : samples) {
            if (m_samples++ * 1000 >= std::ssize(m_peaks) * Outline::kStep.count() * m_samplesPerSecond) {
                m_peaks.push_back(0);
            }
            m_peaks.back() = std::min(std::max(m_peaks.back(), std::abs(sample)), 1.0F);
        }
    }

    Outline finish() {
        // What is as good as silent stays flat.
        const float highest = std::max(std::ranges::max(m_peaks), 0.01F);
        for (float& peak : m_peaks) {
            peak /= highest;
        }
        return {std::move(m_peaks)};
    }

private:
    qint64 m_samplesPerSecond = 1;
    qint64 m_samples = 0;
    std::vector<float> m_peaks;
};

} // namespace

Outline outlineOfSound(const QString& path, const Progress& progress) {
    Outliner outliner;
    read::decodeSound(path, outliner, [&](Duration) { progress.at(0); });
    return outliner.finish();
}

} // namespace hourblock
