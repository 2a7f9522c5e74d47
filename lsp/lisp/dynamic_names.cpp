#include "lang/lisp/deck.h"
#include "lsp/lisp/names.h"
#include "translators/lisp/lisp15/system.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/Support/SaveAndRestore.h>

namespace plener::lsp::lisp_support {
namespace {

/// Whether a system function is given a function that is not written out.
bool computesFunction(std::string_view name, std::span<const Spot* const> operands) {
  const lisp::lisp15::Operator* system = lisp::lisp15::findOperator(name);
  if (system == nullptr || system->firstFunctional == 0 ||
      system->firstFunctional > operands.size())
    return false;
  return !llvm::all_of(operands.subspan(system->firstFunctional - 1), [](const Spot* each) {
    return each->startsWithAny({"QUOTE", "FUNCTION", "LAMBDA"});
  });
}

/// A free variable may mean any binding of its name, so all of those are one symbol.
class DynamicNames {
public:
  explicit DynamicNames(Names& names)
      : names_(names), map_(names.map()), isDeck_(map_.dialect() == Dialect::Lisp15) {}

  void run() {
    for (const Spot* form : map_.forms())
      isDeck_ ? visitDoublet(*form) : visitForm(*form);
    std::set<std::string_view> free;
    for (const Use& each : uses_)
      if ((each.binding == nullptr || each.isWithinLabel) &&
          !(each.isCalled && isFunction(*each.name)))
        free.insert(each.name->datum->text);
    for (const auto& [name, form] : bindings_)
      addBinding(*name, *form,
                 free.contains(name->datum->text) ||
                     names_.findDefined(Space::Variable, name->datum->text));
    for (const Use& each : uses_)
      addUse(each);
    if (!isDeck_)
      return;
    for (const Spot& each : map_.spots())
      if (each.isName() && (!names_.at(each) || each.isItem(1, {"FUNCTION"})))
        noteByName(each.datum->text);
    implyByData();
  }

private:
  using Role = Occurrence::Role;

  struct Use {
    const Spot* name;
    const Spot* binding; ///< The innermost in the text around it, or null.
    Role role;
    bool isCalled;
    bool isWithinLabel; ///< It is bound outside a LABEL, which may call itself under a new binding.
  };

  bool isFunction(const Spot& name) const {
    return !isDeck_ || names_.findDefined(Space::Operator, name.datum->text) ||
           findStandardOperator(map_.dialect(), name.datum->text) != nullptr;
  }

  void addBinding(const Spot& name, const Spot& form, bool isShared) {
    const SymbolKind kind = form.head() == "PROG"    ? SymbolKind::Variable
                            : form.head() == "LABEL" ? SymbolKind::Function
                                                     : SymbolKind::Parameter;
    SymbolId id = names_.local(Space::Variable, kind, name.datum->text, name.span());
    names_.bind(id, form, name.span().end);
    if (const Spot* function = form.item(2); kind == SymbolKind::Function && function != nullptr)
      if (const Spot* parameters = function->item(1))
        names_[id].parameters = LambdaList(*parameters, map_);
    if (isShared) {
      id = names_.global(Space::Variable, name.datum->text);
      names_.define(id, SymbolKind::Variable, name.span(), &form, nullptr);
    }
    names_.add(name, id, Role::Definition);
  }

  /// A definition comes before a binding, as in the manual's EVAL.
  void addUse(const Use& use) {
    const std::string& name = use.name->datum->text;
    const bool isOperator =
        use.isCalled && (isFunction(*use.name) ||
                         (use.binding == nullptr && !names_.findDefined(Space::Variable, name)));
    callsData_ |= use.isCalled && !isOperator &&
                  (use.binding == nullptr || !use.binding->isItem(1, {"LABEL"}));
    names_.add(*use.name,
               !isOperator && use.binding != nullptr
                   ? *names_.at(*use.binding)
                   : names_.global(isOperator ? Space::Operator : Space::Variable, name),
               use.role);
  }

  /// A name in data may be one of the program's, if the run turns data into that kind of name.
  void implyByData() {
    std::map<std::string_view, Span> functions;
    std::map<std::string_view, Span> variables;
    Offset lambdaEnd = 0;
    for (const Spot& each : map_.spots()) {
      if (each.head() == "LAMBDA" && !names_.at(*each.item(0)))
        lambdaEnd = std::max(lambdaEnd, each.span().end);
      if (!each.isName() || names_.at(each))
        continue;
      if (evaluatesData_ || callsData_)
        functions.emplace(each.datum->text, each.span());
      if (evaluatesData_ || setsData_ || (callsData_ && each.span().begin < lambdaEnd))
        variables.emplace(each.datum->text, each.span());
    }
    for (SymbolId id = 0; id < names_.meanings().size(); ++id) {
      const Meaning& meaning = names_[id];
      const auto& data =
          meaning.space == Space::Operator || meaning.symbol.kind == SymbolKind::Function
              ? functions
              : variables;
      if (const auto found = data.find(meaning.symbol.name);
          found != data.end() && meaning.space != Space::Label && !meaning.symbol.isBuiltin)
        names_.addImplied(found->second, id, Role::Read);
    }
  }

  /// For an indicator, or a system function whose arguments are not written out.
  void noteByName(std::string_view function) {
    const auto isAmong = [&](std::initializer_list<std::string_view> all) {
      return llvm::is_contained(all, function);
    };
    setsData_ |= isAmong({"SET", "CSET", "APVAL"});
    evaluatesData_ |= isAmong({"EVAL", "EVLIS", "APPLY", "DEFINE", "EXPR", "FEXPR"});
  }

  void use(const Spot& name, Role role, bool isCalled = false) {
    const std::string& text = name.datum->text;
    const bool isTruth =
        text == "T" || text == "NIL" || (isDeck_ && (text == "F" || text == "*T*"));
    if (!name.isName() || (isTruth && !isCalled))
      return;
    const std::vector<const Spot*>& bindings = scope_[text];
    const Spot* binding = bindings.empty() ? nullptr : bindings.back();
    uses_.push_back(
        {&name, binding, role, isCalled, binding != nullptr && binding->span().begin < label_});
  }

  void visitDoublet(const Spot& function) {
    const Spot* arguments = map_.argumentsOf(function);
    if (map_.functionOf(function) != nullptr)
      return;
    if (arguments == nullptr)
      return function.isName() ? use(function, Role::Read, true) : defineSalvaged(function);
    visitFunction(function);
    const std::string& name = function.datum->text;
    const lisp::lisp15::Operator* system = lisp::lisp15::findOperator(name);
    if (name == "DEFINE" && map_.text().damage.covers(function.span()))
      return defineSalvaged(*arguments);
    if (system != nullptr && system->takesForms())
      return visitOperands(name, *arguments, arguments->items());
    visitData(name, *arguments, arguments->items());
  }

  void defineSalvaged(const Spot& damaged) {
    Offset end = 0;
    for (const Datum* pair : lisp::findDefinitions(*damaged.datum)) {
      const Spot& spot = *map_.find(pair->span);
      // One that has been swallowed by another is visited as a call in it.
      define(spot, *spot.item(0), *spot.item(1), pair->span.begin >= end);
      end = std::max(end, pair->span.end);
    }
  }

  void define(const Spot& form, const Spot& name, const Spot& function, bool visits = true) {
    if (name.isName()) {
      const SymbolId id = names_.global(Space::Operator, name.datum->text);
      const Spot& lambda =
          function.head() == "LABEL" && function.item(2) != nullptr ? *function.item(2) : function;
      names_.define(id, SymbolKind::Function, name.span(), &form, lambda.item(1));
      names_.add(name, id, Role::Definition);
    }
    if (visits)
      visitFunction(function);
  }

  void defineConstant(const Spot& form, const Spot& name) {
    if (!name.isName())
      return;
    const SymbolId id = names_.global(Space::Variable, name.datum->text);
    names_.define(id, SymbolKind::Constant, name.span(), &form, nullptr);
    names_.add(name, id, Role::Definition);
  }

  /// The values that a system function is given, each null unless it is written out.
  void visitData(std::string_view name, const Spot& form, std::span<const Spot* const> values) {
    const auto isIndicator = [&](const char* indicator) {
      return values.size() > 1 && values[1] != nullptr && values[1]->datum->isSymbol(indicator);
    };
    const lisp::lisp15::Operator* system = lisp::lisp15::findOperator(name);
    if (system != nullptr && system->firstFunctional != 0 &&
        system->firstFunctional <= values.size())
      for (const Spot* function : values.subspan(system->firstFunctional - 1))
        if (function != nullptr)
          visitFunction(*function);
    if (values.empty() || values[0] == nullptr)
      return noteByName(name);
    // An a-list may bind any name.
    const Spot* alist = values.back() != nullptr ? values.back() : form.items().back();
    evaluatesData_ |=
        name == "EVLIS" || ((name == "EVAL" || name == "APPLY") && !alist->datum->isNil());
    const Spot& first = *values[0];
    if (name == "DEFINE" || (name == "DEFLIST" && (isIndicator("EXPR") || isIndicator("FEXPR"))))
      defineAll(first);
    else if (name == "CSET")
      defineConstant(form, first);
    else if (name == "SET")
      use(first, Role::Write);
    else if (name == "EVAL")
      visitForm(first);
    else if (name == "APPLY")
      visitFunction(first);
  }

  void defineAll(const Spot& pairs) {
    for (const Spot* pair : pairs.items())
      if (const Spot* function = pair->item(1))
        define(*pair, *pair->item(0), *function);
  }

  void visitFunction(const Spot& function) {
    if (function.isName())
      return use(function, Role::Read, true);
    if (function.head() != "LAMBDA" && !(isDeck_ && function.head() == "LABEL"))
      return visitComputedFunction(function);
    const std::vector<const Spot*> items = function.items();
    use(*items[0], Role::Read, true);
    if (items.size() < 2)
      return;
    const bool isLabel = function.head() == "LABEL";
    const llvm::SaveAndRestore within(label_, isLabel ? function.span().begin : label_);
    bindWhile(function, isLabel ? std::vector{items[1]} : items[1]->items(), [&] {
      for (const Spot* each : std::span(items).subspan(2))
        isLabel ? visitFunction(*each) : visitForm(*each);
    });
  }

  void visitComputedFunction(const Spot& form) {
    callsData_ |= form.head() != "FUNCTION";
    visitForm(form);
  }

  void bindWhile(const Spot& form, std::vector<const Spot*> variables,
                 llvm::function_ref<void()> work) {
    std::erase_if(variables, [](const Spot* each) { return !each->isName(); });
    for (const Spot* each : variables) {
      bindings_.emplace_back(each, &form);
      scope_[each->datum->text].push_back(each);
    }
    work();
    for (const Spot* each : variables)
      scope_[each->datum->text].pop_back();
  }

  void visitForm(const Spot& form) {
    if (form.datum->items.empty())
      return use(form, Role::Read);
    if (form.head() == "LAMBDA")
      return visitFunction(form);
    const std::vector<const Spot*> items = form.items();
    visitFunction(*items[0]);
    visitOperands(form.head(), form, std::span(items).subspan(1));
  }

  void visitOperands(std::string_view name, const Spot& form,
                     std::span<const Spot* const> operands) {
    if (operands.empty() || name == "QUOTE")
      return;
    if (!isDeck_ && name == "SEXPR")
      return define(form, *operands[0], *operands.back(), operands.size() > 1);
    if (isDeck_ && visitDeckSyntax(name, form, operands))
      return;
    std::vector<const Spot*> quoted;
    for (const Spot* each : operands) {
      const bool isClause = name == "COND" || (isDeck_ && name == "SELECT" &&
                                               each != operands.front() && each != operands.back());
      for (const Spot* part : isClause ? each->items() : std::vector{each})
        visitForm(*part);
      quoted.push_back(each->head() == "QUOTE" ? each->item(1) : nullptr);
    }
    if (isDeck_) {
      visitData(name, form, quoted);
      callsData_ |= computesFunction(name, operands);
    }
  }

  /// False if the operands are all forms.
  bool visitDeckSyntax(std::string_view name, const Spot& form,
                       std::span<const Spot* const> operands) {
    const Spot& first = *operands[0];
    if (name == "PROG") {
      bindWhile(form, first.items(), [&] { visitStatements(form, operands.subspan(1)); });
      return true;
    }
    if (name == "FUNCTION")
      visitFunction(first);
    else if (name == "SETQ")
      use(first, Role::Write);
    else if (name == "CSETQ")
      defineConstant(form, first);
    else if (name != "GO")
      return false;
    else if (const auto label = labels_.find(first.datum->text); label != labels_.end())
      names_.add(first, label->second, Role::Read);
    for (const Spot* each : operands.subspan(1))
      visitForm(*each);
    return true;
  }

  void visitStatements(const Spot& prog, std::span<const Spot* const> statements) {
    auto outer = std::exchange(labels_, {});
    for (const Spot* each : statements) {
      if (!each->isName())
        continue;
      const SymbolId id =
          names_.local(Space::Label, SymbolKind::Label, each->datum->text, each->span());
      labels_.emplace(each->datum->text, id);
      names_.bind(id, prog, 0);
      names_.add(*each, id, Role::Definition);
    }
    for (const Spot* each : statements)
      if (!each->isName())
        visitForm(*each);
    labels_ = std::move(outer);
  }

  Names& names_;
  const TextMap& map_;
  bool isDeck_;
  bool evaluatesData_ = false;
  bool callsData_ = false;
  bool setsData_ = false;
  Offset label_ = 0; ///< Where the innermost LABEL starts.
  std::map<std::string_view, std::vector<const Spot*>> scope_;
  std::map<std::string_view, SymbolId> labels_;               ///< Of the innermost PROG.
  std::vector<std::pair<const Spot*, const Spot*>> bindings_; ///< Each name, and its form.
  std::vector<Use> uses_;
};

} // namespace

void findDynamicNames(Names& names) {
  DynamicNames(names).run();
}

} // namespace plener::lsp::lisp_support
