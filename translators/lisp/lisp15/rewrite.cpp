#include "translators/lisp/lisp15/rewrite.h"

#include "translators/lisp/lisp15/forms.h"

#include <algorithm>
#include <utility>

namespace plener::lisp::lisp15 {
namespace {

struct Doublet {
  Sexp function;
  Sexp arguments;
  Span span;
  /// If it is a well-formed DEFINE, or such a DEFLIST of EXPRs or FEXPRs.
  std::optional<Defined> defines = {};

  /// Each `(name function)`.
  Sexps definitions() const { return arguments.items().front().items(); }
};

std::optional<Defined> whatIsDefined(const Sexp& function, const Sexp& arguments) {
  const Sexp pairs = arguments[0];
  const auto isDefinition = [](const Sexp& pair) {
    return pair.isList() && pair.size() >= 2 && pair[0].isSymbol();
  };
  if (!pairs.isList() || !std::all_of(pairs.items().begin(), pairs.items().end(), isDefinition))
    return std::nullopt;
  const bool isDeflist = function.isSymbol("DEFLIST") && arguments.size() == 2;
  if ((function.isSymbol("DEFINE") && arguments.size() == 1) ||
      (isDeflist && arguments[1].isSymbol("EXPR")))
    return Defined::Expr;
  return isDeflist && arguments[1].isSymbol("FEXPR") ? std::optional(Defined::Fexpr) : std::nullopt;
}

std::vector<Doublet> pairUp(Sexps forms) {
  std::vector<Doublet> doublets;
  Names defined;
  for (std::size_t index = 0; index + 1 < forms.size(); index += 2) {
    const Span begin = forms[index].span();
    Doublet doublet{
        forms[index], forms[index + 1], {begin.file, begin.begin, forms[index + 1].span().end}};
    if (!defined.contains(doublet.function.text()))
      doublet.defines = whatIsDefined(doublet.function, doublet.arguments);
    if (doublet.defines)
      for (const Sexp& pair : doublet.definitions())
        defined.emplace(pair[0].text());
    doublets.push_back(std::move(doublet));
  }
  return doublets;
}

/// One rewriting of a whole program.
class Pass {
public:
  Pass(std::span<const Doublet> doublets, Facts& facts) : doublets_(doublets), facts_(facts) {
    for (const Doublet& doublet : doublets)
      if (doublet.defines)
        for (const Sexp& pair : doublet.definitions())
          coming_.emplace(pair[0].text(), how(pair[0], *doublet.defines));
  }

  std::vector<Sexp> run() && {
    for (auto doublet = doublets_.begin(); doublet != doublets_.end();) {
      const auto end =
          std::find_if(doublet, doublets_.end(), [](const Doublet& each) { return !each.defines; });
      define({doublet, end});
      if (end == doublets_.end())
        break;
      print(Forms(facts_, current_, coming_).doublet(end->function, end->arguments, end->span),
            end->span);
      doublet = end + 1;
    }
    learn();
    std::vector<Sexp> program = declarations();
    program.insert(program.end(), forms_.begin(), forms_.end());
    return program;
  }

private:
  struct Source {
    Sexp pair; ///< `(name function)`
    Defined kind = Defined::Expr;
  };

  Defined how(const Sexp& name, Defined written) const {
    return facts_.isChangeable(name.text()) ? Defined::Somehow : written;
  }

  /// Nothing runs between these doublets, so their definitions all come into force at once. An
  /// earlier function is rewritten again if that changes the kind of thing that it calls.
  void define(std::span<const Doublet> doublets) {
    Names stale;
    for (const Doublet& doublet : doublets)
      for (const Sexp& pair : doublet.definitions())
        bringIntoForce(pair[0], how(pair[0], *doublet.defines), stale);
    for (const Doublet& doublet : doublets) {
      std::vector<Sexp> names;
      for (const Sexp& pair : doublet.definitions()) {
        names.push_back(pair[0]);
        facts_.notePrinted(pair[0]);
        stale.erase(std::string(pair[0].text()));
        define(Source{pair, *doublet.defines});
      }
      print(make({"QUOTE", Sexp::list(names, doublet.span)}, doublet.span), doublet.span);
    }
    for (const std::string& name : stale)
      compile(sources_.at(name));
  }

  void bringIntoForce(const Sexp& name, Defined now, Names& stale) {
    const std::string text(name.text());
    const auto before = current_.find(text);
    const bool wasForeseen = findOperator(text) == nullptr && !facts_.bound.contains(text) &&
                             !(facts_.isOpen() && facts_.quoted.contains(text));
    if (before != current_.end() ? before->second != now : !wasForeseen)
      stale.merge(callers_[text]);
    current_[text] = now;
  }

  void define(const Source& source) {
    const Sexp name = source.pair[0];
    // What may be changed in place is translated only when it is called.
    const bool staysData = facts_.isChangeable(name.text()) && facts_.editsDefinitions();
    if (facts_.readsDefinitions()) {
      facts_.noteData(source.pair[1]);
      record(staysData ? "LISP:REDEFINE-1.5" : "LISP:PUT-1.5", source, "QUOTE", source.pair[1]);
    }
    if (staysData)
      facts_.showsAlist.learn(source.kind == Defined::Fexpr);
    else
      compile(sources_[std::string(name.text())] = source);
  }

  void compile(const Source& source) {
    const Sexp name = source.pair[0];
    Forms forms(facts_, current_, coming_);
    forms_.push_back(forms.definition(source.pair, source.kind));
    for (const std::string& callee : forms.operators())
      callers_[callee].emplace(name.text());
    // Data can call only what they name.
    if (facts_.isOpen() && facts_.quoted.contains(name.text()))
      record("LISP:ENTER-1.5", source, "FUNCTION", ownFunction(name));
  }

  void record(const char* recorder, const Source& source, const char* quoter, const Sexp& what) {
    const char* const indicator = source.kind == Defined::Fexpr ? "FEXPR" : "EXPR";
    forms_.push_back(
        make({recorder, {"QUOTE", source.pair[0]}, {"QUOTE", indicator}, {quoter, what}},
             source.pair.span()));
  }

  void print(const Sexp& form, Span span) {
    forms_.push_back(make({"LISP:PRINT-1.5", form}, span));
  }

  /// The facts that follow from several others.
  void learn() {
    for (const std::string& name : facts_.quoted.all())
      facts_.quotesFunctions.learn(name == "LAMBDA" || name == "LABEL" ||
                                   findOperator(name) != nullptr || coming_.contains(name) ||
                                   facts_.applied.contains(name));
    for (const std::string& name : facts_.bound.all())
      facts_.hasDynamics.learn(facts_.isDynamic(name));
    facts_.showsAlist.learn(facts_.redefines() && facts_.quoted.contains("FEXPR"));
  }

  std::vector<Sexp> declarations() const {
    std::vector<Sexp> all;
    if (facts_.isOpen())
      all.push_back(make({"LISP:OPEN"}, {}));
    if (facts_.hasFloats.holds())
      all.push_back(make({"LISP:ALLOW-FLOATS-1.5"}, {}));
    for (const std::string& name : facts_.escaped.all())
      all.push_back(make({"LISP:WITH-PRINT-NAME-1.5", {"QUOTE", Sexp::symbol(name)}}, {}));
    std::vector<Sexp> names;
    if (facts_.hasDynamics.holds() && !facts_.keepsAlist()) {
      for (const std::string& name : facts_.bound.all())
        if (facts_.isDynamic(name))
          names.push_back(Forms::spelt(Sexp::symbol(name)));
      all.push_back(make({"LISP:DYNAMIC", std::exchange(names, {})}, {}));
    }
    if (facts_.redefines()) {
      for (const std::string& name : facts_.fixed.all())
        if (!facts_.isChangeable(name))
          names.push_back(Sexp::symbol(name));
      all.push_back(make({"LISP:FIX-1.5", {"QUOTE", Sexp::list(names, {})}}, {}));
    }
    return all;
  }

  std::span<const Doublet> doublets_;
  Facts& facts_;
  Definitions current_;
  Definitions coming_;
  std::map<std::string, Source, std::less<>> sources_;
  std::map<std::string, Names, std::less<>> callers_;
  std::vector<Sexp> forms_;
};

void addSymbols(const Sexp& form, Names& symbols) {
  if (form.isSymbol())
    symbols.emplace(form.text());
  for (const Sexp& item : form.items())
    addSymbols(item, symbols);
}

} // namespace

std::vector<Sexp> Rewriter::program(Sexps doublets) {
  const std::vector<Doublet> paired = pairUp(doublets);
  for (Facts facts;;) {
    std::vector<Sexp> forms = Pass(paired, facts).run();
    if (!facts.takeMistake())
      return forms;
  }
}

Sexp Rewriter::among(const Sexp& form, Sexps variables,
                     llvm::function_ref<bool(std::string_view)> isDefined) {
  Names symbols;
  addSymbols(form, symbols);
  for (const Sexp& each : variables)
    symbols.erase(std::string(each.text()));
  Facts facts;
  facts.hasFloats.learn();
  Definitions defined;
  for (const std::string& name : symbols) {
    if (isDefined(name))
      defined.emplace(name, Defined::Expr);
    else if (findOperator(name) == nullptr)
      facts.constants.learn(name);
  }
  // It gives (FUNCTION (LAMBDA variables body)).
  return Forms(facts, defined, defined)
      .closure(
          make({"LAMBDA", Sexp::list({variables.begin(), variables.end()}, {}), form}, {}))[1][2];
}

Sexp Rewriter::evaluated(const Sexp& request) {
  Facts facts = Facts::unknown();
  Definitions defined;
  for (const Sexp& name : request.from(1))
    defined.emplace(name.text(), Defined::Somehow);
  return Forms(facts, defined, defined).closure(request[0]);
}

} // namespace plener::lisp::lisp15
