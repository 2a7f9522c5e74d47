#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace plener {

struct FileLookup {
  enum class Status {
    Found,
    Missing,   ///< `path` is where the file would be created.
    Outside,   ///< The name leads out of the folder: by "..", from the root, or through a link.
    Ambiguous, ///< Several files differ from the name only in case, and none is spelt like it.
  };
  Status status;
  std::string path;
};

/// Finds the file that a program calls `name` within `folder`, without regard to case.
FileLookup lookUpFile(const std::string& folder, std::string_view name);

/// Finds what `[LOAD name]` means: in each folder in turn, the name itself, then the name with each
/// of the endings (".plan"). Gives the first lookup that is not Missing, if there is one.
FileLookup lookUpSource(const std::vector<std::string>& folders, std::string_view name,
                        const std::vector<std::string_view>& endings);

/// The same for all the names of one file. A path that leads to none is given back.
std::string realPath(const std::string& path);

} // namespace plener
