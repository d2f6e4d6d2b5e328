#pragma once

#include "core/broadcast/clock.h"
#include "core/formats/write/export.h"
#include "core/formats/write/text/sink.h"

namespace hourblock {

/// What a writer is given.
class Job {
public:
    const Schedule& schedule;
    const WriteOptions& options;
    const Progress& progress;
    Clock clock;

    void reach(int block) const {
        if (block % 64 == 0) {
            progress.at(double(block) / double(schedule.blocks.size()));
        }
    }
};

} // namespace hourblock
