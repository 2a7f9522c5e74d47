#pragma once

#include "engine/values/budget.h"
#include "engine/values/value.h"

#include <functional>
#include <memory>

namespace plener {

namespace words {

enum class Id : SymbolId {
  none,
#define WORD(id, spelling) id,
#include "engine/values/words.def"
};

#define WORD(id, spelling) constexpr Value id = Value::name(static_cast<SymbolId>(Id::id));
#include "engine/values/words.def"

} // namespace words

constexpr SymbolId noSymbol = 0;

constexpr Value truth(bool holds) {
  return holds ? words::t : Value::nil();
}

/// The spellings of identifiers. A symbol lives as long as its engine.
class Symbols {
public:
  explicit Symbols(Budget& budget);
  ~Symbols();

  SymbolId intern(std::string_view spelling);
  std::string_view spelling(SymbolId symbol) const { return spellings_[symbol]; }
  std::size_t bytes() const { return bytes_; }
  /// Unlike `intern`, it changes nothing. noSymbol if there is none.
  SymbolId find(std::string_view spelling) const;

  // For the BESM-6 model.

  using Unifier = std::string (*)(std::string_view);
  /// From now on, spellings that `unifier` makes equal are one symbol, which is spelt as it was
  /// first. The symbols so far are *predefined*, and must be as it spells them.
  void unifyBy(Unifier unifier, std::function<void(SymbolId)> onInterned);
  SymbolId predefinedEnd() const { return predefinedEnd_; }

private:
  struct Table;

  SymbolId enter(std::string_view key, std::string_view spelling);

  Budget& budget_;
  std::unique_ptr<Table> table_;
  std::vector<std::string_view> spellings_;
  std::size_t bytes_ = 0;
  Unifier unifier_ = nullptr;
  std::function<void(SymbolId)> onInterned_;
  SymbolId predefinedEnd_ = noSymbol;
};

} // namespace plener
