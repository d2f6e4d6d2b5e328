#pragma once

#include "core/model/progress.h"
#include "core/optimise/optimise.h"
#include "core/packing/guarantee.h"
#include "core/stream/compare/stream_bounds.h"
#include "core/stream/compare/subject.h"

namespace hourblock::compare {

/// One packing of the subject. Its blocks are numbered as they open.
struct Run {
    QString name; ///< An algorithm's name, "proof" or "optimum".
    QString title;
    std::vector<int> blockOfItem;
    packing::Packing packing;

    /// What only an online algorithm has.
    struct Online {
        packing::Guarantee guarantee;
        double nanosecondsPerArrival = 0;
    };
    std::optional<Online> online;

    int blocks() const { return static_cast<int>(packing.size()); }
    int blocksAfter(int arrivals) const;
};

/// The first arrival that two runs put into different blocks.
struct Parting {
    int item = 0;
    int firstRun = 0;
    int secondRun = 0;
};

struct Comparison {
    Subject subject;
    quint64 seed = 1;
    QList<StreamBound> bounds;      ///< streamBounds(), and the optimiser's where that is higher.
    std::vector<int> boundAfter{0}; ///< For each number of arrivals, from 0.
    std::vector<Run> runs;          ///< The algorithms, then the proof's packing, then the optimum.

    int bound() const;
    int gap(const Run& run) const { return run.blocks() - bound(); }

    /// To the bound. That is the true ratio to the optimum once optimumIsKnown(), and otherwise above it.
    double ratio(const Run& run) const;

    /// The share of the blocks' time that items take.
    double fill(const Run& run) const;

    /// The run with the fewest blocks; null when there is no run.
    const Run* best() const;
    bool optimumIsKnown() const;

    /// "The optimum is 11 blocks in arrival order", or "… from 9 to 12 blocks …".
    QString verdict() const;

    /// One for each pair of algorithms that differ, earliest first. A lone algorithm is held against the
    /// other runs.
    std::vector<Parting> partings() const;
};

/// Every algorithm, with its default parameter.
QStringList allAlgorithms();

/// Throws std::invalid_argument for an unknown algorithm, and Cancelled.
Comparison run(Subject subject, const QStringList& algorithms, quint64 seed = 1,
               const Progress& progress = {});

/// Searches on from the best run, with arrival order kept.
optimise::Result findOptimum(const Comparison& comparison, const optimise::Options& options);

/// Adds the result as a run, and its bound.
void addOptimum(Comparison& comparison, const optimise::Result& result);

} // namespace hourblock::compare
