#pragma once

#include "core/model/cut.h"

// An order, a fixed event or a request names its cut in a person's words. These tell which cut they mean.

namespace hourblock {

/// Rivendell pads cart numbers in one place and not in another.
QString cartKey(const Cut& cut);

/// Its letters and digits, so that "spring_sale" is "Spring Sale".
QString titleKey(const QString& title);

bool haveOtherAdvertisers(const Cut& one, const Cut& other);

/// Within two seconds.
bool haveAlikeLengths(const Cut& known, const Cut& asked);

/// Whether a spot may be this cut. A folder of audio brings spots in as programmes.
bool mayBeTheSpot(const Cut& known, const Cut& spot);

/// Whether it names no file, or one by its name alone.
bool lacksPath(const Cut& cut);

/// By its whole path, or by the end of that.
bool namesFile(const Cut& asked, const QString& path);

enum class Lengths : quint8 {
    Alike, ///< A title counts only where the lengths are alike.
    Any
};

/// For each of `asked`, the one among `offered` that it names by its file, else its cart, else its title, or
/// null where none or several fit. Only a cut with a file or a cart is offered.
std::vector<const Cut*> findAskedCuts(const std::vector<const Cut*>& asked,
                                      const std::vector<const Cut*>& offered, Lengths lengths);

/// For each of the cuts.
template <typename Row>
std::vector<const Cut*> pointersTo(const QList<Row>& cuts) {
    std::vector<const Cut*> pointers;
    pointers.reserve(cuts.size());
    for (const Cut& cut : cuts) {
        pointers.push_back(&cut);
    }
    return pointers;
}

} // namespace hourblock
