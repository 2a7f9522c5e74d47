#include "translators/lisp/compilation.h"

#include "lang/lisp/atoms.h"
#include "lang/lisp/base/checker.h"
#include "lang/lisp/deck.h"
#include "translators/lisp/base/helpers.h"
#include "translators/lisp/base/lower.h"
#include "translators/lisp/common/translator.h"
#include "translators/lisp/lisp15/rewrite.h"
#include "translators/lisp/lisp15/system.h"

#include <llvm/ADT/STLExtras.h>

namespace plener::lisp {
namespace {

void append(Text& whole, Text part) {
  whole.opensLikeDeck |= part.opensLikeDeck && whole.forms.empty();
  whole.isCutShort |= part.isCutShort;
  std::ranges::move(part.forms, std::back_inserter(whole.forms));
  std::ranges::move(part.comments, std::back_inserter(whole.comments));
  llvm::append_range(whole.damage.spans, part.damage.spans);
}

bool isDeckFunction(std::string_view name) {
  return lisp15::findOperator(name) != nullptr;
}

/// Each damaged definition is cut down to its first items.
Text withShortDefinitions(Text text, std::size_t items) {
  for (Datum& form : text.forms)
    if (form.startsWith("SEXPR") && form.items.size() > items && text.damage.covers(form.span))
      form.items.resize(items);
  return text;
}

/// No call is wrong against a definition that has only its name.
Diagnostics checkBase(const Text& text) {
  if (text.damage.spans.empty())
    return base::check(base::parseForms(text));
  return base::check(base::parseForms(withShortDefinitions(text, 2)));
}

/// A definition may be sound but for what it has swallowed.
Program lowerBase(const Text& text, base::Rules rules) {
  return text.damage.spans.empty() ? base::lower(text, rules)
                                   : base::lower(withShortDefinitions(text, 3), rules);
}

} // namespace

Reading readFiles(SourceFiles files, std::string_view dialect, const TextReader& reader) {
  std::optional<Dialect> known = dialectNamed(dialect);
  if (!known && files.size() == 1 && isSurelyDeck(files[0]->text()))
    known = Dialect::Lisp15;
  if (known != Dialect::Lisp15) {
    Reading reading;
    for (const SourceFile* file : files)
      append(reading.text, reader(*file, reading.faults, Dots::InSymbols));
    reading.dialect = known ? *known : detectDialect(reading.text, isDeckFunction);
    if (reading.dialect != Dialect::Lisp15)
      return reading;
  }

  // LISP 1.5 has a reader of its own.
  Reading reading{.dialect = Dialect::Lisp15};
  for (const SourceFile* file : files)
    append(reading.text, readDoublets(*file, reading.faults, reader));
  return reading;
}

Compilation::Compilation(SourceFiles files, const Reading& reading, FrontEndOptions options)
    : files_(files.begin(), files.end()), reading_(reading), options_(std::move(options)),
      damage_(reading.text.damage) {
  if (reading.dialect == Dialect::Base || reading.text.isCutShort)
    return;
  std::size_t bytes = 0;
  for (const SourceFile* file : files)
    bytes += file->text().size();
  const bool isCommon = reading.dialect == Dialect::Common;
  translator_ = std::make_unique<Translator>(
      isCommon ? Environment::Dialect::Common : Environment::Dialect::Lisp15, files.back()->name(),
      options_.strict, Patience(bytes, options_.checkpoint));
  if (isCommon) {
    translator_->read(reading.text, malformedTokens_);
    return;
  }
  lisp15::Deck deck = lisp15::toDeck(reading.text);
  damage_ = std::move(deck.damage);
  for (const Sexp& form : lisp15::Rewriter::program(deck.forms))
    translator_->add(form);
}

Compilation::~Compilation() = default;

Diagnostics Compilation::check(SoundControls& known) {
  Diagnostics diagnostics;
  // What was not read may hold definitions, and every call of them would be blamed.
  if (!reading_.text.isCutShort)
    diagnostics = translator_ ? translator_->check(known) : checkBase(reading_.text);
  llvm::append_range(diagnostics, malformedTokens_);
  std::erase_if(diagnostics, [&](const Diagnostic& each) { return damage_.covers(each.span); });
  for (Diagnostic& each : diagnostics)
    settleFix(each);
  llvm::append_range(diagnostics, reading_.faults);
  sortBySpan(diagnostics);
  return diagnostics;
}

/// A name that came out of a macro has the span of the macro's call, which no name may replace.
void Compilation::settleFix(Diagnostic& diagnostic) const {
  if (!diagnostic.fix)
    return;
  const Span span = diagnostic.fix->span;
  const auto file = std::ranges::find(files_, span.file, &SourceFile::id);
  const std::string_view written =
      file == files_.end()
          ? ""
          : std::string_view((*file)->text()).substr(span.begin, span.end - span.begin);
  if (written.empty() || written.find_first_of("()'`#|") != std::string_view::npos)
    diagnostic.fix.reset();
  else
    diagnostic.fix->replacement = inCaseOf(written, diagnostic.fix->replacement);
}

Program Compilation::translate(Diagnostics& diagnostics) {
  llvm::append_range(diagnostics, malformedTokens_);
  if (translator_)
    return translator_->finish(options_.isLoaded, diagnostics);
  if (reading_.text.isCutShort)
    return {};
  Program program =
      lowerBase(reading_.text, options_.literal ? base::Rules::Literal : base::Rules::Faithful);
  linkHelpers(program.forms);
  if (options_.strict)
    llvm::append_range(diagnostics, findExtensions(program));
  return program;
}

} // namespace plener::lisp
