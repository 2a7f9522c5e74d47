// DEFINE, and the variable lists and bodies of blocks.

#include "lang/plener/check/walker.h"

#include <llvm/Support/SaveAndRestore.h>

namespace plener::check {

using llvm::SaveAndRestore;

void Walker::define(const Node& call) {
  const auto reading = readDefinition(call);
  if (const auto* flaw = std::get_if<DefinitionFlaw>(&reading)) {
    Finding finding{Fault::MalformedDefinition, flaw->node->span, flaw->message};
    if (flaw->unknownType)
      reporter_.suggestName(finding, *flaw->node,
                            [] { return Names(definitionWords.begin(), definitionWords.end()); });
    report(std::move(finding));
    return opaque(argumentsOf(call));
  }
  const auto& definition = std::get<Definition>(reading);
  noteRedefinition(*definition.name);
  if (call.items.size() > 3)
    data(call.items[3]);

  // The body runs when it is called: after this step if the DEFINE is all of it, and outside any
  // CATCH or match that surrounds the DEFINE.
  const SaveAndRestore moment(moment_, {moment_.step + (&call == stepForm_ ? 1 : 0), true});
  const SaveAndRestore<const Node*> subject(subject_, nullptr);
  const bool wasCaught = setting_.caught;
  scopes_.openRoot(&definition);
  if (definition.isTheorem()) {
    theorem(definition);
  } else {
    for (const Node& parameter : definition.parameters())
      declareVariable(parameter, Declaration::Kind::Parameter);
    setting_.caught = false;
    if (definition.type == DefinitionType::Lambda)
      form(definition.body.front());
    else
      pattern(definition.body.front());
  }
  scopes_.close();
  setting_.caught = wasCaught;
}

void Walker::theorem(const Definition& definition) {
  outline_.theorems.push_back(definition);
  declareVariables(*definition.variables);
  if (definition.pattern->isList(Bracket::Round)) {
    const SaveAndRestore inPattern(inTheoremPattern_, true);
    theoremPattern(*definition.pattern);
  } else {
    report({Fault::MalformedPattern, definition.pattern->span,
            "a theorem's pattern is a list in round brackets"});
    opaque({definition.pattern, 1});
  }
  setting_.caught = false;
  blockBody(definition.body);
}

void Walker::noteRedefinition(const Node& name) {
  const Builtin* replaced = findBuiltin(name.text, Role::Function);
  if (replaced == nullptr)
    replaced = findBuiltin(name.text, Role::Matcher);
  // The names of extensions are free in the book's language.
  if (replaced == nullptr || replaced->isExtension() || meanings_.firstGiven(name.text) != &name)
    return;
  const char* const what = replaced->role == Role::Function ? "function " : "matcher ";
  report({Fault::RedefinedBuiltin, name.span,
          "this destroys the built-in " + (what + name.text) + " (" +
              std::string(replaced->section) + ")"});
}

void Walker::declareVariables(const Node& list) {
  if (!list.isList(Bracket::Round)) {
    report({Fault::MalformedForm, list.span,
            "a list of variables in round brackets is needed here; write () for none"});
    return opaque({&list, 1});
  }
  for (const Node& item : list.items) {
    if (item.isIdentifier()) {
      declareVariable(item, Declaration::Kind::Unset);
      continue;
    }
    const bool named =
        item.isList(Bracket::Round) && !item.items.empty() && item.items[0].isIdentifier();
    if (named) {
      declareVariable(item.items[0], Declaration::Kind::Initialised);
      for (const Node& value : argumentsOf(item))
        data(value);
      if (item.items.size() == 2)
        continue;
    }
    Finding finding{Fault::MalformedForm, item.span,
                    "a variable is declared by its bare name, or as (name value)"};
    if (item.kind == Node::Kind::Reference) {
      finding.fix = {item.span, spellName(item.text)};
      declareVariable(item, Declaration::Kind::Unset);
    }
    report(std::move(finding));
  }
}

void Walker::declareVariable(const Node& name, Declaration::Kind kind) {
  scopes_.declare({{Space::Variable, name.text}, &name, kind, none, setting_});
}

void Walker::blockBody(Nodes body) {
  scopes_.declare({{Space::Block, ""}, body.data()});
  for (const Node& item : body)
    if (item.isIdentifier())
      scopes_.declare({{Space::Label, item.text}, &item});

  // GO may repeat everything after the first label.
  bool repeats = false;
  for (const Node& item : body) {
    if (item.isIdentifier() && !std::exchange(repeats, true))
      scopes_.openLoop();
    if (!item.isIdentifier() || &item == &body.back())
      form(item);
  }
  if (repeats)
    scopes_.closeLoop();
}

} // namespace plener::check
