#include "engine/besm6/admission.h"

#include "engine/besm6/arithmetic.h"
#include "engine/besm6/gost.h"
#include "engine/machine/machine.h"
#include "lang/source/spelling.h"
#include "lang/source/unicode.h"

#include <cfloat>
#include <charconv>
#include <set>

namespace plener::besm6 {
namespace {

enum class Origin : bool { Written, Translated };

bool isAllowed(char32_t character, Origin origin) {
  if (gostCode(character) || character == '?')
    return true;
  if (origin == Origin::Written)
    return false;
  std::string text;
  appendCharacter(text, character);
  return character < 0x80 || gostCode(toCharacters(foldCase(text)).front());
}

std::optional<char32_t> refusedIn(std::string_view name, Origin origin) {
  for (std::string_view rest = name; !rest.empty();)
    if (const char32_t character = takeCharacter(rest); !isAllowed(character, origin))
      return character;
  return std::nullopt;
}

/// The second names, and those of the extensions, are free.
std::optional<char32_t> refusedIn(std::string_view name, Origin origin, const Symbols& symbols) {
  const std::optional<char32_t> refused = refusedIn(name, origin);
  const SymbolId known = refused ? symbols.find(name) : noSymbol;
  return known != noSymbol && known < symbols.predefinedEnd() ? std::nullopt : refused;
}

std::string describeRefusal(std::string_view name, char32_t character) {
  std::string shown;
  appendCharacter(shown, character);
  return "the name " + printable(abbreviate(name)) + " has the character " + printable(shown) +
         " (" + codePointName(character) + "), which is not in the BESM-6's GOST 10859";
}

/// Nothing if the machine can hold the node.
std::optional<std::string> describeOverflow(const Node& node) {
  const auto beyond = [&](const std::string& range) {
    return "overflow: " + abbreviate(node.text) + " is beyond the BESM-6's " + range;
  };
  if (node.kind == Node::Kind::Integer && !parseInteger(node.text))
    return beyond("integers, which run from " + std::to_string(leastInteger) + " to " +
                  std::to_string(mostInteger));
  if (node.kind == Node::Kind::Real && !parseReal(node.text))
    return beyond("reals, which end at 2↑63");
  return std::nullopt;
}

bool isLimitOf(double size, double ofDoubles, float ofSingles) {
  return size == ofDoubles || std::abs(size / ofSingles - 1) < FLT_EPSILON;
}

void narrowLimit(Node& node) {
  const std::size_t sign = node.text.starts_with('-') ? 1 : 0;
  const std::string_view digits = std::string_view(node.text).substr(sign);
  if (node.kind == Node::Kind::Integer &&
      (digits == std::to_string(Value::maxSmall) || digits == std::to_string(-Value::minSmall)))
    node.text = std::to_string(sign != 0 ? leastInteger : mostInteger);
  if (node.kind != Node::Kind::Real)
    return;
  double size = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), size);
  // Both are also singles, so that one pair serves for either precision.
  constexpr std::string_view largest = "9223371487098961920.0";
  constexpr std::string_view smallest = "0.0000000000000000000542101086242752217";
  if (isLimitOf(size, DBL_MAX, FLT_MAX))
    node.text = node.text.substr(0, sign).append(largest);
  else if (isLimitOf(size, DBL_MIN, FLT_MIN) || isLimitOf(size, DBL_TRUE_MIN, FLT_TRUE_MIN))
    node.text = node.text.substr(0, sign).append(smallest);
}

class Admission {
public:
  /// Gives the text that a node was translated from; nothing if the node is written as it is.
  using SourceOf = std::function<std::optional<std::string_view>(Span)>;

  Admission(Symbols& symbols, Diagnostics& diagnostics, SourceOf sourceOf)
      : symbols_(symbols), diagnostics_(diagnostics), sourceOf_(std::move(sourceOf)) {}

  void visit(std::vector<Node>& nodes) {
    for (Node& node : nodes) {
      if (node.kind == Node::Kind::Identifier || node.kind == Node::Kind::Reference)
        visitName(node);
      else if (node.kind == Node::Kind::Integer || node.kind == Node::Kind::Real)
        visitNumber(node);
      visit(node.items);
    }
  }

private:
  void visitName(Node& node) {
    const std::optional<std::string_view> source = sourceOf_(node.span);
    const auto refused =
        refusedIn(node.text, source ? Origin::Translated : Origin::Written, symbols_);
    if (refused && (!source || refusedIn(*source, Origin::Translated)))
      report("gost", node.span, describeRefusal(node.text, *refused));
    else
      node.text = symbols_.spelling(symbols_.intern(node.text));
  }

  void visitNumber(Node& node) {
    if (const auto source = sourceOf_(node.span);
        source && source->find_first_of("0123456789+-.") != 0)
      narrowLimit(node);
    if (const auto overflow = describeOverflow(node))
      report("overflow", node.span, *overflow);
  }

  void report(std::string code, Span span, std::string message) {
    // A translation may repeat one piece of the source.
    if (reported_.emplace(span.file, span.begin).second)
      diagnostics_.push_back({Severity::Error, std::move(code), span, std::move(message)});
  }

  Symbols& symbols_;
  Diagnostics& diagnostics_;
  SourceOf sourceOf_;
  std::set<std::pair<FileId, std::uint32_t>> reported_;
};

} // namespace

void admit(std::vector<Node>& forms, Symbols& symbols, Diagnostics& diagnostics) {
  Admission(symbols, diagnostics, [](Span) { return std::nullopt; }).visit(forms);
  sortBySpan(diagnostics);
}

void admit(Program& program, Machine& machine, Diagnostics& diagnostics) {
  const auto sourceOf = [&](Span span) -> std::optional<std::string_view> {
    if (!span.known())
      return "";
    if (program.translatedFrom.empty() && !machine.translations.contains(span.file))
      return std::nullopt;
    return std::string_view(machine.host.sources.file(span.file).text())
        .substr(span.begin, span.end - span.begin);
  };
  Admission(machine.runtime.symbols, diagnostics, sourceOf).visit(program.forms);
  sortBySpan(diagnostics);
}

void narrowLimits(Node& code) {
  narrowLimit(code);
  for (Node& item : code.items)
    narrowLimits(item);
}

void admitName(std::string_view name, Machine& machine) {
  const Span span = machine.runtime.literals.span(machine.point.position().location);
  const bool isTranslated =
      span.known() ? machine.translations.contains(span.file) : !machine.translations.empty();
  if (const auto refused = refusedIn(name, isTranslated ? Origin::Translated : Origin::Written,
                                     machine.runtime.symbols))
    throw RuntimeError{ErrorKind::BadArgument, Value::nil(), "", describeRefusal(name, *refused)};
}

void admitData(const Node& assertion) {
  for (const Node& item : assertion.items) {
    if (const auto refused = refusedIn(item.text, Origin::Translated);
        refused && item.isIdentifier())
      throw RuntimeError{ErrorKind::BadArgument, Value::nil(), "in a data file, ",
                         describeRefusal(item.text, *refused)};
    if (const auto overflow = describeOverflow(item))
      throw RuntimeError{ErrorKind::Overflow, Value::nil(), "in a data file, ", *overflow};
  }
}

} // namespace plener::besm6
