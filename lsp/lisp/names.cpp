#include "lsp/lisp/names.h"

#include "lang/source/unicode.h"
#include "lsp/analysis/analysis.h"
#include "translators/lisp/common/read.h"
#include "translators/lisp/common/symbols.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringExtras.h>

namespace plener::lsp::lisp_support {
namespace {

Symbol undefinedSymbol(Dialect dialect, Space space, std::string_view name) {
  const bool isCommon = dialect == Dialect::Common;
  if (space == Space::Type)
    return {SymbolKind::Type, std::string(name)};
  if (space != Space::Operator)
    return {SymbolKind::Variable, std::string(name), isCommon && lisp::isStandardVariable(name)};
  const StandardOperator* standard = findStandardOperator(dialect, name);
  return {standard != nullptr && !standard->isFunction ? SymbolKind::Macro : SymbolKind::Function,
          std::string(name), standard != nullptr || (isCommon && lisp::isStandardOperator(name))};
}

const Datum* documentationString(const Spot& form) {
  const std::vector<Datum>& items = form.datum->items;
  std::size_t index = form.startsWithAny({"DEFUN", "DEFMACRO", "DEFTYPE"}) ? 3 : 2;
  std::size_t end = items.size() - 1; // A function's last form is its value.
  if (form.startsWithAny({"DEFVAR", "DEFPARAMETER", "DEFCONSTANT", "DEFSTRUCT"})) {
    index = form.head() == "DEFSTRUCT" ? 2 : 3;
    end = items.size();
  }
  while (index < end && items[index].startsWith("DECLARE"))
    ++index;
  return index < end && items[index].kind == Datum::Kind::String ? &items[index] : nullptr;
}

} // namespace

Index Names::index() const {
  Index index;
  for (const Meaning& each : meanings_)
    index.add(each.symbol);
  for (const Occurrence& each : occurrences_)
    index.add(each);
  return index;
}

std::optional<SymbolId> Names::findDefined(Space space, std::string_view name) const {
  const auto found = globals_.find({space, std::string(name)});
  if (found == globals_.end() || !meanings_[found->second].place.known())
    return std::nullopt;
  return found->second;
}

std::optional<SymbolId> Names::findOwn(Space space, std::string_view name) const {
  const auto found = globals_.find({space, std::string(name)});
  if (found == globals_.end() || meanings_[found->second].symbol.isBuiltin)
    return std::nullopt;
  return found->second;
}

std::span<const SymbolId> Names::boundBy(const Spot& form) const {
  const auto found = scopes_.find(&form);
  return found != scopes_.end() ? found->second : std::span<const SymbolId>();
}

std::vector<SymbolId> Names::visibleAt(Offset offset) const {
  std::vector<SymbolId> visible;
  const Spot* inner = nullptr;
  for (const Spot* form = map_.listAround(offset); form != nullptr; form = form->parent) {
    const bool isAmongParallel = inner != nullptr && inner->isItem(1, {"LET", "PROG", "FLET"});
    for (const SymbolId id : llvm::reverse(boundBy(*form)))
      if (meanings_[id].visibleFrom <= offset && !isAmongParallel)
        visible.push_back(id);
    inner = form;
  }
  return visible;
}

std::string Names::documentationOf(const Meaning& meaning) const {
  constexpr std::size_t mostCharacters = 1000;
  const bool isBinding = meaning.symbol.isLocal && meaning.space != Space::Operator;
  if (meaning.form == nullptr || meaning.form->datum->items.empty() || isBinding)
    return {};
  const Spot* name = map_.find(meaning.place);
  const Spot& form = meaning.symbol.isLocal && name != nullptr && name->parent != nullptr
                         ? *name->parent
                         : *meaning.form;
  std::string words;
  if (const Datum* string = documentationString(form))
    words = lisp::unquote(string->text);
  else if (const Spot* function = form.parent == nullptr ? map_.functionOf(form) : nullptr)
    words = commentAbove(map_.file(), function->span().begin, ";");
  else if (!meaning.symbol.isLocal)
    words = commentAbove(map_.file(), form.span().begin, ";");
  if (const std::size_t end = advance(words, 0, mostCharacters); end < words.size())
    words = words.substr(0, end) + " ...";
  llvm::SmallVector<llvm::StringRef> pieces;
  llvm::SplitString(words, pieces);
  return llvm::join(pieces, " ");
}

SymbolId Names::global(Space space, std::string_view name) {
  const auto [found, isNew] = globals_.try_emplace({space, std::string(name)}, meanings_.size());
  if (!isNew)
    return found->second;
  Meaning& meaning =
      meanings_.emplace_back(Meaning{space, undefinedSymbol(map_.dialect(), space, name)});
  if (const StandardOperator* standard = findStandardOperator(map_.dialect(), name);
      standard != nullptr && space == Space::Operator)
    meaning.parameters = standard->parameters;
  return found->second;
}

SymbolId Names::local(Space space, SymbolKind kind, std::string_view name, Span place) {
  const auto [found, isNew] =
      locals_.try_emplace({place.begin, space, std::string(name)}, meanings_.size());
  if (isNew)
    meanings_.push_back({space, {kind, std::string(name), false, true}, place});
  return found->second;
}

void Names::bind(SymbolId id, const Spot& form, Offset visibleFrom) {
  if (meanings_[id].form != nullptr)
    return;
  meanings_[id].form = &form;
  meanings_[id].visibleFrom = visibleFrom;
  scopes_[&form].push_back(id);
}

void Names::define(SymbolId id, SymbolKind kind, Span place, const Spot* form,
                   const Spot* parameters) {
  Meaning& meaning = meanings_[id];
  if (meaning.place.known())
    return;
  meaning = {meaning.space, {kind, meaning.symbol.name}, place, form};
  if (parameters != nullptr)
    meaning.parameters = LambdaList(*parameters, map_);
}

void Names::add(const Spot& name, SymbolId id, Occurrence::Role role) {
  std::optional<SymbolId>& claim = claims_[map_.numberOf(name)];
  if (claim && claim != id)
    return addImplied(name.span(), id, role);
  claim = id;
  Occurrence occurrence{name.span(), id, role};
  if (const std::size_t colon = map_.written(name.span()).rfind(':');
      colon < UINT8_MAX && name.datum->isSymbol() && map_.dialect() == Dialect::Common) {
    occurrence.prefix = static_cast<std::uint8_t>(colon + 1);
    occurrence.span.begin += occurrence.prefix;
  }
  occurrences_.push_back(occurrence);
}

void Names::addImplied(Span span, SymbolId id, Occurrence::Role role) {
  occurrences_.push_back({.span = span, .symbol = id, .role = role, .isImplied = true});
  implied_.insert(id);
}

std::string nameOf(const Spot& name) {
  const std::string& text = name.datum->text;
  const bool isPlain = name.datum->isSymbol() && text.find(':') == std::string::npos;
  return isPlain ? text : lisp::splitSymbol(text).name;
}

} // namespace plener::lsp::lisp_support
