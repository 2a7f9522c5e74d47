#include "lang/source/file_reading.h"

#include <array>
#include <cerrno>
#include <fcntl.h>
#include <unistd.h>

namespace plener {

std::error_code readStream(int descriptor, std::size_t limit, std::string& bytes) {
  std::array<char, 1 << 16> buffer{};
  while (bytes.size() <= limit) {
    const ssize_t count = read(descriptor, buffer.data(), buffer.size());
    if (count < 0)
      return {errno, std::generic_category()};
    if (count == 0)
      break;
    bytes.append(buffer.data(), count);
  }
  return {};
}

std::error_code readFile(const std::string& path, std::size_t limit, std::string& bytes) {
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0)
    return {errno, std::generic_category()};
  const std::error_code error = readStream(descriptor, limit, bytes);
  close(descriptor);
  return error;
}

std::string describeReadError(std::error_code error) {
  if (error == std::errc::no_such_file_or_directory)
    return "there is no such file";
  return error == std::errc::is_a_directory ? "it is a directory" : error.message();
}

} // namespace plener
