#include "lsp/protocol/uri.h"

#include <filesystem>
#include <llvm/ADT/StringExtras.h>

namespace plener::lsp {

std::string pathOfUri(std::string_view uri) {
  llvm::StringRef rest = uri;
  if (!rest.consume_front_insensitive("file:"))
    return std::string(uri);
  if (rest.consume_front("//"))
    rest.consume_front_insensitive("localhost");

  std::string path;
  for (; !rest.empty(); rest = rest.drop_front()) {
    const bool isEscape =
        rest.size() > 2 && rest[0] == '%' && llvm::isHexDigit(rest[1]) && llvm::isHexDigit(rest[2]);
    path += isEscape ? static_cast<char>(llvm::hexFromNibbles(rest[1], rest[2])) : rest[0];
    rest = rest.drop_front(isEscape ? 2 : 0);
  }
  if (!path.starts_with('/') || path.find('\0') != std::string::npos)
    return std::string(uri);
  return path;
}

std::string uriOfPath(std::string_view path) {
  std::error_code ignored;
  const std::filesystem::path whole = std::filesystem::absolute(path, ignored).lexically_normal();
  std::string uri = "file://";
  for (const char byte : whole.native())
    if (llvm::isAlnum(byte) || std::string_view("/-._~").find(byte) != std::string_view::npos)
      uri += byte;
    else
      uri.append("%").append(llvm::toHex(llvm::StringRef(&byte, 1)));
  return uri;
}

} // namespace plener::lsp
