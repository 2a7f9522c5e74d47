#include "lsp/sigma/word_walk.h"

#include "lang/sigma/keywords.h"

#include <utility>

namespace plener::lsp::sigma_support {
namespace {

bool isQuantifier(std::string_view text) {
  const sigma::Keyword* keyword = sigma::keywordSpelt(text);
  return keyword != nullptr && (keyword->word == "exist" || keyword->word == "for_all");
}

bool hasHead(std::string_view keyword) {
  return keyword != "use" && keyword != "run" && keyword != "show" && keyword != "query";
}

} // namespace

void WordWalk::take(const Word& word) {
  const std::string_view text = source_->textOf(word);
  const bool isBinder = std::exchange(expectsBinder_, false);
  Bracket& innermost = brackets_.back();
  switch (word.kind) {
  case Word::Kind::Name: callee_ = &word; return;
  case Word::Kind::Closer: return close();
  case Word::Kind::Opener:
  case Word::Kind::BodyOpener: open(word); break;
  case Word::Kind::Variable:
    if (isBinder)
      bindersByName_[text].push_back(binders_.emplace_back(&word));
    break;
  case Word::Kind::Keyword:
    expectsBinder_ = isQuantifier(text);
    if (expectsBinder_) {
      innermost.quantifier = &word;
      innermost.listing = innermost.listing.value_or(binders_.size());
    }
    if (word.beginsItem && !sigma::isReserved(text)) {
      keyword_ = text;
      isInHead_ = hasHead(text);
    }
    break;
  default:
    expectsBinder_ = text == "," && innermost.listing;
    innermost.argument += text == "," && !innermost.listing ? 1 : 0;
    isInHead_ = isInHead_ && text != ":=";
  }
  callee_ = nullptr;
}

void WordWalk::open(const Word& opener) {
  Bracket bracket{.sign = source_->textOf(opener).front(), .outerBinders = binders_.size()};
  if (opener.kind == Word::Kind::BodyOpener)
    bracket.outerBinders = std::exchange(brackets_.back().listing, {}).value_or(binders_.size());
  else if (bracket.sign != '[' && !isInHead_)
    bracket.callee = callee_;
  brackets_.push_back(bracket);
}

void WordWalk::close() {
  callee_ = nullptr;
  if (brackets_.size() == 1)
    return;
  const Bracket& closed = brackets_.back();
  for (; binders_.size() > closed.outerBinders; binders_.pop_back())
    bindersByName_[source_->textOf(*binders_.back())].pop_back();
  if (closed.sign == '{')
    callee_ = closed.callee;
  brackets_.pop_back();
}

const Word* WordWalk::binderOf(std::string_view variable) const {
  const auto found = bindersByName_.find(variable);
  return found == bindersByName_.end() || found->second.empty() ? nullptr : found->second.back();
}

std::string_view WordWalk::sortAfter(const Word& variable) const {
  const bool hasSort = source_->textNear(variable, 1) == ":" &&
                       !source_->textNear(variable, 2).empty() &&
                       std::next(&variable, 2)->kind == Word::Kind::Name;
  return hasSort ? source_->textNear(variable, 2) : std::string_view();
}

bool isProcedural(std::string_view keyword) {
  return keyword == "proc" || keyword == "run" || keyword == "set" || keyword == "show";
}

} // namespace plener::lsp::sigma_support
