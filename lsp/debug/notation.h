#pragma once

#include "engine/debug/activations.h"
#include "translators/language.h"

namespace plener::debug {

class Run;

/// A variable or a constant, under the name that the user knows.
struct Named {
  std::string name;
  const Value* word;
};

/// What a value has within it.
struct Parts {
  std::size_t count = 0;
  bool areNumbered = false;
  /// Gives `count` of them, from the one numbered `first`.
  std::function<std::vector<Named>(std::size_t first, std::size_t count)> read = {};
};

/// `name` is given each word's index.
Parts namedWords(std::span<const Value> words, bool areNumbered,
                 std::function<std::string(std::size_t)> name);

/// The name of a numbered part: "[3]".
std::string subscripted(std::string_view subscripts);
/// The same for an index, counted from 1 as in Plэнер.
std::string ordinal(std::size_t index);

/// How the debugger speaks of a program in one source language. This class speaks Plэнер; a
/// translated language overrides what it does otherwise. Nothing but `compile` may change the
/// machine, or even allocate in it, and one notation serves all the machines that replay a run.
class Notation {
public:
  virtual ~Notation() = default;

  /// Prepares a translation for stepping, before it runs. Gives the spans of any steps that are in
  /// none of its forms yet.
  virtual std::vector<Span> markSteps(Program& /*program*/) const { return {}; }
  /// Whether the code of a written form may go on after the end of its step.
  virtual bool splitsForms() const { return false; }

  /// Nothing for one that the user did not write.
  virtual std::optional<std::string> procedureName(Machine& machine, SymbolId procedure) const;
  /// What to call the form at a point, if it has a shorter name than its text.
  virtual std::optional<std::string> formName(Machine& machine, Point point) const;
  /// Nothing for a variable or a constant that the translator has made up.
  virtual std::optional<std::string> nameOf(Machine& machine, SymbolId name) const;

  /// Whether its only steps are the forms that `isStep` accepts, and going back to a fork.
  virtual bool choosesSteps() const { return false; }
  virtual bool isStep(Span /*form*/) const { return true; }
  /// What the run has stopped at; nothing to have that told as for Plэнер.
  virtual std::optional<std::string> narrate(Run& /*run*/) const { return std::nullopt; }

  virtual std::vector<Named> variables(Machine& machine, const Activation& activation) const;
  virtual std::vector<Named> constants(Machine& machine) const;
  /// The variable or constant that a token of the user's text names there, if there is one. With
  /// `asForm`, only if to evaluate the token would read it.
  virtual std::optional<Named> find(Machine& machine, const Activation& activation,
                                    std::string_view token, bool asForm) const;

  /// On one line, and cut short after about `mostBytes`.
  virtual std::string show(Machine& machine, Value value, std::size_t mostBytes) const;
  virtual Parts partsOf(Machine& machine, Value value) const;

  /// The form that evaluates an expression of the language, among the activation's variables. It
  /// may define what the program cannot see. Throws Refusal, or RuntimeError.
  virtual Value compile(Machine& machine, const Activation& activation,
                        std::string_view text) const;
  /// Whether the user knows the built-ins that the form may come to.
  virtual bool hasPlenersBuiltins() const { return true; }
  /// The message for an error that is stopping such a form.
  virtual std::string describe(Machine& machine, const RuntimeError& error) const;
  virtual bool isTrue(Machine& machine, Value value) const;

protected:
  /// The only form of a Plэнер text, or Refusal.
  static Node parseForm(std::string_view text);
};

/// For a program that `language` has made of `files`. Only the files themselves outlive the call.
std::unique_ptr<Notation> makeNotation(const Language& language, const Program& program,
                                       SourceFiles files, const FrontEndOptions& options);

} // namespace plener::debug
