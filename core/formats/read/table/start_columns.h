#pragma once

#include "core/formats/read/table/column_profile.h"
#include "core/formats/read/table/layout.h"

namespace hourblock::read {

/// Whether the header names nothing but a time on air: "Start time", "Played at".
bool namesStarts(const QString& header);

/// For a table without durations: a start and an end by their names.
void findStartAndEnd(const Sample& data, const QList<Field>& settled, Layout& layout);

/// Finds a start that is still missing by its name or its values, with its end, day and channel.
void findStarts(const Sample& data, const QList<ColumnProfile>& profiles, const QList<Field>& settled,
                Layout& layout);

} // namespace hourblock::read
