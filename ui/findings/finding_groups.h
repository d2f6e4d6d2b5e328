#pragma once

#include "ui/document/analysis.h"

namespace hourblock {

/// The findings of one kind.
struct FindingGroup {
    Finding::Severity severity = Finding::Severity::Broken;
    QString code;
    QString title; ///< "Dead air".
    QList<Finding> findings;
};

/// What needs action, gravest first. Notes need none, and nobody hears less than a second of dead air.
QList<FindingGroup> groupsOf(const Report& report);

} // namespace hourblock
