#pragma once

#include "lang/source/unicode.h"
#include "lsp/sigma/hover.h"

/// What the files of the hover share.
namespace plener::lsp::sigma_support {

/// A list in a hover stops here.
constexpr std::size_t mostListed = 8;

/// Adds each element by `add`, as in "a, b and c", and says how many are left out.
void addList(Markup& text, const auto& elements, const auto& add,
             std::string_view conjunction = " and ") {
  std::size_t count = 0;
  for (const auto& element : elements) {
    if (count == mostListed)
      break;
    if (++count > 1)
      text.text(count == elements.size() ? conjunction : ", ");
    add(element);
  }
  if (elements.size() > count)
    text.text(conjunction).text(std::to_string(elements.size() - count)).text(" more");
}

void addCodeList(Markup& text, const auto& words, std::string_view conjunction = " and ") {
  const auto add = [&](std::string_view word) { text.code(abbreviate(word)); };
  addList(text, words, add, conjunction);
}

using CallFilter = std::function<bool(const ReadingsInUse::Call&)>;

/// A declared or built-in name, at a place where it is written.
Markup describeDeclaration(const Knowledge& knowledge, const sigma::Meaning& meaning, Span at);
/// A built-in, and the readings of those of its calls that are `here`.
Markup describeBuiltin(const Knowledge& knowledge, const sigma::Builtin& builtin,
                       const CallFilter& here);
/// The In, Out and Unf of a checked step.
Markup describePorts(const sigma::Declarations& declarations, const sigma::Step& step);

Markup describeVariable(const Knowledge& knowledge, const Occurrence& at);

} // namespace plener::lsp::sigma_support
