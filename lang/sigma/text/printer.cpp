#include "lang/sigma/text/printer.h"

#include "lang/sigma/keywords.h"
#include "lang/sigma/text/layout.h"
#include "lang/sigma/text/letters.h"
#include "lang/source/unicode.h"

#include <algorithm>

namespace plener::sigma {
namespace {

using Break = Layout::Break;
using Group = Layout::Group;
using Origin = Layout::Origin;

constexpr std::uint8_t indent = 4;

/// How tightly a formula or a term holds together. It needs parentheses in a place that asks more.
enum class Binding : std::uint8_t { Implies, Or, And, Unary, If, Sum, Product, Factor };

Binding bindingOf(const Formula& formula) {
  switch (formula.kind) {
  case Formula::Kind::Implies: return Binding::Implies;
  case Formula::Kind::Or: return Binding::Or;
  case Formula::Kind::And: return Binding::And;
  default: return Binding::Unary;
  }
}

Binding bindingOf(const Term& term) {
  if (term.kind != Term::Kind::Operation)
    return term.kind == Term::Kind::If ? Binding::If : Binding::Factor;
  const bool isSum = term.operation == BuiltinId::Add || term.operation == BuiltinId::Subtract;
  return isSum ? Binding::Sum : Binding::Product;
}

bool isConstant(const Term& term) {
  return term.kind == Term::Kind::Constant;
}

bool isQuantified(const Formula& formula) {
  return formula.kind == Formula::Kind::Exist || formula.kind == Formula::Kind::ForAll;
}

std::string quote(std::string_view text) {
  std::string string = "\"";
  for (const char byte : text) {
    switch (byte) {
    case '"': string += "\\\""; break;
    case '\\': string += "\\\\"; break;
    case '\n': string += "\\n"; break;
    case '\t': string += "\\t"; break;
    case '\r': string += "\\r"; break;
    default: string += byte;
    }
  }
  return string += '"';
}

class Writer {
public:
  template <typename Node>
  static Layout layOut(const Node& node) {
    Writer writer;
    {
      const Group whole(writer.out_, indent);
      writer.write(node);
    }
    return std::move(writer.out_);
  }

private:
  void write(const Item& item) {
    const Origin origin(out_, spanOf(item));
    std::visit([&](const auto& each) { writeItem(each); }, item);
    out_.add(".");
  }

  void writeItem(const Use& use) {
    out_.add(use.feature == Use::Feature::Flat ? "use flat" : "use stratified");
  }

  void writeItem(const Sort& sort) {
    out_.add("sort " + sort.name.text);
    if (sort.kind == Sort::Kind::Enumeration)
      return writeSet(sort.values);
    writeDefinedAs();
    if (sort.kind == Sort::Kind::Range)
      out_.add(sort.values.front().text + ".." + sort.values.back().text);
    else
      out_.add("list of " + sort.element.text);
  }

  void writeItem(const Relation& relation) {
    out_.add("rel " + relation.name.text);
    writeEnclosed("(", relation.columns, ")");
    if (!relation.source)
      return writeSet(relation.rows);
    writeClause("from " + quote(relation.source->path.text));
    if (relation.source->hasHeader)
      writeClause("header");
    if (relation.source->separator)
      writeClause("separator " + quote(relation.source->separator->text));
  }

  void writeItem(const Predicate& predicate) {
    writeHead(predicate.value ? "func " : "pred ", predicate.name, predicate.parameters);
    writeEnclosed("(", predicate.variables, ")");
    if (predicate.valueSort)
      out_.add(": " + predicate.valueSort.text);
    writeDefinedAs();
    if (predicate.value)
      write(*predicate.value, Binding::If, 0);
    else
      write(predicate.body);
  }

  void writeItem(const Procedure& procedure) {
    writeHead("proc ", procedure.name, procedure.parameters);
    if (procedure.isClosed)
      writeEnclosed("(", procedure.ports, ")");
    writeDefinedAs();
    writeProcedure(procedure.body);
  }

  void writeItem(const Set& set) {
    out_.add("set ");
    writeSeparated(set.variables);
    writeSet(set.rows);
  }

  void writeItem(const Run& run) {
    out_.add("run");
    out_.space(Break::Together);
    writeProcedure(run.body);
  }

  void writeItem(const Show& show) {
    out_.add("show ");
    writeSeparated(show.variables);
  }

  void writeItem(const Query& query) {
    out_.add("query");
    if (!query.columns.empty()) {
      out_.add(" ");
      writeSeparated(query.columns);
      out_.add(" |");
    }
    out_.space(Break::Together);
    write(query.formula);
    if (query.limit) {
      out_.space(Break::Together);
      out_.add("limit " + query.limit->text);
    }
  }

  void writeHead(const char* keyword, const Name& name, const std::vector<Parameter>& parameters) {
    out_.add(keyword + name.text);
    if (!parameters.empty())
      writeEnclosed("{", parameters, "}");
  }

  void writeDefinedAs() {
    out_.add(" :=");
    out_.space(Break::Together);
  }

  void writeClause(std::string_view clause) {
    out_.space(Break::AsNeeded);
    out_.add(clause);
  }

  template <typename Element>
  void writeSet(const std::vector<Element>& elements) {
    out_.add(" := {");
    if (!elements.empty())
      out_.joint(Break::Together);
    writeSeparated(elements);
    out_.add("}");
  }

  template <typename Elements>
  void writeSeparated(const Elements& elements) {
    for (const auto& element : elements) {
      if (&element != &elements.front()) {
        out_.add(",");
        out_.space(Break::AsNeeded);
      }
      write(element);
    }
  }

  template <typename Elements>
  void writeEnclosed(std::string_view opener, const Elements& elements, std::string_view closer) {
    const Group group(out_, indent);
    out_.add(opener);
    writeSeparated(elements);
    out_.add(closer);
  }

  void write(const Name& name) { out_.add(name.text); }
  void write(const Port& port) { out_.add(print(port)); }

  void write(const Parameter& parameter) {
    std::string text = parameter.name.text;
    if (parameter.arity)
      text.append("/").append(std::to_string(*parameter.arity));
    out_.add(text);
  }

  void write(const Reference& reference) {
    write(reference.name);
    if (!reference.arguments.empty())
      writeEnclosed("{", reference.arguments, "}");
  }

  void write(const Variable& variable) {
    write(variable.name);
    if (variable.sort)
      out_.add(": " + variable.sort.text);
    for (const Term& bound : variable.list) {
      out_.add(" in ");
      write(bound);
    }
  }

  void write(const Row& row) {
    const Origin origin(out_, row.span);
    if (row.values.size() == 1)
      write(row.values.front());
    else
      writeEnclosed("(", row.values, ")");
  }

  void write(const Constant& constant) {
    if (constant.is(Constant::Kind::List))
      writeEnclosed("[", constant.items, "]");
    else
      out_.add(print(constant));
  }

  void writeProcedure(const Step& procedure) {
    if (procedure.kind != Step::Kind::Sequence)
      return writeStep(procedure);
    for (const Step& step : procedure.steps) {
      if (&step != &procedure.steps.front()) {
        out_.add(";");
        out_.space(Break::Always);
      }
      writeStep(step);
    }
  }

  void writeStep(const Step& step) {
    const Origin origin(out_, step.span);
    const Group group(out_, step.kind == Step::Kind::Sequence ? 1 : indent);
    switch (step.kind) {
    case Step::Kind::Empty: return writeEnclosed("empty(", step.variables, ")");
    case Step::Kind::Call: return write(step.callee);
    case Step::Kind::Formula:
      // Its further lines must not look like steps.
      write(step.formula, Binding::Implies, indent);
      if (!step.dummies.empty()) {
        out_.space(Break::AsNeeded);
        writeEnclosed("[", step.dummies, "]");
      }
      return;
    case Step::Kind::Sequence:
      out_.add("(");
      writeProcedure(step);
      return out_.add(")");
    case Step::Kind::Loop: return writeLoop(step);
    }
  }

  void writeLoop(const Step& loop) {
    const Step& body = loop.steps[0];
    out_.add(std::string("*").append(loop.variables[0].text));
    out_.add(" <- " + loop.variables[1].text + " .");
    if (body.kind != Step::Kind::Sequence) {
      out_.space(Break::Together);
      return writeStep(body);
    }
    out_.add(" (");
    out_.joint(Break::Always);
    writeProcedure(body);
    out_.add(")");
  }

  /// `hang` indents its lines after the first.
  void write(const Formula& formula, Binding place = Binding::Implies, std::uint8_t hang = 0) {
    if (bindingOf(formula) < place)
      return writeInParentheses(formula);
    const Origin origin(out_, formula.span);
    switch (formula.kind) {
    case Formula::Kind::True: return out_.add("TRUE");
    case Formula::Kind::False: return out_.add("FALSE");
    case Formula::Kind::Atom: return writeCall(formula.callee, formula.terms);
    case Formula::Kind::Comparison: return writeComparison(formula);
    case Formula::Kind::Not: out_.add("not "); return write(formula.operands[0], Binding::Unary);
    case Formula::Kind::And: return writeConnected(formula, "and ", Binding::Unary, hang);
    case Formula::Kind::Or: return writeConnected(formula, "or ", Binding::And, hang);
    case Formula::Kind::Implies: return writeConnected(formula, "-> ", Binding::Or, hang);
    case Formula::Kind::Exist:
    case Formula::Kind::ForAll: return writeQuantified(formula);
    }
  }

  void writeInParentheses(const Formula& formula) {
    const Group group(out_, indent);
    out_.add("(");
    out_.joint(Break::Together);
    write(formula);
    out_.add(")");
  }

  void writeConnected(const Formula& formula, std::string_view connective, Binding place,
                      std::uint8_t hang) {
    const Group group(out_, hang);
    for (const Formula& operand : formula.operands) {
      const bool isFirst = &operand == &formula.operands.front();
      if (!isFirst) {
        out_.space(Break::Together);
        out_.add(connective);
      }
      if (!isFirst && formula.kind == Formula::Kind::Implies && operand.kind == formula.kind)
        write(operand);
      else
        write(operand, place, isFirst ? hang + indent / 2 : indent / 2);
    }
  }

  void writeComparison(const Formula& formula) {
    const Group group(out_, indent);
    write(formula.terms.front());
    for (std::size_t index = 0; index < formula.comparisons.size(); ++index) {
      writeSign(formula.comparisons[index]);
      write(formula.terms[index + 1]);
    }
  }

  void writeQuantified(const Formula& formula) {
    const Formula& body = formula.operands[0];
    {
      const Group binders(out_, 2 * indent);
      out_.add(formula.kind == Formula::Kind::Exist ? "exist " : "for_all ");
      writeSeparated(formula.variables);
    }
    if (!isQuantified(body)) {
      out_.add(" ");
      return writeInParentheses(body);
    }
    const Group group(out_, indent);
    out_.space(Break::AsNeeded);
    write(body);
  }

  void write(const Term& term, Binding place = Binding::If, std::uint8_t hang = indent) {
    if (bindingOf(term) < place)
      return writeEnclosed("(", std::span(&term, 1), ")");
    const Origin origin(out_, term.span);
    switch (term.kind) {
    case Term::Kind::Constant: return write(term.constant);
    case Term::Kind::Port: return write(term.port);
    case Term::Kind::Any: return out_.add("_");
    case Term::Kind::Negative: return writeNegative(term.operands[0]);
    case Term::Kind::Call: return writeCall(term.callee, term.operands);
    case Term::Kind::List: return writeList(term.operands);
    case Term::Kind::If: return writeIf(term, hang);
    case Term::Kind::Operation: {
      const Group group(out_, hang);
      return writeOperations(term);
    }
    }
  }

  void writeNegative(const Term& operand) {
    out_.add("-");
    // Without the parentheses, the sign would be part of the integer.
    if (isConstant(operand) && operand.constant.is(Constant::Kind::Integer))
      writeEnclosed("(", std::span(&operand, 1), ")");
    else
      write(operand, Binding::Factor);
  }

  void writeCall(const Reference& callee, const std::vector<Term>& arguments) {
    write(callee);
    writeEnclosed("(", arguments, ")");
  }

  void writeList(const std::vector<Term>& operands) {
    const auto elements = std::span(operands).first(operands.size() - 1);
    const Term& rest = operands.back();
    const Group group(out_, indent);
    out_.add("[");
    writeSeparated(elements);
    // Constants with no `|` would be read as one constant.
    if (!isConstant(rest) || rest.constant != Constant{} ||
        std::ranges::all_of(elements, isConstant)) {
      out_.space(Break::AsNeeded);
      out_.add("| ");
      write(rest);
    }
    out_.add("]");
  }

  /// A chain of `else if` is one group, with a line for each case.
  void writeIf(const Term& term, std::uint8_t hang) {
    const Group chain(out_, hang);
    const Term* rest = &term;
    for (; rest->kind == Term::Kind::If; rest = &rest->operands[1]) {
      {
        const Group branch(out_, indent);
        out_.add("if ");
        write(rest->condition[0], Binding::Implies, 2 * indent);
        out_.add(" then");
        out_.space(Break::Together);
        write(rest->operands[0], Binding::If, 0);
      }
      out_.space(Break::Together);
      out_.add("else ");
    }
    write(*rest);
  }

  /// A chain of operations that bind alike is one group.
  void writeOperations(const Term& term) {
    const Binding binding = bindingOf(term);
    const Term& left = term.operands[0];
    if (bindingOf(left) == binding)
      writeOperations(left);
    else
      write(left, binding);
    writeSign(term.operation);
    write(term.operands[1], binding == Binding::Sum ? Binding::Product : Binding::Factor);
  }

  void writeSign(BuiltinId id) {
    out_.space(Break::AsNeeded);
    out_.add(std::string(builtin(id).sign) + " ");
  }

  Layout out_;
};

/// Joins blocks of lines, with a blank line around each that has several.
class Page {
public:
  /// `above` is whole lines.
  void add(std::string_view above, const PrintedText& block) {
    std::string& text = page_.text;
    const bool isTall = !above.empty() || block.text.find('\n') != std::string::npos;
    if (!text.empty() && (isTall || wasTall_))
      text += '\n';
    const auto start = static_cast<std::uint32_t>(text.append(above).size());
    for (const PrintedText::Link& link : block.links)
      page_.links.push_back({link.source, start + link.begin, start + link.end});
    text.append(block.text).append("\n");
    wasTall_ = isTall;
  }

  PrintedText text() && { return std::move(page_); }

private:
  PrintedText page_;
  bool wasTall_ = false;
};

} // namespace

PrintedText print(const Specification& specification) {
  Page page;
  std::span<const Comment> comments = specification.comments;
  for (const Item& item : specification.items) {
    std::string above;
    for (; !comments.empty() && comments.front().span.begin < spanOf(item).end;
         comments = comments.subspan(1))
      above.append(comments.front().text).append("\n");
    page.add(above, Writer::layOut(item).lines());
  }
  std::string block;
  for (const Comment& comment : comments)
    block.append(block.empty() ? "" : "\n").append(comment.text);
  if (!block.empty())
    page.add({}, {block});
  return std::move(page).text();
}

std::string print(const Constant& constant) {
  if (constant.is(Constant::Kind::List))
    return Writer::layOut(constant).oneLine();
  const bool isBare = constant.is(Constant::Kind::Integer) || isName(constant.text);
  return isBare ? constant.text : quote(constant.text);
}

std::string print(const Term& term) {
  return Writer::layOut(term).oneLine();
}

std::string print(const Formula& formula) {
  return Writer::layOut(formula).oneLine();
}

std::string print(const Port& port) {
  std::string text = port.bare.text;
  if (port.input)
    text.append("?").append(port.input.text);
  if (port.output)
    text.append("!").append(port.output.text);
  return text;
}

std::string print(const Reference& reference) {
  return Writer::layOut(reference).oneLine();
}

bool isName(std::string_view text) {
  if (text.empty() || isReserved(text))
    return false;
  if (const char32_t first = takeCharacter(text); !isLetter(first) || isCapital(first))
    return false;
  while (!text.empty()) {
    const char32_t next = takeCharacter(text);
    if (!isLetter(next) && next != '_' && (next < '0' || next > '9'))
      return false;
  }
  return true;
}

} // namespace plener::sigma
