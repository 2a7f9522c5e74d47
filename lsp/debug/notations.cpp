// Which notation each language has.

#include "lsp/debug/notation.h"

namespace plener::debug {

std::unique_ptr<Notation> makeNotation(const Language& /*language*/, const Program& /*program*/,
                                       SourceFiles /*files*/, const FrontEndOptions& /*options*/) {
  return std::make_unique<Notation>();
}

} // namespace plener::debug
