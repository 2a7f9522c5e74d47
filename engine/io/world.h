#pragma once

#include "engine/io/appending.h"
#include "lang/source/file_lookup.h"

#include <iosfwd>
#include <memory>
#include <system_error>

namespace plener {

/// The files that a program opens, and the clock. A debugger puts a record of them in their place,
/// to run a program again without repeating what it did.
class World {
public:
  /// It has no state, so all engines may share it.
  static World& real();
  virtual ~World() = default;

  virtual FileLookup lookUp(const std::string& folder, std::string_view name);
  /// As a SourceManager::Reader.
  virtual std::error_code read(const std::string& path, std::string& bytes);
  virtual Ending prepareToAppend(const std::string& path, Value name,
                                 std::optional<Encoding> encoding);
  /// When the stream fails, even at its opening, errno says why.
  virtual std::unique_ptr<std::ostream> create(const std::string& path, bool append);
  /// Of processor time.
  virtual std::int64_t microseconds();
};

} // namespace plener
