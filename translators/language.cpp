#include "translators/language.h"

#include "engine/machine/machine.h"
#include "lang/lisp/dialect.h"
#include "lang/plener/parser.h"
#include "lang/plener/printer.h"
#include "lang/source/stated_limits.h"
#include "translators/lisp/common/live.h"
#include "translators/lisp/front_end.h"
#include "translators/sigma/front_end.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringRef.h>

namespace plener {
namespace {

Program parseAll(SourceFiles files, Diagnostics& diagnostics, DamagedForms damaged) {
  Program whole;
  for (const SourceFile* file : files) {
    Program part = parsePlener(*file, diagnostics, damaged);
    for (const std::size_t index : part.damaged)
      whole.damaged.push_back(whole.forms.size() + index);
    std::move(part.forms.begin(), part.forms.end(), std::back_inserter(whole.forms));
    llvm::append_range(whole.comments, part.comments);
  }
  return whole;
}

Program readPlener(SourceFiles files, const FrontEndOptions& options, Diagnostics& diagnostics) {
  Program program =
      parseAll(files, diagnostics, options.guesses ? DamagedForms::Kept : DamagedForms::Dropped);
  if (options.strict && !hasErrors(diagnostics))
    llvm::append_range(diagnostics, findExtensions(program));
  return program;
}

Diagnostics checkPlenerFiles(SourceFiles files, const FrontEndOptions& /*options*/,
                             const CheckOptions& checkOptions) {
  Diagnostics diagnostics;
  const Program program = parseAll(files, diagnostics, DamagedForms::Kept);
  llvm::append_range(diagnostics, checkPlener(program, checkOptions));
  sortBySpan(diagnostics);
  return diagnostics;
}

bool nestsDeeperThan(const Node& node, std::size_t depth) {
  const auto isTooDeep = [&](const Node& item) { return nestsDeeperThan(item, depth - 1); };
  return node.isList() &&
         (depth == 0 || std::any_of(node.items.begin(), node.items.end(), isTooDeep));
}

void forgetSpans(Node& node) {
  node.span = {};
  for (Node& item : node.items)
    forgetSpans(item);
}

} // namespace

PrintedText printTranslation(const Language& language, SourceFiles files, std::string_view stage,
                             FrontEndOptions options, const SourceManager& sources,
                             Diagnostics& diagnostics) {
  options.isSaved = true;
  if (stage != finalStage)
    return language.printStage(files, stage, options, diagnostics);
  const Program program = language.toPlener(files, options, diagnostics);
  return hasErrors(diagnostics) ? PrintedText() : printProgram(program, sources);
}

void checkNesting(const Program& translation, Diagnostics& diagnostics) {
  for (const Node& form : translation.forms)
    if (nestsDeeperThan(form, limits::nesting))
      diagnostics.push_back({Severity::Error, "nesting-limit", form.span,
                             "the translation of this form nests lists deeper than the limit of " +
                                 std::to_string(limits::nesting)});
}

std::vector<Node> parseLibrary(std::string_view text) {
  Diagnostics none;
  Program library = parsePlener(SourceFile(1, "library", std::string(text)), none);
  std::for_each(library.forms.begin(), library.forms.end(), forgetSpans);
  return std::move(library.forms);
}

std::span<const Language> allLanguages() {
  static const std::array languages{
      Language{
          "plener", {".plan", ".pln"}, {}, readPlener, checkPlenerFiles, /*filesStandAlone=*/true},
      Language{"lisp",
               {".lisp", ".lsp"},
               {lisp::dialectNames.begin(), lisp::dialectNames.end()},
               lisp::toPlener,
               lisp::checkFiles,
               /*filesStandAlone=*/false,
               lisp::liveTranslator},
      Language{.name = "sigma",
               .endings = {".sigma"},
               .dialects = {},
               .toPlener = sigma::toPlener,
               .check = sigma::checkFiles,
               .filesStandAlone = true,
               .stages = {sigma::stageNames.begin(), sigma::stageNames.end()},
               .printStage = sigma::printStage,
               .answersQueries = true},
  };
  return languages;
}

const Language* languageNamed(std::string_view name) {
  for (const Language& language : allLanguages())
    if (language.name == name)
      return &language;
  return nullptr;
}

decltype(Host::translate) liveTranslators() {
  using Translators = std::map<const Language*, decltype(Host::translate)>;
  return [made = Translators()](Machine& machine, Arguments arguments) mutable {
    const llvm::StringRef name = machine.runtime.symbols.spelling(expectIdentifier(arguments[0]));
    const Language* language = languageNamed(name.lower());
    if (language == nullptr || language->liveTranslator == nullptr)
      throw RuntimeError{ErrorKind::BadArgument, arguments[0], "there is no translator for {}"};
    auto& translator = made[language];
    if (!translator)
      translator = language->liveTranslator();
    return translator(machine, arguments);
  };
}

const Language* languageOfPath(std::string_view path) {
  for (const Language& language : allLanguages())
    for (const std::string_view ending : language.endings)
      if (llvm::StringRef(path).endswith_insensitive(ending))
        return &language;
  return nullptr;
}

} // namespace plener
