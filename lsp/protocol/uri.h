#pragma once

#include <string>
#include <string_view>

namespace plener::lsp {

/// The path that a `file:` URI names on this machine. Any other URI is given back as it is, and
/// serves as the name of a file that is not on the disk.
std::string pathOfUri(std::string_view uri);

std::string uriOfPath(std::string_view path);

} // namespace plener::lsp
