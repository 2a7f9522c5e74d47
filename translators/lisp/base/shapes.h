#pragma once

#include "lang/lisp/base/forms.h"

#include <unordered_map>

namespace plener::lisp::base {

/// A set of the three kinds of value that the book's rules must tell apart.
class Shape {
public:
  static constexpr Shape nil() { return Shape(1); }
  /// A number, or a symbol other than NIL.
  static constexpr Shape atom() { return Shape(2); }
  static constexpr Shape cons() { return Shape(4); }
  static constexpr Shape any() { return nil() | atom() | cons(); }

  /// No value at all: the shape of a form that fails.
  constexpr Shape() = default;

  constexpr Shape operator|(Shape other) const { return Shape(kinds_ | other.kinds_); }
  constexpr Shape operator&(Shape other) const { return Shape(kinds_ & other.kinds_); }
  constexpr Shape operator~() const { return Shape(any().kinds_ & ~kinds_); }
  constexpr bool mayBe(Shape other) const { return (kinds_ & other.kinds_) != 0; }
  bool operator==(const Shape&) const = default;

private:
  constexpr explicit Shape(unsigned kinds) : kinds_(kinds) {}

  unsigned kinds_ = 0;
};

/// What is sure about the values of a program's forms, so that a guard against a trap is written
/// only where the trap can spring.
class Shapes {
public:
  explicit Shapes(const std::vector<Form>& program);

  Shape of(const Form& form) const { return shapes_.at(&form); }

private:
  std::unordered_map<const Form*, Shape> shapes_;
};

} // namespace plener::lisp::base
