#include "translators/lisp/base/lower.h"

#include "lang/source/unicode.h"
#include "translators/build.h"
#include "translators/lisp/base/helpers.h"
#include "translators/lisp/base/shapes.h"
#include "translators/lisp/base/tail_calls.h"
#include "translators/lisp/names.h"

#include <llvm/ADT/ArrayRef.h>
#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringMap.h>
#include <map>

namespace plener::lisp::base {
namespace {

using Kind = Form::Kind;

constexpr std::string_view startLabel = "START";
constexpr std::string_view againLabel = "AGAIN";

/// Appends `tail` to a list as a segment, or as its own elements.
void splice(Node tail, std::vector<Node>& items) {
  if (tail.isList(Bracket::Round)) {
    llvm::move(tail.items, std::back_inserter(items));
    return;
  }
  if (tail.isList())
    tail.bracket = Bracket::Angle;
  else if (tail.kind == Node::Kind::Reference)
    tail.prefix = Prefix::SegmentDot;
  items.push_back(std::move(tail));
}

class Lowering {
public:
  Lowering(const Text& text, Rules rules)
      : rules_(rules),
        forms_(parseForms(text, isLiteral() ? QuotedPairs::Keep : QuotedPairs::Refuse)),
        shapes_(forms_), hasFloats_(llvm::any_of(text.forms, holdsFloat)) {
    if (!isLiteral())
      loops_ = findLoops(forms_);
  }

  Program run() {
    for (const Form& form : forms_)
      program_.forms.push_back(lowerTopLevel(form));
    program_.ownBuiltins.assign(builtinNames.begin(), builtinNames.end());
    program_.sourceNames.assign(sourceNames_.begin(), sourceNames_.end());
    return std::move(program_);
  }

private:
  /// The function whose body is being translated.
  struct Owner {
    std::string name = "LAMBDA";
    const Form* lambda = nullptr;
    const Loop* loop = nullptr;
  };

  bool isLiteral() const { return rules_ == Rules::Literal; }

  /// Whether a trap that springs on values of `shape` needs a guard at `form`.
  bool needsGuard(const Form& form, Shape shape) const {
    return !isLiteral() && shapes_.of(form).mayBe(shape);
  }

  Node lowerTopLevel(const Form& form) {
    const bool isConstant = form.kind == Kind::Constant;
    if (!isLiteral() && isConstant && form.datum->isNil())
      return Node::identifier("NIL", form.span);
    Node node = lowerForm(form);
    if (!needsGuard(form, Shape::any()) || form.kind == Kind::Definition)
      return node;
    if (isConstant ? holdsNil(*form.datum) : needsGuard(form, ~Shape::atom()))
      node = call(form.span, helper::show, std::move(node));
    if (isConstant ? holdsFloat(*form.datum) : hasFloats_)
      node = call(form.span, helper::decimal, std::move(node));
    return node;
  }

  Node lowerForm(const Form& form) {
    switch (form.kind) {
    case Kind::Constant: return lowerConstant(form);
    case Kind::Variable: return Node::reference(Prefix::Dot, variable(form.name()), form.span);
    case Kind::Car:
    case Kind::Cdr: return lowerSelector(form);
    case Kind::Cons: return lowerCons(form);
    case Kind::Atom: return lowerAtom(form);
    case Kind::Eq: return withOperands(call(form.span, "EQ"), form.operands);
    case Kind::Cond: return lowerCond(form);
    case Kind::Clause: return withOperands(list(form.span), form.operands);
    case Kind::Lambda: return lowerLambda(form);
    case Kind::Definition: return lowerDefinition(form);
    case Kind::Call: return lowerCall(form);
    case Kind::LambdaCall: return lowerLambdaCall(form);
    case Kind::Fault: break;
    }
    wordError(form.span, form.fault->message);
    program_.comments.push_back({"; Refused: " + printable(form.fault->message),
                                 {form.span.file, form.span.begin, form.span.begin}});
    return call(form.span, helper::error,
                word(llvm::StringRef(form.fault->code).upper(), form.span));
  }

  Node withOperands(Node node, llvm::ArrayRef<Form> operands) {
    for (const Form& operand : operands)
      node.items.push_back(lowerForm(operand));
    return node;
  }

  Node lowerConstant(const Form& form) const {
    // Even the book's rules know NIL where it is not quoted.
    const bool isQuoted = form.span != form.datum->span;
    return dataForm(*form.datum, isQuoted ? rules_ : Rules::Faithful);
  }

  Node lowerSelector(const Form& form) {
    wordError(form.span, form.name() + " needs a non-empty list, but is given {}");
    Node node = form.kind == Kind::Cdr ? call(form.span, "REST")
                                       : Node::list(Bracket::Square, {}, form.span);
    node.items.push_back(integer("1", form.span));
    return withOperands(std::move(node), form.operands);
  }

  Node lowerCons(const Form& form) {
    Node result = list(form.span);
    const Form* last = &form;
    result.items.push_back(lowerForm(last->operands[0]));
    while (last->operands[1].kind == Kind::Cons) {
      last = &last->operands[1];
      result.items.push_back(lowerForm(last->operands[0]));
    }
    Node tail = lowerForm(last->operands[1]);
    if (needsGuard(last->operands[1], Shape::atom())) {
      // REST 0 gives a list back as it is, and stops at an atom.
      wordError(last->span, "CONS onto the atom {} would make a dotted pair; base Lisp has none");
      tail = call(last->span, "REST", integer("0", last->span), std::move(tail));
    }
    splice(std::move(tail), result.items);
    return result;
  }

  Node lowerAtom(const Form& form) {
    const Span span = form.span;
    const Form& operand = form.operands[0];
    if (!needsGuard(operand, Shape::nil()))
      return call(span, "ATOM", lowerForm(operand));
    if (operand.kind == Kind::Variable)
      return call(span, "OR", call(span, "ATOM", lowerForm(operand)),
                  call(span, "EMPTY", lowerForm(operand)));
    return call(span, "IS", call(span, "AUT", call(span, "ATOM"), list(span)), lowerForm(operand));
  }

  Node lowerCond(const Form& cond) {
    Node result = call(cond.span, "COND");
    for (const Form& clause : cond.operands) {
      Node node = lowerForm(clause);
      result.items.push_back(clause.kind == Kind::Fault ? list(clause.span, std::move(node))
                                                        : std::move(node));
    }
    return result;
  }

  Node lowerLambda(const Form& lambda) {
    Node parameters = list(lambda.datum->span);
    for (const Datum& parameter : lambda.parameters())
      parameters.items.push_back(Node::identifier(variable(parameter.text), parameter.span));
    Node body = lowerForm(lambda.operands[0]);
    if (owner_.loop != nullptr && owner_.lambda == &lambda)
      body = asLoop(std::move(body));
    return list(lambda.span, word("LAMBDA", lambda.span), std::move(parameters), std::move(body));
  }

  Node lowerDefinition(const Form& form) {
    const Form& lambda = form.operands[0];
    const std::string name = function(form.name());
    const auto loop = loops_.find(&form);
    Owner outer =
        std::exchange(owner_, {name, &lambda, loop == loops_.end() ? nullptr : &loop->second});
    Node definition =
        call(form.span, "DEFINE", Node::identifier(name, form.datum->span), lowerForm(lambda));
    owner_ = std::move(outer);
    if (name == form.name())
      return definition;
    return call(form.span, "DO", std::move(definition), symbolForm(form.name(), form.span));
  }

  Node lowerCall(const Form& form) {
    if (owner_.loop != nullptr && owner_.loop->calls.contains(&form))
      return lowerJump(form);
    return withOperands(call(form.span, function(form.name())), form.operands);
  }

  Node lowerLambdaCall(const Form& form) {
    // Each place has a name of its own, since the arguments run after the definition. It is built
    // on the owner's, so that two files that call each other do not share one.
    const std::string name = madeUpName(owner_.name, std::to_string(++lambdaCounts_[owner_.name]));
    sourceNames_[name] = "LAMBDA";
    const Form& lambda = form.operands[0];
    Node definition = call(lambda.span, "DEFINE", word(name, lambda.span), lowerForm(lambda));
    return call(form.span, "DO", std::move(definition),
                withOperands(call(form.span, name), llvm::makeArrayRef(form.operands).slice(1)));
  }

  /// Where a jump leaves the new value of the owner's parameter number `index`. The parameter
  /// itself must wait, as the other arguments may read it and a LAMBDA may hide it.
  std::string nextValue(std::size_t index) {
    return madeUpName("NEXT", variable(owner_.lambda->parameters()[index].text));
  }

  /// `[DO [SET NEXT:V argument] ... [GO AGAIN]]`
  Node lowerJump(const Form& form) {
    Node steps = call(form.span, "DO");
    for (std::size_t i = 0; i < form.operands.size(); ++i) {
      const Form& argument = form.operands[i];
      if (owner_.loop->changes[i])
        steps.items.push_back(
            call(argument.span, "SET", word(nextValue(i), argument.span), lowerForm(argument)));
    }
    steps.items.push_back(call(form.span, "GO", word(againLabel, form.span)));
    return steps;
  }

  /// `[PROG (NEXT:V ...) START [RETURN body] AGAIN [SET V .NEXT:V] ... [GO START]]`
  Node asLoop(Node body) {
    const Span span = body.span;
    Node block = call(span, "PROG", list(span), word(startLabel, span),
                      call(span, "RETURN", std::move(body)), word(againLabel, span));
    const std::vector<Datum>& parameters = owner_.lambda->parameters();
    for (std::size_t i = 0; i < parameters.size(); ++i) {
      if (!owner_.loop->changes[i])
        continue;
      block.items[1].items.push_back(word(nextValue(i), span));
      block.items.push_back(call(span, "SET", word(variable(parameters[i].text), span),
                                 Node::reference(Prefix::Dot, nextValue(i), span)));
    }
    block.items.push_back(call(span, "GO", word(startLabel, span)));
    return block;
  }

  std::string variable(const std::string& symbol) { return rename(symbol, variableName); }
  std::string function(const std::string& symbol) { return rename(symbol, functionName); }

  std::string rename(const std::string& symbol, std::string (*safeName)(std::string_view)) {
    std::string name = isLiteral() ? symbol : safeName(symbol);
    if (name != symbol)
      sourceNames_[name] = symbol;
    return name;
  }

  void wordError(Span span, std::string message) {
    program_.errorWordings.push_back({span, std::move(message)});
  }

  Rules rules_;
  std::vector<Form> forms_;
  Shapes shapes_;
  bool hasFloats_;
  std::unordered_map<const Form*, Loop> loops_;
  Owner owner_;
  llvm::StringMap<std::size_t> lambdaCounts_;
  std::map<std::string, std::string> sourceNames_;
  Program program_;
};

/// The book's rules copy a name even if Plэнер cannot read it.
void leaveNamesBare(std::vector<Node>& nodes) {
  for (Node& node : nodes) {
    node.bars = Node::Bars::Never;
    leaveNamesBare(node.items);
  }
}

} // namespace

Program lower(const Text& text, Rules rules) {
  Program program = Lowering(text, rules).run();
  if (rules == Rules::Literal)
    leaveNamesBare(program.forms);
  return program;
}

} // namespace plener::lisp::base
