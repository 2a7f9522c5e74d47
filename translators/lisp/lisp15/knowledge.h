#pragma once

#include <llvm/ADT/StringMap.h>
#include <set>
#include <string>
#include <utility>

/// What a rewriting finds out while it goes by it. Each piece only grows, and remembers having
/// denied what it later learnt, since only then has the work to be done again.
namespace plener::lisp::lisp15 {

using Names = std::set<std::string, std::less<>>;

class KnownFlag {
public:
  bool holds() const {
    wasDenied_ |= !holds_;
    return holds_;
  }
  void learn(bool isShown = true) { holds_ |= isShown; }
  /// Whether an answer since the last such call has proved wrong.
  bool takeMistake() { return std::exchange(wasDenied_, false) && holds_; }

private:
  friend class KnownNames;

  bool holds_ = false;
  mutable bool wasDenied_ = false;
};

class KnownNames {
public:
  bool contains(std::string_view name) const { return flags_[name].holds(); }
  void learn(std::string_view name) { flags_[name].learn(); }
  /// In order. This is not remembered as an answer, so it is for the end of a rewriting.
  Names all() const;
  bool takeMistake();

private:
  mutable llvm::StringMap<KnownFlag> flags_;
};

} // namespace plener::lisp::lisp15
