#pragma once

#include "lang/source/span.h"

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace plener::lisp {

class Sexp;
using Sexps = std::span<const Sexp>;

/// A Lisp object as the translator holds it: immutable, cheap to copy, and with the span of the
/// text that it came from.
class Sexp {
public:
  enum class Kind : std::uint8_t {
    List,    ///< NIL is the empty one.
    Dotted,  ///< Its last item is the atom after the dot.
    Symbol,  ///< `text` is the spelling of its Plэнер identifier: see symbols.h.
    Integer, ///< `text` is decimal, as for the next three.
    Ratio,
    Single,
    Double,
    Character, ///< `text` is the character itself.
    String,
    Vector,
    Computed, ///< Made once by evaluating its item, as `#2A(...)` is.
    Object,   ///< Exists only in a running engine, as a closure does.
  };

  Sexp() = default;

  static Sexp atom(Kind kind, std::string text, Span span = {});
  static Sexp symbol(std::string_view spelling, Span span = {}) {
    return atom(Kind::Symbol, std::string(spelling), span);
  }
  static Sexp integer(std::int64_t value, Span span = {});
  static Sexp floating(double value, bool isSingle, Span span);
  static Sexp compound(Kind kind, std::vector<Sexp> items, Span span);
  static Sexp list(std::vector<Sexp> items, Span span) {
    return compound(Kind::List, std::move(items), span);
  }
  /// `(items... . tail)`, which is a List if the tail is.
  static Sexp dotted(std::vector<Sexp> items, const Sexp& tail, Span span);

  Kind kind() const { return data_ ? data_->kind : Kind::List; }
  Span span() const { return data_ ? data_->span : Span(); }
  std::string_view text() const { return data_ ? std::string_view(data_->text) : ""; }
  Sexps items() const { return data_ ? Sexps(data_->items) : Sexps(); }
  std::size_t size() const { return items().size(); }
  /// NIL past the end, as NTH gives.
  Sexp operator[](std::size_t index) const { return index < size() ? items()[index] : Sexp(); }
  /// The items from `index` on, if any.
  Sexps from(std::size_t index) const { return items().subspan(std::min(index, size())); }

  bool is(Kind which) const { return kind() == which; }
  bool isList() const { return is(Kind::List); }
  bool isNil() const { return isList() && size() == 0; }
  bool isCons() const { return (isList() || is(Kind::Dotted)) && size() != 0; }
  /// Not true of NIL.
  bool isSymbol() const { return is(Kind::Symbol); }
  bool isSymbol(std::string_view spelling) const { return isSymbol() && text() == spelling; }
  bool isKeyword() const { return isSymbol() && text().starts_with(':'); }
  bool startsWith(std::string_view spelling) const {
    return isCons() && items().front().isSymbol(spelling);
  }
  /// As a form: whether it is quoted or is its own value.
  bool isConstant() const;
  /// If it is an integer of ordinary size.
  std::optional<std::int64_t> smallInteger() const;

  /// The object of a running engine that this stands for, by its number there; 0 if none.
  std::uint32_t handle() const { return data_ ? data_->handle : 0; }
  Sexp withHandle(std::uint32_t handle) const;
  Sexp withSpan(Span span) const;

  /// As Lisp prints it, cut short for a message.
  std::string brief() const;

private:
  struct Data {
    Kind kind;
    std::uint32_t handle;
    Span span;
    std::string text;
    std::vector<Sexp> items;
  };

  explicit Sexp(Data data);

  std::shared_ptr<const Data> data_;
};

/// A part of a form that is being built: an object, a run of objects to splice in, the spelling of
/// a symbol, an integer, or a list of parts in braces.
///
///     make({"IF", test, {"PROGN", body}, nil}, span)
///
/// It refers to what it is made from, so it lives only as an argument.
class Part {
public:
  Part(const Sexp& one) : run_(&one, 1) {}
  Part(Sexps run) : run_(run) {}
  Part(const std::vector<Sexp>& run) : run_(run) {}
  Part(const char* spelling) : shape_(Shape::Symbol), spelling_(spelling) {}
  Part(int number) : shape_(Shape::Integer), number_(number) {}
  Part(std::initializer_list<Part> parts)
      : shape_(Shape::List), parts_(std::data(parts)), number_(static_cast<int>(parts.size())) {}

  void appendTo(std::vector<Sexp>& items, Span span) const;

private:
  enum class Shape : std::uint8_t { Run, Symbol, Integer, List };

  Shape shape_ = Shape::Run;
  Sexps run_;
  const char* spelling_ = "";
  const Part* parts_ = nullptr;
  int number_ = 0;
};

inline const Sexp nil;

/// Every list and symbol that is new gets `span`.
Sexp make(std::initializer_list<Part> parts, Span span);

/// What makes a form wrong, or puts it beyond the dialect. It is thrown while a form is expanded,
/// and the form becomes one that stops the run when it is reached.
struct Fault {
  Span span;
  std::string message;
};

} // namespace plener::lisp
