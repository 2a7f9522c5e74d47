#pragma once

#include "translators/build.h"

#include <algorithm>

/// Putting lowered forms together, without the nesting that a person would not write.
namespace plener::lisp {

bool isCallOf(const Node& node, std::string_view name);
inline bool isNil(const Node& node) {
  return node.isList(Bracket::Round) && node.items.empty();
}
/// Whether, as a form, it is its own value.
bool isLiteral(const Node& node);

inline Node variable(std::string name, Span span) {
  return Node::reference(Prefix::Dot, std::move(name), span);
}
inline Node set(std::string_view name, Node value, Span span) {
  return call(span, "SET", word(name, span), std::move(value));
}
/// A list form that makes a new list each time, which a literal does not.
Node fresh(Node list);
/// `[name arguments...]`
Node callWith(std::string_view name, std::vector<Node> arguments, Span span);
/// Adds the form's value to a list form as a segment.
void addSegment(Node& list, Node form);

/// Adds a form to a sequence: the parts of a DO, and nothing for `()` unless its value is wanted.
void addForm(std::vector<Node>& forms, Node form, bool isValue);
/// The same for the body of a PROG, into which a PROG with no variables can go too.
void addStatement(Node& prog, Node form, bool isValue);

/// A DO, unless there are too few forms to need one.
Node sequence(std::vector<Node> forms, Span span);
/// An AND or an OR, unless there is just one operand. Operands of its own kind are taken in.
Node joined(std::string_view connective, std::vector<Node> operands, Span span);
/// `[PROG (variables...)]`, for addStatement to fill.
Node openProg(std::vector<Node> variables, Span span);

/// A RETURN leaves only the nearest PROG, and which that is depends on what is merged later. So
/// blocks and exits carry a name until `settleExits`.
void nameBlock(Node& prog, std::string_view name);
Node exitFrom(std::string_view name, Node value, Span span);
void settleExits(Node& form);

} // namespace plener::lisp
