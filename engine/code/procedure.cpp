#include "engine/code/procedure.h"

#include "engine/code/instruction.h"
#include "engine/values/error.h"
#include "engine/values/lists.h"

namespace plener {
namespace {

Procedure::Parameter parseParameter(Value parameter) {
  const bool starred = parameter.isReference() && parameter.prefix() == Prefix::Star;
  if (!starred && !parameter.isIdentifier())
    throwWrongArgument(ErrorKind::Malformed, parameter, "a parameter like X or *X");
  return {parameter.symbol(), starred};
}

void checkTheorem(const Heap& heap, Value definition) {
  if (definition.length() < 4)
    throwWrongArgument(ErrorKind::Malformed, definition,
                       "a theorem with variables, a pattern and a body");
  const Value afterType = lists::rest(heap, definition);
  if (!parseDeclarations(heap, lists::first(heap, afterType)))
    throwWrongArgument(ErrorKind::Malformed, lists::first(heap, afterType),
                       "a list of variables like (X (Y 0))");
  if (const auto part = findNonTerm(heap, lists::first(heap, lists::rest(heap, afterType))))
    throwWrongArgument(ErrorKind::Malformed, *part,
                       "a theorem's pattern to be an L-list with no segments or calls");
}

/// The first element, at any depth, that `isWanted` accepts.
std::optional<Value> findWithin(const Heap& heap, Value whole, const auto& isWanted) {
  for (std::vector<Value> pending{whole}; !pending.empty();) {
    const Value list = pending.back();
    pending.pop_back();
    for (const Value element : lists::Elements(heap, list)) {
      if (isWanted(element))
        return element;
      if (element.isList())
        pending.push_back(element);
    }
  }
  return std::nullopt;
}

} // namespace

std::optional<std::vector<Declaration>> parseDeclarations(const Heap& heap, Value list) {
  if (!list.isRoundList())
    return std::nullopt;
  std::vector<Declaration> declarations;
  for (const Value entry : lists::Elements(heap, list)) {
    const bool hasValue = entry.isRoundList(2);
    const Value name = hasValue ? lists::first(heap, entry) : entry;
    if (!name.isIdentifier())
      return std::nullopt;
    declarations.push_back({name.symbol(), hasValue ? lists::first(heap, lists::rest(heap, entry))
                                                    : Value::unassigned()});
  }
  return declarations;
}

std::optional<Value> findNonTerm(const Heap& heap, Value pattern) {
  if (!pattern.isRoundList())
    return pattern;
  return findWithin(heap, pattern, [](Value part) {
    return !part.isRoundList() && (part.isList() || isSegmented(part));
  });
}

std::vector<SymbolId> variablesOfPattern(const Heap& heap, Value pattern) {
  std::vector<SymbolId> names;
  findWithin(heap, pattern, [&](Value part) {
    if (part.isReference() && part.prefix() != Prefix::Colon &&
        std::find(names.begin(), names.end(), part.symbol()) == names.end())
      names.push_back(part.symbol());
    return false;
  });
  return names;
}

Procedure Procedure::parse(const Heap& heap, Value definition) {
  const Value type = definition.isRoundList() && definition.length() > 0
                         ? lists::first(heap, definition)
                         : Value::nil();
  if (isTheoremType(type)) {
    checkTheorem(heap, definition);
    return {Kind::Theorem, definition};
  }
  if (type != words::lambda && type != words::kappa)
    throwWrongArgument(ErrorKind::Malformed, definition,
                       "a list that starts with LAMBDA, KAPPA, CONSEQ, ANTEC or ERASING");
  if (definition.length() != 3)
    throwWrongArgument(ErrorKind::Malformed, definition, "parameters and then exactly one body");

  Procedure procedure{type == words::lambda ? Kind::Function : Kind::Matcher, definition};
  const Value parameters = lists::first(heap, lists::rest(heap, definition));
  procedure.collects = !parameters.isRoundList();
  if (procedure.collects)
    procedure.parameters.push_back(parseParameter(parameters));
  else
    for (const Value parameter : lists::Elements(heap, parameters))
      procedure.parameters.push_back(parseParameter(parameter));
  return procedure;
}

bool Procedure::isCalledLike(const Procedure& other) const {
  return kind == other.kind && collects == other.collects && attached == other.attached &&
         std::equal(
             parameters.begin(), parameters.end(), other.parameters.begin(), other.parameters.end(),
             [](Parameter ours, Parameter theirs) { return ours.starred == theirs.starred; });
}

std::int32_t Procedure::signature() const {
  return kind == Kind::Theorem ? noSignature
                               : signatureOf(parameters.size(), kind == Kind::Matcher);
}

bool Procedure::evaluatesEachArgument() const {
  return !collects && std::none_of(parameters.begin(), parameters.end(),
                                   [](Parameter each) { return each.starred; });
}

} // namespace plener
