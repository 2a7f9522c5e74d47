#include "lang/lisp/deck.h"

#include "lang/lisp/atoms.h"
#include "lang/source/spelling.h"
#include "lang/source/unicode.h"

#include <array>
#include <charconv>
#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringExtras.h>

namespace plener::lisp {
namespace {

using llvm::StringRef;

constexpr StringRef blanks = " \t\n\v\f\r,";
constexpr StringRef delimiters = " \t\n\v\f\r,()';";
/// Ordinary letters in a deck.
constexpr StringRef commonLispMarks = "\"#|\\`";

/// The length of the `$$dsd` at the start, which spells the symbol `s`; 0 if there is none.
std::size_t lengthOfLiteral(StringRef text) {
  constexpr std::size_t longest = 120;
  if (!text.startswith("$$") || text.size() < 4 || !isAscii(text[2]))
    return 0;
  const StringRef name = text.substr(3, longest).split('\n').first;
  const std::size_t end = name.find(text[2]);
  return end == StringRef::npos ? 0 : end + 4;
}

/// Walks over the words and marks of a deck, passing by blanks and comments.
class Words {
public:
  explicit Words(StringRef text) : rest_(text) {}

  /// Empty at the end.
  StringRef next() {
    for (rest_ = rest_.ltrim(blanks); rest_.startswith(";"); rest_ = rest_.ltrim(blanks))
      restOfCard();
    const std::size_t literal = lengthOfLiteral(rest_);
    return take(literal != 0 ? literal : std::max<std::size_t>(rest_.find_first_of(delimiters), 1));
  }

  StringRef restOfCard() { return take(rest_.find('\n')); }

private:
  StringRef take(std::size_t length) {
    const StringRef taken = rest_.take_front(length);
    rest_ = rest_.drop_front(taken.size());
    return taken;
  }

  StringRef rest_;
};

/// The integer that is written as in `777Q` or `3Q2`: octal digits, and a power of 8.
std::optional<std::string> octalValue(StringRef token) {
  constexpr unsigned mostDigits = 12;
  const bool negative = !token.consume_front("+") && token.consume_front("-");
  const auto [digits, scale] = token.split('Q');
  std::uint64_t value = 0;
  unsigned zeros = 0;
  if (!token.contains('Q') || digits.getAsInteger(8, value) ||
      (!scale.empty() && scale.getAsInteger(10, zeros)) || digits.size() + zeros > mostDigits)
    return std::nullopt;
  return (negative && value != 0 ? "-" : "") + std::to_string(value << (3 * zeros));
}

/// Has the Common Lisp reader find the lists, in a text of the same length that has only what the
/// two dialects share, and then takes the atoms from the deck itself.
class DeckReader {
public:
  DeckReader(const SourceFile& file, Diagnostics& diagnostics)
      : file_(file), diagnostics_(diagnostics), respelt_(file.text()) {}

  Text run(const TextReader& reader) {
    respell();
    Diagnostics faults;
    Text text = reader({file_.id(), file_.name(), respelt_}, faults, Dots::Separate);
    faults_.insert(faults_.end(), faults.begin(), faults.end());
    for (Datum& form : text.forms)
      reread(form);
    text.damage = findDamagedDoublets(text, faults.empty());
    text.comments.insert(text.comments.begin(), cards_.begin(), cards_.end());
    std::stable_sort(text.comments.begin(), text.comments.end(), comesFirst<Comment>);
    std::stable_sort(faults_.begin(), faults_.end(), comesFirst<Diagnostic>);
    diagnostics_.insert(diagnostics_.end(), faults_.begin(), faults_.end());
    return text;
  }

private:
  template <class Located>
  static bool comesFirst(const Located& a, const Located& b) {
    return a.span.begin < b.span.begin;
  }

  void respell() {
    Words words(file_.text());
    StringRef word = words.next();
    for (; namesControlCard(word) || word.startswith("**"); word = words.next()) {
      const StringRef card(word.data(), word.size() + words.restOfCard().size());
      cards_.push_back({"; " + card.rtrim().str(), spanOf(card)});
      fill(card, ' ');
    }
    respellDoublets(words, word);
  }

  void respellDoublets(Words& words, StringRef word) {
    const char* previousEnd = file_.text().data();
    StringRef lastName;
    for (std::size_t depth = 0;; word = words.next()) {
      respellGap({previousEnd, static_cast<std::size_t>(word.data() - previousEnd)});
      previousEnd = word.end();
      if (word.empty())
        return;
      // The STOP card's own parentheses may have closed a list, which is then the fault to show.
      lastName = word == ")" ? lastName : word;
      if (depth == 0 && lastName.equals_insensitive("STOP"))
        return respellEnd(words, lastName);
      depth += word == "(" ? 1 : 0;
      depth -= word == ")" && depth > 0 ? 1 : 0;
      respellWord(word);
    }
  }

  void respellWord(StringRef word) {
    if (lengthOfLiteral(word) != 0)
      return fill(word, 'X');
    for (const char& letter : word)
      if (commonLispMarks.contains(letter))
        fill({&letter, 1}, 'X');
  }

  /// Commas become blanks, but not those in comments.
  void respellGap(StringRef gap) {
    bool inComment = false;
    for (const char& letter : gap) {
      inComment = letter == ';' || (inComment && letter != '\n');
      if (letter == ',' && !inComment)
        fill({&letter, 1}, ' ');
    }
  }

  void respellEnd(Words& words, StringRef stop) {
    respelt_.resize(spanOf(stop).begin);
    for (StringRef word = words.next(); !word.empty(); word = words.next()) {
      if (word.equals_insensitive("FIN"))
        words.restOfCard();
      else if (word != ")")
        return report("text-after-stop", spanOf(word),
                      "only ) and a FIN card may follow STOP, but here is " +
                          printable(abbreviate(word)));
    }
  }

  void fill(StringRef part, char filler) {
    respelt_.replace(spanOf(part).begin, part.size(), part.size(), filler);
  }

  void reread(Datum& datum) {
    for (Datum& item : datum.items)
      reread(item);
    const StringRef written = StringRef(file_.text()).slice(datum.span.begin, datum.span.end);
    if (datum.isList() || !datum.items.empty() || written == "'")
      return;
    if (lengthOfLiteral(written) != 0) {
      datum.text = written.drop_front(3).drop_back();
    } else if (datum.kind == Datum::Kind::Float &&
               written.find_first_of("DFLSdfls") == StringRef::npos) {
      checkFloat(datum);
    } else if (datum.kind != Datum::Kind::Integer) {
      const std::string name = foldCase(llvm::join(llvm::split(written, "−"), "-"));
      const std::optional<std::string> number = octalValue(name);
      datum.kind = number ? Datum::Kind::Integer : Datum::Kind::Symbol;
      datum.text = number.value_or(name);
    }
  }

  void checkFloat(Datum& datum) {
    if (datum.text.starts_with('+'))
      datum.text.erase(0, 1);
    float value = 0;
    const std::string_view text = datum.text;
    if (std::from_chars(text.begin(), text.end(), value).ec != std::errc())
      report("number-limit", datum.span, "this number is beyond the range of a float");
  }

  /// After a fault of the reader, a function with no arguments is not worth another.
  Damage findDamagedDoublets(const Text& text, bool reports) {
    const std::vector<Datum>& forms = text.forms;
    Damage damage;
    for (std::size_t index = 0; index < forms.size(); ++index) {
      const Datum& function = forms[index];
      const bool hasArguments = index + 1 < forms.size() && !text.damage.covers(function.span) &&
                                (forms[index + 1].isList() || forms[index + 1].isNil());
      if (hasArguments) {
        if (const Span arguments = forms[++index].span; text.damage.covers(arguments))
          damage.add({arguments.file, function.span.begin, arguments.end});
        continue;
      }
      damage.add(function.span);
      if (std::exchange(reports, false))
        report(
            "malformed-doublet", function.span,
            "a doublet needs a list of arguments after " +
                (function.items.empty() ? printable(abbreviate(function.text)) : "its function"));
    }
    return damage;
  }

  Span spanOf(StringRef part) const {
    const auto begin = static_cast<std::uint32_t>(part.data() - file_.text().data());
    return {file_.id(), begin, begin + static_cast<std::uint32_t>(part.size())};
  }

  void report(std::string code, Span span, std::string message) {
    faults_.push_back({Severity::Error, std::move(code), span, std::move(message)});
  }

  const SourceFile& file_;
  Diagnostics& diagnostics_;
  std::string respelt_;
  std::vector<Comment> cards_;
  Diagnostics faults_;
};

void addDefinitions(const Datum& datum, std::vector<const Datum*>& found) {
  const std::vector<Datum>& items = datum.items;
  if (items.size() >= 2 && items[0].isSymbol() && items[1].startsWith("LAMBDA") &&
      !datum.startsWith("QUOTE") && !datum.startsWith("FUNCTION"))
    found.push_back(&datum);
  for (const Datum& item : items)
    addDefinitions(item, found);
}

} // namespace

Text readDoublets(const SourceFile& file, Diagnostics& diagnostics, const TextReader& reader) {
  return DeckReader(file, diagnostics).run(reader);
}

std::vector<WrittenDoublet> doubletsOf(const Text& text) {
  std::vector<WrittenDoublet> doublets;
  for (auto form = text.forms.begin(); form != text.forms.end(); ++form) {
    const auto damaged = std::ranges::lower_bound(text.damage.spans, form->span, startsBefore);
    const bool isAlone = damaged != text.damage.spans.end() && *damaged == form->span;
    doublets.push_back({&*form, nullptr});
    if (!isAlone)
      doublets.back().arguments = &*++form;
  }
  return doublets;
}

std::vector<const Datum*> findDefinitions(const Datum& damaged) {
  std::vector<const Datum*> found;
  addDefinitions(damaged, found);
  return found;
}

bool namesControlCard(std::string_view word) {
  constexpr std::array<StringRef, 6> names{"*", "TEST", "TST", "SET", "SETSET", "TAPE"};
  return llvm::any_of(names, [&](StringRef name) { return name.equals_insensitive(word); });
}

bool opensLikeDeck(std::string_view text) {
  Words words(text);
  StringRef word = words.next();
  if (namesControlCard(word))
    return true;
  if (word == "(") {
    word = words.next();
    if (!word.equals_insensitive("LAMBDA") && !word.equals_insensitive("LABEL"))
      return false;
    for (std::size_t depth = 1; depth > 0 && !word.empty();) {
      word = words.next();
      depth = depth + (word == "(" ? 1 : 0) - (word == ")" ? 1 : 0);
    }
  } else if (const Datum name = readAtom(word, {});
             !name.isSymbol() || name.isNil() || name.isSymbol("T") ||
             word.find_first_of("\"#`').") != StringRef::npos) {
    return false;
  }
  word = words.next();
  return word == "(" || word.equals_insensitive("NIL");
}

std::size_t lengthOfDeckToken(std::string_view run) {
  const std::size_t dot = std::min(run.find('.'), run.size());
  if (dot == 0)
    return 1;
  const std::string_view withFraction = run.substr(0, run.find('.', dot + 1));
  const bool isFloat = dot + 1 < run.size() && llvm::isDigit(run[dot - 1]) &&
                       llvm::isDigit(run[dot + 1]) &&
                       readAtom(withFraction, {}).kind == Datum::Kind::Float;
  return isFloat ? withFraction.size() : dot;
}

} // namespace plener::lisp
