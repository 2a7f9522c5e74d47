#pragma once

#include "lang/source/span.h"

#include <llvm/ADT/IntrusiveRefCntPtr.h>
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
/// text that it came from. Its copies must stay in one thread.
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
  Sexp(const Sexp&) = default;
  /// LLVM's pointer does not say so, and a growing vector would copy whole trees.
  Sexp(Sexp&&) noexcept = default;
  Sexp& operator=(const Sexp&) = default;
  Sexp& operator=(Sexp&&) noexcept = default;
  ~Sexp() = default;

  static Sexp atom(Kind kind, std::string_view text, Span span = {});
  static Sexp symbol(std::string_view spelling, Span span = {}) {
    return atom(Kind::Symbol, spelling, span);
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
  std::string_view text() const { return data_ ? data_->text() : ""; }
  Sexps items() const { return data_ ? data_->items() : Sexps(); }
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
  friend class Part;

  /// Its items and then its text follow it in one block. A translation makes these by the hundred
  /// thousand, and is only as fast as they are small.
  struct alignas(void*) Data {
    std::uint32_t references;
    std::uint32_t handle;
    std::uint32_t itemCount;
    std::uint32_t textSize;
    Span span;
    Kind kind;

    std::span<Sexp> items() { return {reinterpret_cast<Sexp*>(this + 1), itemCount}; }
    char* letters() { return reinterpret_cast<char*>(items().data() + itemCount); }
    std::string_view text() { return {letters(), textSize}; }

    // NOLINTBEGIN(readability-identifier-naming): LLVM's pointer calls these.
    void Retain() { ++references; }
    void Release() {
      if (--references == 0)
        destroy();
    }
    // NOLINTEND(readability-identifier-naming)
    [[gnu::noinline]] void destroy() {
      std::destroy_n(items().data(), itemCount);
      ::operator delete(this);
    }
  };

  /// Its items are all NIL.
  Sexp(Kind kind, Span span, std::string_view text, std::size_t items);
  Sexp copy() const;

  llvm::IntrusiveRefCntPtr<Data> data_;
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

  /// The list that the parts make.
  static Sexp listOf(std::span<const Part> parts, Span span);

private:
  enum class Shape : std::uint8_t { Run, Symbol, Integer, List };

  /// Gives the end of what it has put there.
  Sexp* putAt(Sexp* place, Span span) const;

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
