#pragma once

#include "lang/sigma/schedule/parts.h"

#include <llvm/ADT/STLFunctionalExtras.h>

/// From parts back to text, for the passes that write T-procedures.
namespace plener::sigma {

/// Asked once for each mention of a variable, from left to right as the operands stand.
using PortOf = llvm::function_ref<Port(VariableId)>;

/// Of a literal, or of `not` of one. The result is flat.
Formula flatFormula(const Part& part, PortOf portOf);

/// The T-formula that has the body's parts in their order, and a port for each of its places.
Step formulaStep(const Body& body, const std::vector<Port>& ports, Span span);

/// `?X` for a reading's `i`, and `!X` for its `o`.
Port portFor(const Name& name, char mark);
/// One for each place.
std::vector<Port> portsFor(const Body& body, std::string_view reading);

/// `callee(port, ...)`
Formula atomOf(const Name& callee, const std::vector<Port>& ports, Span span);

} // namespace plener::sigma
