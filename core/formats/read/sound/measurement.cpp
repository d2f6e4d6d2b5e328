#include "core/formats/read/sound/measurement.h"

#include "core/formats/read/sound/decoder.h"
#include "core/formats/read/sound/landmarks.h"
#include "core/model/text.h"

#include <ebur128.h>

#include <cmath>

namespace hourblock::read {
namespace {

/// Measures one stretch.
class Meter {
public:
    Meter(Stretch stretch, int rate, int channels)
        : m_rate(rate), m_channels(channels), m_first(frameAt(stretch.from)), m_end(frameAt(stretch.to)),
          m_state(ebur128_init(channels, rate, EBUR128_MODE_I | EBUR128_MODE_SAMPLE_PEAK),
                  [](ebur128_state* state) { ebur128_destroy(&state); }) {
        if (!m_state) {
            throw Error(Text::tr("there is not enough memory to measure it"));
        }
        // Left to itself it would not count the last two channels of 7.1.
        for (int channel = 6; channel < std::min(channels, 8); ++channel) {
            ebur128_set_channel(m_state.get(), channel, EBUR128_LEFT_SURROUND);
        }
    }

    /// `samples` start at that frame of the file.
    void add(qint64 first, std::span<const float> samples) {
        const qint64 end = std::min(first + std::ssize(samples) / m_channels, m_end);
        for (qint64 at = m_first + m_frames; at < end; at = m_first + m_frames) {
            const qint64 stepEnd = frameAt(kLevelStep * (std::ssize(m_levels) + 1));
            const qint64 count = std::min(end - at, stepEnd - m_frames);
            ebur128_add_frames_float(m_state.get(), &samples[(at - first) * m_channels], count);
            m_frames += count;
            if (m_frames == stepEnd) {
                takeLevel();
            }
        }
    }

    Measurement finish() {
        const Duration length(m_frames * 1000 / m_rate);
        if (length > kLevelStep * std::ssize(m_levels)) {
            takeLevel();
        }
        double loudness = 0;
        ebur128_loudness_global(m_state.get(), &loudness);
        // The standard has no loudness for what is shorter than its window.
        if (length > Duration::zero() && length <= 4 * kLevelStep) {
            ebur128_loudness_window(m_state.get(), length.count(), &loudness);
        }
        double peak = 0;
        for (int channel = 0; channel < m_channels; ++channel) {
            double own = 0;
            ebur128_sample_peak(m_state.get(), channel, &own);
            peak = std::max(peak, own);
        }
        if (peak > 1000 || std::ranges::any_of(m_levels, [](double level) { return std::isnan(level); })) {
            throw Error(Text::tr("it is damaged"));
        }
        if (loudness * 100 <= Measurement::kSilent) {
            return {.length = length};
        }
        Measurement measured{.loudness = qRound(loudness * 100),
                             .peak = int(std::ceil(2000 * std::log10(peak))),
                             .length = length};
        findLandmarks(m_levels, measured);
        return measured;
    }

private:
    qint64 frameAt(Duration time) const {
        return std::min<Duration>(time, std::chrono::years(1)).count() * m_rate / 1000;
    }

    void takeLevel() { ebur128_loudness_window(m_state.get(), kLevelStep.count(), &m_levels.emplace_back()); }

    int m_rate;
    int m_channels;
    qint64 m_first;
    qint64 m_end;
    std::unique_ptr<ebur128_state, void (*)(ebur128_state*)> m_state;
    qint64 m_frames = 0;
    std::vector<double> m_levels;
};

class Meters : public SoundSink {
public:
    explicit Meters(const std::vector<Stretch>& stretches) : m_stretches(stretches) {}

    void begin(int rate, int channels) override {
        m_channels = channels;
        m_frames = 0;
        m_meters.clear();
        for (const Stretch stretch : m_stretches) {
            m_meters.emplace_back(stretch, rate, channels);
        }
    }

    void add(std::span<const float> samples) override {
        for (Meter& meter : m_meters) {
            meter.add(m_frames, samples);
        }
        m_frames += std::ssize(samples) / m_channels;
    }

    std::vector<Measurement> finish() {
        std::vector<Measurement> measured;
        std::ranges::transform(m_meters, std::back_inserter(measured), &Meter::finish);
        return measured;
    }

private:
    const std::vector<Stretch>& m_stretches;
    std::vector<Meter> m_meters;
    int m_channels = 1;
    qint64 m_frames = 0;
};

} // namespace

std::vector<Measurement> measureSound(const QString& path, const std::vector<Stretch>& stretches,
                                      const std::function<void(Duration reached)>& pulse) {
    Meters meters(stretches);
    decodeSound(path, meters, pulse);
    return meters.finish();
}

} // namespace hourblock::read
