#pragma once

#include "translators/language.h"

#include <map>

namespace plener::sigma {

/// The run-time library, which is the Plэнер in library/, built into the command.
class Library {
public:
  /// The options choose how answers are printed.
  explicit Library(const FrontEndOptions& options);

  bool defines(std::string_view name) const { return unlinked_.contains(name); }
  /// The definitions that the forms reach, and that have not been given before.
  std::vector<Node> link(const std::vector<Node>& forms);

private:
  void read(std::string_view text);
  void link(const Node& form, std::vector<Node>& definitions);

  /// A function's forms: its definition, and perhaps its #TABLED.
  std::map<std::string, std::vector<Node>, std::less<>> unlinked_;
};

} // namespace plener::sigma
