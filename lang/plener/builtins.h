#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace plener {

/// The built-in functions, then the built-in matchers.
enum class BuiltinId : std::uint16_t {
#define FUNCTION(id, ...) id,
#define MATCHER(id, ...) id##Matcher,
#include "lang/plener/builtins.def"
};

struct Builtin {
  enum class Role : std::uint8_t { Function, Matcher };
  /// A SUBR has all its arguments evaluated first; an FSUBR decides for itself.
  enum class Class : std::uint8_t { Subr, Fsubr };
  static constexpr std::size_t many = SIZE_MAX;

  BuiltinId id;
  Role role;
  std::string_view name;
  Class evaluation;
  std::size_t minArguments;
  std::size_t maxArguments;
  std::string_view parameters;
  std::string_view section; ///< Of the book; empty for an extension.
  std::string_view meaning;

  bool isExtension() const { return section.empty(); }
  bool accepts(std::size_t count) const { return count >= minArguments && count <= maxArguments; }
};

/// A second name for a function whose own is hard to type.
struct BuiltinAlias {
  std::string_view name;
  BuiltinId id;
};

/// In the order of BuiltinId.
std::span<const Builtin> allBuiltins();
std::span<const BuiltinAlias> builtinAliases();

const Builtin& builtin(BuiltinId id);

/// By name or second name; null if there is none in that role.
const Builtin* findBuiltin(std::string_view name, Builtin::Role role);

/// "REST takes 2 arguments, but is given 1".
std::string describeArgumentCount(std::string_view name, std::size_t min, std::size_t max,
                                  std::size_t given);

} // namespace plener
