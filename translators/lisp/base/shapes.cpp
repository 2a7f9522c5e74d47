#include "translators/lisp/base/shapes.h"

#include <deque>
#include <llvm/ADT/SmallVector.h>
#include <llvm/ADT/StringMap.h>

namespace plener::lisp::base {
namespace {

using Kind = Form::Kind;

Shape shapeOfData(const Datum& datum) {
  if (datum.isNil())
    return Shape::nil();
  return datum.items.empty() ? Shape::atom() : Shape::cons();
}

/// A test whose outcome tells the shape of a variable.
struct Evidence {
  const Form* variable;
  Shape ifTrue;
  Shape ifFalse;
};

std::optional<Evidence> evidenceOf(const Form& test) {
  if (test.kind == Kind::Variable)
    return Evidence{&test, ~Shape::nil(), Shape::nil()};
  if (test.kind == Kind::Atom && test.operands[0].kind == Kind::Variable)
    return Evidence{test.operands.data(), ~Shape::cons(), Shape::cons()};
  if (test.kind != Kind::Eq)
    return std::nullopt;
  for (const std::size_t side : {0, 1}) {
    const Form& other = test.operands[1 - side];
    if (test.operands[side].kind == Kind::Variable && other.kind == Kind::Constant) {
      const Shape shape = shapeOfData(*other.datum);
      return Evidence{&test.operands[side], shape, shape == Shape::nil() ? ~shape : Shape::any()};
    }
  }
  return std::nullopt;
}

/// A graph in which shapes flow from where values are made to where they arrive. A shape can grow
/// only three times, so the work is linear.
class Flow {
public:
  struct Cell {
    Shape shape;
    llvm::SmallVector<Cell*, 1> users = {};
  };

  Cell& add(Shape shape = {}) { return cells_.emplace_back(Cell{shape}); }

  static void connect(Cell& source, Cell& user) {
    source.users.push_back(&user);
    widen(user, source.shape);
  }

  static void widen(Cell& first, Shape shape) {
    llvm::SmallVector<Cell*> pending{&first};
    while (!pending.empty()) {
      Cell& cell = *pending.pop_back_val();
      if (shape.mayBe(~cell.shape)) {
        cell.shape = cell.shape | shape;
        pending.append(cell.users);
      }
    }
  }

private:
  std::deque<Cell> cells_;
};

class Inference {
public:
  std::unordered_map<const Form*, Shape> run(const std::vector<Form>& program) {
    for (const Form& form : program)
      visit(form);
    for (auto& function : functions_)
      if (!function.second.isDefined)
        Flow::widen(function.second.result, Shape::any());
    std::unordered_map<const Form*, Shape> shapes;
    for (const Use& use : uses_)
      shapes[use.form] = use.value->shape & use.possible;
    return shapes;
  }

private:
  using Cell = Flow::Cell;

  struct Function {
    Cell result;
    bool isDefined = false;
  };

  /// What is known of a variable. Nothing assigns one, so it holds until the name is bound anew.
  struct Binding {
    Cell* value = nullptr; ///< Null if it comes from a caller.
    Shape possible = Shape::any();
  };

  struct Use {
    const Form* form;
    Cell* value;
    Shape possible;
  };

  Cell& visit(const Form& form) {
    const Binding known = form.kind == Kind::Variable ? bindings_[form.name()] : Binding{};
    Cell& value = known.value != nullptr ? *known.value : valueOf(form, known.possible);
    uses_.push_back({&form, &value, known.possible});
    return value;
  }

  Cell& valueOf(const Form& form, Shape possible) {
    switch (form.kind) {
    case Kind::Constant: return flow_.add(shapeOfData(*form.datum));
    case Kind::Fault: return flow_.add();
    case Kind::Cond: return visitCond(form);
    case Kind::Definition: return visitDefinition(form);
    case Kind::LambdaCall: return visitLambdaCall(form);
    default: break;
    }
    for (const Form& operand : form.operands)
      visit(operand);
    switch (form.kind) {
    case Kind::Call: return functions_[form.name()].result;
    case Kind::Cdr: return flow_.add(~Shape::atom());
    case Kind::Cons: return flow_.add(Shape::cons());
    case Kind::Atom:
    case Kind::Eq: return flow_.add(~Shape::cons());
    default: return flow_.add(possible);
    }
  }

  Cell& visitCond(const Form& cond) {
    Cell& result = flow_.add();
    const std::size_t outside = shadowed_.size();
    bool mayFallThrough = true;
    for (const Form& clause : cond.operands) {
      if (clause.kind == Kind::Fault) {
        mayFallThrough = false;
        continue;
      }
      const Form& test = clause.operands[0];
      visit(test);
      const std::optional<Evidence> evidence = evidenceOf(test);
      const std::size_t before = shadowed_.size();
      if (evidence)
        narrow(*evidence->variable, evidence->ifTrue);
      Flow::connect(visit(clause.operands[1]), result);
      restore(before);
      if (evidence)
        narrow(*evidence->variable, evidence->ifFalse);
      if (test.kind == Kind::Constant && !test.datum->isNil())
        mayFallThrough = false;
    }
    restore(outside);
    if (mayFallThrough)
      Flow::widen(result, Shape::nil());
    return result;
  }

  Cell& visitDefinition(const Form& definition) {
    // The body runs later, among other bindings.
    llvm::StringMap<Binding> outer = std::exchange(bindings_, {});
    Function& function = functions_[definition.name()];
    function.isDefined = true;
    Flow::connect(visit(definition.operands[0].operands[0]), function.result);
    bindings_ = std::move(outer);
    return flow_.add(Shape::atom());
  }

  Cell& visitLambdaCall(const Form& call) {
    std::vector<Cell*> arguments;
    for (std::size_t i = 1; i < call.operands.size(); ++i)
      arguments.push_back(&visit(call.operands[i]));
    const Form& lambda = call.operands[0];
    const std::size_t outside = shadowed_.size();
    for (std::size_t i = 0; i < arguments.size(); ++i)
      bind(lambda.parameters()[i].text, {arguments[i]});
    Cell& result = visit(lambda.operands[0]);
    restore(outside);
    return result;
  }

  void bind(const std::string& name, Binding binding) {
    Binding& slot = bindings_[name];
    shadowed_.emplace_back(&slot, std::exchange(slot, binding));
  }

  void narrow(const Form& variable, Shape shape) {
    const Binding known = bindings_[variable.name()];
    bind(variable.name(), {known.value, known.possible & shape});
  }

  void restore(std::size_t count) {
    for (; shadowed_.size() > count; shadowed_.pop_back())
      *shadowed_.back().first = shadowed_.back().second;
  }

  Flow flow_;
  llvm::StringMap<Function> functions_;
  llvm::StringMap<Binding> bindings_;
  std::vector<std::pair<Binding*, Binding>> shadowed_;
  std::vector<Use> uses_;
};

} // namespace

Shapes::Shapes(const std::vector<Form>& program) : shapes_(Inference().run(program)) {}

} // namespace plener::lisp::base
