#include "lang/plener/brackets.h"

namespace plener {
namespace {

/// Bounds on the work for one wrong closer, which keep a file full of them linear.
constexpr std::size_t lookahead = 200;
constexpr std::size_t mostMissingClosers = 4;

class BracketPairer {
public:
  BracketPairer(std::span<const Lexeme> lexemes, std::string_view text)
      : lexemes_(lexemes), text_(text), partners_(lexemes.size(), noPartner) {}

  std::vector<std::uint32_t> pair() && {
    for (std::uint32_t at = 0; at < lexemes_.size(); ++at) {
      if (const auto bracket = opened(lexemes_[at]))
        open(at, *bracket);
      else if (closed(lexemes_[at]) && !open_.empty())
        close(at);
    }
    return std::move(partners_);
  }

private:
  struct Opener {
    std::uint32_t index;
    Bracket bracket;
    /// The lists open before the nearest one that starts at the margin. They are likely to be
    /// earlier forms, left unclosed, so no repair may lean on them.
    std::uint32_t strangers;
    /// It starts at the margin, and so does one of its elements: it looks like a finished form.
    bool overtaken = false;
  };

  bool atMargin(std::size_t at) const {
    const std::uint32_t offset = lexemes_[at].begin();
    return offset == 0 || text_[offset - 1] == '\n';
  }

  void open(std::uint32_t at, Bracket bracket) {
    auto strangers = static_cast<std::uint32_t>(open_.size());
    if (!open_.empty() && !atMargin(at))
      strangers = open_.back().strangers;
    else if (!open_.empty())
      open_.back().overtaken = atMargin(open_.back().index);
    open_.push_back({at, bracket, strangers});
  }

  std::size_t openInForm() const { return open_.size() - open_.back().strangers; }

  void close(std::uint32_t at) {
    const bool fits = closed(lexemes_[at]) == open_.back().bracket;
    if (!fits && open_.back().overtaken)
      return;
    partners_[at] = open_.back().index;
    for (std::size_t count = fits ? 1 : listsEndedBy(at); count > 0; --count) {
      partners_[open_.back().index] = at;
      open_.pop_back();
    }
  }

  /// How many lists a wrong closer was meant to end: one if it is mistyped, several if closers are
  /// missing before it, none if it is spare.
  std::size_t listsEndedBy(std::uint32_t at) const {
    std::size_t best = 1;
    std::size_t bestReach = reach(at, best);
    for (std::size_t count = 0; count <= std::min(openInForm(), mostMissingClosers + 1); ++count) {
      if (count > 0 && closed(lexemes_[at]) != open_[open_.size() - count].bracket)
        continue;
      if (const std::size_t candidate = reach(at, count); candidate > bestReach) {
        best = count;
        bestReach = candidate;
      }
    }
    return best;
  }

  /// How far the text after `at` goes without another fault, if that closer ends `count` lists.
  /// Reaching the next form is best, and then the fewer lists left open the better.
  std::size_t reach(std::size_t at, std::size_t count) const {
    const std::size_t strangers = open_.back().strangers;
    std::size_t outer = openInForm() - count;
    std::vector<Bracket> inner;
    for (std::size_t distance = 1; distance < lookahead && at + distance < lexemes_.size();
         ++distance) {
      const Lexeme& lexeme = lexemes_[at + distance];
      const auto closer = closed(lexeme);
      if (opened(lexeme) && atMargin(at + distance))
        break;
      if (const auto bracket = opened(lexeme))
        inner.push_back(*bracket);
      else if (!inner.empty() && closer == inner.back())
        inner.pop_back();
      else if (inner.empty() && outer > 0 && closer == open_[strangers + outer - 1].bracket)
        --outer;
      else if (closer)
        return distance * lookahead;
    }
    return (lookahead + 1) * lookahead - std::min(outer, lookahead - 1);
  }

  std::span<const Lexeme> lexemes_;
  std::string_view text_;
  std::vector<std::uint32_t> partners_;
  std::vector<Opener> open_;
};

} // namespace

std::vector<std::uint32_t> pairBrackets(std::span<const Lexeme> lexemes, std::string_view text) {
  return BracketPairer(lexemes, text).pair();
}

} // namespace plener
