#pragma once

#include "lang/plener/check/shapes.h"

#include <array>
#include <optional>
#include <variant>

namespace plener::check {

enum class DefinitionType : std::uint8_t { Lambda, Kappa, Conseq, Antec, Erasing };

/// In the order of DefinitionType.
constexpr std::array<std::string_view, 5> definitionWords{"LAMBDA", "KAPPA", "CONSEQ", "ANTEC",
                                                          "ERASING"};

constexpr std::string_view wordOf(DefinitionType type) {
  return definitionWords[static_cast<std::size_t>(type)];
}

/// The parts of a DEFINE (§1.12, §2.7, §5.2).
struct Definition {
  DefinitionType type;
  const Node* name;
  const Node* variables;         ///< The parameters, or a theorem's variable list.
  const Node* pattern = nullptr; ///< Only a theorem has one.
  Nodes body = {};

  bool isTheorem() const { return pattern != nullptr; }
  /// Of a function or a matcher: each is an identifier or a `*`-variable.
  Nodes parameters() const {
    return variables->isList() ? Nodes(variables->items) : Nodes(variables, 1);
  }
};

/// What keeps a DEFINE from being read.
struct DefinitionFlaw {
  const Node* node;
  std::string message;
  bool unknownType = false; ///< `node` is an identifier that should be one of definitionWords.
};

/// Takes `[DEFINE ...]` apart. It looks into neither the body nor a theorem's variables and
/// pattern.
std::variant<Definition, DefinitionFlaw> readDefinition(const Node& call);

/// The name in `[keyword name ...]`, if `node` is such a call and the name is written out.
const Node* nameGivenTo(std::string_view keyword, const Node& node);

} // namespace plener::check
