#pragma once

#include "lang/lisp/syntax.h"

namespace plener::lisp::base {

enum class Rules : std::uint8_t {
  Faithful, ///< The book's rules, except where they would change the program's meaning.
  Literal,  ///< The book's rules as they stand.
};

/// A form whose value is `datum`, which holds nothing that the dialect refuses.
Node dataForm(const Datum& datum, Rules rules);

/// Whether there is a NIL in `datum`, at any depth.
bool holdsNil(const Datum& datum);

/// Whether there is a float in `datum`, at any depth.
bool holdsFloat(const Datum& datum);

} // namespace plener::lisp::base
