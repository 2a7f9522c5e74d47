#include "lang/source/file_lookup.h"

#include "lang/source/spelling.h"

#include <algorithm>
#include <filesystem>

namespace plener {
namespace {

namespace fs = std::filesystem;
using Status = FileLookup::Status;

/// Finds one component of a path in `folder`, and appends it to `folder`.
Status descend(fs::path& folder, const fs::path& name) {
  std::error_code error;
  if (fs::exists(fs::symlink_status(folder / name, error))) {
    folder /= name;
    return Status::Found;
  }
  const std::string folded = foldCase(name.native());
  std::vector<fs::path> matches;
  for (fs::directory_iterator entry(folder.empty() ? "." : folder, error), end;
       !error && entry != end; entry.increment(error))
    if (foldCase(entry->path().filename().native()) == folded)
      matches.push_back(entry->path().filename());
  if (matches.size() == 1) {
    folder /= matches[0];
    return Status::Found;
  }
  folder /= name;
  return matches.empty() ? Status::Missing : Status::Ambiguous;
}

/// A link that leads nowhere counts as leading out: writing through it could create any file.
bool leadsOutOf(const fs::path& folder, const fs::path& path) {
  std::error_code error;
  if (!fs::is_symlink(path, error))
    return false;
  const fs::path root = fs::canonical(folder.empty() ? "." : folder, error);
  if (error)
    return true;
  const fs::path target = fs::canonical(path, error);
  return error ||
         std::mismatch(root.begin(), root.end(), target.begin(), target.end()).first != root.end();
}

bool isDirectory(const std::string& path) {
  std::error_code error;
  return fs::is_directory(path, error);
}

} // namespace

FileLookup lookUpFile(const std::string& folder, std::string_view name) {
  const fs::path relative = fs::path(name).lexically_normal();
  // The system would cut the name short at a NUL.
  if (relative.is_absolute() || (!relative.empty() && *relative.begin() == "..") ||
      name.find('\0') != std::string_view::npos)
    return {Status::Outside, std::string(name)};

  fs::path path = folder;
  Status status = relative.empty() ? Status::Missing : Status::Found;
  for (const fs::path& component : relative) {
    if (status != Status::Found) {
      path /= component;
      continue;
    }
    status = descend(path, component);
    if (status == Status::Found && leadsOutOf(folder, path))
      return {Status::Outside, std::string(name)};
  }
  return {status, path.string()};
}

FileLookup lookUpSource(const std::vector<std::string>& folders, std::string_view name,
                        const std::vector<std::string_view>& endings) {
  std::vector<std::string> names = {std::string(name)};
  for (const std::string_view ending : endings)
    names.push_back(std::string(name).append(ending));
  for (const std::string& folder : folders)
    for (const std::string& candidate : names) {
      FileLookup lookup = lookUpFile(folder, candidate);
      // A folder `robot` must not hide `robot.plan`.
      if (lookup.status == Status::Found ? !isDirectory(lookup.path)
                                         : lookup.status != Status::Missing)
        return lookup;
    }
  return {Status::Missing, std::string(name)};
}

std::string realPath(const std::string& path) {
  std::error_code error;
  const fs::path real = fs::canonical(path, error);
  return error ? path : real.string();
}

} // namespace plener
