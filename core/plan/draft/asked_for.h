#pragma once

#include "core/model/schedule.h"

#include <QSet>

namespace hourblock::plan {

/// The cuts that an order, a fixed event or a clock asks for by name. They are out of rotation.
class AskedFor {
public:
    explicit AskedFor(const Schedule& schedule);

    bool contains(const Cut& cut) const;

private:
    QSet<CutId> m_ids;
    QStringList m_titles;
    QStringList m_showCategories;
};

} // namespace hourblock::plan
