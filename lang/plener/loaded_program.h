#pragma once

#include "lang/plener/syntax.h"
#include "lang/source/diagnostic.h"

namespace plener {

/// What LOAD finds under a name.
struct LoadedProgram {
  std::string path = {}; ///< The same for the same file.
  Program program = {};
  Diagnostics diagnostics = {}; ///< With an error among them, the rest means nothing.
  FileId file = 0;              ///< Its text, if that could be read.
};

} // namespace plener
