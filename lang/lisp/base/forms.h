#pragma once

#include "lang/lisp/syntax.h"
#include "lang/source/diagnostic.h"

#include <array>
#include <memory>

/// The base Lisp of §1.19.
namespace plener::lisp::base {

/// A datum understood as code. It points into the Text that it was made from.
struct Form {
  enum class Kind : std::uint8_t {
    Constant, ///< `datum` is the value.
    Variable, ///< `datum` is the name.
    Car,
    Cdr,
    Cons,
    Atom,
    Eq,
    Cond,       ///< The operands are Clauses, or Faults in their place.
    Clause,     ///< The operands are the test and the result.
    Lambda,     ///< `datum` is the list of parameters; the operand is the body.
    Definition, ///< `datum` is the name; the operand is a Lambda.
    Call,       ///< `datum` is the name; the operands are the arguments.
    LambdaCall, ///< The operands are a Lambda, then the arguments.
    /// What is malformed or refused, and fails when reached. The operands, which never run, are
    /// those parts of it that can still be checked. `datum` is the name that it fails to define.
    Fault,
  };

  Kind kind;
  Span span;
  const Datum* datum = nullptr;
  std::vector<Form> operands = {};
  std::unique_ptr<const Diagnostic> fault = {};

  const std::string& name() const { return datum->text; }
  const std::vector<Datum>& parameters() const { return datum->items; }
};

/// The names to which the dialect itself gives a meaning at the head of a list.
constexpr std::array<std::string_view, 9> builtinNames{"CAR",   "CDR",  "CONS",  "ATOM",  "EQ",
                                                       "QUOTE", "COND", "SEXPR", "LAMBDA"};

bool isBuiltin(std::string_view name);

/// What to make of `(A . B)` in quoted data. The book's rules take it for a list of three.
enum class QuotedPairs : std::uint8_t { Refuse, Keep };

/// One form for each top-level datum.
std::vector<Form> parseForms(const Text& text, QuotedPairs pairs = QuotedPairs::Refuse);

} // namespace plener::lisp::base
