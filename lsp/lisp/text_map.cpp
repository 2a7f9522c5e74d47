#include "lsp/lisp/text_map.h"

#include "lang/lisp/deck.h"
#include "lang/source/unicode.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringExtras.h>

namespace plener::lsp::lisp_support {
namespace {

std::size_t countData(const std::vector<Datum>& data) {
  std::size_t count = data.size();
  for (const Datum& each : data)
    count += countData(each.items);
  return count;
}

bool isLocalDefinition(const Spot& list) {
  return list.parent != nullptr && list.parent->isItem(1, {"FLET", "LABELS", "MACROLET"});
}

/// Whether its items are variables, or bindings of them.
bool listsVariables(const Spot& list) {
  return list.isItem(1, {"LET", "LET*", "DO", "DO*", "PROG", "PROG*", "LAMBDA",
                         "MULTIPLE-VALUE-BIND", "DESTRUCTURING-BIND"}) ||
         list.isItem(2, {"DEFUN", "DEFMACRO", "DEFTYPE", "DEFSETF"}) ||
         (list.position == 1 && isLocalDefinition(*list.parent));
}

} // namespace

bool Spot::isName() const {
  const bool isMark = span().end - span().begin == 1 && datum->isSymbol("QUOTE");
  return (datum->isSymbol() && !isMark) || datum->kind == Datum::Kind::EscapedSymbol;
}

bool Spot::isParenthesized() const {
  const bool isMarked = !datum->items.empty() && datum->items[0].span.begin == span().begin;
  return (datum->isList() || datum->kind == Datum::Kind::DottedList) && !isMarked;
}

std::string_view Spot::head() const {
  const bool hasOne = datum->isList() && !datum->items.empty() && datum->items[0].isSymbol();
  return hasOne ? std::string_view(datum->items[0].text) : "";
}

bool Spot::startsWithAny(std::initializer_list<std::string_view> heads) const {
  return llvm::is_contained(heads, head());
}

const Spot* Spot::item(std::size_t index) const {
  if (index >= datum->items.size())
    return nullptr;
  const Spot* each = this + 1;
  for (; index > 0; --index)
    each += each->size;
  return each;
}

std::vector<const Spot*> Spot::items() const {
  std::vector<const Spot*> all;
  for (const Spot* each = this + 1; each != this + size; each += each->size)
    all.push_back(each);
  return all;
}

const Spot& Spot::topLevel() const {
  const Spot* outer = this;
  while (outer->parent != nullptr)
    outer = outer->parent;
  return *outer;
}

bool Spot::isCall() const {
  if (!isParenthesized() || parent == nullptr)
    return isParenthesized();
  const bool isClause = parent->startsWithAny({"COND", "DECLARE", "DECLAIM", "DEFSTRUCT"}) ||
                        isItem(2, {"DO", "DO*"}) ||
                        (position >= 2 && parent->startsWithAny({"CASE", "ECASE", "TYPECASE",
                                                                 "ETYPECASE", "HANDLER-CASE"}));
  const bool binds = listsVariables(*this) ||
                     (parent->parent != nullptr && listsVariables(*parent)) ||
                     isLocalDefinition(*this) ||
                     isItem(1, {"DOLIST", "DOTIMES", "WITH-OUTPUT-TO-STRING",
                                "WITH-INPUT-FROM-STRING", "FLET", "LABELS", "MACROLET"});
  return !isClause && !binds;
}

TextMap::TextMap(const SourceFile& file, const lisp::Text& text, Dialect dialect)
    : file_(file), text_(text), dialect_(dialect), hasArguments_(text.forms.size()) {
  spots_.reserve(countData(text.forms));
  for (const Datum& form : text.forms) {
    const std::size_t number = spots_.size();
    add(form, nullptr, forms_.size(), 0, false);
    forms_.push_back(&spots_[number]);
  }
  if (dialect == Dialect::Lisp15)
    for (const auto& [function, arguments] : lisp::doubletsOf(text))
      hasArguments_[function - text.forms.data()] = arguments != nullptr;
}

void TextMap::add(const Datum& datum, const Spot* parent, std::size_t position,
                  std::size_t backquotes, bool isQuoted) {
  using enum Spot::Quoting;
  const Spot::Quoting quoting = isQuoted ? Quoted : backquotes != 0 ? Template : None;
  Spot& spot =
      spots_.emplace_back(Spot{&datum, parent, static_cast<std::uint32_t>(position), 1, quoting});
  if (datum.kind == Datum::Kind::Macro && datum.text.starts_with(',')) {
    backquotes -= backquotes != 0 ? 1 : 0;
    isQuoted = false;
  } else if (datum.kind == Datum::Kind::Macro) {
    backquotes += datum.text == "`" ? 1 : 0;
    isQuoted |= datum.text != "`" && datum.text != "#'" && datum.text != "#.";
  }
  for (std::size_t index = 0; index < datum.items.size(); ++index)
    add(datum.items[index], &spot, index, backquotes,
        isQuoted || (index > 0 && datum.startsWith("QUOTE")));
  spot.size = static_cast<std::uint32_t>(spots_.size() - numberOf(spot));
}

std::string_view TextMap::written(Span span) const {
  return std::string_view(file_.text()).substr(span.begin, span.end - span.begin);
}

std::string TextMap::oneLine(Span span) const {
  constexpr std::size_t mostCharacters = 80;
  constexpr std::size_t mostLookedAt = 8 * mostCharacters;
  const std::string_view whole = written(span);
  const std::string_view start = whole.substr(0, advance(whole, 0, mostLookedAt));
  llvm::SmallVector<llvm::StringRef> words;
  llvm::SplitString(start, words);
  std::string line = llvm::join(words, " ");
  if (countCharacters(line) > mostCharacters || start.size() < whole.size())
    line = line.substr(0, advance(line, 0, mostCharacters)) + " ...";
  return printable(line);
}

const Spot* TextMap::lastBefore(Offset offset) const {
  const auto next = std::ranges::partition_point(
      spots_, [&](const Spot& each) { return each.span().begin < offset; });
  return next == spots_.begin() ? nullptr : &next[-1];
}

const Spot* TextMap::find(Span span) const {
  const Spot* spot = span.known() ? lastBefore(span.begin + 1) : nullptr;
  while (spot != nullptr && spot->span().begin == span.begin && spot->span() != span)
    spot = spot->parent;
  return spot != nullptr && spot->span() == span ? spot : nullptr;
}

const Spot* TextMap::at(Offset offset) const {
  const Spot* spot = lastBefore(offset + 1);
  while (spot != nullptr && spot->span().end <= offset)
    spot = spot->parent;
  return spot;
}

const Spot* TextMap::listAround(Offset offset) const {
  const Spot* spot = lastBefore(offset);
  while (spot != nullptr &&
         !(spot->isParenthesized() && (offset < spot->span().end || spot->datum->isUnclosed)))
    spot = spot->parent;
  return spot;
}

bool TextMap::isInCommentOrString(Offset offset) const {
  const auto holds = [&](const Comment& each) {
    return each.span.begin < offset && offset <= each.span.end;
  };
  const Spot* last = lastBefore(offset);
  if (last == nullptr || last->datum->kind != Datum::Kind::String)
    return std::ranges::any_of(text_.comments, holds);
  const std::string_view string = last->datum->text;
  const bool isClosed = string.size() > 1 && string.ends_with('"');
  return offset < last->span().end + (isClosed ? 0 : 1) ||
         std::ranges::any_of(text_.comments, holds);
}

const Spot* TextMap::argumentsOf(const Spot& function) const {
  return function.parent == nullptr && hasArguments_[function.position]
             ? forms_[function.position + 1]
             : nullptr;
}

const Spot* TextMap::functionOf(const Spot& arguments) const {
  return arguments.parent == nullptr && arguments.position != 0 &&
                 hasArguments_[arguments.position - 1]
             ? forms_[arguments.position - 1]
             : nullptr;
}

} // namespace plener::lsp::lisp_support
