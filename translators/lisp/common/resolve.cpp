#include "translators/lisp/common/resolve.h"

#include "translators/lisp/common/symbols.h"
#include "translators/lisp/names.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringMap.h>
#include <llvm/ADT/StringSet.h>

namespace plener::lisp {
namespace {

using Kind = Expr::Kind;

/// What a variable or a tag is called unless that would clash. Made-up names start with `%`.
std::string plainName(const Sexp& symbol) {
  if (!symbol.isSymbol())
    return "%" + symbol.brief();
  const std::string_view name = symbolName(symbol.text());
  const bool isMadeUp = isUninterned(symbol.text()) || symbol.text().starts_with(libraryPrefix);
  return isMadeUp ? prefixedName("%", name.substr(name.starts_with('%') ? 1 : 0))
                  : variableName(name);
}

template <typename Meaning>
struct Named {
  Sexp name;
  Meaning* meaning;
};

template <typename Meaning>
Meaning* lookUp(const std::vector<Named<Meaning>>& scope, const Sexp& name) {
  for (const auto& each : llvm::reverse(scope))
    if (each.name.kind() == name.kind() && each.name.text() == name.text())
      return each.meaning;
  return nullptr;
}

class Resolver {
public:
  Resolver(Unit& unit, LiftedNames& lifted, const Spellings& dynamics)
      : unit_(unit), lifted_(lifted), dynamics_(dynamics) {}

  void run() {
    visit(unit_.root);
    spreadCaptures();
    for (Function* function : definitions_)
      if (!function->captures.empty())
        function->name = lifted_.make(function->name, "");
    std::size_t renamed = 0;
    for (const Declared& each : declared_)
      if (needsOwnName(each))
        each.variable->name += ":" + std::to_string(++renamed);
  }

private:
  /// A variable, from where its PROG starts. It is `visible` only once it has been given its value.
  struct Declared {
    Sexp symbol;
    Variable* variable;              ///< Null where the symbol is declared special.
    const Declared* hides = nullptr; ///< The nearest with the same plain name.
    bool isParameter = false;
    bool visible = false;
    bool clashes = false;
  };

  /// Beside those that it uses in its extent, a variable must not hide those that a call there
  /// passes on to a lifted function, or that a tail call assigns.
  bool needsOwnName(const Declared& declared) const {
    if (declared.variable == nullptr || declared.variable->dynamic)
      return false;
    for (const Declared* hidden = declared.hides; hidden != nullptr; hidden = hidden->hides)
      if (const Variable* other = hidden->variable;
          other != nullptr &&
          (other->captured || (hidden->isParameter && recursive_.contains(other->owner))))
        return true;
    return declared.clashes;
  }

  Variable& newVariable(std::string name) {
    return unit_.variables.emplace_back(Variable{std::move(name), current_});
  }

  std::vector<Declared*> declare(Expr& binder) {
    std::vector<Declared*> group;
    llvm::StringSet<> names;
    for (const Sexp& symbol : binder.names) {
      const std::string name = plainName(symbol);
      std::vector<Declared*>& sameName = scope_[name];
      Variable* variable =
          binder.is(Kind::Special) || binder.is(Kind::Rebind) ? nullptr : &newVariable(name);
      if (variable != nullptr) {
        variable->dynamic = dynamics_.contains(symbol.text());
        binder.variables.push_back(variable);
      }
      group.push_back(&declared_.emplace_back(
          Declared{symbol, variable, sameName.empty() ? nullptr : sameName.back(),
                   binder.is(Kind::Lambda), false, !names.insert(name).second}));
      sameName.push_back(group.back());
    }
    return group;
  }

  /// Its last part is the body, and the others give values to its variables.
  void bind(Expr& binder) {
    const std::vector<Declared*> group = declare(binder);
    for (std::size_t index = 0; index + 1 < binder.parts.size(); ++index) {
      visit(binder.parts[index]);
      group[index]->visible = binder.flag;
    }
    for (Declared* each : group)
      each->visible = true;
    visit(binder.parts.back());
    for (const Declared* each : group)
      scope_[plainName(each->symbol)].pop_back();
  }

  void rebind(Expr& form) {
    form.names = {form.datum};
    bind(form);
  }

  void capture(Variable& variable) {
    if (variable.owner == current_)
      return;
    variable.captured = true;
    if (!llvm::is_contained(current_->captures, &variable))
      current_->captures.push_back(&variable);
  }

  void useVariable(Expr& use) {
    const std::string name = plainName(use.datum);
    if (dynamics_.contains(use.datum.text())) {
      use.variables = {&newVariable(name)};
      use.variable().dynamic = true;
      return;
    }
    const std::vector<Declared*>& sameName = scope_[name];
    const auto found = std::find_if(sameName.rbegin(), sameName.rend(), [&](const Declared* each) {
      return each->visible && each->symbol.text() == use.datum.text();
    });
    if (found == sameName.rend() || (*found)->variable == nullptr) {
      use.kind = use.is(Kind::Read) ? Kind::ReadGlobal : Kind::AssignGlobal;
      return;
    }
    std::for_each(sameName.rbegin(), found, [](Declared* inner) { inner->clashes = true; });
    use.variables = {(*found)->variable};
    use.variable().assigned |= use.is(Kind::Assign);
    capture(use.variable());
  }

  void useFunction(Expr& use) {
    use.function = lookUp(functions_, use.datum);
    if (use.function != nullptr)
      references_.emplace_back(current_, use.function);
    if (use.function != nullptr ? use.function == current_ : use.datum.text() == currentSpelling_)
      recursive_.insert(current_);
  }

  Function& newFunction(Expr& lambda, std::string name) {
    const auto parameters = lambda.flag ? std::nullopt : std::optional(lambda.names.size());
    return *(lambda.function =
                 &unit_.functions.emplace_back(Function{std::move(name), parameters}));
  }

  void enter(Expr& lambda, std::string_view spelling = "") {
    references_.emplace_back(current_, lambda.function);
    Function* outer = std::exchange(current_, lambda.function);
    const std::string_view outerSpelling = std::exchange(currentSpelling_, spelling);
    bind(lambda);
    current_ = outer;
    currentSpelling_ = outerSpelling;
  }

  void define(Expr& definition) {
    const std::string name = procedureName(definition.datum.text());
    definitions_.push_back(&newFunction(definition.parts[0], name));
    const std::string outer = std::exchange(owner_, name);
    enter(definition.parts[0], definition.datum.text());
    owner_ = outer;
  }

  void locals(Expr& form) {
    const std::span<Expr> lambdas = std::span(form.parts).first(form.parts.size() - 1);
    std::vector<Named<Function>> named;
    for (Expr& each : lambdas)
      named.push_back(
          {each.datum, &newFunction(each, lifted_.make(owner_, symbolName(each.datum.text())))});
    const std::size_t before = functions_.size();
    if (form.flag)
      llvm::append_range(functions_, named);
    for (Expr& each : lambdas)
      enter(each);
    llvm::append_range(functions_, named);
    visit(form.parts.back());
    functions_.resize(before);
  }

  Target& newTarget(std::string label) {
    while (!labels_.insert(label).second)
      label += ":" + std::to_string(unit_.targets.size());
    return unit_.targets.emplace_back(Target{std::move(label), current_});
  }

  void block(Expr& form) {
    form.target = &newTarget("%BLOCK");
    blocks_.push_back({form.datum, form.target});
    visit(form.parts[0]);
    blocks_.pop_back();
  }

  void tagbody(Expr& form) {
    const std::size_t before = tags_.size();
    for (Expr& each : form.parts)
      if (each.is(Kind::Tag))
        tags_.push_back({each.datum, each.target = &newTarget(plainName(each.datum))});
    for (Expr& each : form.parts)
      visit(each);
    tags_.resize(before);
  }

  void leave(Expr& exit) {
    const bool returns = exit.is(Kind::Return);
    exit.target = lookUp(returns ? blocks_ : tags_, exit.datum);
    if (exit.target == nullptr) {
      const std::string message = std::string("there is no ") + (returns ? "block " : "tag ") +
                                  exit.datum.brief() + " around this " +
                                  (returns ? "RETURN" : "GO");
      exit = {Kind::Fault, exit.span, Sexp::atom(Sexp::Kind::String, message)};
      return;
    }
    Target& target = *exit.target;
    target.used = true;
    exit.flag = target.owner != current_;
    if (exit.flag && target.trap == nullptr) {
      target.trap = &newVariable(target.label + ":EXIT");
      target.trap->owner = target.owner;
    }
    if (exit.flag)
      capture(*target.trap);
  }

  void visit(Expr& expr) {
    switch (expr.kind) {
    case Kind::Rebind: return rebind(expr);
    case Kind::Special:
    case Kind::Let:
    case Kind::Each:
    case Kind::For: return bind(expr);
    case Kind::Lambda: newFunction(expr, lifted_.make(owner_, "")); return enter(expr);
    case Kind::Define: return define(expr);
    case Kind::Locals: return locals(expr);
    case Kind::Block: return block(expr);
    case Kind::Tagbody: return tagbody(expr);
    case Kind::Read:
    case Kind::Assign: useVariable(expr); break;
    case Kind::Call:
    case Kind::Closure: useFunction(expr); break;
    case Kind::Return:
    case Kind::Go: leave(expr); break;
    default: break;
    }
    for (Expr& part : expr.parts)
      visit(part);
  }

  /// Whoever calls a function, or makes a closure of it, must have all that it captures.
  void spreadCaptures() {
    for (bool changed = true; changed;) {
      changed = false;
      for (const auto& [user, used] : llvm::reverse(references_)) {
        if (user == nullptr || user == used)
          continue;
        current_ = user;
        const std::size_t before = user->captures.size();
        for (Variable* each : used->captures)
          capture(*each);
        changed |= user->captures.size() != before;
      }
    }
  }

  Unit& unit_;
  LiftedNames& lifted_;
  const Spellings& dynamics_;

  Function* current_ = nullptr; ///< Null in the top-level form itself.
  std::string_view currentSpelling_;
  std::string owner_;
  llvm::StringMap<std::vector<Declared*>> scope_; ///< By plain name, innermost last.
  std::vector<Named<Function>> functions_;
  std::vector<Named<Target>> blocks_;
  std::vector<Named<Target>> tags_;
  /// T may end any PROG, where it would be a label too.
  llvm::StringSet<> labels_{"T", startLabel};

  std::deque<Declared> declared_;
  std::vector<Function*> definitions_;
  std::vector<std::pair<Function*, Function*>> references_;
  std::set<const Function*> recursive_;
};

} // namespace

std::string LiftedNames::make(std::string_view owner, std::string_view name) {
  const std::string stem =
      prefixedName(std::string(owner.empty() || ownsAll_ ? outermost_ : owner) + "::", name);
  const std::size_t count = ++uses_[stem];
  if (name.empty())
    return stem + "LAMBDA:" + std::to_string(count);
  return count == 1 ? stem : stem + ":" + std::to_string(count);
}

void resolve(Unit& unit, LiftedNames& lifted, const Spellings& dynamics) {
  Resolver(unit, lifted, dynamics).run();
}

} // namespace plener::lisp
