#pragma once

#include <functional>
#include <llvm/ADT/IntEqClasses.h>
#include <map>
#include <set>
#include <string_view>
#include <vector>

namespace plener::lsp::sigma_support {

/// Finds which dynamic variables are the same. The statements share one state, each closed
/// procedure has its own, and an open one works in that of whoever calls it.
class DynamicVariables {
public:
  /// A procedure, or all the statements.
  using Owner = std::size_t;
  /// One name in one owner.
  using Use = unsigned;

  static constexpr Owner statements = 0;

  Owner addClosed();
  Owner addOpen(std::string_view name);
  Use use(Owner owner, std::string_view variable);
  /// A name that is not that of an open procedure does no harm.
  void call(Owner caller, std::string_view callee) { owners_[caller].callees.insert(callee); }

  /// Call it after the last of the above.
  void resolve(const std::function<void()>& checkpoint);
  /// The variables are numbered from 0.
  std::size_t variableOf(Use use) const { return classes_[use]; }
  std::size_t count() const { return classes_.getNumClasses(); }

private:
  struct Body {
    std::map<std::string_view, Use> uses;
    std::set<std::string_view> callees;
  };

  void joinWithCallees(Owner root);

  std::vector<Body> owners_{1};
  std::map<std::string_view, Owner> open_;
  llvm::IntEqClasses classes_;
  Use uses_ = 0;
};

} // namespace plener::lsp::sigma_support
