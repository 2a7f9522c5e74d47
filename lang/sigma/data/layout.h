#pragma once

#include "lang/sigma/data/column.h"
#include "lang/sigma/data/report.h"

/// What people put around a table: titles, headers and totals. All of these may well be good rows,
/// so only their looks give them away.
namespace plener::sigma {

/// Looks in the first rows for a title, and for a header where the relation expects none or the
/// reverse.
void checkTop(const Table& table, std::string_view separator, std::span<const Column> columns,
              Report& report);

/// Looks at the last row of several.
void checkBottom(const Record& last, Report& report);

} // namespace plener::sigma
