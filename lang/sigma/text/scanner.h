#pragma once

#include "lang/sigma/syntax.h"
#include "lang/sigma/text/parse_tree.h"

namespace plener::sigma {

struct Scan {
  /// With one of the type EOF at each end. The `(` of a quantifier's formula has the type Body.
  std::vector<Lexeme> lexemes;
  /// The index of each `(` that follows a name in a quantifier's bound, in order. Its type is right
  /// if the item is, but is only a guess in a faulty one.
  std::vector<std::size_t> guesses;
  std::vector<Comment> comments;
};

Scan scan(const SourceFile& file);

} // namespace plener::sigma
