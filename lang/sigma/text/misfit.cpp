#include "lang/sigma/text/misfit.h"

#include <RecognitionException.h>
#include <misc/IntervalSet.h>

namespace plener::sigma {
namespace {

using Wanted = Misfit::Wanted;

/// A phrase of each role may begin with one of any role before it.
enum class Role : std::uint8_t { Term, Formula, Procedure };

/// What a phrase may yet turn out to be: `p(X)` can play all three roles.
struct Roles {
  bool term = false;
  bool formula = false;
  bool procedure = false;

  static Roles of(Role role) {
    return {role == Role::Term, role == Role::Formula, role != Role::Term};
  }

  bool has(Role role) const {
    if (role == Role::Term)
      return term;
    return role == Role::Formula ? formula : procedure;
  }
};

const Phrase* asPhrase(const antlr4::tree::ParseTree* tree) {
  return dynamic_cast<const Phrase*>(tree);
}

/// The role that the phrase must play, unless it is all that its parent holds.
std::optional<Role> roleOf(const Phrase* phrase) {
  if (phrase == nullptr)
    return {};
  switch (phrase->getRuleIndex()) {
  case Grammar::RuleProcedure:
  case Grammar::RuleStep: return Role::Procedure;
  case Grammar::RuleFormula:
  case Grammar::RuleDisjunction:
  case Grammar::RuleConjunction:
  case Grammar::RuleUnary: return Role::Formula;
  case Grammar::RuleTerm:
  case Grammar::RuleProduct:
  case Grammar::RuleFactor: return Role::Term;
  default: return {};
  }
}

Wanted startOf(Role role) {
  if (role == Role::Term)
    return Wanted::Term;
  return role == Role::Formula ? Wanted::Formula : Wanted::Step;
}

/// The parser has already left a list when it misses the end, so it forgets that a comma would do.
bool isInList(const Phrase* phrase, const Lexeme& next) {
  if (isOpener(before(next)))
    return false;
  switch (phrase->getRuleIndex()) {
  case Grammar::RuleList:
    return std::ranges::none_of(phrase->children, [](antlr4::tree::ParseTree* child) {
      auto* leaf = dynamic_cast<antlr4::tree::TerminalNode*>(child);
      return leaf != nullptr && leaf->getSymbol()->getType() == Grammar::Bar;
    });
  case Grammar::RuleFactor:
  case Grammar::RuleQuantified: return false;
  default: return true;
  }
}

/// Call it after the children, so that the innermost unfinished phrase speaks.
void rejectUnfinished(const Phrase* phrase) {
  if (!phrase->exception)
    return;
  try {
    std::rethrow_exception(phrase->exception);
  } catch (const antlr4::RecognitionException& error) {
    Misfit misfit{static_cast<const Lexeme*>(error.getOffendingToken())};
    for (const ssize_t token : error.getExpectedTokens().toList())
      misfit.tokens.push_back(token);
    const bool wantsCloser = misfit.wants(Grammar::Close) || misfit.wants(Grammar::CloseBracket) ||
                             misfit.wants(Grammar::CloseBrace) || misfit.wants(Grammar::Bar);
    if (wantsCloser && misfit.tokens.size() == 1 && isInList(phrase, *misfit.lexeme))
      misfit.tokens.insert(misfit.tokens.begin(), Grammar::Comma);
    throw std::move(misfit);
  }
}

void requireRole(const Phrase* phrase, Roles roles) {
  if (roles.has(*roleOf(phrase)))
    return;
  const Lexeme* next = &after(lastOf(phrase));
  if (roles.term)
    throw Misfit{next, Wanted::Comparison};
  throw Misfit{next, roles.formula ? Wanted::EndOfFormula : Wanted::EndOfStep};
}

void checkChildren(const Phrase* phrase, std::size_t first) {
  for (const auto* child : std::span(phrase->children).subspan(first))
    if (const Phrase* part = asPhrase(child))
      rejectMisfit(part);
  rejectUnfinished(phrase);
}

Roles rolesOf(const Phrase* phrase, Role highest);

Roles rolesOfGroup(const Phrase* factor, Role highest) {
  const Roles roles = rolesOf(asPhrase(factor->children[1]), highest);
  rejectUnfinished(factor);
  return roles;
}

Roles rolesOfReference(const Phrase* factor, Role highest) {
  checkChildren(factor, 0);
  if (is(lastOf(factor), Grammar::Close))
    return {.term = true, .formula = true, .procedure = true};
  const bool isSymbol = factor->start == factor->stop;
  if (!isSymbol && highest != Role::Procedure)
    throw Misfit{&after(lastOf(factor)), Wanted::Token, {Grammar::Open}};
  return {.term = isSymbol, .procedure = true};
}

/// `highest` is the role of the place where the phrase begins.
Roles rolesOf(const Phrase* phrase, Role highest) {
  const Role role = *roleOf(phrase);
  if (phrase->children.empty())
    throw Misfit{&firstOf(phrase), startOf(highest)};
  if (phrase->getRuleIndex() == Grammar::RuleFactor && is(firstOf(phrase), Grammar::Open))
    return rolesOfGroup(phrase, highest);
  if (phrase->getRuleIndex() == Grammar::RuleFactor && isName(firstOf(phrase)))
    return rolesOfReference(phrase, highest);

  const Phrase* operand = asPhrase(phrase->children.front());
  if (!roleOf(operand)) {
    if (role > highest)
      throw Misfit{&firstOf(phrase), startOf(highest)};
    checkChildren(phrase, 0);
    return Roles::of(role);
  }

  const Roles roles = rolesOf(operand, highest);
  if (phrase->children.size() == 1)
    return roles;
  if (role > highest)
    throw Misfit{&after(lastOf(operand)),
                 highest == Role::Term ? Wanted::EndOfTerm : Wanted::EndOfFormula};
  requireRole(operand, roles);
  checkChildren(phrase, 1);
  return Roles::of(role);
}

} // namespace

void rejectMisfit(const Phrase* tree) {
  if (const auto role = roleOf(tree))
    requireRole(tree, rolesOf(tree, *role));
  else
    checkChildren(tree, 0);
}

} // namespace plener::sigma
