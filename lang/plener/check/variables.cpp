#include "lang/plener/check/variables.h"

#include "lang/plener/check/dynamic_scope.h"

namespace plener::check {
namespace {

/// What the body that declares a variable does with it.
struct Life {
  bool used = false;
  bool reportedUnset = false;
  Index firstAssignment = none;
  const Node* argument = nullptr; ///< Its place in the pattern of its theorem.
};

class VariableChecker {
public:
  VariableChecker(const Script& script, const Outline& outline, Reporter& reporter)
      : script_(script), outline_(outline), reporter_(reporter),
        dynamic_(resolveDynamicScope(script, outline)), lives_(outline.declarations.size()) {}

  void check() {
    traceLives();
    for (Index i = 0; i < outline_.uses.size(); ++i) {
      const Use& use = outline_.uses[i];
      if (use.setting.quiet)
        continue;
      if (!dynamic_.resolved[i])
        checkUnresolved(use);
      else if (use.declaration != none && use.kind == Use::Kind::Read)
        checkRead(use, i);
      else if (use.declaration != none && use.kind == Use::Kind::Overwrite)
        checkOverwrite(use);
    }
    for (Index i = 0; i < lives_.size(); ++i)
      checkUsed(i);
  }

private:
  using Reach = DynamicScope::Reach;

  void traceLives() {
    for (Index i = 0; i < outline_.uses.size(); ++i) {
      const Use& use = outline_.uses[i];
      if (use.declaration == none)
        continue;
      Life& life = lives_[use.declaration];
      life.used = true;
      if (use.mayAssign())
        life.firstAssignment = use.permanent ? 0 : std::min(life.firstAssignment, i);
      if (use.inTheoremPattern && life.argument == nullptr)
        life.argument = use.node;
    }
  }

  /// Whether code that the walk could not follow, or a misspelt name, may use the variable.
  bool isExposed(const Declaration& variable) const {
    const std::string_view name = variable.name.text;
    return outline_.mayEvaluate(name) || misspelt_.contains(variable.node->text) ||
           (outline_.computesVariables && outline_.mentioned.contains(name)) ||
           (script_.isOpen() && outline_.scopes[variable.scope].evaluates);
  }

  /// Whether data that is run as code may declare the name, and then call the body that uses it.
  bool mayBeDeclaredByData(ScopedName name) const {
    if (name.space != Space::Block)
      return outline_.mayEvaluate(name.text);
    constexpr std::array blocks{"PROG", "PPROG", "SPROG", "TPROG", "FIND", "#ALL"};
    return std::any_of(blocks.begin(), blocks.end(),
                       [this](const char* block) { return outline_.mayEvaluate(block); });
  }

  /// The names in the nearest scopes, which are few enough to search for every fault.
  Names namesNear(const Use& use) const {
    constexpr std::size_t mostVisited = 256;
    Names names;
    std::size_t visited = 0;
    for (Index scope = use.scope; scope != none && ++visited < mostVisited;
         scope = outline_.scopes[scope].parent)
      for (const Index each : outline_.scopes[scope].declarations) {
        if (++visited >= mostVisited)
          break;
        if (const ScopedName name = outline_.declarations[each].name; name.space == use.name.space)
          names.push_back(name.text);
      }
    return names;
  }

  void checkUnresolved(const Use& use) {
    const Index root = outline_.scopes[use.scope].root;
    const Node* procedure = outline_.scopes[root].procedure;
    if (procedure != nullptr && mayBeDeclaredByData(use.name))
      return;
    const std::string& name = use.node->text;
    const std::string where =
        procedure != nullptr ? ", in " + procedure->text + " or in what calls it" : "";
    if (use.name.space == Space::Block)
      return reporter_.report(use.setting, {Fault::StrayReturn,
                                            use.node->span,
                                            "no block encloses this RETURN" + where,
                                            {{"a function or a loop is left with EXIT"}}});

    Finding finding = use.name.space == Space::Label
                          ? Finding{Fault::MissingLabel, use.node->span,
                                    "no enclosing block has the label " + name + where}
                          : Finding{Fault::UndeclaredVariable, use.node->span,
                                    "nothing declares the variable " + name + where};
    if (auto meant = reporter_.suggestName(finding, *use.node, [&] { return namesNear(use); }))
      misspelt_.insert(std::move(*meant));
    reporter_.report(use.setting, std::move(finding));
  }

  void checkRead(const Use& use, Index position) {
    const Declaration& variable = outline_.declarations[use.declaration];
    Life& life = lives_[use.declaration];
    const Index horizon = use.loop != none ? outline_.loopEnds[use.loop] : position + 1;
    if (variable.kind != Declaration::Kind::Unset || life.firstAssignment < horizon ||
        dynamic_.reach[use.declaration] == Reach::Assigned || isExposed(variable) ||
        use.setting.caught || std::exchange(life.reportedUnset, true))
      return;
    const std::string& name = use.node->text;
    reporter_.report(use.setting,
                     {Fault::UnsetVariable,
                      use.node->span,
                      name + " is read before it can have a value",
                      {{name + " is declared here without one", variable.node->span}}});
  }

  void checkOverwrite(const Use& use) {
    const Node* argument = lives_[use.declaration].argument;
    if (argument == nullptr || use.inTheoremPattern)
      return;
    const Node& star = *use.node;
    const std::string dot = (isSegment(star) ? "!." : ".") + spellName(star.text);
    reporter_.report(use.setting,
                     {Fault::OverwrittenArgument,
                      star.span,
                      spelt(star) + " forgets the value or the link that the call gave " +
                          star.text + "; " + dot + " would keep it",
                      {{star.text + " is an argument of the theorem", argument->span}},
                      Fix{star.span, dot}});
  }

  void checkUsed(Index index) {
    const Declaration& variable = outline_.declarations[index];
    if (variable.name.space != Space::Variable || lives_[index].used ||
        dynamic_.reach[index] != Reach::Never || isExposed(variable))
      return;
    const char* const what =
        variable.kind == Declaration::Kind::Parameter ? "the parameter " : "the variable ";
    reporter_.report(variable.setting, {Fault::UnusedVariable, variable.node->span,
                                        what + variable.node->text + " is never used"});
  }

  const Script& script_;
  const Outline& outline_;
  Reporter& reporter_;
  DynamicScope dynamic_;
  std::vector<Life> lives_;
  std::unordered_set<std::string> misspelt_; ///< As they should have been spelt.
};

} // namespace

void checkVariables(const Script& script, const Outline& outline, Reporter& reporter) {
  VariableChecker(script, outline, reporter).check();
}

void checkConstants(const Script& script, const Meanings& meanings, const Outline& outline,
                    Reporter& reporter) {
  const bool computed =
      outline.computesConstants || outline.mayEvaluate("CSET") || outline.mayEvaluate("PCSET");
  for (const auto& [node, moment, setting] : outline.constants) {
    const std::string& name = node->text;
    const PossibleMeanings possible = meanings.at(name, moment);
    if (setting.quiet || possible.mayBe(Meaning::Kind::Constant) ||
        (computed && (script.makesNames || outline.mentioned.contains(name))) ||
        (script.unseenCode && script.unseenCode->precedes(moment)))
      continue;

    Finding finding{Fault::UnsetConstant, node->span, "nothing sets the constant " + name};
    if (!possible.given.empty()) {
      finding.message = name + " is a procedure here, not a constant";
      finding.notes.push_back({name + " is defined here", possible.given.front().name->span});
    } else if (const Node* later = meanings.firstGiven(name)) {
      finding.message = "the constant " + name + " is read before it is set";
      finding.notes.push_back({name + " first gets a meaning here", later->span});
    } else {
      reporter.suggestName(finding, *node,
                           [&] { return meanings.namesOf(Meaning::Kind::Constant); });
    }
    reporter.report(setting, std::move(finding));
  }
}

} // namespace plener::check
