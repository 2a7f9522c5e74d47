#pragma once

#include "lang/plener/builtins.h"
#include "lang/plener/check/meanings.h"
#include "lang/plener/check/outline.h"

namespace plener::check {

/// Visits each expression in the role that its place gives it (form, pattern, T-pattern or data),
/// reports what cannot stand there, and records the outline.
class Walker {
public:
  Walker(const Script& script, const Meanings& meanings, bool strict, Reporter& reporter)
      : script_(script), meanings_(meanings), strict_(strict), reporter_(reporter) {}

  Outline walk() &&;

private:
  using Role = Builtin::Role;
  /// What may follow the first argument of a database function, in this order (§4.1).
  enum class Option : std::uint8_t { With, Test, Recommendation, Else };

  // walk_forms.cpp
  void step(const Step& step);
  void form(const Node& node);
  void forms(Nodes nodes);
  /// A simple or a segment form.
  void element(const Node& node);
  void data(const Node& node);
  /// Expressions whose role cannot be told: any of them may be code.
  void opaque(Nodes nodes);
  void specialForm(const Builtin& function, const Node& call);

  void plainFunction(const Builtin& function, Nodes arguments);
  void variableFunction(Nodes arguments, std::size_t names,
                        std::initializer_list<std::pair<std::size_t, Use::Kind>> uses);
  void clauses(const Builtin& procedure, Nodes clauses);
  void loop(const Builtin& function, Nodes arguments);
  void find(Nodes arguments);
  void collect(Nodes arguments);
  void useVariable(const Node& name, Use::Kind kind);
  void useConstant(const Node& name);
  void report(Finding finding) { reporter_.report(setting_, std::move(finding)); }

  // walk_calls.cpp
  /// A P- or S-list that is not empty, in a form (Role::Function) or a pattern (Role::Matcher).
  void call(const Node& call, Role role);
  void computedCall(const Node& call, Role role);
  void namedCall(const Node& call, Role role);
  void builtinCall(const Builtin& procedure, const Node& call);
  void definedCall(const Meaning& meaning, Nodes arguments);
  void refuseCall(const Node& call, Role role, const Builtin* builtin,
                  const PossibleMeanings& possible);
  bool refuseNonFunction(const Node& name, const PossibleMeanings& possible);
  std::optional<std::string> refuseUnknown(const Node& name, Role role, const char* use);
  void unknownCall(const Node& call, Role role);

  // walk_definitions.cpp
  void define(const Node& call);
  void theorem(const Definition& definition);
  void noteRedefinition(const Node& name);
  void declareVariables(const Node& list);
  void declareVariable(const Node& name, Declaration::Kind kind);
  /// The labels and forms of the block whose scope is open.
  void blockBody(Nodes body);

  // walk_patterns.cpp
  void pattern(const Node& node);
  /// A simple or a segment pattern.
  void patternElement(const Node& node);
  void patternReference(const Node& node);
  void specialMatcher(const Builtin& matcher, const Node& call);
  void propertyTests(const Node& list);
  bool requirePairs(const Node& list, std::string_view what);
  /// Whether it is well formed.
  bool theoremPattern(const Node& node);

  // walk_extensions.cpp
  void closure(Nodes arguments);
  void requireFunction(const Node& name);
  void requireTablable(const Node& name);
  void refuseExtension(const Node& node, std::string_view what);
  void refuseQuotedLiterals(const Node& node);
  void refuseExtensionCalls(Nodes nodes);

  // walk_database.cpp
  void databaseFunction(const Builtin& function, const Node& call);
  void goal(const Builtin& function, Nodes arguments, std::optional<DefinitionType> theorems,
            bool searches);
  bool requireListPattern(const Builtin& function, const Node& pattern);
  void options(const Builtin& function, Nodes arguments, std::span<const Option> allowed);
  void option(Option kind, const Node& list);
  void theoremName(const Node& name);

  const Script& script_;
  const Meanings& meanings_;
  bool strict_;
  Reporter& reporter_;

  Outline outline_;
  ScopeRecorder scopes_{outline_};

  const Node* stepForm_ = nullptr;
  Moment moment_;
  Setting setting_;
  /// A doubt that holds for nested calls too; any other is about one call alone.
  const Note* lastingDoubt_ = nullptr;
  bool inTheoremPattern_ = false;
  /// Whether assignments here leave no undo record (§3.5, §3.6).
  bool permanent_ = false;
  /// What the innermost IS matches its pattern against.
  const Node* subject_ = nullptr;
};

} // namespace plener::check
