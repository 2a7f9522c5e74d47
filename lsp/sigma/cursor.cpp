#include "lsp/sigma/cursor.h"

#include "lang/sigma/text/letters.h"
#include "lang/source/unicode.h"

namespace plener::lsp::sigma_support {
namespace {

bool isAlphanumeric(const Source& source, const Word& word) {
  std::string_view text = source.textOf(word);
  return word.kind == Word::Kind::Number || sigma::isLetter(takeCharacter(text));
}

bool isInComment(const Source& source, Offset offset) {
  return std::ranges::any_of(source.comments(), [&](const sigma::Comment& each) {
    return each.span.begin < offset &&
           (offset < each.span.end || (offset == each.span.end && each.text.starts_with("//")));
  });
}

bool isInString(const Source& source, const Word& word, Offset offset) {
  if (word.kind != Word::Kind::String)
    return word.kind == Word::Kind::UnclosedComment && offset <= word.span.end;
  const std::string_view text = source.textOf(word);
  return offset < word.span.end ||
         (offset == word.span.end && (text.size() == 1 || !text.ends_with('"')));
}

} // namespace

Cursor::Cursor(const Source& source, Offset offset)
    : source(source), typed{Analysis::fileId, offset, offset}, walk(source),
      isInText(isInComment(source, offset)) {
  const Words all = source.words();
  const std::size_t begun = source.wordsIn({Analysis::fileId, 0, offset}).size();
  std::size_t end = begun;
  bool beginsItem = false;
  if (begun > 0) {
    const Word& last = all[begun - 1];
    isInText = isInText || isInString(source, last, offset);
    if (offset <= last.span.end && isAlphanumeric(source, last)) {
      typed.begin = last.span.begin;
      beginsItem = last.beginsItem;
      --end;
    }
  }

  std::size_t first = end;
  while (!beginsItem && first > 0 && all[first - 1].kind != Word::Kind::End)
    beginsItem = all[--first].beginsItem;
  before = all.subspan(first, end - first);
  const Words later = all.subspan(begun);
  after = {later.begin(), std::ranges::find_if(later, &Word::beginsItem)};
  for (const Word& word : before)
    walk.take(word);
}

std::optional<Cursor::Argument> Cursor::argument() const {
  const std::span<const WordWalk::Bracket> brackets = walk.brackets();
  if (walk.keyword() == "rel") {
    if (walk.isInHead() || brackets.size() == 1 || before[1].kind != Word::Kind::Name)
      return std::nullopt;
    const bool isInTuple = brackets.size() > 2 && brackets[2].sign == '(';
    return Argument{.callee = &before[1],
                    .number = isInTuple ? brackets[2].argument : 0,
                    .isWhole = brackets.size() == (isInTuple ? 3 : 2)};
  }
  for (auto each = brackets.rbegin(); each != brackets.rend(); ++each)
    if (each->callee != nullptr)
      return Argument{each->callee, each->argument, each->sign == '{', each == brackets.rbegin()};
  return std::nullopt;
}

const sigma::Sort* Cursor::sortDue() const {
  const std::optional<Argument> place = argument();
  if (!place || !place->isWhole || place->isInBraces)
    return nullptr;
  const std::string_view name = source.textOf(*place->callee);
  const sigma::Meaning callee = source.declarations()[name];
  if (source.parameterAt(place->callee->span.begin, name) != nullptr ||
      place->number >= callee.arity().value_or(0))
    return nullptr;
  return callee.sort != nullptr ? callee.sort
                                : source.declarations()[callee.sortOfPlace(place->number)].sort;
}

} // namespace plener::lsp::sigma_support
