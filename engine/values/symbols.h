#pragma once

#include "engine/values/budget.h"
#include "engine/values/value.h"

#include <memory>

namespace plener {

// The identifiers that the engine itself looks for or gives.
#define PLENER_WORDS(WORD)                                                                         \
  WORD(t, "T")                                                                                     \
  WORD(lambda, "LAMBDA")                                                                           \
  WORD(kappa, "KAPPA") WORD(conseq, "CONSEQ") WORD(antec, "ANTEC") WORD(erasing, "ERASING")        \
      WORD(all, "ALL") WORD(with, "WITH") WORD(test, "TEST") WORD(orElse, "ELSE") WORD(use, "USE") \
          WORD(use1, "USE1") WORD(tryAll, "TRY") WORD(filter, "FILTER") WORD(get, "GET")           \
              WORD(put, "PUT") WORD(add, "ADD") WORD(cards, "CARDS") WORD(paper, "PAPER")          \
                  WORD(screen, "SCREEN") WORD(assertion, "ASSERT") WORD(elem, "ELEM")              \
                      WORD(among, "AMONG") WORD(apply, "APPLY")

namespace words {

enum class Id : SymbolId {
  none,
#define PLENER_WORD(id, spelling) id,
  PLENER_WORDS(PLENER_WORD)
#undef PLENER_WORD
};

#define PLENER_WORD(id, spelling) constexpr Value id = Value::name(static_cast<SymbolId>(Id::id));
PLENER_WORDS(PLENER_WORD)
#undef PLENER_WORD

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

private:
  struct Table;

  Budget& budget_;
  std::unique_ptr<Table> table_;
  std::vector<std::string_view> spellings_;
  std::size_t bytes_ = 0;
};

} // namespace plener
