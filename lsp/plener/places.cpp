#include "lsp/plener/places.h"

#include "lsp/plener/parameters.h"

#include <llvm/ADT/STLExtras.h>

namespace plener::lsp::plan {
namespace {

/// Where the name of the parameter does not tell.
std::optional<Role> particularRole(BuiltinId id, std::size_t argument) {
  const auto first = [argument](Role role) { return argument == 0 ? role : Role::Form; };
  const auto block = [argument](std::size_t body) {
    return argument >= body ? std::optional(Role::Statement) : std::nullopt;
  };
  switch (id) {
  case BuiltinId::Quote: return Role::Data;
  case BuiltinId::Form: return Role::Forms;
  case BuiltinId::LinearMatcher: return Role::Pattern;
  case BuiltinId::Fin:
  case BuiltinId::Pfin: return Role::AssignedName;
  case BuiltinId::Set:
  case BuiltinId::Pset:
  case BuiltinId::Add1:
  case BuiltinId::Padd1:
  case BuiltinId::Sub1:
  case BuiltinId::Psub1:
  case BuiltinId::Unassign: return first(Role::AssignedName);
  case BuiltinId::Value:
  case BuiltinId::Hasval:
  case BuiltinId::Bound: return first(Role::ReadName);
  case BuiltinId::Cset:
  case BuiltinId::Pcset:
  case BuiltinId::Attach:
  case BuiltinId::Rebind: return first(Role::GivenName);
  case BuiltinId::Constant:
  case BuiltinId::Defined:
  case BuiltinId::Tabled: return first(Role::GlobalName);
  case BuiltinId::Go: return first(Role::LabelName);
  case BuiltinId::Load: return first(Role::FileName);
  case BuiltinId::Loop:
  case BuiltinId::For: return first(Role::Variable);
  case BuiltinId::Define:
    return argument < 2 ? std::array{Role::GivenName, Role::Procedure}[argument] : Role::Data;
  case BuiltinId::Prog:
  case BuiltinId::Pprog:
  case BuiltinId::Sprog:
  case BuiltinId::Tprog: return block(1);
  case BuiltinId::AllValues: return block(2);
  case BuiltinId::Find: return block(3);
  default: return std::nullopt;
  }
}

Role roleOfArgument(const Builtin& procedure, std::size_t argument, std::size_t count) {
  static const std::map<std::string_view, Role> byParameter{
      {"pat", Role::Pattern},     {"pat?", Role::Pattern},    {"(pat pat ...)", Role::Patterns},
      {"(p e ...)", Role::Forms}, {"(e e ...)", Role::Forms}, {"(v ...)", Role::Variables},
      {"with?", Role::Option},    {"test?", Role::Option},    {"rec?", Role::Option},
      {"else?", Role::Option},    {"fn", Role::GlobalName},   {"th", Role::TheoremName}};
  if (const std::optional<Role> role = particularRole(procedure.id, argument))
    return *role;
  const std::optional<std::size_t> parameter = parameterFor(procedure, argument, count);
  const auto role = byParameter.find(parameter ? parametersOf(procedure)[*parameter] : "");
  return role != byParameter.end() ? role->second : Role::Form;
}

Role roleInCall(const Place& call, std::size_t index) {
  if (index == 0)
    return Role::Callee;
  if (call.builtin != nullptr)
    return roleOfArgument(*call.builtin, index - 1, call.node->items.size() - 1);
  if (call.callee == nullptr || !call.callee->definition)
    return Role::Form;
  const Definition& definition = *call.callee->definition;
  const check::Nodes parameters = definition.parameters();
  const std::size_t parameter = definition.variables->isList() ? index - 1 : 0;
  return parameter < parameters.size() && parameters[parameter].prefix == Prefix::Star ? Role::Data
                                                                                       : Role::Form;
}

Role roleInProcedure(const Place& procedure, std::size_t index) {
  if (index == 0)
    return Role::Keyword;
  if (isTheorem(procedure))
    return index < 3 ? std::array{Role::Variables, Role::Pattern}[index - 1] : Role::Statement;
  if (index == 1)
    return Role::Parameter;
  return typeOf(*procedure.node) == DefinitionType::Kappa ? Role::Pattern : Role::Form;
}

Role roleInOption(const Node& option, std::size_t index) {
  if (index == 0)
    return Role::Keyword;
  const std::string& word = option.items[0].text;
  if (word == "TEST")
    return index % 2 == 0 ? Role::Pattern : Role::Form;
  if (word != "USE" && word != "USE1" && word != "TRY")
    return Role::Form;
  return index < option.items.size() && !option.items[index].isIdentifier() ? Role::Pattern
                                                                            : Role::TheoremName;
}

/// Whether the node has a shape that the role allows. If not, it is taken for a form.
bool suits(const Place& place) {
  const Node& node = *place.node;
  switch (place.role) {
  case Role::Form:
  case Role::Pattern:
  case Role::Data: return true;
  case Role::Variable:
  case Role::Parameter: return !check::isCall(node);
  case Role::Forms: return node.isList();
  case Role::Variables:
  case Role::Patterns:
  case Role::Procedure:
  case Role::Option: return node.isList(Bracket::Round);
  default: return node.isIdentifier();
  }
}

/// As in `[GOAL .G]`, where the pattern is the variable's value.
bool holdsPattern(const Place& call, const Place& argument) {
  return argument.role == Role::Pattern && argument.node->prefix == Prefix::Dot &&
         call.builtin != nullptr && call.builtin->role == Builtin::Role::Function &&
         !call.calls(BuiltinId::Is);
}

void findCallee(const Model& model, Place& call) {
  const std::vector<Node>& items = call.node->items;
  if (items.empty() || !items[0].isIdentifier())
    return;
  const std::string& name = items[0].text;
  call.builtin = findBuiltin(name, call.role == Role::Pattern ? Builtin::Role::Matcher
                                                              : Builtin::Role::Function);
  if (call.builtin == nullptr)
    call.builtin = findBuiltin(name, call.role == Role::Pattern ? Builtin::Role::Function
                                                                : Builtin::Role::Matcher);
  call.callee = model.givingAt(name, call.step);
  // A built-in holds until it is redefined.
  if (call.callee != nullptr && call.builtin != nullptr && !call.inBody &&
      call.callee->step >= call.step)
    call.callee = nullptr;
  if (call.callee != nullptr)
    call.builtin = nullptr;
}

bool reaches(const Node& node, Offset offset) {
  return offset < node.span.end || (node.isList() ? isUnclosed(node) : offset == node.span.end);
}

} // namespace

std::optional<DefinitionType> typeOf(const Node& procedure) {
  if (procedure.items.empty() || !procedure.items[0].isIdentifier())
    return std::nullopt;
  const auto* word = llvm::find(check::definitionWords, procedure.items[0].text);
  if (word == check::definitionWords.end())
    return std::nullopt;
  return static_cast<DefinitionType>(word - check::definitionWords.begin());
}

bool isTheorem(const Place& place) {
  return place.role == Role::Procedure && typeOf(*place.node) >= DefinitionType::Conseq;
}

Role roleWithin(const Place& list, std::size_t index) {
  switch (list.role) {
  case Role::Form:
  case Role::Pattern: return list.isCall() ? roleInCall(list, index) : list.role;
  case Role::Variable: return index == 0 ? Role::Variable : Role::Data;
  case Role::Parameter: return Role::Parameter;
  case Role::Variables: return Role::Variable;
  case Role::Forms: return Role::Form;
  case Role::Patterns: return Role::Pattern;
  case Role::Procedure: return roleInProcedure(list, index);
  case Role::Option: return roleInOption(*list.node, index);
  default: return Role::Data;
  }
}

bool matchesAllParts(const Place& pattern) {
  return (pattern.role == Role::Pattern && pattern.node->isList(Bracket::Round)) ||
         pattern.calls(BuiltinId::EtMatcher) || pattern.calls(BuiltinId::SameMatcher) ||
         pattern.calls(BuiltinId::LinearMatcher);
}

bool isRecommendation(const Node& option) {
  constexpr std::size_t recommendationWords = 4;
  return !option.items.empty() &&
         llvm::is_contained(std::span(optionWords).first(recommendationWords),
                            option.items[0].text);
}

Place placeOfStep(const Model& model, std::size_t step) {
  Place place{.node = model.script().steps[step].form, .step = step};
  if (model.script().steps[step].reading == check::Step::Reading::Surely) {
    place.role = model.runsData() ? Role::Form : Role::Data;
    place.quoting = model.runsData() ? Quoting::Loose : Quoting::None;
  }
  if (place.isCall())
    findCallee(model, place);
  return place;
}

Place placeWithin(const Model& model, const Place& list, std::size_t index) {
  Place place{.node = &list.node->items[index],
              .role = roleWithin(list, index),
              .step = list.step,
              .inBody = list.inBody || list.role == Role::Procedure,
              .quoting = list.quoting,
              .inRecommendation =
                  list.role == Role::Option
                      ? isRecommendation(*list.node)
                      : list.inRecommendation && !list.calls(BuiltinId::TestMatcher),
              .owner = list.isCall() ? list.builtin : list.owner};
  if (!suits(place) || holdsPattern(list, place))
    place.role = Role::Form;
  if (place.role == Role::Data && model.runsData()) {
    place.role = Role::Form;
    place.quoting =
        std::max(list.quoting, list.callee != nullptr ? Quoting::ByCallee : Quoting::Loose);
  }
  if (place.isCall())
    findCallee(model, place);
  return place;
}

void forEachPlace(const Model& model, const Place& place,
                  llvm::function_ref<void(const Place&)> visit) {
  visit(place);
  for (std::size_t index = 0; index < place.node->items.size(); ++index)
    forEachPlace(model, placeWithin(model, place, index), visit);
}

bool isUnclosed(const Node& list) {
  return list.span.end == (list.items.empty() ? list.span.begin + 1 : list.items.back().span.end);
}

Path pathTo(const Model& model, Offset offset) {
  const std::vector<check::Step>& steps = model.script().steps;
  const auto step = std::find_if(steps.rbegin(), steps.rend(), [&](const check::Step& each) {
    return each.form->span.file == Analysis::fileId && each.form->span.begin <= offset;
  });
  if (step == steps.rend() || !reaches(*step->form, offset))
    return {};
  Path path{placeOfStep(model, steps.rend() - step - 1)};
  for (;;) {
    const std::vector<Node>& items = path.back().node->items;
    const auto later = std::ranges::partition_point(
        items, [&](const Node& item) { return item.span.begin <= offset; });
    if (later == items.begin() || !reaches(*std::prev(later), offset))
      return path;
    path.push_back(placeWithin(model, path.back(), later - items.begin() - 1));
  }
}

std::vector<Place> declaredBy(const Model& model, const Place& list) {
  std::vector<Place> names;
  if (list.builtin == nullptr && list.role != Role::Procedure)
    return names;
  const auto declare = [&](const Place& place) {
    if (place.node->isIdentifier() || place.node->kind == Node::Kind::Reference)
      names.push_back(place);
  };
  for (std::size_t index = 1; index < list.node->items.size(); ++index) {
    const Place place = placeWithin(model, list, index);
    if (place.role != Role::Statement && place.role != Role::Variable &&
        place.role != Role::Variables && place.role != Role::Parameter)
      continue;
    declare(place);
    for (std::size_t at = 0; at < place.node->items.size(); ++at) {
      const Place item = placeWithin(model, place, at);
      if (item.role == Role::Variable && !item.node->items.empty())
        declare(placeWithin(model, item, 0));
      else if (item.role == Role::Variable || item.role == Role::Parameter)
        declare(item);
    }
  }
  return names;
}

} // namespace plener::lsp::plan
