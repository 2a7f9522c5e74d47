#include "translators/lisp/lisp15/knowledge.h"

namespace plener::lisp::lisp15 {

Names KnownNames::all() const {
  Names names;
  for (const auto& each : flags_)
    if (each.second.holds_)
      names.emplace(each.first());
  return names;
}

bool KnownNames::takeMistake() {
  bool any = false;
  for (auto& each : flags_)
    any |= each.second.takeMistake();
  return any;
}

} // namespace plener::lisp::lisp15
