#pragma once

#include "lsp/plener/names.h"

/// The words for procedures and variables, which hovers, completions and signatures share.
namespace plener::lsp::plan {

/// The expression on one line, cut short if it is long.
std::string brief(const Node& node);

SymbolKind kindOfBuiltin(const Builtin& procedure);

/// `[REST n l]`
std::string usageOf(const Builtin& procedure);
/// How a procedure is called, a theorem's pattern, or a constant's value.
std::string usageOf(const Giving& giving);
/// `LAMBDA (X Y)`, for beside its name.
std::string detailOf(const Giving& giving);

/// All but the usage.
Markup explain(const Builtin& procedure);
Markup explain(const Model& model, const Giving& giving);

/// Adds "declared on line 3; used on lines 4 and 7" for a variable or a label, and leaves out the
/// uses within `here`.
void describeUses(Markup& text, const Model& model, const Names::Entry& entry, Span here);

} // namespace plener::lsp::plan
