#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

/// What the LISP 1.5 system has before a program defines anything.
namespace plener::lisp::lisp15 {

struct Operator {
  enum class Kind : std::uint8_t {
    Function,
    Predicate, ///< Its target gives any true value, where it must give *T*.
    Special,   ///< Its arguments are not evaluated.
    Idle,      ///< It only tunes or watches the machine, and gives NIL.
    Declaring, ///< The same for the compiler, and gives its argument.
    Refused,
  };

  static constexpr std::size_t many = SIZE_MAX;

  std::string_view name;
  Kind kind;
  std::size_t least = 0;
  std::size_t most = many;
  /// The core's function or the library's, if one does the work.
  const char* target = nullptr;
  /// The target for a program that has floats, if that is another.
  const char* inexactTarget = nullptr;
  /// The first of the arguments that are functions, counted from 1; 0 if none is.
  std::size_t firstFunctional = 0;

  /// An FSUBR or FEXPR, whose arguments are forms even in a doublet.
  bool takesForms() const { return kind == Kind::Special || most == many; }
};

/// Null if the system has none of that name.
const Operator* findOperator(std::string_view name);

/// Whether the name is CAR, CDR or a composition of them.
bool isSelector(std::string_view name);

/// The character that a constant such as LPAR stands for.
std::optional<std::string_view> characterNamed(std::string_view name);

} // namespace plener::lisp::lisp15
