#include "translators/lisp/listener.h"

#include "engine/machine/machine.h"
#include "lang/lisp/reader.h"
#include "translators/build.h"
#include "translators/language.h"
#include "translators/lisp/common/link.h"
#include "translators/lisp/common/resolve.h"
#include "translators/lisp/common/symbols.h"

#include <llvm/ADT/STLExtras.h>

namespace plener::lisp {
namespace {

/// What cannot be decoded is reported when the whole text is read.
Text readQuietly(std::string_view typed) {
  SourceManager sources;
  Diagnostics faults;
  const SourceFile* file = sources.add("", typed, Encoding::Utf8, faults);
  return file != nullptr ? read(*file, faults) : Text();
}

/// Allow EVAL, and give a value to the variables that hold the last three results.
std::vector<Node> firstForms() {
  std::vector<Node> forms =
      nodes(call({}, "PCSET", word(globalName(evaluatesFlag), {}), word("T", {})));
  for (const char* name : {"*", "**", "***"})
    forms.push_back(call({}, "PCSET", word(globalName(name), {}), list({})));
  return forms;
}

} // namespace

class Listener::State {
public:
  explicit State(Engine& engine) : engine_(engine) {
    wording_->notation = Program::Notation::Lisp;
    wording_->ownBuiltins = standardFunctions();
  }

  Engine::Outcome run(const SourceFile& file, Values values) {
    Diagnostics faults;
    const Text text = read(file, faults);
    Program program;
    if (faults.empty())
      program = translate(text, values, faults);
    checkNesting(program, faults);
    for (const Diagnostic& each : faults)
      engine_.machine().host.report(each);
    if (!faults.empty())
      return Engine::Outcome::Error;
    std::vector<Node> start = nodes(call({}, "ECHO", list({})));
    if (!std::exchange(hasBegun_, true))
      llvm::append_range(start, firstForms());
    std::ranges::move(linker_.take(), std::back_inserter(start));
    program.forms.insert(program.forms.begin(), std::make_move_iterator(start.begin()),
                         std::make_move_iterator(start.end()));
    engine_.machine().translations[file.id()] = wording_;
    return engine_.run(std::move(program));
  }

  std::vector<std::string> names() const {
    std::vector<std::string> all(environment_.usage.quoted.begin(),
                                 environment_.usage.quoted.end());
    std::erase_if(all, [](const std::string& each) { return symbolName(each) != each; });
    for (const std::string_view name : standardOperators())
      if (Expander::isSyntax(name) || findInLibrary(name) != nullptr)
        all.emplace_back(name);
    return all;
  }

private:
  Program translate(const Text& text, Values values, Diagnostics& faults) {
    Reader reader(Reader::Source::Program, environment_.reading, faults, [](const Sexp& form) {
      return Sexp::compound(Sexp::Kind::Computed, {make({"EVAL", {"QUOTE", form}}, form.span())},
                            form.span());
    });
    Program program;
    std::span<const Datum> unread = text.forms;
    while (const std::optional<Sexp> form = reader.next(unread)) {
      if (mayInstructReader(*form))
        expander_.expand(*form);
      Unit unit{expander_.defer(*form)};
      if (values == Values::Printed)
        unit.root = printing(std::move(unit.root));
      resolve(unit, lifted_);
      Lowered lowered = lower(unit.root, style_);
      for (const Need& need : lowered.needs)
        linker_.link(need);
      std::ranges::move(lowered.forms, std::back_inserter(program.forms));
    }
    return program;
  }

  /// Such a form is expanded here too, for its package or its feature.
  static bool mayInstructReader(const Sexp& form) {
    return form.startsWith("DEFPACKAGE") ||
           ((form.startsWith("PUSH") || form.startsWith("PUSHNEW")) && form[1].isKeyword() &&
            form[2].isSymbol("*FEATURES*") && form.size() == 3);
  }

  static Expr printing(Expr form) {
    Expr values{Expr::Kind::Primitive, form.span, Sexp::symbol("#GATHER")};
    values.parts.push_back(std::move(form));
    Expr print{Expr::Kind::Call, values.span, Sexp::symbol("LISP:PRINT-VALUES")};
    print.parts.push_back(std::move(values));
    return print;
  }

  Engine& engine_;
  bool hasBegun_ = false;
  const Usage usage_ = Usage::everything();
  const Style style_{&usage_};
  LibraryExpander library_;
  Linker linker_{library_, style_};
  Environment environment_{.reading = {.serial = "P"}};
  Expander expander_{environment_, &library_.expander};
  LiftedNames lifted_{"TYPED", true};
  /// How errors speak, in all the texts.
  std::shared_ptr<Program> wording_ = std::make_shared<Program>();
};

Listener::Listener(Engine& engine) : engine_(engine), state_(std::make_unique<State>(engine)) {}

Listener::~Listener() = default;

Engine::Outcome Listener::run(const SourceFile& file, Values values) {
  return state_->run(file, values);
}

bool Listener::takeInterrupt() {
  try {
    engine_.machine().throwIfInterrupted();
    return false;
  } catch (const Interrupted&) {
    return true;
  }
}

std::vector<std::string> Listener::names() const {
  return state_->names();
}

int listBalance(std::string_view line) {
  const Text text = readQuietly(line);
  return static_cast<int>(text.openLists) - static_cast<int>(text.spareClosers);
}

bool TypedForms::endWith(std::string_view line) {
  unsettled_ += line;
  const Text text = readQuietly(unsettled_);
  if (text.endsInToken)
    return false;
  unsettled_.clear();
  openLists_ = openLists_ - std::min(openLists_, text.spareClosers) + text.openLists;
  const bool awaitsForm = !text.forms.empty() && text.forms.back().kind == Datum::Kind::Macro &&
                          (text.forms.back().text == "#+" || text.forms.back().text == "#-");
  return openLists_ == 0 && !awaitsForm;
}

} // namespace plener::lisp
