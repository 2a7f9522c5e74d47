#include "lang/plener/check/definition.h"

#include <algorithm>

namespace plener::check {
namespace {

using Reading = std::variant<Definition, DefinitionFlaw>;

Reading readProcedure(DefinitionType type, Nodes arguments) {
  const Node& text = arguments[1];
  const std::string word(wordOf(type));
  if (text.items.size() < 3)
    return DefinitionFlaw{&text, word + " needs parameters and a body"};
  if (text.items.size() > 3)
    return DefinitionFlaw{&text.items[3],
                          type == DefinitionType::Lambda
                              ? "the body of a LAMBDA is one form; join several with DO or PROG"
                              : "the body of a KAPPA is one pattern; join several with ET"};
  if (arguments.size() > 2)
    return DefinitionFlaw{&arguments[2], "only a theorem is defined with a property list"};

  const Definition definition{.type = type,
                              .name = arguments.data(),
                              .variables = &text.items[1],
                              .body = Nodes(text.items).subspan(2)};
  if (isCall(*definition.variables))
    return DefinitionFlaw{definition.variables, "parameters are listed in round brackets"};
  for (const Node& parameter : definition.parameters())
    if (!parameter.isIdentifier() && parameter.prefix != Prefix::Star)
      return DefinitionFlaw{&parameter, "a parameter is a name, with or without a * before it"};
  return definition;
}

std::optional<DefinitionFlaw> findFlawInProperties(const Node& properties) {
  if (!properties.isList() || properties.items.size() % 2 != 0)
    return DefinitionFlaw{&properties, "a theorem's properties are written (name value ...)"};
  for (std::size_t i = 0; i < properties.items.size(); i += 2)
    if (!properties.items[i].isIdentifier())
      return DefinitionFlaw{&properties.items[i], "the name of a property is an identifier"};
  return std::nullopt;
}

Reading readTheorem(DefinitionType type, Nodes arguments) {
  const Node& text = arguments[1];
  if (text.items.size() < 4)
    return DefinitionFlaw{&text, "a theorem needs a list of variables, a pattern and a body"};
  if (arguments.size() > 2)
    if (auto flaw = findFlawInProperties(arguments[2]))
      return *flaw;
  return Definition{type, arguments.data(), &text.items[1], &text.items[2],
                    Nodes(text.items).subspan(3)};
}

} // namespace

Reading readDefinition(const Node& call) {
  const Nodes arguments = argumentsOf(call);
  if (arguments.size() < 2)
    return DefinitionFlaw{&call, "DEFINE needs a name and a definition"};
  if (!arguments[0].isIdentifier())
    return DefinitionFlaw{arguments.data(),
                          "DEFINE does not evaluate the name, which must be an identifier"};

  const char* const expected =
      "a definition is a list in round brackets that starts with LAMBDA, KAPPA, CONSEQ, ANTEC or "
      "ERASING";
  const Node& text = arguments[1];
  if (!text.isList(Bracket::Round) || text.items.empty() || !text.items[0].isIdentifier())
    return DefinitionFlaw{&text, expected};
  const auto* word = std::find(definitionWords.begin(), definitionWords.end(), text.items[0].text);
  if (word == definitionWords.end())
    return DefinitionFlaw{text.items.data(), expected, /*unknownType=*/true};

  const auto type = static_cast<DefinitionType>(word - definitionWords.begin());
  return type == DefinitionType::Lambda || type == DefinitionType::Kappa
             ? readProcedure(type, arguments)
             : readTheorem(type, arguments);
}

const Node* nameGivenTo(std::string_view keyword, const Node& node) {
  const bool named =
      isCallOf(node, keyword) && node.items.size() > 1 && node.items[1].isIdentifier();
  return named ? &node.items[1] : nullptr;
}

} // namespace plener::check
