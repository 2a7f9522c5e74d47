#pragma once

#include "lsp/debug/run.h"

/// Expressions that the user types. Each function throws Refusal for any fault, and may collect.
namespace plener::debug {

/// Counted from the innermost. It is as the user sees it: after a failure, at the fork.
Activation activationOf(Run& run, std::size_t depth);
std::vector<Activation> stackOf(Run& run, std::size_t most = SIZE_MAX);

/// This and the next are for Run::forTrials. It leaves the run as it was, and refuses an expression
/// that would not.
Value inspect(Run& run, std::size_t depth, const std::string& text);

/// Nothing if it has an effect, or would take back one: then it is for `execute`.
std::optional<Value> inspectIfPure(Run& run, std::size_t depth, const std::string& text);

/// Makes its effects a part of the run's history, which is refused if the run has been further.
Value execute(Run& run, std::size_t depth, const std::string& text);

/// A log message, with the value of each `{expression}`. A backslash makes a brace plain.
std::string interpolate(Run& run, std::string_view message);

} // namespace plener::debug
