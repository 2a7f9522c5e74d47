#include "translators/language.h"

#include "lang/lisp/dialect.h"
#include "lang/plener/parser.h"
#include "translators/lisp/front_end.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringRef.h>

namespace plener {
namespace {

Program parseAll(SourceFiles files, Diagnostics& diagnostics) {
  Program whole;
  for (const SourceFile* file : files) {
    Program part = parsePlener(*file, diagnostics);
    std::move(part.forms.begin(), part.forms.end(), std::back_inserter(whole.forms));
    llvm::append_range(whole.comments, part.comments);
  }
  return whole;
}

Program readPlener(SourceFiles files, const FrontEndOptions& options, Diagnostics& diagnostics) {
  Program program = parseAll(files, diagnostics);
  if (options.strict && !hasErrors(diagnostics))
    llvm::append_range(diagnostics, findExtensions(program));
  return program;
}

Diagnostics checkPlenerFiles(SourceFiles files, const FrontEndOptions& /*options*/,
                             const CheckOptions& checkOptions) {
  Diagnostics diagnostics;
  const Program program = parseAll(files, diagnostics);
  llvm::append_range(diagnostics, checkPlener(program, checkOptions));
  sortBySpan(diagnostics);
  return diagnostics;
}

} // namespace

std::span<const Language> allLanguages() {
  static const std::array languages{
      Language{
          "plener", {".plan", ".pln"}, {}, readPlener, checkPlenerFiles, /*filesStandAlone=*/true},
      Language{"lisp",
               {".lisp", ".lsp"},
               {lisp::dialectNames.begin(), lisp::dialectNames.end()},
               lisp::toPlener,
               lisp::checkFiles},
  };
  return languages;
}

const Language* languageNamed(std::string_view name) {
  for (const Language& language : allLanguages())
    if (language.name == name)
      return &language;
  return nullptr;
}

const Language* languageOfPath(std::string_view path) {
  for (const Language& language : allLanguages())
    for (const std::string_view ending : language.endings)
      if (llvm::StringRef(path).endswith_insensitive(ending))
        return &language;
  return nullptr;
}

} // namespace plener
