#pragma once

#include "lang/sigma/syntax.h"

#include <map>

namespace plener::sigma {

/// The graph of calls among the definitions of a specification: its `pred`s, `func`s and `proc`s.
/// It is complete once the specification is instantiated; before, calls of parameters are left out.
/// It does not point into the specification.
class Dependencies {
public:
  enum class Calls : std::uint8_t { All, OfOpenProcedures };

  explicit Dependencies(const Specification& specification, Calls calls = Calls::All);

  bool has(std::string_view name) const { return indices_.contains(name); }

  // These take the name of a definition.

  /// Its strongly connected component, from 0. No callee has a higher number than its caller.
  std::size_t componentOf(std::string_view name) const { return at(name).component; }
  /// Whether it calls itself, directly or not.
  bool isRecursive(std::string_view name) const { return at(name).isRecursive; }
  /// The definitions that its body names, each once, in order of first appearance.
  std::vector<std::string_view> calleesOf(std::string_view name) const;

private:
  struct Definition {
    std::string name;
    std::vector<std::size_t> callees = {};
    std::size_t component = 0;
    bool isRecursive = false;
  };

  const Definition& at(std::string_view name) const {
    return definitions_[indices_.at(std::string(name))];
  }
  void findComponents();

  std::vector<Definition> definitions_;
  std::map<std::string, std::size_t, std::less<>> indices_;
};

} // namespace plener::sigma
