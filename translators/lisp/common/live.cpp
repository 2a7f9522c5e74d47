#include "translators/lisp/common/live.h"

#include "engine/machine/machine.h"
#include "translators/lisp/common/bridge.h"
#include "translators/lisp/common/infer.h"
#include "translators/lisp/common/link.h"
#include "translators/lisp/common/resolve.h"
#include "translators/lisp/common/statements.h"
#include "translators/lisp/common/symbols.h"
#include "translators/lisp/debugging/steps.h"
#include "translators/lisp/lisp15/rewrite.h"

#include <llvm/Support/SaveAndRestore.h>

namespace plener::lisp {
namespace {

using Space = LibraryEntry::Space;

[[noreturn]] void halt(std::string message) {
  throw RuntimeError{ErrorKind::Halt, Value::nil(), "", std::move(message)};
}

/// What lasts from one request to the next.
struct Memory {
  const Usage usage = Usage::everything();
  const Style style{&usage};
  LibraryExpander library;
  Linker linker{library, style};
  Environment common{.reading = {.serial = "E"}, .usage = usage};
  Environment lisp15{
      .dialect = Environment::Dialect::Lisp15, .reading = {.serial = "D"}, .usage = usage};
  LiftedNames lifted{"EVAL", true};
  Spellings described; ///< The changed names that errors have been told of.
};

/// One request. The program's macros run in its own engine, and may make requests of their own.
class Request final : public Stage {
public:
  Request(Memory& memory, Machine& machine)
      : memory_(memory), machine_(machine), runtime_(machine.runtime), bridge_(machine, true) {}

  Value answer(std::string_view request, Value subject) {
    if (request == "EVAL" || request == "TEXT" || request == "EVAL-1.5")
      return translate(request, subject);
    const std::string spelling(runtime_.symbols.spelling(expectIdentifier(subject)));
    if (request == "MACRO")
      return name(procedureName(std::string(role::macro) + spelling));
    if (request == "STANDARD")
      return standardRole(spelling);
    if (request == "INHERITED")
      return isStandardSymbol(spelling) ? subject : Value::nil();
    const bool isFunction = request == "FUNCTION";
    if (!isFunction && request != "VARIABLE")
      halt("the Lisp translator has no request " + std::string(request));
    const bool isStandard = isFunction
                                ? isStandardOperator(spelling) && !Expander::isSyntax(spelling)
                                : isStandardVariable(spelling);
    if (!link({{isFunction ? Space::Function : Space::Variable, spelling, {}}}) && isStandard)
      halt(spelling + " is not supported");
    return name(isFunction ? procedureName(spelling) : globalName(spelling));
  }

  bool isRunning() const override { return true; }
  bool defines(std::string_view spelling) override {
    return global(procedureName(spelling)).procedure.has_value();
  }

  Sexp property(std::string_view symbol, std::string_view property) override {
    const Value value = global(symbol).properties.find(name(property).symbol()).value;
    return value.isNil() ? nil : bridge_.toSexp(value, {});
  }

  void define(Expr definition) override {
    bridge_.evaluate(compile(std::move(definition), memory_.common, false), {});
  }

  Sexp call(std::string_view spelling, Sexps arguments, Span use) override {
    return bridge_.call(spelling, arguments, use);
  }

private:
  Value name(std::string_view spelling) { return Value::name(runtime_.symbols.intern(spelling)); }
  Global& global(std::string_view spelling) { return runtime_.globals[name(spelling).symbol()]; }

  Value standardRole(std::string_view spelling) {
    if (isStandardOperator(spelling))
      return name(findInLibrary(spelling) != nullptr ? "FUNCTION" : "MACRO");
    const LibraryEntry* variable = findInLibrary(spelling, Space::Variable);
    return variable != nullptr && variable->isConstant ? name("CONSTANT") : Value::nil();
  }

  Value translate(std::string_view request, Value subject) {
    if (global(globalName(evaluatesFlag)).constant == Value::unassigned())
      halt("EVAL is not supported in a program whose text never names it");
    Environment& environment = request == "EVAL-1.5" ? memory_.lisp15 : memory_.common;
    const llvm::SaveAndRestore<Stage*> staged(environment.stage, this);
    Expander expander(environment, &memory_.library.expander);
    const bool isText = request == "TEXT";
    Sexp form = bridge_.toSexp(
        subject, isText ? runtime_.literals.span(machine_.point.position().location) : Span());
    if (request == "EVAL-1.5")
      return compile(expander.expand(lisp15::Rewriter::evaluated(form)), environment, false);

    const std::optional<std::vector<Sexp>> several = expander.split(form);
    if (!several)
      return compile(expander.expand(form), environment, isText);
    // Each is expanded only when those before it have run.
    Expr steps{Expr::Kind::Progn, form.span(), nil, {Expr()}};
    for (const Sexp& each : *several)
      steps.parts.push_back(isText ? expander.defer(each)
                                   : expander.expand(make({"EVAL", {"QUOTE", each}}, {})));
    return compile(std::move(steps), environment, isText);
  }

  Value compile(Expr form, Environment& environment, bool asText) {
    Unit unit{std::move(form)};
    resolve(unit, memory_.lifted);
    inferTypes(std::array{&unit}, false);
    Lowered lowered = lower(unit.root, memory_.style, Wanted::Values);
    link(lowered.needs);
    environment.comments.clear();
    for (const auto& renaming : lowered.sourceNames)
      if (memory_.described.insert(renaming.first).second)
        describe(renaming);
    // A form has its place only as an element of a list, so even one goes into a DO.
    Node code = callWith("DO", std::move(lowered.forms), unit.root.span);
    if (runtime_.watched && asText && code.span.known())
      markLaterSteps(code, machine_.host.sources.file(code.span.file));
    return bridge_.toCode(std::move(code), asText);
  }

  /// Several files may share one translation.
  void describe(const std::pair<std::string, std::string>& renaming) {
    for (const auto& [file, translation] : machine_.translations)
      if (translation->sourceNames.empty() || translation->sourceNames.back() != renaming)
        translation->sourceNames.push_back(renaming);
  }

  /// Gives whether the library has them all.
  bool link(const std::vector<Need>& needs) {
    bool found = true;
    for (const Need& need : needs) {
      const bool isFunction = need.space == Space::Function;
      const Global& known =
          global(isFunction ? procedureName(need.spelling) : globalName(need.spelling));
      if (!known.procedure && known.constant == Value::unassigned())
        found &= memory_.linker.link(need) != nullptr;
    }
    if (std::vector<Node> forms = memory_.linker.take(); !forms.empty())
      bridge_.evaluate(bridge_.toCode(sequence(std::move(forms), {}), true), {});
    return found;
  }

  Memory& memory_;
  Machine& machine_;
  Runtime& runtime_;
  Bridge bridge_;
};

} // namespace

decltype(Host::translate) liveTranslator() {
  return [memory = std::shared_ptr<Memory>()](Machine& machine, Arguments arguments) mutable {
    if (!memory)
      memory = std::make_shared<Memory>();
    const std::string request(machine.runtime.symbols.spelling(expectIdentifier(arguments[1])));
    try {
      return Request(*memory, machine).answer(request, arguments[2]);
    } catch (Fault& fault) {
      halt(std::move(fault.message));
    }
  };
}

} // namespace plener::lisp
