// Takes the meaning of each name from the translator's tree, where its span says where it is
// written.

#include "lsp/lisp/names.h"
#include "translators/lisp/common/symbols.h"
#include "translators/lisp/common/translator.h"

#include <llvm/Support/SaveAndRestore.h>
#include <unordered_map>

namespace plener::lsp::lisp_support {
namespace {

using lisp::Expr;
using lisp::Sexp;
using Role = Occurrence::Role;

/// A function's spelling without the role in front.
std::string_view withoutRole(std::string_view spelling) {
  for (const std::string_view role : {lisp::role::setf, lisp::role::macro, lisp::role::defsetf})
    if (spelling.starts_with(role))
      return spelling.substr(role.size());
  return spelling;
}

std::string_view plainName(const Sexp& symbol) {
  return lisp::symbolName(withoutRole(symbol.text()));
}

/// Whether a program could have written it, as it could not a gensym or the library's own names.
bool isWritable(const Sexp& symbol) {
  const std::string_view spelling = withoutRole(symbol.text());
  return symbol.isSymbol() && symbol.span().known() &&
         (spelling.starts_with('\\') || spelling.find(':') == std::string_view::npos);
}

class ResolvedNames {
public:
  explicit ResolvedNames(Names& names) : names_(names), map_(names.map()) {}

  void run(const lisp::Translator& translator) {
    for (const lisp::Unit* unit : translator.units())
      visit(unit->root);
    for (const auto& [name, localMacro] : translator.sightings().operators)
      if (isWritable(name))
        note(name,
             localMacro.known()
                 ? names_.local(Space::Operator, SymbolKind::Macro, plainName(name), localMacro)
                 : names_.global(Space::Operator, plainName(name)),
             Role::Read);
    for (const Span span : translator.sightings().spoiled)
      spoil(span);
    findMacroArguments();
  }

private:
  struct Use {
    SymbolId id;
    Role role;
  };

  /// The function whose own block is still to come.
  struct Defining {
    std::string_view name;
    SymbolId id;
  };

  void visit(const Expr& expr) {
    using enum Expr::Kind;
    switch (expr.kind) {
    case Read: useLocal(expr, expr.variables[0], Role::Read); break;
    case Assign: useLocal(expr, expr.variables[0], Role::Write); break;
    case ReadGlobal: useGlobal(expr.datum, Space::Variable, Role::Read); break;
    case AssignGlobal:
    case Rebind: useGlobal(expr.datum, Space::Variable, Role::Write); break;
    case Special:
      for (const Sexp& name : expr.names)
        useGlobal(name, Space::Variable, Role::Read);
      break;
    case Let:
    case Each:
    case For: bindVariables(expr); break;
    case Lambda: return visitFunction(expr, std::nullopt);
    case Define: return visitFunction(expr.parts[0], define(expr));
    case Locals: return visitLocals(expr);
    case Call:
    case Closure: useFunction(expr); break;
    case Block: bindBlock(expr); break;
    case Tagbody: bindTags(expr); break;
    case Return:
    case Go: useLocal(expr, expr.target, Role::Read); break;
    case Primitive: defineByProperty(expr); break;
    case Fault: spoil(expr.span); break;
    default: break;
    }
    for (const Expr& part : expr.parts)
      visit(part);
  }

  void spoil(Span span) {
    if (const Spot* form = map_.find(span))
      names_.spoil(*form);
  }

  /// Where the symbol is written, if its span is that of its own text, or of its `(SETF name)`.
  const Spot* writtenAt(const Sexp& symbol) const {
    const Spot* spot = map_.find(symbol.span());
    if (spot != nullptr && spot->head() == "SETF" && symbol.text().starts_with(lisp::role::setf))
      spot = spot->item(1);
    return spot != nullptr && spot->isName() && nameOf(*spot) == plainName(symbol) ? spot : nullptr;
  }

  void note(const Sexp& symbol, SymbolId id, Role role) {
    if (const Spot* name = writtenAt(symbol))
      return names_.add(*name, id, role);
    const Span span = symbol.span();
    if (!names_[id].symbol.isBuiltin)
      unplaced_[{span.end - span.begin, span.begin, std::string(plainName(symbol))}].push_back(
          {id, role});
  }

  void useGlobal(const Sexp& symbol, Space space, Role role) {
    if (isWritable(symbol))
      note(symbol, names_.global(space, plainName(symbol)), role);
  }

  void useLocal(const Expr& use, const void* meant, Role role) {
    if (const auto found = locals_.find(meant); found != locals_.end() && isWritable(use.datum))
      note(use.datum, found->second, role);
  }

  void useFunction(const Expr& use) {
    if (use.function != nullptr)
      useLocal(use, use.function, Role::Read);
    else
      useGlobal(use.datum, Space::Operator, Role::Read);
  }

  /// The form at `binder`, or a LAMBDA in it that has been compiled in line.
  const Spot* formThatBinds(const Sexp& name, Span binder) const {
    constexpr int deepestPattern = 16;
    const Spot* spot = map_.find(name.span());
    for (int depth = 0; spot != nullptr && depth < deepestPattern; ++depth, spot = spot->parent)
      if (spot->span() == binder || (depth > 0 && spot->head() == "LAMBDA"))
        return spot;
    return map_.find(binder);
  }

  SymbolId declare(const Sexp& name, Space space, SymbolKind kind, const void* meant) {
    const SymbolId id = names_.local(space, kind, plainName(name), name.span());
    locals_[meant] = id;
    note(name, id, Role::Definition);
    return id;
  }

  void bindVariables(const Expr& binder) {
    for (std::size_t index = 0; index < binder.names.size(); ++index) {
      const Sexp& name = binder.names[index];
      const Spot* form = isWritable(name) ? formThatBinds(name, binder.span) : nullptr;
      if (form == nullptr)
        continue;
      const bool isParameter = form->span() == function_ || form->head() == "LAMBDA";
      const SymbolId id =
          declare(name, Space::Variable, isParameter ? SymbolKind::Parameter : SymbolKind::Variable,
                  binder.variables[index]);
      const Span value = binder.is(Expr::Kind::Lambda) ? Span() : binder.parts[index].span;
      const Offset named = name.span() == form->span() ? name.span().begin : name.span().end;
      names_.bind(id, *form, value.end < form->span().end ? std::max(named, value.end) : named);
    }
  }

  void bindLabel(const Expr& label, Span scope) {
    if (const Spot* form = map_.find(scope); form != nullptr && isWritable(label.datum))
      names_.bind(declare(label.datum, Space::Label, SymbolKind::Label, label.target), *form, 0);
  }

  void bindTags(const Expr& tagbody) {
    for (const Expr& each : tagbody.parts)
      if (each.is(Expr::Kind::Tag))
        bindLabel(each, tagbody.span);
  }

  /// A function's block has the function's name, and is renamed with it.
  void bindBlock(const Expr& block) {
    if (defining_ && defining_->name == plainName(block.datum))
      locals_[block.target] = std::exchange(defining_, std::nullopt)->id;
    else
      bindLabel(block, block.span);
  }

  void visitFunction(const Expr& lambda, std::optional<Defining> defining) {
    const llvm::SaveAndRestore inFunction(function_, lambda.span);
    const llvm::SaveAndRestore beforeBlock(defining_, defining);
    bindVariables(lambda);
    visit(lambda.parts[0]);
  }

  /// What follows the name in its definition.
  const Spot* writtenParameters(const Sexp& name) const {
    const Spot* spot = writtenAt(name);
    if (spot != nullptr && spot->isItem(1, {"SETF"}))
      spot = spot->parent;
    const Spot* next = spot != nullptr && spot->parent != nullptr && spot->position <= 1
                           ? spot->parent->item(spot->position + 1)
                           : nullptr;
    return next != nullptr && (next->isParenthesized() || next->datum->isNil()) ? next : nullptr;
  }

  void visitLocals(const Expr& locals) {
    const auto lambdas = std::span(locals.parts).first(locals.parts.size() - 1);
    const Spot* form = map_.find(locals.span);
    std::vector<std::optional<Defining>> defined;
    for (const Expr& each : lambdas) {
      defined.emplace_back();
      if (form == nullptr || !isWritable(each.datum))
        continue;
      const SymbolId id = declare(each.datum, Space::Operator, SymbolKind::Function, each.function);
      names_.bind(id, *form, 0);
      const Spot* parameters = writtenParameters(each.datum);
      names_[id].parameters =
          parameters != nullptr ? LambdaList(*parameters, map_) : LambdaList(each.lambdaList);
      defined.back() = Defining{plainName(each.datum), id};
    }
    for (std::size_t index = 0; index < lambdas.size(); ++index)
      visitFunction(lambdas[index], defined[index]);
    visit(locals.parts.back());
  }

  std::optional<Defining> defineLocalMacro(const Spot& definition) {
    const Spot* name = definition.item(0);
    if (name == nullptr || !name->isName() || definition.parent == nullptr ||
        !definition.parent->isItem(1, {"MACROLET"}))
      return std::nullopt;
    const SymbolId id =
        names_.local(Space::Operator, SymbolKind::Macro, nameOf(*name), name->span());
    names_.add(*name, id, Role::Definition);
    names_.bind(id, *definition.parent->parent, 0);
    if (const Spot* parameters = definition.item(1))
      names_[id].parameters = LambdaList(*parameters, map_);
    return Defining{name->datum->text, id};
  }

  std::optional<Defining> define(const Expr& definition) {
    const std::string_view spelling = definition.datum.text();
    const Spot* form = map_.find(definition.span);
    if (form != nullptr && lisp::isUninterned(withoutRole(spelling)))
      return defineLocalMacro(*form);
    Sexp name = definition.datum;
    if (!name.span().known()) { // As that of a macro's function is not.
      const Spot* second = form != nullptr ? form->item(1) : nullptr;
      name = name.withSpan(second != nullptr ? second->span() : Span());
      name = writtenAt(name) != nullptr ? name : name.withSpan(definition.span);
    }
    if (!isWritable(name) || plainName(name) == "#.")
      return std::nullopt;

    const SymbolId id = names_.global(Space::Operator, plainName(name));
    const bool stores =
        spelling.starts_with(lisp::role::setf) || spelling.starts_with(lisp::role::defsetf);
    const Spot* written = writtenAt(name);
    if (!stores || written != nullptr)
      note(name, id, Role::Definition);
    if (!stores && !names_[id].place.known()) {
      const bool isMacro = spelling.starts_with(lisp::role::macro);
      const Spot* parameters = writtenParameters(name);
      const Spot* place = map_.find(name.span());
      names_.define(id, isMacro ? SymbolKind::Macro : SymbolKind::Function, name.span(),
                    form != nullptr || place == nullptr ? form : &place->topLevel(), parameters);
      names_[id].isImplied = written == nullptr;
      if (parameters == nullptr && !isMacro)
        names_[id].parameters = LambdaList(definition.parts[0].lambdaList);
    }
    return Defining{plainName(definition.datum), id};
  }

  void defineGlobal(const Sexp& name, Space space, SymbolKind kind) {
    if (!isWritable(name))
      return;
    const SymbolId id = names_.global(space, plainName(name));
    const Spot* form = map_.find(name.span());
    while (form != nullptr && form->parent != nullptr && !form->isCall())
      form = form->parent;
    names_.define(id, kind, name.span(), form, nullptr);
    note(name, id, Role::Definition);
  }

  /// Variables and types leave a property for the run to find.
  void defineByProperty(const Expr& call) {
    if (!call.isPrimitive("PPUT") || call.parts.size() != 3)
      return;
    const Sexp& name = call.parts[0].datum;
    const Sexp& property = call.parts[1].datum;
    const Sexp& value = call.parts[2].datum;
    if (property.isSymbol("LISP:DECLARED"))
      defineGlobal(name, Space::Variable,
                   value.isSymbol("CONSTANT") ? SymbolKind::Constant : SymbolKind::Variable);
    if (property.isSymbol("LISP:DEFTYPE") || property.isSymbol("LISP:STRUCTURE"))
      defineGlobal(name, Space::Type, SymbolKind::Type);
    if (property.isSymbol("LISP:STRUCTURE"))
      for (const Sexp& slot : value.items()[1].items())
        defineSlot(slot[0], name, call.span);
  }

  void defineSlot(const Sexp& name, const Sexp& structure, Span form) {
    const Spot* written = isWritable(name) ? writtenAt(name) : nullptr;
    if (written == nullptr)
      return;
    const SymbolId id = names_.local(Space::Slot, SymbolKind::Field, plainName(name), name.span());
    if (names_[id].form == nullptr)
      names_[id].form = map_.find(form);
    names_.add(*written, id, Role::Definition);
    names_.addImplied(structure.span(), id, Role::Read); // In its accessor and its keyword.
  }

  /// A symbol that a macro moves to a list of its own has only the span of the call. It is one of
  /// the call's names that still have no meaning, or else the macro has brought it in.
  void findMacroArguments() {
    std::map<std::string, std::map<Offset, const Spot*>, std::less<>> unclaimed;
    for (const Spot& each : map_.spots())
      if (each.isName() && !each.isKeyword() && each.quoting == Spot::Quoting::None &&
          !names_.at(each))
        unclaimed[nameOf(each)].emplace(each.span().begin, &each);
    for (const auto& [key, uses] : unplaced_) {
      const auto& [length, begin, name] = key;
      std::vector<const Spot*> written;
      if (const auto same = unclaimed.find(name); same != unclaimed.end())
        for (auto each = same->second.lower_bound(begin);
             each != same->second.end() && each->first < begin + length;
             each = same->second.erase(each))
          written.push_back(each->second);
      place(uses, written, {map_.file().id(), begin, begin + length});
    }
  }

  void place(std::span<const Use> uses, std::span<const Spot* const> written, Span call) {
    const Use& first = *std::ranges::min_element(uses, {}, &Use::role);
    const bool agree =
        std::ranges::all_of(uses, [&](const Use& each) { return each.id == first.id; });
    for (std::size_t index = 0; index < written.size(); ++index)
      names_.add(*written[index], first.id,
                 index == 0 && first.role == Role::Definition ? first.role : Role::Read);
    if (!written.empty() && first.role == Role::Definition && names_[first.id].place == call) {
      names_[first.id].place = written[0]->span();
      names_[first.id].isImplied = false;
    }
    // A global name that the macro brings in is written in its template. Where the text does not
    // show which meaning is where, none can be renamed.
    for (const Use& each : uses)
      if (written.empty() ? each.role == Role::Definition || names_[each.id].symbol.isLocal
                          : !agree)
        names_.addImplied(call, each.id, each.role);
  }

  Names& names_;
  const TextMap& map_;
  /// By the translator's Variable, Function or Target.
  std::unordered_map<const void*, SymbolId> locals_;
  /// By the length and start of the span that they have, so that inner calls come first.
  std::map<std::tuple<Offset, Offset, std::string>, std::vector<Use>> unplaced_;
  Span function_;
  std::optional<Defining> defining_;
};

} // namespace

void findResolvedNames(const lisp::Translator& translator, Names& names) {
  ResolvedNames(names).run(translator);
}

} // namespace plener::lsp::lisp_support
