#include "translators/lisp/common/rehearsal.h"

#include "engine/machine/machine.h"
#include "lang/source/stated_limits.h"
#include "translators/build.h"
#include "translators/lisp/common/bridge.h"
#include "translators/lisp/common/symbols.h"

#include <sstream>

namespace plener::lisp {
namespace {

using Kind = Expr::Kind;
using Space = LibraryEntry::Space;

/// Calls `visit` with each form that a top-level form surely evaluates, in no binding.
void eachStep(const Expr& form, llvm::function_ref<void(const Expr&)> visit) {
  if (!form.is(Kind::Progn))
    return visit(form);
  for (const Expr& part : form.parts)
    eachStep(part, visit);
}

} // namespace

/// The engine, and what has been loaded into it.
class Rehearsal::Run {
public:
  explicit Run(Rehearsal& owner)
      : owner_(owner), style_{.usage = &usage_, .mayRead = [&owner](std::string_view name) {
                                return owner.mayRead(name);
                              }} {
    // The code here has no spans, and so is of no file.
    Program spoken;
    spoken.notation = Program::Notation::Lisp;
    engine_.machine().translations[0] = std::make_shared<Program>(std::move(spoken));
  }

  /// Has the function loaded anew, if it has been at all.
  void invalidate(const std::string& spelling) {
    trusted_.erase(spelling);
    if (loaded_.erase({Space::Function, spelling}) != 0)
      stale_.push_back({Space::Function, spelling, {}});
  }

  Sexp call(std::string_view spelling, Sexps arguments, Span use) {
    for (auto each = trusted_.begin(); each != trusted_.end();)
      if (const auto current = each++; owner_.mayBeRedefined(*current))
        invalidate(std::string(*current));
    Bridge bridge(engine_.machine(), false);
    try {
      steps_ = 0;
      engine_.machine().limitSteps(limits::macroSteps);
      engine_.askProgress();
      stale_.push_back({Space::Function, std::string(spelling), {}});
      load(std::exchange(stale_, {}), bridge);
      return bridge.call(spelling, arguments, use);
    } catch (Fault& fault) {
      fault.span = use;
      if (steps_ >= limits::macroSteps || bridge.metLimit())
        owner_.endless_.emplace(spelling, fault);
      if (isOutOfTime_)
        owner_.overtime_ = fault;
      // The run will find out whether it really fails, and say so when it gets there.
      const bool wantsRun = bridge.halted() && fault.message.find(onlyInRun) != std::string::npos;
      throw Undecided{wantsRun ? std::nullopt : std::optional(std::move(fault))};
    }
  }

private:
  /// Called at every step.
  void attend() {
    constexpr std::size_t stepsBetweenLooks = 4;
    engine_.askProgress();
    if (++steps_ % stepsBetweenLooks == 0 && !isOutOfTime_ && !owner_.patience_.lasts()) {
      isOutOfTime_ = true;
      engine_.machine().limitSteps(1);
    }
  }

  /// Defines what is needed, and all that it needs.
  void load(std::vector<Need> needs, Bridge& bridge) {
    std::vector<Node> functions;
    std::vector<Node> constants;
    while (!needs.empty()) {
      const Need need = std::move(needs.back());
      needs.pop_back();
      if (linker_.link(need) == nullptr && loaded_.insert({need.space, need.spelling}).second)
        loadOwn(need, needs, functions, constants);
    }
    std::ranges::move(linker_.take(), std::back_inserter(functions));
    // A constant is found after those that are made from it.
    std::move(constants.rbegin(), constants.rend(), std::back_inserter(functions));
    functions.insert(functions.begin(), word("DO", {}));
    if (functions.size() > 1)
      bridge.evaluate(bridge.toCode(Node::list(Bracket::Square, std::move(functions), {}), false),
                      {});
  }

  void loadOwn(const Need& need, std::vector<Need>& needs, std::vector<Node>& functions,
               std::vector<Node>& constants) {
    const bool isFunction = need.space == Space::Function;
    const auto& known = isFunction ? owner_.functions_ : owner_.constants_;
    const auto found = known.find(need.spelling);
    if (found == known.end() || (isFunction && owner_.mayBeRedefined(need.spelling))) {
      if (isFunction)
        functions.push_back(missing(need.spelling));
      return;
    }
    if (isFunction)
      trusted_.insert(need.spelling);
    Lowered lowered = lower(*found->second, style_, isFunction ? Wanted::Effect : Wanted::Value);
    if (!isFunction) {
      constants.push_back(
          plener::call({}, "PCSET", word(globalName(need.spelling), {}),
                       plener::call({}, "LISP:UNCHANGING", std::move(lowered.forms.back()))));
      lowered.forms.pop_back();
      needs.push_back({Space::Function, "LISP:UNCHANGING", {}});
    }
    std::ranges::move(lowered.forms, std::back_inserter(functions));
    std::ranges::move(lowered.needs, std::back_inserter(needs));
  }

  /// The run may define the function in some way that a rehearsal cannot follow.
  static Node missing(std::string_view spelling) {
    Node halt =
        plener::call({}, "#HALT", Node::atom(Node::Kind::String, std::string(onlyInRun), {}));
    return plener::call({}, "DEFINE", word(procedureName(spelling), {}),
                        list({}, word("LAMBDA", {}), word("ARGS", {}), std::move(halt)));
  }

  /// Of #TRANSLATE's requests, only that for a symbol's function can be answered here.
  Value translate(Machine& machine, Arguments arguments) {
    Symbols& symbols = machine.runtime.symbols;
    if (arguments[1] != Value::name(symbols.intern("FUNCTION")) || !arguments[2].isIdentifier())
      throw RuntimeError{ErrorKind::Halt, Value::nil(), std::string(onlyInRun)};
    const std::string spelling(symbols.spelling(arguments[2].symbol()));
    try {
      Bridge bridge(machine, false);
      load({{Space::Function, spelling, {}}}, bridge);
    } catch (const Fault&) {
      throw RuntimeError{ErrorKind::Halt, Value::nil(), std::string(onlyInRun)};
    }
    return Value::name(symbols.intern(procedureName(spelling)));
  }

  Rehearsal& owner_;
  const Usage usage_ = Usage::everything();
  Style style_;
  LibraryExpander library_;
  Linker linker_{library_, style_};
  std::set<std::pair<Space, std::string>> loaded_;
  Spellings trusted_; ///< The loaded functions that are the program's real ones.
  std::vector<Need> stale_;
  std::size_t steps_ = 0; ///< Of the current call.
  bool isOutOfTime_ = false;

  SourceManager sources_;
  std::ostringstream unused_;
  Host host_{
      sources_,
      unused_,
      unused_,
      [](const Diagnostic&) {},
      {},
      {},
      [this](Machine& machine, Arguments arguments) { return translate(machine, arguments); },
      [this] { attend(); }};
  Engine engine_{{.echo = Echo::None, .memoryLimit = limits::macroBytes}, host_};
};

Rehearsal::Rehearsal(const Environment& environment, Patience& patience)
    : environment_(environment), patience_(patience) {}

Rehearsal::~Rehearsal() = default;

bool Rehearsal::mayRead(std::string_view spelling) const {
  return constants_.contains(spelling) || (findInLibrary(spelling, Space::Variable) != nullptr &&
                                           !changedSettings_.contains(spelling));
}

void Rehearsal::setFunction(std::string_view spelling, const Expr* definition) {
  endless_.erase(std::string(spelling));
  if (definition != nullptr)
    functions_[std::string(spelling)] = definition;
  else
    functions_.erase(std::string(spelling));
  if (run_)
    run_->invalidate(std::string(spelling));
}

/// Whether the run may by now have given the name a function that is not known here.
bool Rehearsal::mayBeRedefined(const std::string& spelling) const {
  const Usage& usage = environment_.usage;
  if (spelling.starts_with(role::macro))
    return usage.calls.contains("FMAKUNBOUND") &&
           usage.quoted.contains(spelling.substr(role::macro.size()));
  return definedWithin_.contains(spelling) ||
         ((usage.redefinesFunctions ||
           (usage.calls.contains("EVAL") && usage.mayEvaluate("DEFUN"))) &&
          (usage.quoted.contains(spelling) || usage.reads()));
}

/// The library has been loaded on the understanding that its variables are as they began.
void Rehearsal::changeSetting(std::string_view spelling) {
  if (findInLibrary(spelling, Space::Variable) != nullptr &&
      changedSettings_.emplace(spelling).second)
    run_.reset();
}

void Rehearsal::forget(const Expr& topLevel) {
  std::set<const Expr*> steps;
  eachStep(topLevel, [&](const Expr& step) { steps.insert(&step); });
  walk(topLevel, [&](const Expr& each) {
    const std::string_view name = each.datum.text();
    if (each.is(Kind::Define) && !name.starts_with(role::macro) &&
        !name.starts_with(role::defsetf)) {
      setFunction(name, nullptr);
      if (!steps.contains(&each))
        definedWithin_.emplace(name);
    }
    if (each.is(Kind::AssignGlobal) || (each.is(Kind::Constant) && environment_.usage.setsByName))
      changeSetting(name);
  });
}

void Rehearsal::learn(const Expr& topLevel) {
  forget(topLevel);
  eachStep(topLevel, [&](const Expr& step) {
    if (step.is(Kind::Define))
      setFunction(step.datum.text(), &step);
    if (step.is(Kind::AssignGlobal) && environment_.constants.contains(step.datum.text()))
      constants_.emplace(step.datum.text(), step.parts.data());
  });
}

void Rehearsal::define(Expr definition) {
  Unit& unit = own_.emplace_back(Unit{std::move(definition)});
  resolve(unit, lifted_);
  setFunction(unit.root.datum.text(), &unit.root);
}

void Rehearsal::giveUp(std::string_view spelling) {
  endless_.emplace(spelling, Fault{{}, "the macro expands without end"});
}

Sexp Rehearsal::call(std::string_view spelling, Sexps arguments, Span use) {
  if (!overtime_ && !patience_.lasts())
    overtime_ = Fault{use, "the program's macros have run for too long"};
  // Only the call that ran too long is a failure.
  if (const auto endless = endless_.find(spelling); endless != endless_.end() || overtime_) {
    const Fault& fault = endless != endless_.end() ? endless->second : *overtime_;
    throw Undecided{fault.span == use ? std::optional(fault) : std::nullopt};
  }
  if (!run_)
    run_ = std::make_unique<Run>(*this);
  return run_->call(spelling, arguments, use);
}

Sexp Rehearsal::valueOf(Expr form) {
  constexpr std::string_view name = "MACRO:#.";
  const Span span = form.span;
  Expr definition{Kind::Define, span, Sexp::symbol(name), {{Kind::Lambda, span}}};
  definition.parts[0].parts.push_back(std::move(form));
  define(std::move(definition));
  return call(name, {}, span);
}

} // namespace plener::lisp
