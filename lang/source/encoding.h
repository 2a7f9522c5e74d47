#pragma once

#include <optional>
#include <string_view>

namespace plener {

enum class Encoding { Utf8, Utf16LE, Utf16BE, Cp1251, Koi8R, Cp866 };

/// The encoding that `--encoding` means by `name`, in any case and under its usual aliases.
std::optional<Encoding> findEncoding(std::string_view name);

} // namespace plener
