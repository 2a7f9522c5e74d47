#include "translators/sigma/question.h"

#include "lang/sigma/check/checker.h"
#include "lang/sigma/text/parser.h"
#include "translators/sigma/goals.h"

namespace plener::sigma {
namespace {

constexpr std::string_view termValue = "The_value";
constexpr std::size_t mostUnfoldedCalls = 2000;

struct Unanswerable {
  std::string why;
};

/// Puts each predicate's formula in place of its calls, since a call would use the run's tables.
class Unfolder {
public:
  Unfolder(Body& body, Lowering& lowering) : body_(body), lowering_(lowering) {}

  void unfold(Group& group) {
    for (Part& part : std::exchange(group.parts, {})) {
      if (part.kind == Part::Kind::Atom && part.callsDefinition) {
        unfoldCall(part, group);
        continue;
      }
      for (Group& inner : part.groups)
        unfold(inner);
      part.callsDefinition = false;
      part.summarise();
      group.parts.push_back(std::move(part));
    }
  }

private:
  void unfoldCall(const Part& atom, Group& group) {
    const Meaning callee = lowering_.declarations[atom.callee.text];
    if (callee.predicate == nullptr || lowering_.dependencies.isRecursive(atom.callee.text))
      throw Unanswerable{std::string(callee.title()) + " is " +
                         (callee.predicate == nullptr ? "a T-procedure" : "recursive") +
                         ", so to ask it here would disturb the tables of the run"};
    if (++calls_ > mostUnfoldedCalls)
      throw Unanswerable{"this rests on too many calls to be asked here"};

    Body copy = lowering_.scheduler.bodyOf(*callee.predicate);
    std::vector<Operand> operands;
    for (VariableId each = 0; each < copy.variables.size(); ++each) {
      const auto place = std::ranges::find(copy.places, each);
      const Operand* given =
          place != copy.places.end() ? &atom.operands[place - copy.places.begin()] : nullptr;
      if (given != nullptr && given->isVariable()) {
        operands.push_back(*given);
        continue;
      }
      operands.push_back({static_cast<VariableId>(body_.variables.size())});
      body_.variables.push_back({copy.variables[each].name + "%" + std::to_string(calls_)});
      if (given != nullptr) {
        copy.group.locals.push_back(each);
        copy.group.parts.push_back(
            {Part::Kind::Builtin, {}, BuiltinId::Equal, {}, {{each}, *given}});
      }
    }
    rename(copy.group, operands);
    unfold(copy.group);
    group.locals.insert(group.locals.end(), copy.group.locals.begin(), copy.group.locals.end());
    std::ranges::move(copy.group.parts, std::back_inserter(group.parts));
  }

  static void rename(Group& group, const std::vector<Operand>& operands) {
    for (VariableId& each : group.locals)
      each = operands[each].variable;
    for (Part& part : group.parts) {
      for (Operand& each : part.operands)
        if (each.isVariable())
          each = operands[each.variable];
      for (Group& inner : part.groups)
        rename(inner, operands);
    }
  }

  Body& body_;
  Lowering& lowering_;
  std::size_t calls_ = 0;
};

/// The declarations, and last the query of this formula. Nothing if it has a fault.
std::optional<Specification> withQuery(Specification declarations, const std::string& formula,
                                       Diagnostics& faults) {
  SourceManager sources;
  const SourceFile* file =
      sources.add("the expression", "query (" + formula + "\n).", Encoding::Utf8, faults);
  Specification asked = file != nullptr ? parse(*file, faults) : Specification();
  if (!hasErrors(faults) && asked.items.size() != 1)
    throw Unanswerable{"give one formula or term"};
  if (hasErrors(faults))
    return std::nullopt;
  declarations.items.push_back(std::move(asked.items[0]));
  Specification checked = check(std::move(declarations), faults);
  return hasErrors(faults) ? std::nullopt : std::optional(std::move(checked));
}

Question questionOf(const Specification& asked, bool isTerm, const QuestionWriter::Known& known,
                    SourceFiles files) {
  const FrontEndOptions options;
  AsWritten written{Extents(Specification())};
  Lowering lowering(asked, files, options, &written);
  lowering.leavesNoTrace = true;
  const auto isQuery = [](const Item& item) { return std::holds_alternative<Query>(item); };
  Body body =
      partsOf(std::get<Query>(*std::ranges::find_if(asked.items, isQuery)), lowering.declarations);
  Unfolder(body, lowering).unfold(body.group);

  std::string reading;
  for (const VariableId place : body.places)
    reading += known.contains(body.variables[place].name) ? 'i' : 'o';
  if (const std::optional<Diagnostic> fault = lowering.scheduler.findFault(body, reading, {}))
    throw Unanswerable{fault->message};
  lowering.scheduler.schedule(body, reading);
  listFiniteSorts(body, lowering.declarations);

  // Its variables must not hide the frame's.
  const std::vector<Body::Variable> spelt = body.variables;
  for (Body::Variable& each : body.variables)
    each.name.insert(each.name.begin(), '?');
  GoalWriter writer(lowering, nullptr, body, reading, /*proves=*/false);
  std::vector<Node> goals = writer.write();

  Question question;
  question.isTerm = isTerm;
  Node variables = writer.variables();
  std::vector<VariableId> shown;
  for (const VariableId place : body.places) {
    const Node name = word(writer.nameOf(place), {});
    if (const auto given = known.find(spelt[place].name); given != known.end()) {
      variables.items.push_back(name);
      goals.insert(goals.begin(), call({}, "SET", name, dotted(given->second, {})));
    } else if (!isTerm || place != body.places[0]) {
      shown.push_back(place);
      question.columns.push_back(spelt[place].name);
    }
  }
  if (isTerm)
    shown.push_back(body.places[0]);
  question.rows =
      call({}, "#SORT",
           extended(call({}, "#ALL", std::move(variables), writer.rowOf(shown)), std::move(goals)));
  return question;
}

} // namespace

QuestionWriter::QuestionWriter(SourceFiles files) : files_(files.begin(), files.end()) {
  Diagnostics ignored;
  for (const SourceFile* file : files)
    declarations_.append(parse(*file, ignored));
  declarations_.comments.clear();
  std::erase_if(declarations_.items, [](const Item& item) { return nameOf(item) == nullptr; });
  for (Item& item : declarations_.items)
    if (auto* relation = std::get_if<Relation>(&item))
      relation->rows = {};
  declarations_.items.emplace_back(Use{.feature = Use::Feature::Stratified});
}

std::variant<Question, std::string> QuestionWriter::write(std::string_view text,
                                                          const Known& known) const {
  try {
    Diagnostics asFormula;
    Diagnostics asTerm;
    if (const auto asked = withQuery(declarations_, std::string(text), asFormula))
      return questionOf(*asked, /*isTerm=*/false, known, files_);
    const std::string equation = std::string(termValue).append(" = (").append(text).append("\n)");
    if (const auto asked = withQuery(declarations_, equation, asTerm))
      return questionOf(*asked, /*isTerm=*/true, known, files_);
    const bool isTerm = asFormula.front().code == "syntax" && asTerm.front().code != "syntax";
    return (isTerm ? asTerm : asFormula).front().message;
  } catch (const Unanswerable& refusal) {
    if (refusal.why.find(termValue) != std::string::npos)
      return "a variable of this term has no value here";
    return refusal.why;
  } catch (const TooManyParts&) {
    return "this formula has too many parts";
  }
}

} // namespace plener::sigma
