#include "core/formats/read/interleave.h"

namespace hourblock {

QList<Cut> interleave(QList<Cut> programmes, QList<Cut> commercials) {
    QList<Cut>& larger = commercials.size() > programmes.size() ? commercials : programmes;
    QList<Cut>& smaller = commercials.size() > programmes.size() ? programmes : commercials;
    QList<Cut> stream;
    stream.reserve(larger.size() + smaller.size());
    // The smaller pile cuts the larger into one more run than it has cuts; the runs differ by one at most.
    const qsizetype runs = smaller.size() + 1;
    qsizetype next = 0;
    for (qsizetype run = 1; run <= runs; ++run) {
        for (const qsizetype end = (run * larger.size() + runs - 1) / runs; next < end; ++next) {
            stream.append(std::move(larger[next]));
        }
        if (run < runs) {
            stream.append(std::move(smaller[run - 1]));
        }
    }
    return stream;
}

QList<Cut> interleaveKinds(QList<Cut> cuts) {
    QList<Cut> programmes;
    QList<Cut> commercials;
    for (Cut& cut : cuts) {
        (cut.kind == Kind::Commercial ? commercials : programmes).append(std::move(cut));
    }
    return interleave(std::move(programmes), std::move(commercials));
}

bool areSeparatePiles(const QList<QList<Cut>>& piles) {
    bool commercials = false;
    bool others = false;
    for (const QList<Cut>& pile : piles) {
        const qsizetype count = std::ranges::count(pile, Kind::Commercial, &Cut::kind);
        if (count > 0 && count < pile.size()) {
            return false;
        }
        commercials = commercials || count > 0;
        others = others || count < pile.size();
    }
    return commercials && others;
}

} // namespace hourblock
