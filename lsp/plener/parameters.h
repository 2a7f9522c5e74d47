#pragma once

#include "lang/plener/builtins.h"

#include <optional>
#include <vector>

namespace plener::lsp::plan {

/// The parameters of a built-in as its table spells them, without the `...`: parts of that text.
std::vector<std::string_view> parametersOf(const Builtin& procedure);

/// Which of them takes an argument, counted from 0, in a call that has `count`.
std::optional<std::size_t> parameterFor(const Builtin& procedure, std::size_t argument,
                                        std::size_t count);

} // namespace plener::lsp::plan
