// The functions of the database and of theorems (chapters 4 and 5).

#include "lang/plener/check/walker.h"

namespace plener::check {
namespace {

/// The words that start each Walker::Option.
const Names& wordsOfOption(std::size_t option) {
  static const std::array<Names, 4> words{
      {{"WITH"}, {"TEST"}, {"USE", "USE1", "TRY", "FILTER"}, {"ELSE"}}};
  return words[option];
}

/// The identifier that an L-list starts with, or null.
const Node* firstWord(const Node& node) {
  const bool hasOne =
      node.isList(Bracket::Round) && !node.items.empty() && node.items.front().isIdentifier();
  return hasOne ? node.items.data() : nullptr;
}

/// Under TRY it is no failure to find no theorem, and FILTER may give TRY.
bool mayCallNothing(Nodes options) {
  return std::any_of(options.begin(), options.end(), [](const Node& option) {
    const Node* word = firstWord(option);
    return word != nullptr && (word->text == "TRY" || word->text == "FILTER");
  });
}

} // namespace

void Walker::databaseFunction(const Builtin& function, const Node& call) {
  using enum Option;
  const Nodes arguments = argumentsOf(call);
  switch (function.id) {
  case BuiltinId::Assert:
  case BuiltinId::Passert:
    outline_.assertions.push_back(arguments.data());
    form(arguments[0]);
    return options(function, arguments.subspan(1), std::array{With, Recommendation, Else});
  case BuiltinId::Erase:
  case BuiltinId::Perase:
    form(arguments[0]);
    return options(function, arguments.subspan(1), std::array{Test, Recommendation, Else});
  case BuiltinId::Data:
    for (const Node& assertion : arguments)
      outline_.assertions.push_back(&assertion);
    return forms(arguments);
  case BuiltinId::Db:
    requirePairs(call, "an assertion and a property list");
    for (std::size_t i = 0; i < arguments.size(); i += 2)
      outline_.assertions.push_back(&arguments[i]);
    return forms(arguments);
  case BuiltinId::Search:
  case BuiltinId::Search1:
    goal(function, arguments, std::nullopt, /*searches=*/true);
    return options(function, arguments.subspan(1), std::array{Test});
  case BuiltinId::Goal:
    goal(function, arguments, DefinitionType::Conseq, /*searches=*/true);
    return options(function, arguments.subspan(1), std::array{Test, Recommendation});
  case BuiltinId::Achieve: goal(function, arguments, DefinitionType::Conseq, false); break;
  case BuiltinId::Draw: goal(function, arguments, DefinitionType::Antec, false); break;
  case BuiltinId::Change: goal(function, arguments, DefinitionType::Erasing, false); break;
  case BuiltinId::Apply:
    outline_.theoremCallers.push_back(scopes_.current());
    if (arguments[1].isIdentifier())
      theoremName(arguments[1]);
    else
      form(arguments[1]);
    if (requireListPattern(function, arguments[0]))
      theoremPattern(arguments[0]);
    return;
  case BuiltinId::Candidates:
    // A partial match evaluates nothing, and assigns nothing (§4.4).
    if (requireListPattern(function, arguments[0]))
      opaque(arguments.first(1));
    return forms(arguments.subspan(1));
  default: return opaque(arguments);
  }
  options(function, arguments.subspan(1), std::array{Recommendation});
}

void Walker::goal(const Builtin& function, Nodes arguments, std::optional<DefinitionType> theorems,
                  bool searches) {
  const Node& wanted = arguments[0];
  if (theorems)
    outline_.theoremCallers.push_back(scopes_.current());
  if (!requireListPattern(function, wanted))
    return;
  if (!theorems)
    pattern(wanted);
  else if (!theoremPattern(wanted))
    return;
  if (!mayCallNothing(arguments.subspan(1)))
    outline_.goals.push_back({&wanted, searches, theorems, setting_});
}

/// Whether the pattern is an L-list, which is then left for the caller to walk.
bool Walker::requireListPattern(const Builtin& function, const Node& pattern) {
  if (pattern.isList(Bracket::Round))
    return true;
  if (pattern.prefix == Prefix::Dot) {
    useVariable(pattern, Use::Kind::Read);
    scopes_.evaluate();
  } else {
    report({Fault::MalformedPattern, pattern.span,
            "the pattern of " + std::string(function.name) +
                " is a list in round brackets, or a .variable that holds one"});
    opaque({&pattern, 1});
  }
  return false;
}

void Walker::options(const Builtin& function, Nodes arguments, std::span<const Option> allowed) {
  const auto wordsOf = [](Option kind) -> const Names& {
    return wordsOfOption(static_cast<std::size_t>(kind));
  };
  auto next = allowed.begin();
  for (const Node& argument : arguments) {
    const Node* word = firstWord(argument);
    const auto kind = std::find_if(allowed.begin(), allowed.end(), [&](Option each) {
      const Names& words = wordsOf(each);
      return word != nullptr && std::find(words.begin(), words.end(), word->text) != words.end();
    });
    if (kind != allowed.end() && kind >= next) {
      option(*kind, argument);
      next = kind + 1;
      continue;
    }

    Names words;
    std::string usage;
    for (const Option each : allowed) {
      usage += usage.empty() ? "" : ", then ";
      usage += each == Option::Recommendation
                   ? "one of (USE ...), (USE1 ...), (TRY ...), (FILTER l)"
                   : "(" + std::string(wordsOf(each)[0]) + " ...)";
      words.insert(words.end(), wordsOf(each).begin(), wordsOf(each).end());
    }
    Finding finding{Fault::MalformedForm,
                    argument.span,
                    kind != allowed.end() ? "this argument is repeated or out of order"
                                          : std::string(function.name) + " takes no such argument",
                    {{"after its first argument it may have " + usage}}};
    if (word != nullptr && kind == allowed.end())
      reporter_.suggestName(finding, *word, [&] { return words; });
    report(std::move(finding));
    opaque({&argument, 1});
  }
}

void Walker::option(Option kind, const Node& list) {
  const Nodes items = argumentsOf(list);
  switch (kind) {
  case Option::With:
    if (!hasSegment(items))
      requirePairs(list, "a property's name and its value");
    for (const Node& item : items)
      element(item);
    return;
  case Option::Test: return propertyTests(list);
  case Option::Else:
    if (items.size() > 1)
      report({Fault::MalformedForm, items[1].span, "ELSE takes one form; join several with DO"});
    return forms(items);
  case Option::Recommendation: break;
  }

  outline_.theoremCallers.push_back(scopes_.current());
  if (list.items.front().text == "FILTER") {
    if (items.size() != 1)
      report({Fault::MalformedForm, list.span, "FILTER takes one form, for the recommendation"});
    scopes_.evaluate();
    return forms(items);
  }
  for (const Node& item : items) {
    if (item.isIdentifier())
      theoremName(item);
    else
      pattern(item);
  }
}

void Walker::theoremName(const Node& name) {
  outline_.theoremNames.push_back({&name, moment_, setting_});
}

} // namespace plener::check
