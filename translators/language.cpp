#include "translators/language.h"

#include "lang/lisp/dialect.h"
#include "lang/plener/parser.h"
#include "translators/lisp/front_end.h"

#include <llvm/ADT/StringRef.h>

namespace plener {
namespace {

Program readPlener(const SourceFile& file, const FrontEndOptions& /*options*/,
                   Diagnostics& diagnostics) {
  return parsePlener(file, diagnostics);
}

Diagnostics checkPlenerFile(const SourceFile& file, const FrontEndOptions& /*options*/,
                            const CheckOptions& checkOptions) {
  Diagnostics diagnostics;
  const Program program = parsePlener(file, diagnostics);
  for (Diagnostic& each : checkPlener(program, checkOptions))
    diagnostics.push_back(std::move(each));
  std::stable_sort(diagnostics.begin(), diagnostics.end(),
                   [](const auto& a, const auto& b) { return a.span.begin < b.span.begin; });
  return diagnostics;
}

} // namespace

std::span<const Language> allLanguages() {
  static const std::array languages{
      Language{"plener", {".plan", ".pln"}, {}, readPlener, checkPlenerFile},
      Language{"lisp",
               {".lisp", ".lsp"},
               {lisp::dialectNames.begin(), lisp::dialectNames.end()},
               lisp::toPlener,
               lisp::checkFile},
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
