#include "lang/sigma/text/parser.h"

#include "lang/sigma/fault.h"
#include "lang/sigma/text/builder.h"
#include "lang/sigma/text/salvage.h"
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

  Specification read(std::vector<Word>* words) && {
    Specification specification{.comments = std::move(scan_.comments)};
    while (!isEnd(*next_) && faults_ <= mostFaults) {
      const Lexeme* first = next_;
      if (std::optional<Item> item = tryItem())
        specification.items.push_back(std::move(*item));
      else
        specification.damaged.push_back(readDamaged({first, next_}));
      if (words != nullptr)
        appendWords(file_, {first, next_}, *words);
    }
    return specification;
  }

private:
  /// Moves to the next item in either case.
  std::optional<Item> tryItem() {
    const Lexeme& first = *next_;
    try {
      return readItem();
    } catch (const Misfit& found) {
      const Lexeme* stop = next_;
      const Misfit misfit = reconsider(first, found);
      report(explain(file_, first, misfit));
      next_ = findNextItem(first, *std::max(stop, misfit.lexeme));
    } catch (const Diagnostic& pastLimit) {
      report(pastLimit);
      next_ = findNextItem(first, *next_);
    }
    return std::nullopt;
  }

  DamagedItem readDamaged(std::span<const Lexeme> lexemes) {
    DamagedItem damaged = salvage(file_, lexemes);
    if (faults_ > mostFaults)
      damaged.hidesRest = damaged.mayBeUse = true;
    if (std::vector<Lexeme> mended = withEmptyBody(lexemes); !mended.empty())
      damaged.head = readHead(std::span(mended).subspan(1));
    return damaged;
  }

  std::optional<Item> readHead(std::span<Lexeme> mended) {
    parser_.startForm(mended);
    try {
      return buildItem(file_, parser_.item());
    } catch (const antlr4::ParseCancellationException&) {
      return std::nullopt;
    } catch (const Diagnostic&) {
      return std::nullopt; // The item has had its one error.
    }
  }

  Item readItem() {
    auto* tree = parse(&Grammar::item);
    rejectMisfit(tree);
    Item item = buildItem(file_, tree);
    if (auto* set = std::get_if<Set>(&item))
      readRows(set->rows, set->span);
    if (auto* relation = std::get_if<Relation>(&item); relation != nullptr && !relation->source)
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

  /// Moves past as much of a phrase as the grammar takes, and frees the tree of the last one.
  template <typename Tree>
  Tree* parse(Tree* (Grammar::*rule)()) {
    parser_.startForm(std::span(scan_.lexemes).subspan(indexOf(*next_)));
    try {
      Tree* tree = (parser_.*rule)();
      next_ += input_.index();
      return tree;
    } catch (const antlr4::ParseCancellationException&) {
      next_ += input_.index();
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

  void report(const Diagnostic& diagnostic) {
    // The token that one item stumbled on may be the faulty start of the next.
    if (faults_ > 0 && diagnostics_.back().span == diagnostic.span)
      return;
    diagnostics_.push_back(++faults_ <= mostFaults
                               ? diagnostic
                               : fault("syntax", diagnostic.span,
                                       "too many errors; the rest of the file is not read"));
  }

  /// The item after the faulty one that begins at `first`. The search starts where the parser
  /// stopped, so that no text is parsed again and again.
  const Lexeme* findNextItem(const Lexeme& first, const Lexeme& stop) const {
    // An unfinished item may have taken the keyword of the next one for a symbol.
    const Lexeme* each = std::max(&after(first), &before(stop));
    for (; !isEnd(*each); ++each) {
      const bool followsStop = each >= &stop && endsItem(before(*each));
      if (looksLikeItem(*each) ? each == &stop || followsStop || isAtMargin(*each, first)
                               : followsStop && isAtMargin(*each, first))
        break;
    }
    return each;
  }

  /// Whether it begins a line, and no further right than `first`.
  bool isAtMargin(const Lexeme& lexeme, const Lexeme& first) const {
    const LineColumn place = file_.locate(lexeme.begin());
    return place.line > file_.locate(before(lexeme).begin()).line &&
           place.column <= file_.locate(first.begin()).column;
  }

  std::size_t indexOf(const Lexeme& lexeme) const { return &lexeme - scan_.lexemes.data(); }

  const SourceFile& file_;
  Diagnostics& diagnostics_;
  Scan scan_;
  const Lexeme* next_ = &scan_.lexemes[1];
  std::size_t faults_ = 0;
  LexemeStream input_;
  FormParser<BoundedGrammar> parser_{input_};
};

} // namespace

Specification parse(const SourceFile& file, Diagnostics& diagnostics, std::vector<Word>* words) {
  return Reader(file, diagnostics).read(words);
}

} // namespace plener::sigma
