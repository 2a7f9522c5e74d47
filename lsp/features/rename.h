#pragma once

#include "lsp/features/navigation.h"

namespace plener::lsp {

/// Thrown with the reason why something that the user asked for is not done.
struct Refusal {
  std::string reason;
};

/// The name at a place, or null if there is none. Refuses one that cannot be renamed.
const Occurrence* findRenamable(Analysis& analysis, Offset offset);

/// Where `name` is to be written. The renaming is first tried on a copy of the files, and refused
/// if any name would then mean something else, or a new fault would show.
std::vector<Location> rename(Workspace& workspace, Analysis& analysis, Offset offset,
                             const std::string& name);

} // namespace plener::lsp
