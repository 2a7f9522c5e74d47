#pragma once

#include "translators/lisp/common/tree.h"

#include <map>
#include <tuple>

namespace plener::lisp {

/// What a variable of a translation stands for.
struct SourceVariable {
  /// Where its value is: in it, or in the pair that it holds.
  enum class Storage : std::uint8_t { Plain, Car, Cdr };

  std::string name;     ///< In Plэнер.
  std::string spelling; ///< Of its symbol.
  Storage storage = Storage::Plain;
  bool isCopied = false; ///< Into closures, since the program never assigns it.

  bool operator<(const SourceVariable& other) const {
    return std::tie(name, spelling, storage, isCopied) <
           std::tie(other.name, other.spelling, other.storage, other.isCopied);
  }
};

/// The variables and the local functions that a program's text binds.
class VariableTable {
public:
  /// `usesAlist`: LISP 1.5, where a variable may hold its pair in the a-list.
  void add(const Expr& form, bool usesAlist);

  /// Nothing if the translator has made it up, or if its scope has not begun at `place`.
  std::optional<SourceVariable> find(std::string_view name, Span place) const;

  bool isLocalFunction(std::string_view spelling, Span place) const;

private:
  struct Entry {
    SourceVariable variable;
    bool isMadeUp;
    Span binder;
    /// The binder's initial values that do not see it.
    std::vector<Span> unseenIn;
  };

  std::multimap<std::string, Entry, std::less<>> byName_;
  std::multimap<std::string, Span, std::less<>> functions_; ///< With their binders.
};

} // namespace plener::lisp
