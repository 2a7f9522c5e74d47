#include "translators/lisp/front_end.h"

#include "lang/lisp/base/checker.h"
#include "lang/lisp/dialect.h"
#include "lang/lisp/reader.h"
#include "lang/source/stated_limits.h"
#include "translators/lisp/base/lower.h"
#include "translators/lisp/library.h"

#include <llvm/ADT/STLExtras.h>

namespace plener::lisp {
namespace {

struct Reading {
  Text text;
  Dialect dialect = Dialect::Base;
  Diagnostics faults; ///< Of the reader.
};

Reading readFiles(SourceFiles files, const FrontEndOptions& options) {
  Reading reading;
  for (const SourceFile* file : files) {
    Text text = read(*file, reading.faults);
    std::move(text.forms.begin(), text.forms.end(), std::back_inserter(reading.text.forms));
    llvm::append_range(reading.text.comments, text.comments);
  }
  const std::optional<Dialect> named = dialectNamed(options.dialect);
  reading.dialect = named ? *named : detectDialect(reading.text);
  return reading;
}

/// Each thing that puts a text in a dialect with no translator.
Diagnostics refusals(const SourceFile& file, const Reading& reading, bool detected) {
  Diagnostics all;
  const bool isCommon = reading.dialect == Dialect::Common;
  const std::string dialect = isCommon ? "Common Lisp" : "LISP 1.5";
  const auto refuse = [&](Span span, std::string message) {
    all.push_back({Severity::Error, "unsupported-dialect", span, std::move(message)});
  };

  if (isCommon) {
    for (const Datum* use : foreignOperators(reading.text))
      refuse(use->span, "base Lisp has no operator " + use->text);
  } else if (detected) {
    const Datum& first = reading.text.forms.front();
    const std::string& name = first.isSymbol() ? first.text : first.items.front().text;
    refuse(first.span,
           "base Lisp has no " +
               ((isControlCard(first) ? "control card " : "doublet such as this ") + name));
  }
  if (all.empty())
    refuse({file.id(), 0, 0}, dialect + " is not supported");
  else
    all.front().notes.push_back({"the file is read as " + dialect + ", which is not supported"});
  all.front().notes.push_back({"`--dialect base` reads it as base Lisp"});
  return all;
}

/// Whether the reader's faults are the thing to report. LISP 1.5 has a reader of its own.
bool isUnreadable(const Reading& reading) {
  return hasErrors(reading.faults) && reading.dialect != Dialect::Lisp15;
}

bool nestsDeeperThan(const Node& node, std::size_t depth) {
  const auto isTooDeep = [&](const Node& item) { return nestsDeeperThan(item, depth - 1); };
  return node.isList() &&
         (depth == 0 || std::any_of(node.items.begin(), node.items.end(), isTooDeep));
}

/// Some rules make two lists of one, so a text within the limit may give a program beyond it.
void checkNesting(const Program& program, Diagnostics& diagnostics) {
  for (const Node& form : program.forms)
    if (nestsDeeperThan(form, limits::nesting))
      diagnostics.push_back({Severity::Error, "nesting-limit", form.span,
                             "the translation of this form nests lists deeper than the limit of " +
                                 std::to_string(limits::nesting)});
}

} // namespace

Program toPlener(SourceFiles files, const FrontEndOptions& options, Diagnostics& diagnostics) {
  Reading reading = readFiles(files, options);
  if (isUnreadable(reading)) {
    diagnostics.insert(diagnostics.end(), reading.faults.begin(), reading.faults.end());
    return {};
  }
  if (reading.dialect != Dialect::Base) {
    diagnostics.push_back(refusals(*files.front(), reading, options.dialect.empty()).front());
    return {};
  }
  Program program =
      base::lower(reading.text, options.literal ? base::Rules::Literal : base::Rules::Faithful);
  program.comments.insert(program.comments.end(), reading.text.comments.begin(),
                          reading.text.comments.end());
  sortBySpan(program.comments);
  linkHelpers(program.forms);
  checkNesting(program, diagnostics);
  if (options.strict && !hasErrors(diagnostics))
    llvm::append_range(diagnostics, findExtensions(program));
  return program;
}

Diagnostics checkFiles(SourceFiles files, const FrontEndOptions& options,
                       const CheckOptions& /*checkOptions*/) {
  Reading reading = readFiles(files, options);
  // A form that was lost to a reader fault may be a definition, and every call would be blamed.
  if (isUnreadable(reading))
    return std::move(reading.faults);
  if (reading.dialect != Dialect::Base)
    return refusals(*files.front(), reading, options.dialect.empty());
  Diagnostics diagnostics = base::check(base::parseForms(reading.text));
  if (options.strict) {
    Diagnostics refused;
    toPlener(files, options, refused);
    llvm::append_range(diagnostics, refused);
  }
  sortBySpan(diagnostics);
  return diagnostics;
}

} // namespace plener::lisp
