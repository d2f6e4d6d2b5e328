#pragma once

#include <exception>
#include <functional>
#include <stop_token>

namespace hourblock {

class Cancelled : public std::exception {
public:
    const char* what() const noexcept override { return "Cancelled"; }
};

/// How long work reports and learns that it should stop. The default does neither.
struct Progress {
    std::stop_token stop;
    std::function<void(double fraction)> report; ///< Called on the working thread.

    /// Throws Cancelled once a stop was asked for.
    void at(double fraction) const {
        if (stop.stop_requested()) {
            throw Cancelled();
        }
        if (report) {
            report(fraction);
        }
    }
};

} // namespace hourblock
