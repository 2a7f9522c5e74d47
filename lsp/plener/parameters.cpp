#include "lsp/plener/parameters.h"

#include <algorithm>

namespace plener::lsp::plan {

std::vector<std::string_view> parametersOf(const Builtin& procedure) {
  std::vector<std::string_view> parameters;
  for (std::string_view rest = procedure.parameters; !rest.empty();) {
    const std::string_view word =
        rest.substr(0, rest.starts_with('(') ? rest.find(')') + 1 : rest.find(' '));
    rest.remove_prefix(std::min(word.size() + 1, rest.size()));
    if (word != "...")
      parameters.push_back(word);
  }
  return parameters;
}

std::optional<std::size_t> parameterFor(const Builtin& procedure, std::size_t argument,
                                        std::size_t count) {
  switch (procedure.id) {
  case BuiltinId::Db:
  case BuiltinId::HasMatcher:
  case BuiltinId::TestMatcher: return argument % 2;
  case BuiltinId::Until: return argument > 0 && argument + 1 >= count ? 1 : 0;
  default: break;
  }
  const std::size_t size = parametersOf(procedure).size();
  if (procedure.maxArguments == Builtin::many)
    return std::min(argument, size - 1);
  return argument < size ? std::optional(argument) : std::nullopt;
}

} // namespace plener::lsp::plan
