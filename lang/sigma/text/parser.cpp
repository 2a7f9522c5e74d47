#include "lang/sigma/text/parser.h"

#include "lang/sigma/fault.h"
#include "lang/sigma/text/builder.h"
#include "lang/sigma/text/scanner.h"
#include "lang/sigma/text/syntax_errors.h"
#include "lang/source/stated_limits.h"

#include <Exceptions.h>

namespace plener::sigma {
namespace {

/// A file with more is hardly a specification.
constexpr std::size_t mostFaults = 500;

/// The generated parser, with a bound on its recursion.
class BoundedGrammar : public Grammar {
public:
  struct TooDeep {};

  using Grammar::Grammar;

  /// The tree of the last rule called, even if that gave up.
  const Phrase* tree() const { return path_.front(); }

  void enterRule(Phrase* phrase, std::size_t state, std::size_t rule) override {
    while (!path_.empty() && path_.back() != phrase->parent)
      path_.pop_back();
    if (path_.size() > mostRules)
      throw TooDeep{};
    path_.push_back(phrase);
    Grammar::enterRule(phrase, state, rule);
  }

private:
  /// Room for any tree within the limit, with each of its nodes in parentheses.
  static constexpr std::size_t mostRules = 12 * limits::nesting;

  std::vector<const Phrase*> path_; ///< From the root to the last phrase begun.
};

class Reader {
public:
  Reader(const SourceFile& file, Diagnostics& diagnostics)
      : file_(file), diagnostics_(diagnostics), scan_(scan(file)) {}

  Specification read() && {
    Specification specification{.comments = std::move(scan_.comments)};
    while (!isEnd(*next_) && faults_ <= mostFaults) {
      const Lexeme& first = *next_;
      try {
        specification.items.push_back(readItem());
      } catch (const Misfit& found) {
        const Misfit misfit = reconsider(first, found);
        recover(first, *misfit.lexeme, explain(file_, first, misfit));
      } catch (const Diagnostic& pastLimit) {
        recover(first, before(*next_), pastLimit);
      }
    }
    return specification;
  }

private:
  Item readItem() {
    auto* tree = parse(&Grammar::item);
    rejectMisfit(tree);
    Item item = buildItem(file_, tree);
    if (auto* set = std::get_if<Set>(&item))
      readRows(set->rows, set->span);
    else if (auto* relation = std::get_if<Relation>(&item); relation && !relation->source)
      readRows(relation->rows, relation->span);
    return item;
  }

  void readRows(std::vector<Row>& rows, Span& itemSpan) {
    for (auto* tree = parse(&Grammar::firstRow)->nextRow(); tree != nullptr;) {
      rows.push_back(buildRow(file_, tree->row()));
      tree = is(lastOf(tree), Grammar::Comma) ? parse(&Grammar::nextRow) : nullptr;
    }
    itemSpan.end = before(*next_).end();
  }

  /// Moves past a phrase, and frees the tree of the last one.
  template <typename Tree>
  Tree* parse(Tree* (Grammar::*rule)()) {
    parser_.startForm(std::span(scan_.lexemes).subspan(indexOf(*next_)));
    try {
      Tree* tree = (parser_.*rule)();
      next_ += input_.index();
      return tree;
    } catch (const antlr4::ParseCancellationException&) {
      rejectMisfit(parser_.tree());
      throw;
    } catch (const BoundedGrammar::TooDeep&) {
      next_ += input_.index();
      throw nestingFault(spanOf(file_, *next_));
    }
  }

  /// If the scanner had to guess before the misfit, the other choice may take the text further.
  Misfit reconsider(const Lexeme& first, const Misfit& misfit) {
    const auto later = std::ranges::lower_bound(scan_.guesses, indexOf(*misfit.lexeme));
    if (later == scan_.guesses.begin() || *std::prev(later) < indexOf(first))
      return misfit;
    Lexeme& open = scan_.lexemes[*std::prev(later)];
    const Lexeme guess = open;
    open =
        Lexeme(is(guess, Grammar::Body) ? Grammar::Open : Grammar::Body, open.begin(), open.end());
    const std::optional<Misfit> other = misfitFrom(first);
    open = guess;
    return other && other->lexeme > misfit.lexeme ? *other : misfit;
  }

  std::optional<Misfit> misfitFrom(const Lexeme& first) {
    next_ = &first;
    try {
      rejectMisfit(parse(&Grammar::item));
    } catch (const Misfit& misfit) {
      return misfit;
    } catch (const Diagnostic&) {
      return {}; // It nests too deep to tell.
    }
    return {};
  }

  /// Reports the fault of the item that begins at `first`, and moves on to the next item.
  void recover(const Lexeme& first, const Lexeme& culprit, const Diagnostic& diagnostic) {
    if (std::exchange(lastCulprit_, &culprit) != &culprit) {
      diagnostics_.push_back(++faults_ <= mostFaults
                                 ? diagnostic
                                 : fault("syntax", diagnostic.span,
                                         "too many errors; the rest of the file is not read"));
    }
    // An unfinished item may have taken the keyword of the next one for a symbol.
    next_ = std::max(&after(first), &before(culprit));
    while (!isEnd(*next_) && !resumesAt(*next_, culprit))
      ++next_;
  }

  bool resumesAt(const Lexeme& lexeme, const Lexeme& culprit) const {
    const bool followsStop = &lexeme > &culprit && endsItem(before(lexeme));
    const bool isAtMargin = file_.text()[lexeme.begin() - 1] == '\n';
    if (!looksLikeItem(lexeme))
      return followsStop && isAtMargin;
    return followsStop || isAtMargin || &lexeme == &culprit;
  }

  std::size_t indexOf(const Lexeme& lexeme) const { return &lexeme - scan_.lexemes.data(); }

  const SourceFile& file_;
  Diagnostics& diagnostics_;
  Scan scan_;
  const Lexeme* next_ = &scan_.lexemes[1];
  const Lexeme* lastCulprit_ = nullptr;
  std::size_t faults_ = 0;
  LexemeStream input_;
  FormParser<BoundedGrammar> parser_{input_};
};

} // namespace

Specification parse(const SourceFile& file, Diagnostics& diagnostics) {
  return Reader(file, diagnostics).read();
}

} // namespace plener::sigma
