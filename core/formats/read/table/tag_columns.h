#pragma once

#include "core/formats/read/table/layout.h"

namespace hourblock::read {

/// Sorts the columns that were chosen for tags into lists and flags, and adds those that say by themselves
/// that they hold tags: one named so, and any of yes and no.
void findTagColumns(const Sample& data, const ReadOptions& options, Layout& layout);

struct RowTags {
    QStringList tags;
    QStringList flags; ///< See Terms::flags.
};

RowTags tagsOf(const Row& row, const Layout& layout);

} // namespace hourblock::read
