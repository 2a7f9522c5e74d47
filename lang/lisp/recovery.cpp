#include "lang/lisp/recovery.h"

#include "lang/lisp/atoms.h"

#include <LispLexer.h>

namespace plener::lisp {
namespace {

using Tokens = grammar::LispLexer;

class Recovery {
public:
  explicit Recovery(const SourceFile& file) : file_(file) {}

  std::optional<Datum> run(std::span<const Lexeme> lexemes) {
    const auto count = [&](std::size_t type) {
      return std::ranges::count(lexemes, type, &Lexeme::getType);
    };
    missing_ = count(Tokens::Open) - count(Tokens::Close);
    for (const Lexeme& lexeme : lexemes)
      take(lexeme);
    while (open_.size() > 1)
      endList(true);
    if (open_[0].list.items.empty())
      return std::nullopt;
    return std::move(open_[0].list.items[0]);
  }

private:
  struct Level {
    Datum list = {};
    std::optional<std::size_t> indentation = {}; ///< If it starts a line.
    std::vector<const Lexeme*> marks = {};       ///< Those that wait for its next item.
  };

  void take(const Lexeme& lexeme) {
    switch (lexeme.getType()) {
    case Tokens::Open: return beginList(lexeme);
    case Tokens::Quote:
    case Tokens::Macro: return open_.back().marks.push_back(&lexeme);
    case Tokens::Close:
      open_.back().list.span.end = lexeme.end();
      return open_.size() > 1 ? endList(false) : void();
    case Tokens::Atom:
    case Tokens::Character:
    case Tokens::String:
    case Tokens::UnclosedString: return add(atomOf(lexeme, file_));
    default: open_.back().list.span.end = lexeme.end();
    }
  }

  std::optional<std::size_t> indentationOf(const Lexeme& lexeme) const {
    const std::string_view before = std::string_view(file_.text()).substr(0, lexeme.begin());
    const std::size_t last = before.find_last_not_of(" \t");
    if (last != std::string_view::npos && before[last] != '\n')
      return std::nullopt;
    return before.size() - (last + 1);
  }

  void beginList(const Lexeme& opener) {
    const std::optional<std::size_t> indentation = indentationOf(opener);
    if (indentation)
      endListsIndentedBy(*indentation);
    open_.push_back({{.span = {file_.id(), opener.begin(), opener.end()}}, indentation});
    if (indentation && open_.size() > 2)
      lineStarts_.push_back(open_.size() - 1);
  }

  /// Only as many as lack a closer, so that odd indentation does no harm.
  void endListsIndentedBy(std::size_t least) {
    while (!lineStarts_.empty() && open_[lineStarts_.back()].indentation >= least &&
           std::ssize(open_) - static_cast<std::ptrdiff_t>(lineStarts_.back()) <= missing_) {
      for (const std::size_t level = lineStarts_.back(); open_.size() > level; --missing_)
        endList(true);
    }
  }

  void endList(bool isUnclosed) {
    Level level = std::move(open_.back());
    open_.pop_back();
    if (!lineStarts_.empty() && lineStarts_.back() == open_.size())
      lineStarts_.pop_back();
    if (isUnclosed && !level.marks.empty())
      level.list.span.end = level.marks.back()->end();
    level.list.isUnclosed = isUnclosed;
    add(std::move(level.list));
  }

  void add(Datum datum) {
    Level& level = open_.back();
    for (; !level.marks.empty(); level.marks.pop_back())
      datum = withMark(*level.marks.back(), std::move(datum), file_);
    level.list.span.end = datum.span.end;
    level.list.items.push_back(std::move(datum));
  }

  const SourceFile& file_;
  /// The first is no list of the text's: it only receives the form.
  std::vector<Level> open_{1};
  std::vector<std::size_t> lineStarts_; ///< The inner ones of those that start a line.
  std::ptrdiff_t missing_ = 0;
};

} // namespace

Datum atomOf(const Lexeme& lexeme, const SourceFile& file) {
  const Span span{file.id(), lexeme.begin(), lexeme.end()};
  const std::string_view written = lexeme.in(file.text());
  if (lexeme.getType() == Tokens::Atom)
    return readAtom(written, span);
  return {lexeme.getType() == Tokens::Character ? Datum::Kind::Character : Datum::Kind::String,
          span, std::string(written)};
}

Datum withMark(const Lexeme& mark, Datum operand, const SourceFile& file) {
  Datum datum{.span = {file.id(), mark.begin(), operand.span.end}};
  if (mark.getType() == Tokens::Quote) {
    datum.items.push_back({Datum::Kind::Symbol, {file.id(), mark.begin(), mark.end()}, "QUOTE"});
  } else {
    datum.kind = Datum::Kind::Macro;
    datum.text = mark.in(file.text());
  }
  datum.items.push_back(std::move(operand));
  return datum;
}

std::optional<Datum> recoverDatum(std::span<const Lexeme> lexemes, const SourceFile& file) {
  return Recovery(file).run(lexemes);
}

} // namespace plener::lisp
