// What the book does not have.

#include "lang/plener/check/walker.h"

#include <llvm/Support/SaveAndRestore.h>

namespace plener::check {
namespace {

bool hasBars(const Node& node) {
  if (node.bars != Node::Bars::IfNeeded)
    return node.bars == Node::Bars::Written;
  return (node.isIdentifier() || node.kind == Node::Kind::Reference) &&
         !isIdentifierSpelling(node.text);
}

} // namespace

void Walker::closure(Nodes arguments) {
  if (arguments[0].isIdentifier()) {
    outline_.closures.insert(arguments[0].text);
    requireFunction(arguments[0]);
  } else {
    outline_.computesClosures = true;
    form(arguments[0]);
  }
  forms(arguments.subspan(1));
}

void Walker::requireFunction(const Node& name) {
  const PossibleMeanings possible = meanings_.at(name.text, moment_);
  if (possible.mayBe(Meaning::Kind::Function) ||
      (possible.original && findBuiltin(name.text, Role::Function) != nullptr))
    return;
  if (setting_.doubt == nullptr)
    setting_.doubt = script_.doubtAbout(name.text, /*isBuiltin=*/false, moment_);
  if (!refuseNonFunction(name, possible))
    refuseUnknown(name, Role::Function, "made a closure");
}

void Walker::requireTablable(const Node& name) {
  const PossibleMeanings possible = meanings_.at(name.text, moment_);
  const auto isTablable = [](const GivenMeaning& each) {
    const Meaning& meaning = *each.meaning;
    return meaning.kind == Meaning::Kind::Function
               ? meaning.evaluatesAll && !meaning.closure
               : meaning.kind == Meaning::Kind::Theorem || meaning.kind == Meaning::Kind::Unknown;
  };
  if (std::any_of(possible.given.begin(), possible.given.end(), isTablable))
    return;
  const llvm::SaveAndRestore doubt(setting_.doubt);
  if (setting_.doubt == nullptr)
    setting_.doubt = script_.doubtAbout(name.text, /*isBuiltin=*/false, moment_);
  if (possible.given.empty() && findBuiltin(name.text, Role::Function) == nullptr)
    refuseUnknown(name, Role::Function, "tabled");
  else
    report({Fault::NotCallable, name.span,
            name.text + " cannot be tabled: it is neither a theorem nor a defined function that "
                        "evaluates its arguments"});
}

void Walker::refuseExtension(const Node& node, std::string_view what) {
  report(
      {Fault::Extension, node.span, std::string(what) + " is an extension, which the book lacks"});
}

void Walker::refuseQuotedLiterals(const Node& node) {
  if (node.kind == Node::Kind::String)
    refuseExtension(node, "a string");
  else if (node.kind == Node::Kind::Character)
    refuseExtension(node, "a character");
  else if (hasBars(node))
    refuseExtension(node, "a name between bars");
  for (const Node& item : node.items)
    refuseQuotedLiterals(item);
}

/// For expressions that may be code.
void Walker::refuseExtensionCalls(Nodes nodes) {
  for (const Node& node : nodes) {
    if (isCall(node) && !node.items.empty() && node.items.front().isIdentifier()) {
      const Node& head = node.items.front();
      const Builtin* function = findBuiltin(head.text, Role::Function);
      if (function != nullptr && function->isExtension() &&
          meanings_.firstGiven(head.text) == nullptr)
        refuseExtension(head, head.text);
    }
    if (!isCallOf(node, "QUOTE"))
      refuseExtensionCalls(node.items);
  }
}

} // namespace plener::check
