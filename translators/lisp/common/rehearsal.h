#pragma once

#include "translators/lisp/common/link.h"
#include "translators/lisp/common/patience.h"
#include "translators/lisp/common/resolve.h"

namespace plener::lisp {

/// Runs a program's macros before the program does, in an engine of its own that has the program's
/// functions and none of its state. A macro that reaches for state, input or output is Undecided,
/// and so cannot go differently here than in the run.
class Rehearsal final : public Stage {
public:
  Rehearsal(const Environment& environment, Patience& patience);
  ~Rehearsal() override;

  /// Takes note of what a top-level form defines. It must outlive this object.
  void learn(const Expr& topLevel);
  /// For a form whose translation waits for the run.
  void forget(const Expr& topLevel);
  /// The value of a form. Throws Undecided.
  Sexp valueOf(Expr form);
  /// The macros' functions, local ones too, and the forms that it has been asked the values of.
  const std::deque<Unit>& units() const { return own_; }

  bool isRunning() const override { return false; }
  bool defines(std::string_view /*spelling*/) override { return false; }
  Sexp property(std::string_view /*symbol*/, std::string_view /*name*/) override { return nil; }
  void define(Expr definition) override;
  void giveUp(std::string_view spelling) override;
  Sexp call(std::string_view spelling, Sexps arguments, Span use) override;

private:
  class Run;

  void setFunction(std::string_view spelling, const Expr* definition);
  bool mayBeRedefined(const std::string& spelling) const;
  void changeSetting(std::string_view spelling);
  bool mayRead(std::string_view spelling) const;

  const Environment& environment_;
  Patience& patience_;
  /// Where time ran out, and where each macro met a limit. It is not tried again.
  std::optional<Fault> overtime_;
  std::map<std::string, Fault, std::less<>> endless_;
  std::map<std::string, const Expr*, std::less<>> functions_;
  std::map<std::string, const Expr*, std::less<>> constants_;
  Spellings changedSettings_;
  Spellings definedWithin_; ///< By forms that may run at any time.
  std::deque<Unit> own_;
  LiftedNames lifted_{"MACRO:", true};
  std::unique_ptr<Run> run_; ///< Made on first need.
};

} // namespace plener::lisp
