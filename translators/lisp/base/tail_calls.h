#pragma once

#include "lang/lisp/base/forms.h"

#include <unordered_map>
#include <unordered_set>

namespace plener::lisp::base {

/// The calls by which a function goes round again, where they must be jumps.
struct Loop {
  std::unordered_set<const Form*> calls;
  /// For each parameter, whether some call gives it a new value.
  std::vector<bool> changes;
};

/// The Loop of each Definition that needs one.
///
/// The engine keeps a frame for every call, so a function that may call itself in tail position
/// without end has to jump instead. One that takes its arguments apart as it goes stays recursive,
/// as the book writes it: it runs no deeper than its data is large.
std::unordered_map<const Form*, Loop> findLoops(const std::vector<Form>& program);

} // namespace plener::lisp::base
