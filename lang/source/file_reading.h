#pragma once

#include <string>
#include <system_error>

namespace plener {

/// These append to `bytes`, and stop once it is longer than `limit`, since a stream may be endless.
std::error_code readStream(int descriptor, std::size_t limit, std::string& bytes);
std::error_code readFile(const std::string& path, std::size_t limit, std::string& bytes);

/// "there is no such file".
std::string describeReadError(std::error_code error);

} // namespace plener
