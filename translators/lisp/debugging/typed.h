#pragma once

#include "translators/lisp/common/link.h"
#include "translators/lisp/debugging/variables.h"

namespace plener::lisp {

/// Lowers an expanded form that stands among the variables of a stopped frame. The functions that
/// are lifted out of it are named after `owner`. Throws a Fault.
Lowered lowerAmong(Expr form, std::span<const SourceVariable> variables, const Style& style,
                   const std::string& owner, const Spellings& dynamics);

/// Whether a procedure, or a constant, of this Plэнер name exists in the engine.
using NameExists = llvm::function_ref<bool(std::string_view name)>;

/// The definitions that a lowered form needs of the library and the engine lacks; the form is
/// changed to use them. They have names of their own: a program's copy of the library is cut down
/// to its needs, and it must not come to see more. Only its variables are shared.
std::vector<Node> linkApart(Lowered& form, LibraryExpander& library, const Style& style,
                            NameExists exists);

/// The name that `linkApart` has changed to this one, or the name itself.
std::string_view withoutApartMark(std::string_view name);

} // namespace plener::lisp
