#pragma once

#include "core/formats/read/table/layout.h"

// What only an agency's order sheet has.

namespace hourblock::read {

/// Whether the header is a day, with or without its year: "2027-03-01", "Mon 1 Mar", "3/1", "w/c 1 Mar".
bool namesDate(const QString& header);

/// Finds the columns that count the plays of a day or a week. `above` are the rows above the header, which
/// may give the year. Throws Error where the dates are in doubt.
void findDateColumns(const Sample& above, const Sample& data, const ReadOptions& options, Layout& layout);

/// Takes what a line above the header, such as "Client: Oak Bakery", says of every row.
void takeGivenFields(const Sample& above, Layout& layout);

} // namespace hourblock::read
