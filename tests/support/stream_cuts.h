#pragma once

#include "core/model/cut.h"
#include "core/packing/random_streams.h"

namespace hourblock::test {

/// Each item as a cut, titled by its place in the stream.
inline QList<Cut> cutsOf(const packing::Instance& instance) {
    QList<Cut> cuts;
    for (const packing::Item item : instance.items) {
        cuts.append({.title = "Cut " + QString::number(cuts.size()),
                     .kind = item.colour == packing::Colour::White ? Kind::Programme : Kind::Commercial,
                     .duration = Duration(item.size)});
    }
    return cuts;
}

/// The same as a plain input.
inline QByteArray tableOf(const packing::Instance& instance) {
    QByteArray table = "title,kind,duration_ms\n";
    for (const Cut& cut : cutsOf(instance)) {
        table += cut.title.toUtf8() + (cut.kind == Kind::Programme ? ",programme," : ",commercial,") +
                 QByteArray::number(static_cast<qint64>(cut.duration.count())) + '\n';
    }
    return table;
}

} // namespace hourblock::test
