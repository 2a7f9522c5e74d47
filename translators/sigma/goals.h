#pragma once

#include "translators/sigma/lowering.h"
#include "translators/sigma/mentions.h"

namespace plener::sigma {

/// Writes a scheduled body as Plэнер forms that succeed once for each solution, by backtracking.
/// Its methods are grouped by the file that holds them.
class GoalWriter {
public:
  /// `owner` is the procedure that the body belongs to, if it does. With `proves`, each solution
  /// comes with its premises.
  GoalWriter(Lowering& lowering, const Procedure* owner, const Body& body, std::string_view reading,
             bool proves);

  std::vector<Node> write();

  // After `write`:
  /// The variable list of the block that the forms need, but for the known places.
  Node variables() const;
  /// Whether they go through many values; and whether they call a procedure.
  bool searches() const { return searches_; }
  bool calls() const { return calls_; }

  std::string nameOf(VariableId variable) const;
  /// `(.X ...)`
  Node rowOf(std::span<const VariableId> variables) const;

  // stepped_goals.cpp
  /// The step at the item's full stop, which is reached with each solution.
  Node answerStep(std::span<const VariableId> places, Span item) const;

  // proofs.cpp
  /// The form that records the proof of the solution just found, for the owner or else for a query.
  Node recordProof(std::span<const VariableId> arguments) const;

private:
  /// What is sure of a variable at some point.
  enum class Fact : std::uint8_t { Unknown, Known, Integer, List };

  /// Forms, then tests that are yet to be joined into one form.
  struct Code {
    std::vector<Node> forms = {};
    std::vector<Node> tests = {};
    bool forks = false;
    bool waits = false; ///< For a recursion, across which no fork may be removed.
  };

  // goals.cpp
  Node declared(VariableId variable) const;
  Node ownVariables() const;
  void conjunction(const Group& group);
  Code nested(const Group& group);
  void part(const Part& part);
  void disjunction(const Part& part);
  void negation(const Part& part);
  void forAll(const Part& part);
  std::vector<bool> findSearches(const Group& group) const;
  bool looksUp(const Part& part) const;
  bool mayRepeat(const Part& part) const;
  void dropRepeats(const Part& after);
  Node repeatCheck(std::vector<Node> key);
  void startRepeatChecks(std::vector<Node>& forms) const;
  bool bindsNeeded(const Part& part) const;

  // stepped_goals.cpp
  std::size_t beginStep();
  void endStep(const Part& part, std::size_t first);
  Node branchOf(Code code, const Group& group) const;
  Code enclosed(const Group& group);

  // atom_goals.cpp
  void atom(const Part& part);
  void search(const Part& part);
  void requireSort(const Sort& sort, const Node& value, std::size_t depth = 0);
  void callProcedure(const Part& part, const Procedure& callee);

  // goal_forms.cpp
  bool isKnown(const Operand& operand) const;
  Fact factOf(const Operand& operand) const;
  Node value(const Operand& operand) const;
  Node pattern(const Operand& operand);
  void learn(const Operand& operand, Fact fact);
  void expect(const Operand& operand, Fact fact);
  void give(const Operand& result, Node form, Fact fact = Fact::Known);
  void choose(const Operand& result, Node form, Fact fact = Fact::Known);
  void require(Node test) { code_.tests.push_back(std::move(test)); }
  void add(Node form);
  Node testOf(std::vector<Node> tests) const;
  std::vector<Node> formsOf(Code code) const;
  Node formOf(Code code) const;

  // builtin_goals.cpp
  void expectKinds(const Part& part);
  void builtinGoal(const Part& part);
  Node order(std::string_view comparison, const Operand& left, const Operand& right) const;
  void member(const Operand& element, const Operand& list);
  void inRange(const Operand& element, Node low, Node high);
  void sum(const Operand& left, const Operand& right, const Operand& total);
  void divides(const Operand& divisor, const Operand& number);
  void cons(const Operand& head, const Operand& tail, const Operand& whole);
  void concatenate(const Operand& front, const Operand& back, const Operand& whole);
  void endList(Node shape, const Operand& rest, const Operand& whole);
  void appendSegment(Node& list, const Operand& operand);

  // proofs.cpp
  Node labelOf(const Meaning& callee) const;
  void notePremise(const Part& part);

  Lowering& lowering_;
  const Procedure* owner_;
  const Body& body_;
  bool proves_;
  Mentions mentions_;
  std::vector<Fact> facts_;
  std::set<VariableId> assigned_;
  Code code_;
  Span span_;                     ///< Of the part being written.
  std::size_t searchesAhead_ = 0; ///< In the conjunctions around the part being written.
  std::size_t repeatChecks_ = 0;
  bool searches_ = false;
  bool calls_ = false;
};

/// The variable that holds a solution's premises so far.
constexpr std::string_view premisesVariable = "%PREMISES";

} // namespace plener::sigma
