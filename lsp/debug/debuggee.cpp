#include "lsp/debug/debuggee.h"

#include "engine/debug/step_places.h"
#include "lang/plener/parser.h"
#include "lang/plener/printer.h"
#include "lang/source/file_lookup.h"
#include "lang/source/render.h"
#include "lsp/analysis/clipped.h"
#include "lsp/debug/refusal.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/Path.h>

namespace plener::debug {
namespace {

constexpr std::string_view translationEnding = ".plan";

std::string rendered(const Diagnostics& diagnostics, const SourceManager& files) {
  std::string text;
  for (const Diagnostic& each : diagnostics)
    text += renderText(each, files, /*colour=*/false);
  return text;
}

void addPlaces(Source& source, const Program& program, std::vector<Span> others = {}) {
  for (const Span span : stepPlaces(program.forms, std::move(others)))
    if (span.file == source.file->id() && source.notation->isStep(span))
      source.places.emplace_back(span, span);
}

} // namespace

Debuggee::Debuggee(LaunchOptions options)
    : options_(std::move(options)),
      loader_(files_, options_.engine.filesFolder, options_.engine.encoding) {
  const Language* language =
      options_.language != nullptr ? options_.language : languageOfPath(options_.program);
  if (language == nullptr)
    throw Refusal{"the ending of " + options_.program + " does not tell its language"};
  if (!options_.dialect.empty() && !llvm::is_contained(language->dialects, options_.dialect))
    throw Refusal{std::string(language->name) + " has no dialect '" + options_.dialect + "'"};

  Diagnostics diagnostics;
  const FrontEndOptions frontEnd{.dialect = options_.dialect,
                                 .encoding = options_.engine.encoding,
                                 .isStepped = !options_.stepsInTranslation};
  const SourceFile* file = files_.load(options_.program, frontEnd.encoding, diagnostics);
  if (file != nullptr)
    program_ = language->toPlener({&file, 1}, frontEnd, diagnostics);
  if (!options_.input.empty())
    if (const SourceFile* input = files_.load(options_.input, frontEnd.encoding, diagnostics))
      input_ = input->text();
  warnings_ = rendered(diagnostics, files_);
  if (file == nullptr || hasErrors(diagnostics))
    throw Refusal{warnings_};
  admit(program_, *file, *language, frontEnd);
}

LoadedProgram Debuggee::load(std::string_view name, Span place) {
  LoadedProgram loaded = loader_.load(name, place, !options_.stepsInTranslation);
  if (!hasErrors(loaded.diagnostics)) {
    const SourceFile& file = files_.file(loaded.file);
    const Language* language = languageOfPath(file.name());
    admit(loaded.program, file, language != nullptr ? *language : allLanguages().front(),
          {.isLoaded = true, .encoding = options_.engine.encoding});
  }
  return loaded;
}

void Debuggee::admit(Program& program, const SourceFile& file, const Language& language,
                     const FrontEndOptions& options) {
  Source& source = addSource(file, realPath(file.name()));
  if (options_.stepsInTranslation && !program.translatedFrom.empty())
    return replaceByTranslation(program, source);
  const SourceFile* files = &file;
  source.notation = makeNotation(language, program, {&files, 1}, options);
  choosesSteps_ |= source.notation->choosesSteps();
  addPlaces(source, program, source.notation->markSteps(program));
}

/// Prints the program and reads it back, which gives each form a span in the printed text.
void Debuggee::replaceByTranslation(Program& program, Source& original) {
  const PrintedText printed = printProgram(program, files_);
  Diagnostics diagnostics;
  const SourceFile* file = files_.add(original.file->name() + std::string(translationEnding),
                                      printed.text, Encoding::Utf8, diagnostics);
  Program reread = file != nullptr ? parsePlener(*file, diagnostics) : Program();
  if (file == nullptr || hasErrors(diagnostics))
    throw Refusal{rendered(diagnostics, files_)};

  Source& translation = addSource(*file, "translation of " + original.key);
  translation.isTranslation = original.isReplaced = true;
  addPlaces(translation, reread);
  // The first and outermost step that each part of the original has become.
  std::map<std::pair<std::uint32_t, std::uint32_t>, Span> steps;
  for (const PrintedText::Link& link : printed.links) {
    const Span step{file->id(), link.begin, link.end};
    const auto found = llvm::partition_point(
        translation.places, [&](const auto& place) { return place.first.begin < step.begin; });
    if (found != translation.places.end() && found->first == step)
      if (Span& first = steps[{link.source.begin, link.source.end}];
          !first.known() || startsBefore(step, first))
        first = step;
  }
  addPlaces(original, program);
  for (auto& [place, step] : original.places)
    step = steps[{place.begin, place.end}];
  std::erase_if(original.places, [](const auto& place) { return !place.second.known(); });

  reread.feeds = std::move(program.feeds);
  program = std::move(reread);
}

Source& Debuggee::addSource(const SourceFile& file, std::string key) {
  return sources_
      .emplace(file.id(), Source{&file, std::move(key), {file, lsp::Columns::Utf16}, plener_})
      .first->second;
}

const Source* Debuggee::sourceOf(Span span) const {
  const auto found = sources_.find(span.file);
  return found != sources_.end() ? &found->second : nullptr;
}

const Notation& Debuggee::notationAt(Span span) const {
  const Source* source = sourceOf(span);
  return *(source != nullptr ? source->notation : plener_);
}

std::string Debuggee::excerpt(Span span, std::size_t mostCharacters) const {
  if (!span.known())
    return "";
  constexpr std::size_t mostBytesRead = 1024;
  const llvm::StringRef text =
      llvm::StringRef(files_.file(span.file).text()).slice(span.begin, span.end);
  llvm::SmallVector<llvm::StringRef, 16> words;
  llvm::SplitString(text.take_front(advance(text, 0, mostBytesRead)), words);
  return lsp::clipped(llvm::join(words, " "), mostCharacters);
}

std::string Debuggee::position(Span span) const {
  if (!span.known())
    return "?";
  const SourceFile& file = files_.file(span.file);
  const LineColumn at = file.locate(span.begin);
  const bool isOwn = llvm::StringRef(file.name()).startswith(options_.program);
  return (isOwn ? "" : llvm::sys::path::filename(file.name()).str() + ":") +
         std::to_string(at.line) + ":" + std::to_string(at.column);
}

} // namespace plener::debug
