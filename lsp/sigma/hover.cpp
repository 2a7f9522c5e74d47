#include "lang/sigma/check/reporter.h"
#include "lang/sigma/check/walk.h"
#include "lang/sigma/keywords.h"
#include "lsp/sigma/cursor.h"
#include "lsp/sigma/heads.h"
#include "lsp/sigma/hover_parts.h"

#include <array>

namespace plener::lsp::sigma_support {
namespace {

/// One that is no built-in.
struct Sign {
  std::string_view spelling;
  std::string_view usage;
  std::string_view meaning;
};

constexpr auto signs = std::to_array<Sign>({
    {"->", "formula -> formula", "True if the first is false or the second is true."},
    {"<-", "*Z <- L . step",
     "Runs the step with each element of the list `L` as `Z`. Its outputs get all the results."},
    {";", "step; step", "One step, then the other."},
    {"_", "_", "Any value."},
});

std::string_view inAscii(std::string_view sign) {
  static const std::map<std::string_view, std::string_view> all{
      {"≠", "!="}, {"≤", "<="}, {"≥", ">="}, {"→", "->"}, {"←", "<-"}, {"∈", "in"}};
  const auto found = all.find(sign);
  return found == all.end() ? sign : found->second;
}

Markup describeUsage(std::string_view usage, std::string_view meaning) {
  return Markup().listing(languageId, usage).prose(meaning);
}

/// The built-in whose sign is at `sign`, between two terms, and the span of the whole.
std::optional<std::pair<sigma::BuiltinId, Span>> findOperation(const sigma::Item& item, Span sign) {
  std::optional<std::pair<sigma::BuiltinId, Span>> found;
  const auto isBetween = [&](std::span<const sigma::Term> terms, std::size_t left) {
    return terms[left].span.end <= sign.begin && sign.end <= terms[left + 1].span.begin;
  };
  sigma::walk(item, sigma::Overloaded{[&](const sigma::Term& term) {
                                        if (term.kind == sigma::Term::Kind::Operation &&
                                            isBetween(term.operands, 0))
                                          found = {term.operation, term.span};
                                      },
                                      [&](const sigma::Formula& formula) {
                                        for (std::size_t at = 0; at < formula.comparisons.size();
                                             ++at)
                                          if (isBetween(formula.terms, at))
                                            found = {formula.comparisons[at], formula.span};
                                      }});
  return found;
}

Markup describeSign(const Knowledge& knowledge, const Word& word) {
  const Source& source = knowledge.source;
  const bool beginsLoop = source.textOf(word) == "*" && inAscii(source.textNear(word, 2)) == "<-";
  const std::string_view spelling = beginsLoop ? "<-" : inAscii(source.textOf(word));
  if (const auto* sign = std::ranges::find(signs, spelling, &Sign::spelling); sign != signs.end())
    return describeUsage(sign->usage, sign->meaning);

  const auto builtin = std::ranges::find(sigma::allBuiltins(), spelling, &sigma::Builtin::sign);
  const WordWalk walk = Cursor(source, word.span.begin).walk;
  if (builtin == sigma::allBuiltins().end() || walk.isInHead() ||
      (spelling == "|" && walk.brackets().back().sign != '['))
    return {};
  const sigma::Item* item = source.itemAt(word.span.begin);
  const auto operation = item != nullptr ? findOperation(*item, word.span) : std::nullopt;
  // The sides of an equation may have changed places.
  return describeBuiltin(knowledge, *builtin, [&](const ReadingsInUse::Call& call) {
    return operation && operation->first != sigma::BuiltinId::Equal &&
           call.span == operation->second;
  });
}

Markup describeKeyword(const Knowledge& knowledge, const Word& word) {
  const Source& source = knowledge.source;
  const sigma::Keyword& keyword = *sigma::keywordSpelt(source.textOf(word));
  const sigma::Item* item = source.itemAt(word.span.begin);
  if (keyword.word == "in" && item != nullptr && findOperation(*item, word.span))
    return describeSign(knowledge, word);
  Markup text = describeUsage(keyword.usage, keyword.meaning);
  if (keyword.word == "run" && item != nullptr)
    if (const sigma::Run* run = knowledge.readings().runAt(sigma::spanOf(*item)))
      text.append(describePorts(knowledge.readings().declarations(), run->body));
  return text;
}

Markup describeParameter(const Knowledge& knowledge, const Occurrence& at) {
  const Source& source = knowledge.source;
  const sigma::Parameter* parameter = source.parameterAt(at.span.begin, source.textOf(at.span));
  if (parameter == nullptr)
    return {};
  Markup text;
  text.listing(languageId, abbreviate(spell(*parameter))).text("A parameter of ");
  text.code(abbreviate(sigma::nameOf(*source.itemAt(at.span.begin))->text));
  if (!parameter->arity)
    return text.text(", which stands for an open procedure.");
  text.text(", which stands for a predicate of ");
  text.text(sigma::counted(*parameter->arity, "argument")).text(".");

  std::set<std::string> given;
  for (const ReadingsInUse::Call& call : knowledge.readings().calls())
    if (call.span.begin == at.span.begin && call.reading.size() == parameter->arity &&
        !call.callee.title().empty())
      given.insert(std::string(call.callee.title()).append(" ").append(call.reading));
  if (given.empty())
    return text;
  addCodeList(text.paragraph().bold("Here").text(" it is run as "), given);
  return text.text(".");
}

Markup describeConstant(const Knowledge& knowledge, const Occurrence& at) {
  const Source& source = knowledge.source;
  std::set<std::string_view> sorts;
  for (const Occurrence& each : knowledge.names.index.occurrencesOf(at.symbol))
    if (const auto* sort = std::get_if<sigma::Sort>(source.itemAt(each.span.begin));
        sort != nullptr && each.role == Occurrence::Role::Definition)
      sorts.insert(sort->name.text);
  Markup text;
  text.listing(languageId, abbreviate(source.textOf(at.span))).text("A symbol");
  if (!sorts.empty())
    addCodeList(text.text(sorts.size() == 1 ? " of the sort " : " of the sorts "), sorts);
  return text.text(".");
}

Markup describeGlobal(const Knowledge& knowledge, const Occurrence& at) {
  const Source& source = knowledge.source;
  const sigma::Meaning meaning = source.declarations()[source.textOf(at.span)];
  if (meaning != sigma::Meaning{})
    return describeDeclaration(knowledge, meaning, at.span);
  const Span declared = knowledge.names.entities[at.symbol].declared;
  if (!declared.known())
    return {};
  Markup text;
  text.listing(languageId, source.excerpt(source.damageAt(declared.begin)->span));
  return text.text("Its declaration, on ")
      .text(describePlace(source.sources(), declared))
      .text(", has a syntax error.");
}

Markup describeName(const Knowledge& knowledge, const Occurrence& at) {
  switch (knowledge.names.entities[at.symbol].kind) {
  case Entity::Kind::Global: return describeGlobal(knowledge, at);
  case Entity::Kind::Parameter: return describeParameter(knowledge, at);
  case Entity::Kind::Constant: return describeConstant(knowledge, at);
  default: return describeVariable(knowledge, at);
  }
}

std::optional<Hover> hoverOf(Span span, Markup text) {
  return text.empty() ? std::nullopt : std::optional(Hover{span, std::move(text)});
}

} // namespace

std::optional<Hover> findHover(const Knowledge& knowledge, Offset offset) {
  if (const Word* word = knowledge.source.wordAt(offset)) {
    const std::string_view text = knowledge.source.textOf(*word);
    if (word->kind == Word::Kind::Keyword)
      return hoverOf(word->span, describeKeyword(knowledge, *word));
    if (text == "?" || text == "!")
      offset = word->span.end; // It is part of the port that follows.
    else if (word->kind == Word::Kind::Sign)
      if (auto hover = hoverOf(word->span, describeSign(knowledge, *word)))
        return hover;
  }
  const Occurrence* name = knowledge.names.index.at(Analysis::fileId, offset);
  return name != nullptr ? hoverOf(name->span, describeName(knowledge, *name)) : std::nullopt;
}

} // namespace plener::lsp::sigma_support
