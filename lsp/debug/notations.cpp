// Which notation each language has.

#include "lsp/debug/lisp_notation.h"
#include "lsp/debug/sigma_notation.h"

namespace plener::debug {

std::unique_ptr<Notation> makeNotation(const Language& language, const Program& program,
                                       SourceFiles files, const FrontEndOptions& options) {
  if (language.name == "lisp")
    return makeLispNotation(*files.front(), options.dialect);
  if (language.name == "sigma")
    return std::make_unique<SigmaNotation>(program, files);
  return std::make_unique<Notation>();
}

} // namespace plener::debug
