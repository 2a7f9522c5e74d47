#pragma once

#include "lang/sigma/data/report.h"

namespace plener::sigma {

/// Why a text cannot be a separator; empty if it can.
std::string_view objectToSeparator(std::string_view separator);

/// Removes Excel's first line `sep=;`, if the table has one, and gives its separator.
std::optional<std::string_view> takeSeparatorLine(Table& table);

/// For a file whose separator is not stated: the one that its name implies, unless another fits
/// better. Where two fit, it says so.
std::string_view chooseSeparator(const Table& table, std::string_view path, Report& report);

/// `separator ";"`.
std::string separatorClause(std::string_view separator);

/// What to do about a record of the wrong width.
std::string adviseOnWidth(const Record& record, std::string_view separator, std::size_t width);

} // namespace plener::sigma
