#include "translators/lisp/common/symbols.h"

#include "translators/lisp/names.h"

#include <algorithm>
#include <array>

namespace plener::lisp {
namespace {

struct Standard {
  std::string_view name;
  bool isOperator;
  bool isVariable;
};

/// Sorted by name.
const Standard* findStandard(std::string_view spelling) {
  static constexpr std::array<Standard, 978> all{{
#define OPERATOR(name) {name, true, false},
#define VARIABLE(name) {name, false, true},
#define BOTH(name) {name, true, true},
#define OTHER(name) {name, false, false},
#include "translators/lisp/common/standard_symbols.def"
  }};
  const auto* found = std::partition_point(
      all.begin(), all.end(), [&](const Standard& each) { return each.name < spelling; });
  return found != all.end() && found->name == spelling ? found : nullptr;
}

} // namespace

std::string internedSpelling(std::string_view name) {
  const bool escaped = name.empty() || name.front() == '#' || name.front() == '\\' ||
                       name.find(':') != std::string_view::npos;
  return std::string(escaped ? "\\" : "").append(name);
}

std::string_view symbolName(std::string_view spelling) {
  if (isUninterned(spelling))
    return spelling.substr(2, spelling.rfind('#') - 2);
  return spelling.starts_with('\\') ? spelling.substr(1) : spelling.substr(spelling.find(':') + 1);
}

std::string procedureName(std::string_view spelling) {
  if (spelling.starts_with(role::own))
    return functionName(spelling.substr(role::own.size()));
  if (isStandardOperator(spelling))
    return prefixedName("CL:", spelling);
  const std::size_t colon = spelling.find(':');
  const bool hasRole =
      colon != std::string_view::npos && std::isupper(spelling.front() & 0x7F) != 0;
  return hasRole ? prefixedName(spelling.substr(0, colon + 1), spelling.substr(colon + 1))
                 : functionName(spelling);
}

std::string globalName(std::string_view spelling) {
  if (!spelling.starts_with(libraryPrefix))
    return prefixedName(globalPrefix, spelling);
  return std::string(globalPrefix).append(procedureName(spelling));
}

std::string describeFunction(std::string_view spelling) {
  const std::string name = Sexp::symbol(spelling).brief();
  return spelling.starts_with(role::setf) ? "(SETF " + name + ")" : name;
}

bool isStandardOperator(std::string_view spelling) {
  const Standard* found = findStandard(spelling);
  return found != nullptr && found->isOperator;
}

bool isStandardVariable(std::string_view spelling) {
  const Standard* found = findStandard(spelling);
  return found != nullptr && found->isVariable;
}

bool isStandardSymbol(std::string_view spelling) {
  return findStandard(spelling) != nullptr;
}

} // namespace plener::lisp
