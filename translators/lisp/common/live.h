#pragma once

#include "engine/engine.h"

namespace plener::lisp {

/// Answers `[#TRANSLATE LISP request e]` for one engine: the same passes, on a form that the
/// running program has made or reached. The requests:
///
///     EVAL      the Plэнер form that evaluates the Common Lisp form E
///     TEXT      the same for program text, whose places in the source are kept
///     EVAL-1.5  the same for a form of LISP 1.5
///     FUNCTION  the name of the procedure that is, or would be, the symbol's function
///     VARIABLE  the name of the constant that is, or would be, its value
///     MACRO     the name of the procedure that would be its macro
///     STANDARD  FUNCTION or CONSTANT if the library has it so, MACRO for any other standard
///               operator, or `()`
///     INHERITED E if it is a symbol of Common Lisp, or `()`
///
/// Whatever the answer needs of the library is defined first.
decltype(Host::translate) liveTranslator();

} // namespace plener::lisp
