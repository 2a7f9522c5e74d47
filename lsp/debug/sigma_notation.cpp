#include "lsp/debug/sigma_notation.h"

#include "engine/values/lists.h"
#include "lang/plener/quoting.h"
#include "lsp/debug/refusal.h"
#include "translators/build.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringExtras.h>

namespace plener::debug {
namespace {

constexpr std::string_view stateVariable = "%STATE";

bool isTerm(std::string_view spelling) {
  return spelling.find_first_of("(+-*/% ") != std::string_view::npos;
}

bool hasValue(Machine& machine, const Value* slot) {
  return !machine.links.follow(*slot).isLink();
}

/// A form that gives a term's one value as it is, and anything else as a ConsoleAnswer.
Node answerTo(sigma::Question question) {
  if (question.isTerm && question.columns.empty()) {
    const Node rows = Node::reference(Prefix::Dot, "%ROWS", {});
    const Node one = integer("1", {});
    return call(
        {}, "PROG", list({}, word(rows.text, {})),
        call({}, "SET", word(rows.text, {}), std::move(question.rows)),
        call({}, "COND",
             list({}, call({}, "EQ", call({}, "LENGTH", rows), one),
                  call({}, "ELEM", one, call({}, "ELEM", one, rows))),
             list({}, word("T", {}), list({}, ConsoleAnswer::mark(), word("T", {}), rows))));
  }
  if (question.isTerm)
    question.columns.emplace_back("the value");
  Node columns = list({});
  for (const std::string& each : question.columns)
    columns.items.push_back(word(invertCase(each), {}));
  return list({}, ConsoleAnswer::mark(), std::move(columns), std::move(question.rows));
}

} // namespace

SigmaNotation::SigmaNotation(const Program& program, SourceFiles files)
    : spellings_(program.sourceNames.begin(), program.sourceNames.end()),
      files_(files.begin(), files.end()) {
  for (const Node& form : program.forms)
    if (!form.items[0].isIdentifier("DATA"))
      survey(form);
}

void SigmaNotation::survey(const Node& node) {
  if (node.isList(Bracket::Square) && node.span.known() && !node.items.empty() &&
      node.items[0].isIdentifier("DO"))
    steps_.emplace(node.span.begin, node.span.end);
  else if (node.isIdentifier() && spellings_.contains(node.text))
    scopes_.emplace(node.text, node.span); // A declaration comes before any use.
  for (const Node& item : node.items)
    survey(item);
}

bool SigmaNotation::isStep(Span span) const {
  return steps_.contains({span.begin, span.end});
}

std::optional<std::string> SigmaNotation::procedureName(Machine& machine,
                                                        SymbolId procedure) const {
  std::optional<std::string> title = nameOf(machine, procedure);
  if (title) // Each copy of a scheme has its name.
    title->resize(std::min(title->find('{'), title->size()));
  return title;
}

std::optional<std::string> SigmaNotation::formName(Machine& /*machine*/, Point /*point*/) const {
  return std::nullopt;
}

std::optional<std::string> SigmaNotation::nameOf(Machine& machine, SymbolId name) const {
  const auto found = spellings_.find(machine.runtime.symbols.spelling(name));
  return found != spellings_.end() ? std::optional(found->second) : std::nullopt;
}

/// Of several with one name, it is the one whose quantifier is nearest around the place.
std::vector<SigmaNotation::Local> SigmaNotation::locals(Machine& machine,
                                                        const Activation& activation) const {
  const auto distance = [&](const Binding& variable) {
    const auto found = scopes_.find(machine.runtime.symbols.spelling(variable.name));
    const Span scope = found != scopes_.end() ? found->second : Span{};
    const Span place = activation.place;
    const bool isAround = !scope.known() || (scope.begin <= place.begin && place.end <= scope.end);
    return std::tuple(!isAround, scope.known() ? scope.end - scope.begin : UINT32_MAX,
                      !hasValue(machine, variable.slot));
  };
  std::vector<Local> all;
  for (const Binding& each : variablesOf(machine.runtime, activation)) {
    std::optional<std::string> name = nameOf(machine, each.name);
    if (!name || (isTerm(*name) && !hasValue(machine, each.slot)))
      continue;
    const auto same = std::ranges::find(all, *name, &Local::name);
    if (same == all.end())
      all.push_back({std::move(*name), each});
    else if (distance(each) <= distance(same->binding))
      same->binding = each;
  }
  return all;
}

/// Between statements the state is a constant.
std::vector<SigmaNotation::Stream> SigmaNotation::streams(Machine& machine,
                                                          const Activation& activation) const {
  Runtime& runtime = machine.runtime;
  const Value* state = nullptr;
  if (activation.procedure() == noSymbol)
    for (const Binding& each : allConstants(runtime))
      if (runtime.symbols.spelling(each.name).ends_with(stateVariable) &&
          nameOf(machine, each.name))
        state = each.slot;
  for (const Binding& each : variablesOf(runtime, activation))
    if (runtime.symbols.spelling(each.name) == stateVariable && each.slot->isRoundList())
      state = each.slot;

  std::vector<Stream> all;
  const Parts classes = state != nullptr ? Notation::partsOf(machine, *state) : Parts();
  for (const Named& each :
       classes.count != 0 ? classes.read(0, classes.count) : std::vector<Named>()) {
    const std::optional<StateClass> stored = StateClass::of(runtime.heap, *each.word);
    if (!stored)
      continue;
    all.push_back({{}, each.word});
    for (const Value name : lists::Elements(runtime.heap, stored->names))
      if (name.isIdentifier())
        all.back().names.push_back("?" + nameOf(machine, name.symbol()).value_or(""));
  }
  std::ranges::sort(all, {}, &Stream::names);
  return all;
}

std::vector<Named> SigmaNotation::variables(Machine& machine, const Activation& activation) const {
  std::vector<Named> all;
  for (Local& each : locals(machine, activation))
    all.push_back({std::move(each.name), each.binding.slot});
  for (const Stream& each : streams(machine, activation))
    all.push_back({llvm::join(each.names, ", "), each.word});
  return all;
}

std::vector<Named> SigmaNotation::constants(Machine& /*machine*/) const {
  return {};
}

std::optional<Named> SigmaNotation::find(Machine& machine, const Activation& activation,
                                         std::string_view token, bool /*asForm*/) const {
  llvm::StringRef name = llvm::StringRef(token).trim();
  for (const Local& each : locals(machine, activation))
    if (each.name == name)
      return Named{each.name, each.binding.slot};
  if (!name.consume_front("?"))
    name.consume_front("!");
  for (const Stream& each : streams(machine, activation))
    if (llvm::is_contained(each.names, ("?" + name).str()))
      return Named{llvm::join(each.names, ", "), each.word};
  return std::nullopt;
}

std::string SigmaNotation::show(Machine& machine, Value value, std::size_t mostBytes) const {
  return writeSigma(machine, spellings_, value, mostBytes);
}

Parts SigmaNotation::partsOf(Machine& machine, Value value) const {
  const Heap& heap = machine.runtime.heap;
  if (const std::optional<ConsoleAnswer> answer = ConsoleAnswer::of(heap, value))
    return answer->columns.isNil() ? Parts() : Notation::partsOf(machine, answer->rows);
  if (const std::optional<StateClass> stored = StateClass::of(heap, value)) {
    for (const Value name : lists::Elements(heap, stored->names))
      if (name.isNil()) // The rows still have that variable's column.
        return {};
    return Notation::partsOf(machine, stored->rows);
  }
  return Notation::partsOf(machine,
                           isFact(machine, spellings_, value) ? lists::rest(heap, value) : value);
}

Value SigmaNotation::compile(Machine& machine, const Activation& activation,
                             std::string_view text) const {
  sigma::QuestionWriter::Known known;
  for (const Local& each : locals(machine, activation))
    if (hasValue(machine, each.binding.slot))
      known.emplace(each.name, machine.runtime.symbols.spelling(each.binding.name));
  if (!questions_)
    questions_.emplace(files_);
  std::variant<sigma::Question, std::string> written = questions_->write(text, known);
  if (const auto* why = std::get_if<std::string>(&written))
    throw Refusal{*why};

  auto& question = std::get<sigma::Question>(written);
  for (const Stream& stream : streams(machine, activation))
    for (const std::string& column : question.columns)
      if (llvm::is_contained(stream.names, "?" + column))
        throw Refusal{column + " holds a set of values here, so it can only be asked for alone"};
  return machine.runtime.literals.addData(answerTo(std::move(question)));
}

bool SigmaNotation::isTrue(Machine& machine, Value value) const {
  const Heap& heap = machine.runtime.heap;
  const std::optional<ConsoleAnswer> answer = ConsoleAnswer::of(heap, value);
  if (!answer || !answer->columns.isRoundList())
    throw Refusal{"it is a term, not a formula"};
  if (!answer->columns.isNil())
    throw Refusal{
        invertCase(machine.runtime.symbols.spelling(lists::first(heap, answer->columns).symbol())) +
        " has no value here"};
  return !answer->rows.isNil();
}

} // namespace plener::debug
