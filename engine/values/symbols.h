#pragma once

#include "engine/values/budget.h"
#include "engine/values/value.h"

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

private:
  struct Table;

  Budget& budget_;
  std::unique_ptr<Table> table_;
  std::vector<std::string_view> spellings_;
  std::size_t bytes_ = 0;
};

} // namespace plener
