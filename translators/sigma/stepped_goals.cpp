// What a translation for a debugger adds to the goals: see as_written.h.

#include "translators/sigma/goals.h"

#include <llvm/Support/SaveAndRestore.h>

namespace plener::sigma {
namespace {

/// A branch that a pipeline has woven has no text of its own, so it goes by its first literal.
Span branchSpan(const Group& group) {
  Span span = group.span;
  for (auto part = group.parts.begin(); !span.known() && part != group.parts.end(); ++part)
    span = part->span.known() || part->isLiteral() ? part->span : branchSpan(part->groups[0]);
  return span;
}

} // namespace

Node GoalWriter::answerStep(std::span<const VariableId> places, Span item) const {
  return call({item.file, item.end - 1, item.end}, "DO", rowOf(places));
}

/// Gives the number of the forms so far.
std::size_t GoalWriter::beginStep() {
  if (lowering_.isStepped())
    code_.forms = formsOf({std::move(code_.forms), std::exchange(code_.tests, {})});
  return code_.forms.size();
}

/// Makes one step of the forms from `first` on. Neighbouring parts of one literal share it.
void GoalWriter::endStep(const Part& part, std::size_t first) {
  if (!lowering_.isStepped() || beginStep() == first || part.kind == Part::Kind::Or ||
      !part.span.known())
    return;
  std::vector<Node>& all = code_.forms;
  const auto start = all.begin() + static_cast<std::ptrdiff_t>(first);
  std::vector<Node> forms(std::make_move_iterator(start), std::make_move_iterator(all.end()));
  all.erase(start, all.end());
  if (part.kind == Part::Kind::ForAll && assigned_.erase(part.operands[0].variable) != 0)
    forms = nodes(extended(call(span_, "PROG", list(span_, declared(part.operands[0].variable))),
                           std::move(forms)));
  if (all.empty() || all.back().span != span_ || !all.back().items[0].isIdentifier("DO"))
    all.push_back(call(span_, "DO"));
  std::ranges::move(forms, std::back_inserter(all.back().items));
}

/// So that a fork can tell of it in the user's words.
Node GoalWriter::branchOf(Code code, const Group& group) const {
  Node form = formOf(std::move(code));
  const Span span = branchSpan(group).known() ? branchSpan(group) : span_;
  if (!lowering_.isStepped() || form.span == span || !form.isList())
    return form;
  return call(span, "PROG", list(span_), std::move(form));
}

/// The body of a `not` or a `for_all`. It binds nothing, so it has variables of its own, and
/// succeeds at most once each time that it is reached. Flattening would have made a procedure of
/// it.
GoalWriter::Code GoalWriter::enclosed(const Group& group) {
  if (!lowering_.isStepped())
    return nested(group);
  const llvm::SaveAndRestore<std::set<VariableId>> own(assigned_, {});
  const llvm::SaveAndRestore<std::size_t> checks(repeatChecks_, 0);
  Code code = nested(group);
  if (code.forks && code.waits)
    code.forms.push_back(repeatCheck({}));
  if (code.forms.empty())
    return code;
  startRepeatChecks(code.forms);
  Node form = extended(call({}, "PROG", ownVariables()), std::move(code.forms));
  code.forms =
      nodes(code.forks && !code.waits ? call({}, "STRG", std::move(form)) : std::move(form));
  code.forks &= code.waits;
  return code;
}

} // namespace plener::sigma
