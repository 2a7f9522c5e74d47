#include "translators/lisp/common/statements.h"

namespace plener::lisp {
namespace {

// A list has no text of its own, so that is where its names are kept.

std::string marked(std::string_view name) {
  return "(" + std::string(name) + ")";
}

bool isCall(const Node& node) {
  return node.isList() && node.bracket != Bracket::Round && !node.items.empty();
}

void settleExits(Node& node, std::vector<std::string>& open) {
  const bool isProg = isCall(node) && node.items[0].isIdentifier("PROG");
  const std::string names = node.isList() ? std::exchange(node.text, "") : "";
  if (isProg)
    open.push_back(names);
  for (Node& item : node.items)
    settleExits(item, open);
  if (isProg) {
    open.pop_back();
  } else if (!names.empty()) {
    const auto isIt = [&](const std::string& each) {
      return each.find(names) != std::string::npos;
    };
    const auto passed = std::find_if(open.rbegin(), open.rend(), isIt) - open.rbegin();
    if (passed != 0) {
      node.items[0].text = "EXIT";
      node.items.push_back(word("PROG", node.span));
      node.items.push_back(integer(std::to_string(passed), node.span));
    }
  }
}

} // namespace

bool isCallOf(const Node& node, std::string_view name) {
  return node.isList(Bracket::Square) && !node.items.empty() && node.items[0].isIdentifier(name);
}

bool isLiteral(const Node& node) {
  return node.isList()
             ? node.bracket == Bracket::Round && std::ranges::all_of(node.items, isLiteral)
             : node.kind != Node::Kind::Reference;
}

Node callWith(std::string_view name, std::vector<Node> arguments, Span span) {
  arguments.insert(arguments.begin(), word(name, span));
  return Node::list(Bracket::Square, std::move(arguments), span);
}

Node fresh(Node list) {
  const Span span = list.span;
  return isLiteral(list) && !isNil(list) ? call(span, "FORM", std::move(list)) : std::move(list);
}

void addSegment(Node& list, Node form) {
  if (isNil(form))
    return;
  if (form.isList(Bracket::Round)) {
    const Span span = form.span;
    form = call(span, "DO", std::move(form));
  }
  if (form.isList())
    form.bracket = Bracket::Angle;
  else
    form.prefix = form.prefix == Prefix::Dot ? Prefix::SegmentDot : Prefix::SegmentColon;
  list.items.push_back(std::move(form));
}

void addForm(std::vector<Node>& forms, Node form, bool isValue) {
  if (isCallOf(form, "DO"))
    std::move(form.items.begin() + 1, form.items.end(), std::back_inserter(forms));
  else if (isValue || !isNil(form))
    forms.push_back(std::move(form));
}

void addStatement(Node& prog, Node form, bool isValue) {
  std::vector<Node> forms;
  addForm(forms, std::move(form), isValue);
  for (Node& each : forms) {
    const Span span = each.span;
    // Leaving a named block is leaving the outer one only if nothing comes after it.
    const bool merges = isCallOf(each, "PROG") && isNil(each.items[1]) &&
                        (each.text.empty() || (isValue && &each == &forms.back()));
    if (merges) {
      prog.text += each.text;
      std::move(each.items.begin() + 2, each.items.end(), std::back_inserter(prog.items));
    } else if (each.isIdentifier() && !each.isIdentifier("T")) { // It would be a label.
      prog.items.push_back(call(span, "QUOTE", std::move(each)));
    } else {
      prog.items.push_back(std::move(each));
    }
  }
}

Node sequence(std::vector<Node> forms, Span span) {
  if (forms.size() > 1)
    return callWith("DO", std::move(forms), span);
  return forms.empty() ? list(span) : std::move(forms[0]);
}

Node joined(std::string_view connective, std::vector<Node> operands, Span span) {
  if (operands.size() == 1)
    return std::move(operands[0]);
  Node whole = call(span, connective);
  for (Node& each : operands) {
    if (isCallOf(each, connective))
      std::move(each.items.begin() + 1, each.items.end(), std::back_inserter(whole.items));
    else
      whole.items.push_back(std::move(each));
  }
  return whole;
}

Node openProg(std::vector<Node> variables, Span span) {
  return call(span, "PROG", Node::list(Bracket::Round, std::move(variables), span));
}

void nameBlock(Node& prog, std::string_view name) {
  prog.text += marked(name);
}

Node exitFrom(std::string_view name, Node value, Span span) {
  Node exit = call(span, "RETURN", std::move(value));
  exit.text = marked(name);
  return exit;
}

void settleExits(Node& form) {
  std::vector<std::string> open;
  settleExits(form, open);
}

} // namespace plener::lisp
