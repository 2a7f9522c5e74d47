// The passes, each of which reads only what those before it made:
//
//   script     puts the top-level expressions in order, through LOAD
//   effects    finds which of them READ may take, and where unseen definitions may begin
//   meanings   tells what each name may mean at each step
//   walker     checks every form and pattern by its role, and records an Outline
//   variables  checks the outline's variables, labels and constants, under dynamic scope
//   goals      checks its goals against its assertions and theorems

#include "lang/plener/check/checker.h"

#include "lang/plener/check/effects.h"
#include "lang/plener/check/examination.h"
#include "lang/plener/check/goals.h"
#include "lang/plener/check/variables.h"
#include "lang/plener/check/walker.h"

namespace plener {

check::Examination check::examine(const Program& program, const CheckOptions& options) {
  Script script = arrangeScript(program, options);
  traceEffects(script);
  const Meanings meanings(script);

  Reporter reporter;
  Outline outline = Walker(script, meanings, options.strict, reporter).walk();
  checkVariables(script, outline, reporter);
  checkConstants(script, meanings, outline, reporter);
  checkGoals(script, meanings, outline, reporter);
  return {std::move(script), std::move(outline), std::move(reporter).finish()};
}

Diagnostics checkPlener(const Program& program, const CheckOptions& options) {
  return check::examine(program, options).diagnostics;
}

Diagnostics findExtensions(const Program& program) {
  Diagnostics found = checkPlener(program, {.strict = true});
  std::erase_if(
      found, [](const Diagnostic& each) { return each.code != codeOf(check::Fault::Extension); });
  return found;
}

} // namespace plener
