// What a word means, in words. All but numbers and names are read from the bits that are shown.

#include "engine/besm6/arithmetic.h"
#include "engine/besm6/gost.h"
#include "engine/besm6/octal.h"
#include "engine/besm6/picture.h"
#include "lang/source/unicode.h"

#include <charconv>

namespace plener::besm6 {
namespace {

/// Thirteen digits tell any two of the machine's reals apart.
std::string inDecimal(double number) {
  std::array<char, 32> text{};
  return {text.data(),
          std::to_chars(text.data(), &text.back(), number, std::chars_format::general, 13).ptr};
}

std::string where(StoreAddress address) {
  return address == 0 ? " outside the store" : " at " + octalAddress(address);
}

std::string ifAny(std::string_view what, std::uint32_t address) {
  return address == 0 ? "" : std::string(what) + octalAddress(address);
}

std::string describeList(Tag tag, Fields fields) {
  const auto bracket = static_cast<Bracket>(fields.kind);
  if (fields.count == 0)
    return {opener(bracket), closer(bracket)};
  constexpr std::array names{"list of ", "P-list of ", "S-list of "};
  return names[fields.kind] + std::to_string(fields.count) +
         (tag == Tag::Cells ? " in cells" : "") + where(fields.address);
}

std::string describeScale(Word bits) {
  return "scale *" + octalDigits(bits, (std::bit_width(bits | 1) + 2) / 3);
}

std::string describeLink(Fields fields) {
  if (fields.address == 0)
    return "no value";
  return (fields.count == 0 ? "link" : "constraint of " + std::to_string(fields.count)) +
         where(fields.address);
}

std::string describeCharacter(Word word) {
  const auto code = static_cast<char32_t>(word & 07777777777);
  std::string text;
  appendCharacter(text, fieldsOf(word).kind == 0 ? gostCharacter(code) : code);
  return "character " + printable(text);
}

} // namespace

Decoding Picture::decode(StoreAddress address) {
  const Area area = areaOf(address);
  const Offset offset = address - placement_.start(area);
  const auto [word, form] = cellAt(area, offset);
  switch (form) {
  case Cell::Form::Empty: return {area == Area::Zero ? "always zero" : "free"};
  case Cell::Form::Integer:
    return {"integer " + std::to_string(static_cast<std::int64_t>(valueOf(word)))};
  case Cell::Form::Real: return {"real " + inDecimal(valueOf(word))};
  case Cell::Form::Name: {
    const SymbolId symbol = ledger_.atoms().owners()[offset];
    const Offset number = offset - ledger_.atoms().offsetOf(symbol) - atomHeadWords;
    return {"text " + printable(wordOfName(runtime_.symbols.spelling(symbol), number))};
  }
  case Cell::Form::Tagged: break;
  }
  const StoreAddress target = fieldsOf(word).address;
  const bool points = target != 0 && tagOf(word) != Tag::Scale && tagOf(word) != Tag::Character;
  return {describe(word, address), points ? std::optional(target) : std::nullopt};
}

std::string Picture::nameAt(StoreAddress atom) const {
  if (areaOf(atom) != Area::Atoms)
    return "?";
  const SymbolId symbol = ledger_.atoms().owners()[atom - placement_.start(Area::Atoms)];
  return printable(abbreviate(runtime_.symbols.spelling(symbol)));
}

std::string Picture::describeValue(Word word) const {
  const Fields fields = fieldsOf(word);
  switch (tagOf(word)) {
  case Tag::Atom:
    return std::string(fields.kind == 0 ? "atom " : "reference ")
        .append(spelling(static_cast<Prefix>(fields.kind)))
        .append(nameAt(fields.address));
  case Tag::List:
  case Tag::Cells: return describeList(tagOf(word), fields);
  case Tag::Scale: return describeScale(word - tagged(Tag::Scale, 0));
  case Tag::Link: return describeLink(fields);
  case Tag::Ratio: return "ratio" + where(fields.address);
  case Tag::Character: return describeCharacter(word);
  case Tag::Pair: return "pair" + where(fields.address);
  case Tag::String: return "string" + where(fields.address);
  case Tag::Vector: return "vector" + where(fields.address);
  case Tag::Record: return "record" + where(fields.address);
  case Tag::Table: return "hash table" + where(fields.address);
  case Tag::Closure: return "closure" + where(fields.address);
  default: return "the engine's own";
  }
}

std::string Picture::describeUndo(Fields fields) const {
  using Kind = UndoLog::Kind;
  switch (static_cast<Kind>(fields.kind)) {
  case Kind::Variable:
  case Kind::Redeclared:
    return fields.address == 0 ? "a variable that has ended"
                               : "the variable" + where(fields.address);
  case Kind::Bound:
  case Kind::Cached: return "the link" + where(fields.address);
  case Kind::Constant: return "the constant " + nameAt(fields.address);
  case Kind::Added: return "erase the assertion" + where(fields.address);
  case Kind::Erased: return "restore the assertion" + where(fields.address);
  default: break;
  }
  return "a property of " + (areaOf(fields.address) == Area::Atoms
                                 ? nameAt(fields.address)
                                 : "the assertion" + where(fields.address));
}

std::string Picture::describe(Word word, StoreAddress own) const {
  const Fields fields = fieldsOf(word);
  const StoreAddress address = fields.address;
  switch (tagOf(word)) {
  case Tag::AtomHead:
    return "head of " + nameAt(own) + ifAny(", properties at ", address) +
           ifAny(", theorem's properties at ", fields.count);
  case Tag::Builtin:
    return std::string("built-in ").append(builtin(static_cast<BuiltinId>(fields.count)).name);
  case Tag::Property: return "property " + nameAt(address) + ifAny(", next at ", fields.count);
  case Tag::AssertionHead:
    return (fields.kind == 0 ? "assertion" : "erased assertion") +
           ifAny(", properties at ", address);
  case Tag::Assertion: return "assertion" + where(address);
  case Tag::Procedure: return "procedure " + nameAt(address);
  case Tag::Frame: return "frame of " + (address == 0 ? "an expression" : nameAt(address));
  case Tag::Return: return "return" + ifAny(" to the form at ", address);
  case Tag::Slot: return address == 0 ? "frame word that has ended" : "frame word" + where(address);
  case Tag::Mark:
    return "moment: " + std::to_string(fields.count) + (fields.count == 1 ? " fork" : " forks") +
           ifAny(", undo records through ", address);
  case Tag::Fork:
    return "fork: resumes" + ifAny(" at ", address) + ifAny(" in the frame at ", fields.count);
  case Tag::Undo: return "undo: " + describeUndo(fields);
  case Tag::Consumer:
    return "waiting call: has seen " + std::to_string(fields.count) + " of the answers" +
           where(address);
  case Tag::Spare: return "spare";
  default: return describeValue(word);
  }
}

} // namespace plener::besm6
