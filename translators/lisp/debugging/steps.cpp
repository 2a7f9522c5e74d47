#include "translators/lisp/debugging/steps.h"

#include "lang/source/span_nesting.h"
#include "translators/lisp/common/statements.h"
#include "translators/lisp/common/tree.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringSwitch.h>

namespace plener::lisp {
namespace {

bool isAnyCall(const Node& node) {
  return node.isList() && node.bracket != Bracket::Round && !node.items.empty();
}

/// The index from which a call's items are statements.
std::size_t firstStatement(const Node& call) {
  return llvm::StringSwitch<std::size_t>(call.items[0].isIdentifier() ? call.items[0].text : "")
      .Case("DO", 1)
      .Cases("PROG", "WHILE", 2)
      .Cases("LOOP", "FOR", "#REBIND", 3)
      .Cases("AND", "OR", call.items.size() - 1)
      .Default(call.items.size());
}

/// A global variable keeps its span, where it may be reported as unbound.
void silence(Node& form) {
  if (form.prefix != Prefix::Colon)
    (isAnyCall(form) ? form.items[0] : form).span = {};
}

class StepMarker {
public:
  StepMarker(const SourceFile& file, Dialect dialect) : file_(file), dialect_(dialect) {}

  /// One written form may have become several of them, of which the first is its step.
  void statements(std::span<Node> forms) {
    Span current;
    for (Node& form : forms) {
      const Span span = form.span;
      const bool isLifted = isLiftedDefinition(form);
      // A definition gives its name.
      visit(form, true,
            isLifted || span == current || (form.isIdentifier() && liesWithin(span, current)));
      // What binds a variable has the span of the form around it, and so begins no statement.
      const bool isWritten =
          span.known() && !isLifted && !form.isIdentifier() && !llvm::is_contained(open_, span);
      if (isWritten && !liesWithin(span, current))
        current = span;
    }
  }

  void visit(Node& form, bool isStatement, bool isAdded = false) {
    const Span span = form.span;
    if (!span.known())
      return;
    const bool isCall = isAnyCall(form);
    // A variable or a constant may take a call to read, to keep or to declare.
    const bool isForAtom = isCall && !isWrittenList(span) &&
                           (!isStatement || isCallOf(form, "SET") || isCallOf(form, "PPUT"));
    if ((isCall || isStatement) && (isAdded || isForAtom || llvm::is_contained(open_, span)))
      silence(form);
    if (!isCall && !isStatement)
      return operands(form.items);
    open_.push_back(span);
    if (isCall)
      parts(form);
    else
      operands(form.items);
    open_.pop_back();
  }

private:
  void operands(std::span<Node> forms) {
    for (Node& each : forms)
      visit(each, false);
  }

  void sequence(std::span<Node> items, std::size_t first) {
    first = std::min(first, items.size());
    operands(items.first(first));
    statements(items.subspan(first));
  }

  void parts(Node& call) {
    if (isCallOf(call, "DEFINE") && call.items.back().items.size() == 3)
      return function(call.items.back());
    if (isCallOf(call, "GO") && call.items[1].text.starts_with(startLabel))
      call.items[1].span = {};
    if (!isCallOf(call, "COND"))
      return sequence(call.items, firstStatement(call));
    for (Node& clause : llvm::drop_begin(call.items))
      sequence(clause.items, 1);
  }

  /// What takes its arguments has the span of the whole function.
  void function(Node& lambda) {
    Node& body = lambda.items[2];
    if (dialect_ == Dialect::Base && isCallOf(body, "PROG"))
      return baseLoop(body);
    open_.push_back(lambda.span);
    visit(body, true, dialect_ == Dialect::Lisp15 && isOwnLambda(body));
    open_.pop_back();
  }

  /// `[PROG (...) START [RETURN body] AGAIN ... [GO START]]`, which all has the body's span.
  void baseLoop(Node& prog) {
    silence(prog);
    for (Node& each : llvm::drop_begin(prog.items, 2))
      silence(each);
    prog.items.back().items[1].span = {};
    visit(prog.items[3].items[1], true);
  }

  /// A LISP 1.5 function binds its variables in forms that have the span of its LAMBDA.
  bool isOwnLambda(const Node& body) const {
    return isCallOf(body, "PROG") &&
           textOf(body.span).ltrim("( \t\r\n").startswith_insensitive("LAMBDA");
  }

  bool isLiftedDefinition(const Node& form) const {
    return isCallOf(form, "DEFINE") &&
           llvm::StringRef(form.items[1].text).contains(dialect_ == Dialect::Base ? ":" : "::");
  }

  llvm::StringRef textOf(Span span) const {
    return span.file == file_.id() ? llvm::StringRef(file_.text()).slice(span.begin, span.end)
                                   : "(";
  }

  /// A doublet counts as one.
  bool isWrittenList(Span span) const {
    const llvm::StringRef text = textOf(span);
    return text.startswith("(") || (dialect_ == Dialect::Lisp15 && text.contains('('));
  }

  const SourceFile& file_;
  Dialect dialect_;
  std::vector<Span> open_;
};

} // namespace

void markSteps(std::span<Node> forms, const SourceFile& file, Dialect dialect) {
  StepMarker(file, dialect).statements(forms);
}

void markLaterSteps(Node& form, const SourceFile& file) {
  StepMarker(file, Dialect::Common).visit(form, true, true);
}

} // namespace plener::lisp
