#include "translators/lisp/front_end.h"

#include "translators/lisp/compilation.h"

#include <llvm/ADT/STLExtras.h>

namespace plener::lisp {

Program toPlener(SourceFiles files, const FrontEndOptions& options, Diagnostics& diagnostics) {
  const Reading reading = readFiles(files, options.dialect);
  Diagnostics faults = reading.faults;
  Program program;
  if (options.literal && reading.dialect != Dialect::Base)
    faults.push_back({Severity::Error,
                      "dialect",
                      {files.front()->id(), 0, 0},
                      "the book's rules, which --literal follows, are only for base Lisp"});
  if (options.guesses || !hasErrors(faults))
    program = Compilation(files, reading, options).translate(faults);
  llvm::append_range(diagnostics, faults);
  llvm::append_range(program.comments, reading.text.comments);
  sortBySpan(program.comments);
  for (const SourceFile* file : files)
    program.translatedFrom.push_back(file->id());
  checkNesting(program, diagnostics);
  return program;
}

Diagnostics checkFiles(SourceFiles files, const FrontEndOptions& options,
                       const CheckOptions& /*checkOptions*/) {
  const Reading reading = readFiles(files, options.dialect);
  SoundControls none;
  Diagnostics diagnostics =
      Compilation(files, reading, {.checkpoint = options.checkpoint}).check(none);
  if (options.strict && !hasErrors(reading.faults)) {
    Diagnostics refusals;
    toPlener(files, options, refusals);
    std::erase_if(refusals, [](const Diagnostic& each) { return each.code == "malformed-token"; });
    llvm::append_range(diagnostics, refusals);
    sortBySpan(diagnostics);
  }
  return diagnostics;
}

} // namespace plener::lisp
