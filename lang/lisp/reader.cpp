#include "lang/lisp/reader.h"

#include "lang/lisp/deck.h"
#include "lang/lisp/recovery.h"
#include "lang/lisp/scanner.h"
#include "lang/source/stated_limits.h"

#include <LispParser.h>
#include <llvm/ADT/ArrayRef.h>
#include <llvm/ADT/StringExtras.h>

namespace plener::lisp {
namespace {

using Grammar = grammar::LispParser;
using antlr4::tree::ParseTree;

const Lexeme& lexemeOf(ParseTree* leaf) {
  return static_cast<const Lexeme&>(*static_cast<antlr4::tree::TerminalNode*>(leaf)->getSymbol());
}

bool isToken(ParseTree* tree) {
  return tree->children.empty();
}

class Reader {
public:
  Reader(const SourceFile& file, Diagnostics& diagnostics, Dots dots, Text& text)
      : file_(file), diagnostics_(diagnostics), dots_(dots), text_(text) {}

  void take(const ScannedForm& form) {
    if (form.state == ScannedForm::State::SpareCloser)
      return joinParagraph(form.lexemes.front());
    if (startsParagraph(form.lexemes.front().begin())) {
      paragraph_ = text_.forms.size();
      isJoined_ = false;
    }
    if (form.state == ScannedForm::State::Paired && readSound(form.lexemes))
      return;
    if (std::optional<Datum> guess = recoverDatum(form.lexemes, file_)) {
      text_.damage.add(guess->span);
      text_.forms.push_back(std::move(*guess));
    }
  }

private:
  bool readSound(std::span<Lexeme> lexemes) {
    parser_.startForm(lexemes);
    try {
      text_.forms.push_back(toDatum(parser_.datum()));
      return true;
    } catch (const antlr4::ParseCancellationException&) {
      reportMisfit(lexemes.first(input_.index()), lexemes.subspan(input_.index()));
      return false;
    }
  }

  bool startsParagraph(std::size_t offset) const {
    const std::string_view text = file_.text();
    return (offset == 0 || text[offset - 1] == '\n') &&
           (dots_ == Dots::InSymbols || startsForm(text.substr(offset), dots_));
  }

  /// A spare closer shows that the forms since the last one at the margin were meant as one.
  void joinParagraph(const Lexeme& closer) {
    std::vector<Datum>& forms = text_.forms;
    if (paragraph_ == forms.size())
      return;
    const auto first = forms.begin() + static_cast<std::ptrdiff_t>(paragraph_);
    if (!std::exchange(isJoined_, true) &&
        (!first->isList() || file_.text()[first->span.begin] != '(')) {
      Datum list{.span = first->span};
      list.items.push_back(std::move(*first));
      *first = std::move(list);
    }
    std::move(first + 1, forms.end(), std::back_inserter(first->items));
    first->span.end = closer.end();
    text_.damage.add(first->span);
    forms.resize(paragraph_ + 1);
  }

  /// The parentheses pair, so the culprit is a mark with no operand, or a dot.
  void reportMisfit(std::span<Lexeme> accepted, std::span<Lexeme> rest) {
    if (!accepted.empty()) {
      const Lexeme& last = accepted.back();
      if (last.getType() == Grammar::Quote || last.getType() == Grammar::Macro)
        return report("missing-operand", spanOf(last),
                      "nothing follows this " + abbreviate(textOf(last)));
    }
    const auto dot =
        rest.front().getType() == Grammar::Dot ? rest.front() : dotOfOpenList(accepted);
    report("misplaced-dot", spanOf(dot),
           "a dot may stand only between the last two items of a list");
  }

  static const Lexeme& dotOfOpenList(std::span<Lexeme> lexemes) {
    std::size_t depth = 0;
    return *std::find_if(lexemes.rbegin(), lexemes.rend(), [&](const Lexeme& each) {
      depth += each.getType() == Grammar::Close ? 1 : 0;
      depth -= each.getType() == Grammar::Open ? 1 : 0;
      return depth == 0 && each.getType() == Grammar::Dot;
    });
  }

  /// The children of a `datum` are its marks, then an atom or a list.
  Datum toDatum(ParseTree* tree) {
    ParseTree* operand = tree->children.back();
    Datum datum = isToken(operand) ? toAtom(lexemeOf(operand)) : toList(operand);
    for (auto mark = tree->children.rbegin() + 1; mark != tree->children.rend(); ++mark)
      datum = withMark(lexemeOf(*mark), std::move(datum), file_);
    return datum;
  }

  Datum toAtom(const Lexeme& lexeme) {
    Datum atom = atomOf(lexeme, file_);
    if (atom.kind == Datum::Kind::Integer &&
        llvm::StringRef(atom.text).ltrim('-').size() > limits::integerDigits) {
      text_.isCutShort = true;
      report("number-limit", atom.span,
             "this integer has more digits than the limit of " +
                 std::to_string(limits::integerDigits));
    }
    return atom;
  }

  Datum toList(ParseTree* tree) {
    Datum list{.span = {file_.id(), lexemeOf(tree->children.front()).begin(),
                        lexemeOf(tree->children.back()).end()}};
    appendItems(tree, list);
    return list;
  }

  /// The children of a `list` are its parentheses, with data and perhaps a dot between them.
  void appendItems(ParseTree* tree, Datum& list) {
    const auto inside = llvm::makeArrayRef(tree->children).drop_front().drop_back();
    for (ParseTree* item : inside) {
      if (isToken(item))
        return appendTail(inside.back(), list);
      list.items.push_back(toDatum(item));
    }
  }

  void appendTail(ParseTree* tree, Datum& list) {
    if (ParseTree* first = tree->children.front(); !isToken(first))
      return appendItems(first, list);
    Datum tail = toDatum(tree);
    if (tail.isList() || tail.isNil()) {
      std::move(tail.items.begin(), tail.items.end(), std::back_inserter(list.items));
    } else {
      list.kind = Datum::Kind::DottedList;
      list.items.push_back(std::move(tail));
    }
  }

  Span spanOf(const Lexeme& lexeme) const { return {file_.id(), lexeme.begin(), lexeme.end()}; }
  std::string textOf(const Lexeme& lexeme) const { return std::string(lexeme.in(file_.text())); }

  void report(std::string code, Span span, std::string message) {
    diagnostics_.push_back({Severity::Error, std::move(code), span, std::move(message)});
  }

  const SourceFile& file_;
  Diagnostics& diagnostics_;
  Dots dots_;
  Text& text_;
  std::size_t paragraph_ = 0; ///< The last form at the margin.
  bool isJoined_ = false;
  LexemeStream input_;
  FormParser<Grammar> parser_{input_};
};

} // namespace

Text read(const SourceFile& file, Diagnostics& diagnostics, Dots dots) {
  Text text{.forms = {}, .opensLikeDeck = opensLikeDeck(file.text())};
  Reader reader(file, diagnostics, dots, text);
  scanForms(file, diagnostics, dots, text, [&](const ScannedForm& form) { reader.take(form); });
  return text;
}

bool startsForm(std::string_view line, Dots dots) {
  // A deck's definitions start at the margin too, and a deck is first read as Common Lisp.
  return (!line.empty() && llvm::isAlpha(line.front())) ||
         (dots == Dots::InSymbols && line.starts_with('('));
}

} // namespace plener::lisp
