#pragma once

#include <rapidcheck.h>

/// Random choices inside a property test.
namespace plener::testing {

inline std::size_t below(std::size_t bound) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange<std::size_t>(0, bound));
}

inline const char* oneOf(std::initializer_list<const char*> choices) {
  return choices.begin()[below(choices.size())];
}

} // namespace plener::testing
