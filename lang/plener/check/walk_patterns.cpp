// Patterns and matchers (chapter 2), and T-patterns (§5.2).

#include "lang/plener/check/walker.h"

namespace plener::check {

void Walker::pattern(const Node& node) {
  if (isSegment(node))
    report({Fault::MisplacedSegment, node.span,
            "a segment pattern can stand only in a list pattern or in LINEAR"});
  patternElement(node);
}

void Walker::patternElement(const Node& node) {
  if (node.isList(Bracket::Round)) {
    for (const Node& item : node.items)
      patternElement(item);
  } else if (node.kind == Node::Kind::Reference) {
    patternReference(node);
  } else if (!node.items.empty()) {
    call(node, Role::Matcher);
  }
}

void Walker::patternReference(const Node& node) {
  const Prefix prefix = simpleVersion(node.prefix);
  if (prefix == Prefix::Colon)
    return useConstant(node);
  if (prefix == Prefix::Dot)
    return useVariable(node, Use::Kind::Match);
  // `[IS (*H !*L) .L]` takes the old value apart, and so does not lose it.
  const bool takenApart =
      subject_ != nullptr && subject_->prefix == Prefix::Dot && subject_->text == node.text;
  useVariable(node, takenApart ? Use::Kind::Assign : Use::Kind::Overwrite);
}

void Walker::specialMatcher(const Builtin& matcher, const Node& call) {
  const Nodes arguments = argumentsOf(call);
  const auto patterns = [this](Nodes nodes) {
    for (const Node& node : nodes)
      pattern(node);
  };
  switch (matcher.id) {
  case BuiltinId::ListMatcher:
  case BuiltinId::ListPMatcher:
  case BuiltinId::ListSMatcher:
  case BuiltinId::ListRMatcher:
  case BuiltinId::NonMatcher:
  case BuiltinId::EtMatcher:
  case BuiltinId::AutMatcher: return patterns(arguments);
  case BuiltinId::SameMatcher:
    scopes_.open();
    declareVariables(arguments[0]);
    patterns(arguments.subspan(1));
    return scopes_.close();
  case BuiltinId::StarMatcher:
    scopes_.openLoop();
    patterns(arguments);
    return scopes_.closeLoop();
  case BuiltinId::LinearMatcher:
    for (const Node& argument : arguments)
      patternElement(argument);
    return;
  case BuiltinId::WhenMatcher: return clauses(matcher, arguments);
  case BuiltinId::HasMatcher:
  case BuiltinId::TestMatcher: return propertyTests(call);
  default: return opaque(arguments);
  }
}

void Walker::propertyTests(const Node& list) {
  const Nodes items = argumentsOf(list);
  if (!requirePairs(list, "a property's name and a pattern"))
    return opaque(items);
  for (std::size_t i = 0; i < items.size(); i += 2) {
    form(items[i]);
    pattern(items[i + 1]);
  }
}

bool Walker::requirePairs(const Node& list, std::string_view what) {
  if (argumentsOf(list).size() % 2 == 0)
    return true;
  report({Fault::MalformedForm, list.items.back().span,
          list.items.front().text + " takes pairs of " + std::string(what) +
              ", and this is half a pair"});
  return false;
}

bool Walker::theoremPattern(const Node& node) {
  if (isCall(node) || isSegment(node)) {
    report({Fault::MalformedPattern,
            node.span,
            std::string(isSegment(node) ? "a segment" : "a call") +
                " cannot stand in the pattern of a theorem or of a call for one",
            {{"such a pattern holds only atoms, .X, *X, :C and lists of them"}}});
    opaque({&node, 1});
    return false;
  }
  if (node.kind == Node::Kind::Reference)
    patternReference(node);
  else if (isAtom(node))
    data(node); // A variable on the other side may take it as its value.
  bool wellFormed = true;
  for (const Node& item : node.items)
    wellFormed = theoremPattern(item) && wellFormed;
  return wellFormed;
}

} // namespace plener::check
