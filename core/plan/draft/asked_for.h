#pragma once

#include "core/plan/draft/context.h"

#include <QSet>

namespace hourblock::plan {

/// The cuts that an order, a fixed event or a clock asks for by name. They are out of rotation, until
/// the order has ended.
class AskedFor {
public:
    AskedFor(const Schedule& schedule, QDate today);
    explicit AskedFor(const Context& context)
        : AskedFor(context.schedule, context.timeline.wall(context.now).date) {}

    bool contains(const Cut& cut) const;

private:
    QSet<CutId> m_ids;
    QStringList m_titles;
    QStringList m_categories;
};

} // namespace hourblock::plan
