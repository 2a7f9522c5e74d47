#include "translators/lisp/debugging/variables.h"

#include "lang/source/span_nesting.h"
#include "translators/lisp/common/symbols.h"
#include "translators/lisp/names.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringExtras.h>

namespace plener::lisp {
namespace {

using Storage = SourceVariable::Storage;

Storage storageOf(const Expr& binder, std::size_t index, bool usesAlist) {
  if (usesAlist && binder.is(Expr::Kind::Let))
    if (const Expr& given = binder.parts[index];
        given.isPrimitive("#CONS") && given.parts[0].is(Expr::Kind::Constant) &&
        given.parts[0].datum.isSymbol(binder.names[index].text()))
      return Storage::Cdr;
  return binder.variables[index]->isBoxed() ? Storage::Car : Storage::Plain;
}

std::vector<Span> valuesBefore(const Expr& binder, std::size_t index) {
  std::vector<Span> spans;
  if (!binder.is(Expr::Kind::Let))
    return spans;
  // What a macro has made up has the span of its call, and tells nothing.
  for (const Expr& each :
       std::span(binder.parts).first(binder.flag ? index + 1 : binder.names.size()))
    if (each.span != binder.span && liesWithin(each.span, binder.span))
      spans.push_back(each.span);
  return spans;
}

/// For a variable of a form that only the run can expand, or of the base dialect.
std::optional<SourceVariable> guessFromName(std::string_view name) {
  const auto [stem, suffix] = llvm::StringRef(name).split(':');
  if (stem.startswith("%") || !llvm::all_of(suffix, llvm::isDigit))
    return std::nullopt;
  return SourceVariable{std::string(name), internedSpelling(originalName(stem))};
}

} // namespace

void VariableTable::add(const Expr& form, bool usesAlist) {
  walk(form, [&](const Expr& binder) {
    if (binder.is(Expr::Kind::Locals))
      for (const Expr& function : std::span(binder.parts).first(binder.parts.size() - 1))
        functions_.emplace(function.datum.text(), binder.span);
    if (binder.variables.size() != binder.names.size())
      return;
    for (std::size_t index = 0; index < binder.names.size(); ++index) {
      const std::string& name = binder.variables[index]->name;
      const std::string spelling(binder.names[index].text());
      byName_.emplace(
          name, Entry{{name, spelling, storageOf(binder, index, usesAlist),
                       binder.variables[index]->captured && !binder.variables[index]->assigned},
                      isUninterned(spelling) || spelling.starts_with(libraryPrefix),
                      binder.span,
                      valuesBefore(binder, index)});
    }
  });
}

std::optional<SourceVariable> VariableTable::find(std::string_view name, Span place) const {
  const Entry* innermost = nullptr;
  for (const auto& [key, each] : llvm::make_range(byName_.equal_range(name)))
    if (liesWithin(place, each.binder) &&
        (innermost == nullptr || liesWithin(each.binder, innermost->binder)))
      innermost = &each;
  if (innermost == nullptr)
    return guessFromName(name);
  if (innermost->isMadeUp ||
      llvm::any_of(innermost->unseenIn, [&](Span each) { return liesWithin(place, each); }))
    return std::nullopt;
  return innermost->variable;
}

bool VariableTable::isLocalFunction(std::string_view spelling, Span place) const {
  return llvm::any_of(llvm::make_range(functions_.equal_range(spelling)),
                      [&](const auto& each) { return liesWithin(place, each.second); });
}

} // namespace plener::lisp
