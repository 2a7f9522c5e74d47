#include "engine/io/world.h"

#include "lang/source/file_reading.h"
#include "lang/source/stated_limits.h"

#include <ctime>
#include <fstream>

namespace plener {

World& World::real() {
  static World world;
  return world;
}

FileLookup World::lookUp(const std::string& folder, std::string_view name) {
  return lookUpFile(folder, name);
}

std::error_code World::read(const std::string& path, std::string& bytes) {
  return readFile(path, limits::sourceBytes, bytes);
}

Ending World::prepareToAppend(const std::string& path, Value name,
                              std::optional<Encoding> encoding) {
  return plener::prepareToAppend(path, name, encoding);
}

std::unique_ptr<std::ostream> World::create(const std::string& path, bool append) {
  return std::make_unique<std::ofstream>(path, append ? std::ios::app : std::ios::trunc);
}

std::int64_t World::microseconds() {
  static_assert(CLOCKS_PER_SEC == 1'000'000);
  return std::clock();
}

} // namespace plener
