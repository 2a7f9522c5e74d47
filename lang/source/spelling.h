#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace plener {

/// The spelling under which names are compared: composed (NFC) and in upper case.
std::string foldCase(std::string_view text);

/// Whether two folded names differ, but only in Latin and Cyrillic letters that look the same.
bool lookAlike(std::string_view a, std::string_view b);

struct Suggestion {
  std::string name;
  /// "did you mean LENGTH?", or for look-alikes, which letters are Cyrillic and which Latin.
  std::string message;
};

/// The known name that `unknown` was most likely meant to be, if one is close enough. A name that
/// differs only in Latin and Cyrillic look-alikes comes first.
std::optional<Suggestion> suggest(std::string_view unknown,
                                  const std::vector<std::string_view>& known);

} // namespace plener
