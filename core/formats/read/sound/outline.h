#pragma once

#include "core/model/progress.h"
#include "core/model/time.h"

namespace hourblock {

/// A file's sound, for drawing.
struct Outline {
    static constexpr Duration kStep{20};

    std::vector<float> peaks; ///< Of each step, with the highest at 1.
};

/// Throws Error with the cause, such as "it is damaged". `progress` only stops it.
Outline outlineOfSound(const QString& path, const Progress& progress = {});

} // namespace hourblock
