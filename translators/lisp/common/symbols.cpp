#include "translators/lisp/common/symbols.h"

#include "translators/lisp/names.h"

#include <algorithm>
#include <array>
#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/StringRef.h>

namespace plener::lisp {
namespace {

struct Standard {
  std::string_view name;
  bool isOperator;
  bool isVariable;
};

constexpr std::array<Standard, 978> standardSymbols{{
#define OPERATOR(name) {name, true, false},
#define VARIABLE(name) {name, false, true},
#define BOTH(name) {name, true, true},
#define OTHER(name) {name, false, false},
#include "translators/lisp/common/standard_symbols.def"
}};

const Standard* findStandard(std::string_view spelling) {
  // Every name in a program is looked up, and more than once.
  static const auto byName = [] {
    llvm::DenseMap<llvm::StringRef, const Standard*> all(standardSymbols.size());
    for (const Standard& each : standardSymbols)
      all[each.name] = &each;
    return all;
  }();
  return byName.lookup(spelling);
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

std::vector<std::string_view> standardOperators() {
  std::vector<std::string_view> names;
  for (const Standard& each : standardSymbols)
    if (each.isOperator)
      names.push_back(each.name);
  return names;
}

} // namespace plener::lisp
