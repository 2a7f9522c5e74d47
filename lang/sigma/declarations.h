#pragma once

#include "lang/sigma/syntax.h"

#include <map>

namespace plener::sigma {

/// What a NAME stands for: one of these, or none if it is not declared.
struct Meaning {
  const Builtin* builtin = nullptr;
  const Sort* sort = nullptr;
  const Relation* relation = nullptr;
  const Predicate* predicate = nullptr;
  const Procedure* procedure = nullptr;

  /// What the item declares, if anything.
  static Meaning of(const Item& item);

  bool isDefinition() const { return predicate != nullptr || procedure != nullptr; }
  bool isOpenProcedure() const { return procedure != nullptr && !procedure->isClosed; }
  /// Those in braces.
  std::span<const Parameter> parameters() const;
  /// The user's own name for it.
  std::string_view title() const;
  /// Nothing for an open procedure, or for a name that is not declared.
  std::optional<std::size_t> arity() const;
  /// The sort that an argument must have; empty if any will do, as for a sort used as a test.
  std::string_view sortOfPlace(std::size_t index) const;

  bool operator==(const Meaning&) const = default;
};

/// The one name space of a specification, built-ins included. Of two declarations of a name the
/// first counts, and the name of a damaged item has no meaning. It points into the specification,
/// which must not change while it is in use.
class Declarations {
public:
  explicit Declarations(const Specification& specification);

  Meaning operator[](std::string_view name) const;
  bool has(std::string_view name) const { return meanings_.contains(name); }
  std::vector<std::string_view> names() const;

  /// Whether the value is of the sort. One that is not declared holds everything.
  bool holds(std::string_view sort, const Constant& value) const;

private:
  std::map<std::string_view, Meaning> meanings_;
  /// The values of each enumeration, in the standard order.
  std::map<const Sort*, std::vector<Constant>> enumerated_;
};

/// `nat`, `int`, `symbol`, `list` and `any`.
std::span<const Sort> builtinSorts();

} // namespace plener::sigma
