#include "lang/plener/builtins.h"

#include <array>
#include <llvm/ADT/StringMap.h>

namespace plener {
namespace {

constexpr std::size_t many = Builtin::many;

// Clang cannot deduce the type of so long an array.
constexpr auto table = std::to_array<Builtin>({
#define ENTRY(id, role, name, evaluation, ...)                                                     \
  Builtin{BuiltinId::id, Builtin::Role::role, name, Builtin::Class::evaluation, __VA_ARGS__},
#define FUNCTION(id, ...) ENTRY(id, Function, __VA_ARGS__)
#define MATCHER(id, ...) ENTRY(id##Matcher, Matcher, __VA_ARGS__)
#include "lang/plener/builtins.def"
#undef ENTRY
});

constexpr std::array aliases{
#define ALIAS(id, name) BuiltinAlias{name, BuiltinId::id},
#include "lang/plener/builtins.def"
};

llvm::StringMap<const Builtin*> indexByName(Builtin::Role role) {
  llvm::StringMap<const Builtin*> index;
  for (const Builtin& each : table)
    if (each.role == role)
      index[each.name] = &each;
  for (const BuiltinAlias& alias : aliases)
    if (builtin(alias.id).role == role)
      index[alias.name] = &builtin(alias.id);
  return index;
}

std::string countArguments(std::size_t count) {
  return std::to_string(count) + (count == 1 ? " argument" : " arguments");
}

} // namespace

std::span<const Builtin> allBuiltins() {
  return table;
}

std::span<const BuiltinAlias> builtinAliases() {
  return aliases;
}

const Builtin& builtin(BuiltinId id) {
  return table[static_cast<std::size_t>(id)];
}

const Builtin* findBuiltin(std::string_view name, Builtin::Role role) {
  static const auto functions = indexByName(Builtin::Role::Function);
  static const auto matchers = indexByName(Builtin::Role::Matcher);
  return (role == Builtin::Role::Function ? functions : matchers).lookup(name);
}

std::string describeArgumentCount(std::string_view name, std::size_t min, std::size_t max,
                                  std::size_t given) {
  std::string wanted;
  if (max == 0)
    wanted = "no arguments";
  else if (min == max)
    wanted = countArguments(min);
  else if (max == many)
    wanted = "at least " + countArguments(min);
  else if (min == 0)
    wanted = "at most " + countArguments(max);
  else
    wanted = std::to_string(min) + (max == min + 1 ? " or " : " to ") + countArguments(max);
  return std::string(name) + " takes " + wanted + ", but is given " + std::to_string(given);
}

} // namespace plener
