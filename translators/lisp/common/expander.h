#pragma once

#include "translators/lisp/common/environment.h"

#include <llvm/ADT/STLFunctionalExtras.h>

namespace plener::lisp {

struct LibraryEntry;

/// The forms of a body, apart from its declarations and documentation.
struct Body {
  Sexps forms;
  std::vector<Sexp> declarations = {};
  std::vector<Sexp> specials = {};
  std::optional<Sexp> documentation = {};

  static Body parse(Sexps all, bool documented = false);
};

/// The second pass: expands every macro of a form, and leaves the few kinds of node in tree.h. A
/// faulty form becomes a Fault node. The methods are grouped by the file that holds them.
class Expander {
public:
  /// The library's inline forms are expanded by `library`, which is null for that expander itself.
  Expander(Environment& environment, Expander* library)
      : environment_(environment), library_(library != nullptr ? *library : *this) {}

  // expander.cpp
  Expr expand(const Sexp& form);
  void beginTopLevel();
  /// Expands a top-level form only until it is known whether it stands for several, and gives those
  /// if it does. Otherwise `form` is left ready for `expand`.
  std::optional<std::vector<Sexp>> split(Sexp& form);
  /// The node that has `form` translated when it is reached.
  Expr defer(const Sexp& form);
  /// The macro calls whose expansions have been Undecided since this was last asked.
  std::vector<Undecided> takeUndecided() { return std::exchange(undecided_, {}); }

  // calls.cpp
  /// The DEFUN or DEFVAR that a library's entry stands for.
  Expr expandEntry(const LibraryEntry& entry);

  /// Whether the dialect has a macro or special form of this name.
  static bool isSyntax(std::string_view spelling);

private:
  class Call;
  using SpecialForm = Expr (Expander::*)(Call&);

  /// A local function, or with `macro`, a local macro.
  struct Local {
    std::string spelling;
    std::string macro = {};
    Span name = {};
  };

  // expander.cpp
  static SpecialForm specialForm(std::string_view spelling);
  static std::optional<std::vector<Sexp>> topLevelParts(Call& call);
  Expr expandList(const Sexp& form);
  Expr doubtfulCall(const Sexp& form);
  void sight(const Sexp& head);
  std::vector<Expr> expandAll(Sexps forms);
  Expr progn(Sexps forms, Span span);
  Expr constant(const Sexp& value, Span span);
  void noteData(const Sexp& value, std::vector<Expr>& computed);
  void noteSymbol(const Sexp& symbol, bool isData = false);
  const Local* findLocal(std::string_view spelling) const;
  bool hasExpander(std::string_view spelling) const;
  std::optional<std::string> macroFunction(const Sexp& name) const;
  std::optional<Sexp> expandOnce(const Sexp& form);
  Sexp callExpander(std::string_view spelling, Sexps arguments, const Sexp& use);
  Expr nested(llvm::function_ref<Expr()> work, Span span);
  bool mayMention(Sexps forms, const Sexp& symbol) const;
  static Expr node(Expr::Kind kind, Span span, Sexp datum = {}, std::vector<Expr> parts = {});
  template <typename... Parts>
  static std::vector<Expr> parts(Parts... each) {
    std::vector<Expr> all;
    (all.push_back(std::move(each)), ...);
    return all;
  }

  // special_forms.cpp
  Expr quote(Call& call);
  Expr sequence(Call& call);
  Expr conditional(Call& call);
  Expr cond(Call& call);
  Expr connective(Call& call);
  Expr block(Call& call);
  Expr tagbody(Call& call);
  Expr go(Call& call);
  Expr evalWhen(Call& call);
  static bool isForLoading(Call& call);
  Expr hidden(Call& call);
  Expr fault(Call& call);
  Expr primitive(Call& call);

  // bindings.cpp
  Expr variable(const Sexp& symbol);
  Expr setq(Call& call);
  Expr let(Call& call);
  Expr locally(Call& call);
  Expr iteration(Call& call);
  Expr function(Call& call);
  Expr localFunctions(Call& call);
  static Sexps localDefinitions(const Call& call);
  Expr lambda(Call& call, const Sexp& parameters, Sexps forms, const Sexp& block = nil);
  Expr letOnce(Expr let, const Body& body, Expr inside);
  Expr scoped(const Body& body, Span span);
  Expr bindSpecials(std::vector<Sexp>& names, const Body& body, Expr inside);
  bool isSpecial(const Sexp& symbol, const Body& body) const;
  bool isConstant(const Sexp& symbol) const;
  bool bindsSpecially(const Sexp& symbol, const Body& body) const;
  const LibraryEntry* libraryVariable(const Sexp& symbol) const;
  void checkVariable(const Sexp& symbol);
  bool addsFeature(const Sexp& symbol, const Sexp& value);
  static Sexp functionSpelling(Call& call, const Sexp& name);
  Sexp definedSpelling(Call& call, const Sexp& name) const;

  // definitions.cpp
  Expr defun(Call& call);
  Expr defmacro(Call& call);
  Expr macrolet(Call& call);
  Expr defsetf(Call& call);
  Expr definline(Call& call);
  Expr defstruct(Call& call);
  Expr defvar(Call& call);
  Expr declaim(Call& call);
  Expr defpackage(Call& call);
  Expr inPackage(Call& call);
  Expr announce(Call& call);
  Expr macroDefinition(Call& call, Sexps definition, const std::string& spelling);
  Expr defineExpander(Call& call, const std::string& spelling,
                      llvm::function_ref<Expr()> definition);
  Expr note(llvm::function_ref<Expr()> work);
  bool isTopLevel() const { return depth_ == 1; }
  Expr declareSpecial(const Sexp& symbol, const char* kind);
  void document(const Call& call, const Sexp& text);
  void comment(std::string_view text, Span span);

  // calls.cpp
  Expr functionCall(const Sexp& name, std::vector<Expr> arguments, Span span);
  const LibraryEntry* useFunction(const Sexp& name, Span span);
  const Inline* libraryInline(const LibraryEntry& entry, std::size_t count);
  Inline makeInline(const Sexp& definition);

  Environment& environment_;
  Expander& library_;
  std::vector<Local> locals_;
  std::vector<Undecided> undecided_;
  std::map<const char*, Inline> unpacked_;
  std::size_t depth_ = 0;
  /// The size of all that the program's macros have given for this top-level form.
  std::size_t expandedSize_ = 0;
  std::map<std::string, std::size_t, std::less<>> shares_; ///< Of each macro in that.
};

/// A form that is being expanded, as macros and special forms see it.
class Expander::Call final : public MacroCall {
public:
  Call(Expander& expander, Sexp form) : MacroCall(std::move(form)), expander_(expander) {}

  Span span() const { return form().span(); }
  bool is(std::string_view spelling) const { return form().startsWith(spelling); }

  Sexp fresh(std::string_view hint) override;
  std::optional<Sexp> expandOnce(const Sexp& form) override { return expander_.expandOnce(form); }
  std::optional<Sexp> storeInto(const Sexp& place, const Sexp& value) override;
  bool libraryHas(std::string_view spelling) override;
  std::map<std::string, Structure, std::less<>>& structures() override;
  std::optional<Sexp> setterOf(const Sexp& accessor) override;
  bool mayMention(Sexps forms, const Sexp& symbol) override {
    return expander_.mayMention(forms, symbol);
  }
  bool isMacro(const Sexp& name) override { return expander_.macroFunction(name).has_value(); }
  bool isSpecial(const Sexp& symbol) override { return expander_.isSpecial(symbol, {}); }
  bool isStrict() const override { return expander_.environment_.strict; }

private:
  Expander& expander_;
};

} // namespace plener::lisp
