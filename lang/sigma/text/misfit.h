#pragma once

#include "lang/sigma/text/parse_tree.h"

namespace plener::sigma {

/// The first lexeme that cannot continue an item.
struct Misfit {
  enum class Wanted : std::uint8_t {
    Token, ///< One of `tokens`.
    Term,
    Formula,
    Step,
    Comparison,   ///< To make a formula of the term before it.
    EndOfTerm,    ///< It would make a formula or a procedure of a term in parentheses.
    EndOfFormula, ///< It would make a procedure of a formula, or take a formula for a term.
    EndOfStep,    ///< It would take a procedure for a formula or a term.
  };

  const Lexeme* lexeme = nullptr;
  Wanted wanted = Wanted::Token;
  std::vector<std::size_t> tokens = {};

  bool wants(std::size_t token) const { return std::ranges::count(tokens, token) != 0; }
};

/// The grammar lets terms, formulas and procedures stand for one another. This throws the Misfit of
/// the first that is out of place, or else that of the place where the parser gave up, if it did.
void rejectMisfit(const Phrase* tree);

} // namespace plener::sigma
