#pragma once

#include "core/model/error.h"
#include "core/model/time.h"

#include <functional>
#include <span>

namespace hourblock::read {

/// Takes a file's sound as it is decoded.
class SoundSink {
public:
    virtual ~SoundSink() = default;

    /// Called anew when another decoder takes over: what came before is then void.
    virtual void begin(int rate, int channels) = 0;

    /// Whole frames, with their channels side by side and full scale at 1.
    virtual void add(std::span<const float> samples) = 0;
};

/// Only FFmpeg could decode the file, and it is not installed.
class NeedsFfmpeg : public Error {
public:
    using Error::Error;
};

/// Gives `sink` all the sound of a local file. `pulse` is told often how far it has got, and may throw.
/// Throws Error with the cause, such as "it is damaged".
void decodeSound(const QString& path, SoundSink& sink, const std::function<void(Duration reached)>& pulse);

} // namespace hourblock::read
