#include "lsp/debug/lisp_notation.h"

#include "engine/debug/step_places.h"
#include "engine/machine/error_report.h"
#include "engine/values/objects.h"
#include "lang/plener/builtins.h"
#include "lsp/debug/lisp_values.h"
#include "lsp/debug/refusal.h"
#include "translators/lisp/common/symbols.h"
#include "translators/lisp/debugging/description.h"
#include "translators/lisp/debugging/steps.h"
#include "translators/lisp/names.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringRef.h>

namespace plener::debug {
namespace {

using lisp::SourceVariable;

std::string symbolText(std::string_view spelling) {
  return lisp::Sexp::symbol(spelling).brief();
}

/// What a translator has said that the user calls a name, before the run or during it.
const std::string* sourceName(const Machine& machine, std::string_view name) {
  for (const auto& [file, translation] : machine.translations)
    for (const auto& [changed, original] : translation->sourceNames)
      if (changed == name)
        return &original;
  return nullptr;
}

const Global* globalNamed(const Machine& machine, std::string_view name) {
  return machine.runtime.globals.find(machine.runtime.symbols.find(name));
}

/// The special variables that the activation has bound, innermost first. If a callee has bound one
/// again, the activation's value is the one that it has put aside.
std::vector<Binding> reboundIn(const Machine& machine, const Activation& activation) {
  std::map<SymbolId, const Value*> putAside;
  std::vector<Binding> bindings;
  for (Enclosing place(machine.point); place && place.frame().header() >= activation.frame.header();
       place.next()) {
    if (place->kind != Site::Kind::Rebind)
      continue;
    const Value* state = &place.frame()[place->subject];
    const SymbolId name = state[rebinding::name].symbol();
    const Value*& word =
        putAside.try_emplace(name, &machine.runtime.globals.find(name)->constant).first->second;
    if (place.frame().header() <= activation.point.frame.header())
      bindings.push_back({name, word});
    word = &state[rebinding::old];
  }
  return bindings;
}

class LispNotation final : public Notation {
public:
  LispNotation(const SourceFile& file, std::string_view dialect)
      : file_(file), description_(file, dialect) {}

  std::vector<Span> markSteps(Program& program) const override {
    std::vector<Node> later = description_.laterForms();
    for (std::vector<Node>* forms : {&program.forms, &later})
      lisp::markSteps(*forms, file_, description_.dialect());
    return later.empty() ? std::vector<Span>() : stepPlaces(later);
  }
  bool splitsForms() const override { return true; }
  bool hasPlenersBuiltins() const override { return false; }

  std::optional<std::string> procedureName(Machine& machine, SymbolId procedure) const override {
    const llvm::StringRef name =
        lisp::withoutApartMark(machine.runtime.symbols.spelling(procedure));
    if (const std::string* known = sourceName(machine, name))
      return *known == "a LAMBDA" || *known == "LAMBDA"
                 ? "(lambda)"
                 : known->substr(known->starts_with("#:") ? 2 : 0);
    if (name.startswith("CL:") && !name.contains("::"))
      return lisp::unprefixedName(name.drop_front(3));
    if (name.contains(':') || findBuiltin(name, Builtin::Role::Function) != nullptr)
      return std::nullopt;
    return name.str();
  }

  std::optional<std::string> nameOf(Machine& machine, SymbolId name) const override {
    const std::string_view spelling = machine.runtime.symbols.spelling(name);
    if (!spelling.starts_with(lisp::globalPrefix)) {
      const std::optional<SourceVariable> variable = description_.variables().find(spelling, {});
      return variable ? std::optional(symbolText(variable->spelling)) : std::nullopt;
    }
    if (spelling.find(':') != std::string_view::npos)
      return std::nullopt;
    return symbolText(lisp::unprefixedName(spelling.substr(lisp::globalPrefix.size())));
  }

  std::vector<Named> variables(Machine& machine, const Activation& activation) const override {
    std::vector<Named> all;
    for (const Binding& each : reboundIn(machine, activation))
      if (std::optional<std::string> name = nameOf(machine, each.name))
        all.push_back({std::move(*name), each.slot});
    for (const Local& each : localsOf(machine, activation))
      all.push_back({symbolText(each.variable.spelling), each.word});
    std::map<std::string, int> uses;
    for (Named& each : all)
      if (const int inner = uses[each.name]++; inner != 0)
        each.name += inner == 1 ? " (outer)" : " (outer " + std::to_string(inner) + ")";
    std::reverse(all.begin(), all.end());
    return all;
  }

  /// The standard variables are left out, unless the program names them.
  std::vector<Named> constants(Machine& machine) const override {
    std::vector<Named> all;
    for (const Binding& each : allConstants(machine.runtime)) {
      const std::string_view spelling = machine.runtime.symbols.spelling(each.name);
      std::optional<std::string> name =
          spelling.starts_with(lisp::globalPrefix) ? nameOf(machine, each.name) : std::nullopt;
      if (name && (!lisp::isStandardVariable(*name) || sourceName(machine, spelling) != nullptr))
        all.push_back({std::move(*name), each.slot});
    }
    return all;
  }

  std::optional<Named> find(Machine& machine, const Activation& activation, std::string_view token,
                            bool /*asForm*/) const override {
    const lisp::Sexp symbol = refusingFaults([&] { return description_.read(token); });
    if (!symbol.isSymbol())
      return std::nullopt;
    for (const Local& each : localsOf(machine, activation))
      if (each.variable.spelling == symbol.text())
        return Named{symbol.brief(), each.word};
    const Global* global = globalNamed(machine, lisp::globalName(symbol.text()));
    if (global == nullptr || global->constant == Value::unassigned())
      return std::nullopt;
    for (const Binding& each : reboundIn(machine, activation))
      if (each.name == global->name)
        return Named{symbol.brief(), each.slot};
    return Named{symbol.brief(), &global->constant};
  }

  std::string show(Machine& machine, Value value, std::size_t mostBytes) const override {
    return showAsLisp(machine, *this, value, mostBytes);
  }

  /// Elements are counted from 0, as NTH and AREF do.
  Parts partsOf(Machine& machine, Value value) const override {
    if (std::optional<Parts> own = partsOfLispRecord(machine, *this, value))
      return std::move(*own);
    Parts parts = value.is(objects::Kind::Closure) ? Parts() : Notation::partsOf(machine, value);
    if (parts.count == 0 || value.is(objects::Kind::Table))
      return parts;
    parts.read = [read = std::move(parts.read)](std::size_t first, std::size_t count) {
      std::vector<Named> elements = read(first, count);
      for (Named& each : elements)
        if (each.name != ".")
          each.name = subscripted(std::to_string(first++));
      return elements;
    };
    return parts;
  }

  Value compile(Machine& machine, const Activation& activation,
                std::string_view text) const override {
    std::vector<SourceVariable> visible;
    for (const Local& each : localsOf(machine, activation))
      if (llvm::none_of(visible, [&](const SourceVariable& inner) {
            return inner.spelling == each.variable.spelling;
          }))
        visible.push_back(each.variable);
    const auto exists = [&](std::string_view name) {
      const Global* global = globalNamed(machine, name);
      return global != nullptr && (global->procedure || global->constant != Value::unassigned());
    };
    const lisp::Description::Typed typed = refusingFaults(
        [&] { return description_.translate(text, std::move(visible), activation.place, exists); });
    for (const Node& each : typed.definitions)
      machine.evaluate(machine.runtime.literals.addData(each), {});
    return machine.runtime.literals.addData(typed.form);
  }

  /// An error within the library is put down to the function that the expression has called.
  std::string describe(Machine& machine, const RuntimeError& error) const override {
    std::optional<std::string> called;
    const bool isInUsersText = writtenPlace(machine.runtime.literals, machine.point).known();
    for (Frame frame = machine.point.frame; frame && !isInUsersText; frame = frame.caller())
      if (const SymbolId procedure = frame.unit().procedure; procedure != noSymbol)
        called = procedureName(machine, procedure).value_or(called.value_or("the function"));
    constexpr std::string_view placeholder = "{procedure}";
    RuntimeError reworded = error;
    if (called && reworded.message.starts_with(placeholder))
      reworded.message.replace(0, placeholder.size(), *called);
    return describeError(machine, reworded, {file_.id()}).message;
  }

private:
  struct Local {
    SourceVariable variable;
    const Value* word; ///< That holds its value.
  };

  template <typename Work>
  static std::invoke_result_t<Work> refusingFaults(const Work& work) {
    try {
      return work();
    } catch (lisp::Fault& fault) {
      throw Refusal{std::move(fault.message)};
    }
  }

  /// Those that have been given their values, innermost first.
  std::vector<Local> localsOf(Machine& machine, const Activation& activation) const {
    const Runtime& runtime = machine.runtime;
    std::vector<Local> locals;
    const std::vector<Binding> reachable = variablesOf(runtime, activation);
    for (const Binding& each : llvm::reverse(reachable)) {
      std::optional<SourceVariable> variable =
          description_.variables().find(runtime.symbols.spelling(each.name), activation.place);
      if (!variable || each.slot->isLink())
        continue;
      if (!each.slot->isPair())
        variable->storage = SourceVariable::Storage::Plain;
      const Value* word = variable->storage == SourceVariable::Storage::Plain ? each.slot
                          : variable->storage == SourceVariable::Storage::Car
                              ? &objects::car(runtime.heap, *each.slot)
                              : &objects::cdr(runtime.heap, *each.slot);
      // A LISP 1.5 parameter lives on in the pair that has been made of it.
      if (description_.dialect() != lisp::Dialect::Lisp15 ||
          llvm::none_of(locals, [&](const Local& inner) {
            return inner.variable.spelling == variable->spelling;
          }))
        locals.push_back({std::move(*variable), word});
    }
    return locals;
  }

  const SourceFile& file_;
  /// It remembers what has been typed.
  mutable lisp::Description description_;
};

} // namespace

std::unique_ptr<Notation> makeLispNotation(const SourceFile& file, std::string_view dialect) {
  return std::make_unique<LispNotation>(file, dialect);
}

} // namespace plener::debug
