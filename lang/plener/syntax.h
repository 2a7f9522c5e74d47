#pragma once

#include "lang/source/span.h"

#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace plener {

/// `( )`, `[ ]` and `< >`: the book's L-, P- and S-lists.
enum class Bracket : std::uint8_t { Round, Square, Angle };

constexpr char opener(Bracket bracket) {
  return std::string_view("([<")[static_cast<std::size_t>(bracket)];
}
constexpr char closer(Bracket bracket) {
  return std::string_view(")]>")[static_cast<std::size_t>(bracket)];
}

/// What stands before the name in a variable reference. An identifier has None.
enum class Prefix : std::uint8_t { None, Dot, Star, Colon, SegmentDot, SegmentStar, SegmentColon };

constexpr bool isSegment(Prefix prefix) {
  return prefix >= Prefix::SegmentDot;
}

/// The prefix without its `!`.
constexpr Prefix simpleVersion(Prefix prefix) {
  return isSegment(prefix) ? static_cast<Prefix>(static_cast<int>(prefix) - 3) : prefix;
}

constexpr std::string_view spelling(Prefix prefix) {
  switch (prefix) {
  case Prefix::None: return "";
  case Prefix::Dot: return ".";
  case Prefix::Star: return "*";
  case Prefix::Colon: return ":";
  case Prefix::SegmentDot: return "!.";
  case Prefix::SegmentStar: return "!*";
  case Prefix::SegmentColon: return "!:";
  }
  return "";
}

/// The prefix that `text` starts with.
constexpr Prefix leadingPrefix(std::string_view text) {
  for (const Prefix prefix : {Prefix::Dot, Prefix::Star, Prefix::Colon, Prefix::SegmentDot,
                              Prefix::SegmentStar, Prefix::SegmentColon})
    if (text.starts_with(spelling(prefix)))
      return prefix;
  return Prefix::None;
}

/// An expression (§1.1). In a translation, the span is that of the text it came from.
struct Node {
  enum class Kind : std::uint8_t {
    Identifier,
    Integer,
    Real,
    Scale,
    Reference,
    List,
    String,    ///< An extension: `text` is the characters themselves.
    Character, ///< The same.
  };

  /// Whether a name stands between bars, as in `!|any text|`.
  enum class Bars : std::uint8_t {
    IfNeeded,
    Written, ///< It was read so, and is printed as IfNeeded.
    Never,   ///< It is printed bare, even if it will not read back.
  };

  Kind kind = Kind::List;
  Prefix prefix = Prefix::None;
  Bracket bracket = Bracket::Round;
  Bars bars = Bars::IfNeeded;
  Span span = {};
  /// A folded name without its prefix, a scale's octal digits, or a number with an ASCII sign.
  std::string text = {};
  std::vector<Node> items = {};

  static Node atom(Kind kind, std::string text, Span span) {
    return {.kind = kind, .span = span, .text = std::move(text)};
  }
  static Node identifier(std::string name, Span span) {
    return atom(Kind::Identifier, std::move(name), span);
  }
  static Node reference(Prefix prefix, std::string name, Span span) {
    return {.kind = Kind::Reference, .prefix = prefix, .span = span, .text = std::move(name)};
  }
  static Node list(Bracket bracket, std::vector<Node> items, Span span) {
    return {.bracket = bracket, .span = span, .items = std::move(items)};
  }

  bool isIdentifier() const { return kind == Kind::Identifier; }
  bool isIdentifier(std::string_view name) const { return isIdentifier() && text == name; }
  bool isList() const { return kind == Kind::List; }
  bool isList(Bracket which) const { return isList() && bracket == which; }
};

struct Comment {
  std::string text; ///< From its `;` to the end of the line.
  Span span;
};

/// How a translator words a run-time error that shows at `span`, in its own language's terms.
/// `{}` in the message stands for the offending value.
struct ErrorWording {
  Span span;
  std::string message;
};

/// Takes an L-list of atoms, and keeps no reference to it. It may throw, to stop the feed.
using AssertionSink = std::function<void(const Node&)>;
/// Data too large to be held as text: it shows the sink each assertion in turn.
using AssertionFeed = std::function<void(const AssertionSink&)>;

/// A Plэнер program, parsed or translated.
struct Program {
  /// In which errors speak of values and of calls.
  enum class Notation : std::uint8_t { Plener, Lisp };

  std::vector<Node> forms;
  std::vector<Comment> comments = {}; ///< In source order.
  std::vector<ErrorWording> errorWordings = {};
  /// Each name that a translator had to change, then the user's own spelling of it.
  std::vector<std::pair<std::string, std::string>> sourceNames = {};
  /// The source language's built-ins, which a misspelt name is compared with in place of Plэнер's.
  std::vector<std::string> ownBuiltins = {};
  /// A translator's own comments: the index of the form that each stands above, and its text.
  std::vector<std::pair<std::size_t, std::string>> headings = {};
  /// The files that the spans point into, if they are in another language.
  std::vector<FileId> translatedFrom = {};
  Notation notation = Notation::Plener;
  /// The engine adds their assertions, as DATA would, before the first form runs.
  std::vector<AssertionFeed> feeds = {};
  /// The indices, in order, of the forms that have a syntax error. Each is a guess at what was
  /// meant, which is fit for checking the others and for an editor, but not to run.
  std::vector<std::size_t> damaged = {};
};

} // namespace plener
