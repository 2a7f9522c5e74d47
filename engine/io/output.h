#pragma once

#include "engine/io/files.h"

#include <ostream>

namespace plener {

struct Files::Output {
  SymbolId name;
  std::unique_ptr<std::ostream> stream;
  /// That of a file which is being added to, unless it is plain UTF-8.
  std::optional<TextFormat> format;
  std::size_t column = 0;
};

/// The file called `name` among inputs or outputs, or their end.
auto findFile(auto& files, SymbolId name) {
  return std::find_if(files.begin(), files.end(),
                      [name](const auto& each) { return each.name == name; });
}

} // namespace plener
