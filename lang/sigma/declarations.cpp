#include "lang/sigma/declarations.h"

#include <algorithm>
#include <array>

namespace plener::sigma {

Meaning Meaning::of(const Item& item) {
  return {nullptr, std::get_if<Sort>(&item), std::get_if<Relation>(&item),
          std::get_if<Predicate>(&item), std::get_if<Procedure>(&item)};
}

std::span<const Parameter> Meaning::parameters() const {
  if (predicate != nullptr)
    return predicate->parameters;
  if (procedure != nullptr)
    return procedure->parameters;
  return {};
}

std::string_view Meaning::title() const {
  const auto titleOf = [](const auto& declaration) -> std::string_view {
    return declaration.title.empty() ? declaration.name.text : declaration.title;
  };
  if (builtin != nullptr)
    return builtin->name;
  if (sort != nullptr)
    return sort->name.text;
  if (relation != nullptr)
    return titleOf(*relation);
  if (predicate != nullptr)
    return titleOf(*predicate);
  return procedure != nullptr ? titleOf(*procedure) : "";
}

std::optional<std::size_t> Meaning::arity() const {
  if (builtin != nullptr)
    return builtin->places.size();
  if (sort != nullptr)
    return 1;
  if (relation != nullptr)
    return relation->columns.size();
  if (predicate != nullptr)
    return predicate->arity();
  if (procedure != nullptr && procedure->isClosed)
    return procedure->ports.size();
  return std::nullopt;
}

std::string_view Meaning::sortOfPlace(std::size_t index) const {
  if (builtin != nullptr && builtin->places[index] != 'a')
    return builtin->places[index] == 'n' ? "int" : "list";
  if (relation != nullptr)
    return relation->columns[index].sort.text;
  if (predicate == nullptr)
    return {};
  const std::vector<Variable>& variables = predicate->variables;
  return index < variables.size() ? variables[index].sort.text : predicate->valueSort.text;
}

std::span<const Sort> builtinSorts() {
  static const std::array sorts{
      Sort{.name = {"nat"}, .kind = Sort::Kind::Nat},
      Sort{.name = {"int"}, .kind = Sort::Kind::Int},
      Sort{.name = {"symbol"}, .kind = Sort::Kind::Symbol},
      Sort{.name = {"list"}, .kind = Sort::Kind::List},
      Sort{.name = {"any"}, .kind = Sort::Kind::Any},
  };
  return sorts;
}

/// What is entered first hides the rest.
Declarations::Declarations(const Specification& specification) {
  for (const Sort& sort : builtinSorts())
    meanings_.emplace(sort.name.text, Meaning{.sort = &sort});
  for (const Item& item : specification.items) {
    const Meaning meaning = Meaning::of(item);
    if (const Name* name = nameOf(item))
      meanings_.emplace(name->text, meaning);
    if (meaning.sort != nullptr && meaning.sort->kind == Sort::Kind::Enumeration)
      std::ranges::sort(enumerated_[meaning.sort] = meaning.sort->values);
  }
  for (const DamagedItem& item : specification.damaged)
    for (const Name& name : item.names)
      meanings_.emplace(name.text, Meaning{});
  for (const Builtin& each : allBuiltins())
    if (!each.name.empty())
      meanings_.emplace(each.name, Meaning{.builtin = &each});
}

Meaning Declarations::operator[](std::string_view name) const {
  const auto found = meanings_.find(name);
  return found == meanings_.end() ? Meaning{} : found->second;
}

std::vector<std::string_view> Declarations::names() const {
  std::vector<std::string_view> all;
  all.reserve(meanings_.size());
  for (const auto& entry : meanings_)
    all.push_back(entry.first);
  return all;
}

bool Declarations::holds(std::string_view sort, const Constant& value) const {
  const Sort* meant = (*this)[sort].sort;
  const bool isInteger = value.is(Constant::Kind::Integer);
  switch (meant == nullptr ? Sort::Kind::Any : meant->kind) {
  case Sort::Kind::Enumeration: return std::ranges::binary_search(enumerated_.at(meant), value);
  case Sort::Kind::Range:
    return isInteger && meant->values[0] <= value && value <= meant->values[1];
  case Sort::Kind::ListOf:
    return value.is(Constant::Kind::List) &&
           std::ranges::all_of(
               value.items, [&](const Constant& item) { return holds(meant->element.text, item); });
  case Sort::Kind::Nat: return isInteger && !value.text.starts_with('-');
  case Sort::Kind::Int: return isInteger;
  case Sort::Kind::Symbol: return value.is(Constant::Kind::Symbol);
  case Sort::Kind::List: return value.is(Constant::Kind::List);
  case Sort::Kind::Any: break;
  }
  return true;
}

} // namespace plener::sigma
