#include "lsp/sigma/heads.h"

#include "lang/sigma/text/printer.h"
#include "lsp/analysis/clipped.h"

namespace plener::lsp::sigma_support {
namespace {

using sigma::Meaning;
using sigma::Sort;

constexpr std::size_t longestHead = 400;
constexpr std::size_t mostValuesShown = 12;

/// Calls `take` with what the meaning declares, unless it is a built-in predicate.
template <typename Result>
Result ofDeclaration(const Meaning& meaning, const auto& take) {
  if (meaning.sort != nullptr)
    return take(*meaning.sort);
  if (meaning.relation != nullptr)
    return take(*meaning.relation);
  if (meaning.predicate != nullptr)
    return take(*meaning.predicate);
  return meaning.procedure != nullptr ? take(*meaning.procedure) : Result{};
}

bool isFunction(const Meaning& meaning) {
  return meaning.predicate != nullptr && meaning.predicate->value;
}

std::string spellPlace(const Meaning& meaning, std::size_t place) {
  if (meaning.procedure != nullptr)
    return sigma::print(meaning.procedure->ports[place]);
  const std::string_view sort = meaning.sortOfPlace(place);
  return placeName(meaning, place).append(sort.empty() ? "" : ": ").append(sort);
}

void addParameter(Signature& signature, std::string_view text, bool isMarked) {
  const std::size_t begin = signature.label.size();
  signature.label += text;
  if (isMarked)
    signature.parameters.emplace_back(begin, signature.label.size());
}

/// `C = A + B`, for a built-in that has only a sign.
std::string spellOperator(const sigma::Builtin& builtin) {
  std::string text;
  if (builtin.letters.size() == 3)
    text.append(1, builtin.letters[2]).append(" = ");
  text.append(1, builtin.letters[0]).append(" ").append(builtin.sign).append(" ");
  return text += builtin.letters[1];
}

std::string spellSort(const Sort& sort) {
  std::string text = "sort ";
  text += sort.name.text;
  if (sort.kind == Sort::Kind::Range)
    return text.append(" := ").append(sort.values[0].text).append("..").append(sort.values[1].text);
  if (sort.kind == Sort::Kind::ListOf)
    return text.append(" := list of ").append(sort.element.text);
  if (sort.kind != Sort::Kind::Enumeration)
    return text;
  text += " := {";
  for (std::size_t at = 0; at < std::min(sort.values.size(), mostValuesShown); ++at)
    text.append(at == 0 ? "" : ", ").append(sigma::print(sort.values[at]));
  return text.append(sort.values.size() > mostValuesShown ? ", …}" : "}");
}

std::string_view meaningOfBuiltin(const Sort& sort) {
  switch (sort.kind) {
  case Sort::Kind::Nat: return "The integers from 0 up.";
  case Sort::Kind::Int: return "The integers, of any size.";
  case Sort::Kind::Symbol: return R"(The symbols, such as `oak` and `"Oak tree"`.)";
  case Sort::Kind::List: return "The lists, whatever their elements.";
  default: return "Every value.";
  }
}

} // namespace

SymbolKind kindOf(const Meaning& meaning) {
  if (meaning.sort != nullptr)
    return SymbolKind::Type;
  if (meaning.relation != nullptr)
    return SymbolKind::Relation;
  return meaning.builtin != nullptr || isFunction(meaning) ? SymbolKind::Function
                                                           : SymbolKind::Theorem;
}

Span itemSpanOf(const Meaning& meaning) {
  return ofDeclaration<Span>(meaning, [](const auto& item) { return item.span; });
}

Span nameSpanOf(const Meaning& meaning) {
  return ofDeclaration<Span>(meaning, [](const auto& item) { return item.name.span; });
}

Signature signatureOf(const Meaning& meaning, bool ofBraces) {
  Signature signature{std::string(meaning.title())};
  const std::span<const sigma::Parameter> parameters = meaning.parameters();
  for (const sigma::Parameter& each : parameters) {
    signature.label += &each == parameters.data() ? "{" : ", ";
    addParameter(signature, spell(each), ofBraces);
  }
  signature.label += parameters.empty() ? "" : "}";
  const std::optional<std::size_t> arity = meaning.arity();
  if (!arity)
    return signature;

  const std::size_t arguments = *arity - (isFunction(meaning) ? 1 : 0);
  signature.label += '(';
  for (std::size_t place = 0; place < arguments; ++place) {
    signature.label += place == 0 ? "" : ", ";
    addParameter(signature, spellPlace(meaning, place), !ofBraces);
  }
  signature.label += ')';
  if (isFunction(meaning)) {
    const std::string_view sort = meaning.sortOfPlace(arguments);
    signature.label += ": ";
    addParameter(signature, sort.empty() ? "any" : sort, !ofBraces);
  }
  return signature;
}

std::string declarationOf(const Meaning& meaning) {
  if (meaning.sort != nullptr)
    return clipped(spellSort(*meaning.sort), longestHead);
  if (meaning.builtin != nullptr)
    return meaning.builtin->name.empty() ? spellOperator(*meaning.builtin)
                                         : signatureOf(meaning).label;
  std::string text = isFunction(meaning) ? "func " : "pred ";
  if (meaning.predicate == nullptr)
    text = meaning.relation != nullptr ? "rel " : "proc ";
  return clipped(text += signatureOf(meaning).label, longestHead);
}

std::string spell(const sigma::Parameter& parameter) {
  std::string text = parameter.name.text;
  return parameter.arity ? text.append("/").append(std::to_string(*parameter.arity)) : text;
}

std::string placeName(const Meaning& meaning, std::size_t place) {
  if (meaning.builtin != nullptr)
    return {meaning.builtin->letters[place]};
  if (meaning.relation != nullptr)
    return meaning.relation->columns[place].name.text;
  if (meaning.procedure != nullptr)
    return meaning.procedure->ports[place].soleName().text;
  if (meaning.predicate == nullptr)
    return "X";
  const std::vector<sigma::Variable>& variables = meaning.predicate->variables;
  return place < variables.size() ? variables[place].name.text : "";
}

Markup documentationOf(const Source& source, const Meaning& meaning) {
  Markup text;
  if (meaning.builtin != nullptr)
    text.text(meaning.builtin->meaning).text(".");
  else if (!itemSpanOf(meaning).known())
    text.prose(meaningOfBuiltin(*meaning.sort));
  else if (const std::string comment = source.commentOn(itemSpanOf(meaning)); !comment.empty())
    text.text(comment);
  return text;
}

} // namespace plener::lsp::sigma_support
