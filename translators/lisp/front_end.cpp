#include "translators/lisp/front_end.h"

#include "lang/lisp/base/checker.h"
#include "lang/lisp/dialect.h"
#include "lang/lisp/reader.h"
#include "translators/lisp/base/helpers.h"
#include "translators/lisp/base/lower.h"
#include "translators/lisp/common/translator.h"
#include "translators/lisp/lisp15/rewrite.h"

#include <llvm/ADT/STLExtras.h>

namespace plener::lisp {
namespace {

struct Reading {
  Dialect dialect = Dialect::Base;
  Text text = {};
  std::vector<Sexp> doublets = {};
  Diagnostics faults = {}; ///< Of the reader.
};

Reading readFiles(SourceFiles files, const FrontEndOptions& options) {
  Reading reading;
  for (const SourceFile* file : files) {
    Text text = read(*file, reading.faults);
    reading.text.opensLikeDeck |= text.opensLikeDeck && reading.text.forms.empty();
    std::move(text.forms.begin(), text.forms.end(), std::back_inserter(reading.text.forms));
    llvm::append_range(reading.text.comments, text.comments);
  }
  const std::optional<Dialect> named = dialectNamed(options.dialect);
  reading.dialect = named ? *named : detectDialect(reading.text);
  if (reading.dialect != Dialect::Lisp15)
    return reading;

  // LISP 1.5 has a reader of its own.
  reading = {.dialect = Dialect::Lisp15};
  for (const SourceFile* file : files) {
    const lisp15::Deck deck = lisp15::readDeck(*file, reading.faults);
    llvm::append_range(reading.doublets, deck.forms);
    llvm::append_range(reading.text.comments, deck.comments);
  }
  return reading;
}

/// Takes LISP 1.5 or Common Lisp as far as its scope is resolved.
std::unique_ptr<Translator> expand(SourceFiles files, Reading& reading, bool strict) {
  const bool isCommon = reading.dialect == Dialect::Common;
  auto translator = std::make_unique<Translator>(isCommon ? Environment::Dialect::Common
                                                          : Environment::Dialect::Lisp15,
                                                 files.back()->name(), strict);
  if (isCommon)
    translator->read(reading.text.forms, reading.faults);
  else
    for (const Sexp& form : lisp15::Rewriter::program(reading.doublets))
      translator->add(form);
  return translator;
}

Program lowerBase(const Text& text, const FrontEndOptions& options, Diagnostics& diagnostics) {
  Program program =
      base::lower(text, options.literal ? base::Rules::Literal : base::Rules::Faithful);
  linkHelpers(program.forms);
  if (options.strict)
    llvm::append_range(diagnostics, findExtensions(program));
  return program;
}

} // namespace

Program toPlener(SourceFiles files, const FrontEndOptions& options, Diagnostics& diagnostics) {
  Reading reading = readFiles(files, options);
  Program program;
  if (options.literal && reading.dialect != Dialect::Base)
    reading.faults.push_back({Severity::Error,
                              "dialect",
                              {files.front()->id(), 0, 0},
                              "the book's rules, which --literal follows, are only for base Lisp"});
  if (!hasErrors(reading.faults))
    program =
        reading.dialect == Dialect::Base
            ? lowerBase(reading.text, options, reading.faults)
            : expand(files, reading, options.strict)->finish(options.isLoaded, reading.faults);
  llvm::append_range(diagnostics, reading.faults);
  llvm::append_range(program.comments, reading.text.comments);
  sortBySpan(program.comments);
  for (const SourceFile* file : files)
    program.translatedFrom.push_back(file->id());
  checkNesting(program, diagnostics);
  return program;
}

Diagnostics checkFiles(SourceFiles files, const FrontEndOptions& options,
                       const CheckOptions& /*checkOptions*/) {
  Reading reading = readFiles(files, options);
  // A form that was lost to a reader fault may be a definition, and every call would be blamed.
  if (hasErrors(reading.faults))
    return std::move(reading.faults);
  Diagnostics diagnostics = reading.dialect == Dialect::Base
                                ? base::check(base::parseForms(reading.text))
                                : expand(files, reading, false)->check();
  if (options.strict)
    toPlener(files, options, diagnostics);
  else
    llvm::append_range(diagnostics, reading.faults);
  sortBySpan(diagnostics);
  return diagnostics;
}

} // namespace plener::lisp
