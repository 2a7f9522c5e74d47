#pragma once

#include "lang/lisp/syntax.h"
#include "lang/source/diagnostic.h"
#include "translators/lisp/common/sexp.h"
#include "translators/lisp/common/usage.h"

#include <functional>
#include <map>

namespace plener::lisp {

/// What earlier forms have told the reader.
struct ReadingState {
  Spellings features = {"COMMON-LISP", "ANSI-CL"};
  /// Those that `#+` and `#-` have found absent, each where it was first asked for.
  std::map<std::string, Span, std::less<>> absentFeatures = {};
  /// The name and nicknames of the program's own package.
  Spellings packages = {};
  /// Makes the uninterned symbols of this translation differ from any others.
  std::string serial = {};
  std::size_t uninterned = 0;

  Sexp makeSymbol(std::string_view name, Span span);
};

/// The first pass: gives written S-expressions their meaning in Common Lisp. What the dialect
/// refuses becomes an object whose making stops the run, so that it does no harm until reached.
class Reader {
public:
  /// Gives the value of the form after `#.`.
  using Evaluate = std::function<Sexp(const Sexp&)>;
  /// The library has shorthands of its own (symbols.h), and no spans.
  enum class Source : std::uint8_t { Program, Library };

  Reader(Source source, ReadingState& state, Diagnostics& diagnostics, Evaluate evaluate = {})
      : source_(source), state_(state), diagnostics_(diagnostics), evaluate_(std::move(evaluate)) {}

  /// Takes the next object from `data`, which `#+` and `#-` may leave with none.
  std::optional<Sexp> next(std::span<const Datum>& data);

private:
  const Datum* take(std::span<const Datum>& data);
  bool holds(const Datum& feature);
  Sexp convert(const Datum& datum);
  std::vector<Sexp> convertAll(std::span<const Datum> data);
  Sexp symbol(const Datum& datum);
  Sexp number(const Datum& datum);
  Sexp character(const Datum& datum);
  Sexp quotation(const Datum& datum);
  Sexp dispatch(const Datum& datum);
  Sexp inRadix(const Datum& datum, unsigned radix);
  Sexp structure(const Datum& datum);
  Sexp fault(const Datum& datum, std::string message);
  Span spanOf(const Datum& datum) const { return source_ == Source::Program ? datum.span : Span(); }

  Source source_;
  ReadingState& state_;
  Diagnostics& diagnostics_;
  Evaluate evaluate_;
  int backquotes_ = 0;
};

struct SymbolToken {
  std::optional<std::string> package; ///< Empty for a keyword.
  std::string name;
};

SymbolToken splitSymbol(std::string_view written);

/// The characters of a string.
std::string unquote(std::string_view written);

/// An object whose making stops the run with this message.
Sexp refusedObject(std::string_view message, Span span);

} // namespace plener::lisp
