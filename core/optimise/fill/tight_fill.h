#pragma once

#include "core/optimise/fill/frames.h"
#include "core/optimise/lane.h"

namespace hourblock::optimise {

/// The search for streams with less than a grain to spare in all. Few sets of odd items can then share a
/// block, and exchanges between two blocks seldom hit one.
///
/// It sets aside blocks that waste next to nothing, saving the slack and the short items for the last few,
/// which it solves as exact covers: first of the odd items by frames, then of the round ones. When that
/// fails, some blocks are broken up and others set aside.
class TightFill {
public:
    TightFill(const Instance& instance, Order order, Lane& lane, Dice dice);

    /// Whether one block fewer than the lane's best is such a case.
    bool applies() const;

    /// Goes on for about this much work, while it applies and the run lasts.
    void run(std::int64_t work);

private:
    struct Ranked {
        Frame frame;
        double cost = 0;
    };

    void start();
    bool readyToFinish() const;
    std::vector<Ranked> rankedFrames();
    bool setAsideBest(const std::vector<Ranked>& ranked);
    double disorderWithout(const Block& block);
    bool finish();
    bool complete(Frames& frames, const std::vector<Frame>& chosen);
    void breakUpSome();
    int openBlocks() const { return m_target - static_cast<int>(m_aside.size()); }
    Size slackAt(int blocks) const { return blocks * m_instance.capacity - m_total; }

    const Instance& m_instance;
    Order m_order;
    Lane& m_lane;
    Dice m_dice;
    Grain m_grain;
    Size m_total = 0;
    int m_target = -1;
    Packing m_aside;  ///< Each ascending.
    Block m_loose;    ///< Ascending.
    Size m_slack = 0; ///< What the loose items may waste.
};

} // namespace hourblock::optimise
