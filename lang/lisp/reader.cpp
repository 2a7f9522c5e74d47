#include "lang/lisp/reader.h"

#include "lang/lisp/atoms.h"
#include "lang/lisp/deck.h"
#include "lang/lisp/scanner.h"
#include "lang/source/stated_limits.h"

#include <LispParser.h>
#include <llvm/ADT/ArrayRef.h>
#include <llvm/ADT/StringRef.h>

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
  Reader(const SourceFile& file, Diagnostics& diagnostics)
      : file_(file), diagnostics_(diagnostics) {}

  void readForm(std::span<Lexeme> lexemes, std::vector<Datum>& forms) {
    parser_.startForm(lexemes);
    try {
      forms.push_back(toDatum(parser_.datum()));
    } catch (const antlr4::ParseCancellationException&) {
      reportMisfit(lexemes.first(input_.index()), lexemes.subspan(input_.index()));
    }
  }

private:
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
      datum = marked(lexemeOf(*mark), std::move(datum));
    return datum;
  }

  Datum marked(const Lexeme& mark, Datum operand) const {
    Datum datum{.span = {file_.id(), mark.begin(), operand.span.end}};
    if (mark.getType() == Grammar::Quote) {
      datum.items.push_back({Datum::Kind::Symbol, spanOf(mark), "QUOTE"});
    } else {
      datum.kind = Datum::Kind::Macro;
      datum.text = textOf(mark);
    }
    datum.items.push_back(std::move(operand));
    return datum;
  }

  Datum toAtom(const Lexeme& lexeme) {
    if (lexeme.getType() != Grammar::Atom)
      return {lexeme.getType() == Grammar::String ? Datum::Kind::String : Datum::Kind::Character,
              spanOf(lexeme), textOf(lexeme)};
    Datum atom = readAtom(lexeme.in(file_.text()), spanOf(lexeme));
    if (atom.kind == Datum::Kind::Integer &&
        llvm::StringRef(atom.text).ltrim('-').size() > limits::integerDigits)
      report("number-limit", atom.span,
             "this integer has more digits than the limit of " +
                 std::to_string(limits::integerDigits));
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
  LexemeStream input_;
  FormParser<Grammar> parser_{input_};
};

} // namespace

Text read(const SourceFile& file, Diagnostics& diagnostics, Dots dots) {
  Text text{.forms = {}, .opensLikeDeck = opensLikeDeck(file.text())};
  Reader reader(file, diagnostics);
  text.comments = scanForms(file, diagnostics, dots,
                            [&](std::span<Lexeme> form) { reader.readForm(form, text.forms); });
  return text;
}

} // namespace plener::lisp
