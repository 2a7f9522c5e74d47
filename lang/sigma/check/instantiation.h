#pragma once

#include "lang/sigma/syntax.h"
#include "lang/source/diagnostic.h"

namespace plener::sigma {

/// The most text, in bytes, that the copies of definitions may come to, beyond one copy of each.
constexpr std::size_t mostCopiedBytes = std::size_t{4} << 20;

/// Does away with braces, in a specification whose names have been checked.
///
/// - A definition with parameters gives way to a copy for each list of arguments that is reached
///   from an item without parameters: `tc{road}` is named `tc_road`.
/// - A declaration that hides a built-in is renamed, so that later passes can name every built-in.
/// - Each relation and definition gets a title.
///
/// Gives nothing, with the error `limit`, if the copies would exceed mostCopiedBytes.
std::optional<Specification> instantiate(Specification specification, Diagnostics& diagnostics);

} // namespace plener::sigma
