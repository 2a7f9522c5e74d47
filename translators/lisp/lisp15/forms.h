#pragma once

#include "translators/lisp/lisp15/facts.h"
#include "translators/lisp/lisp15/system.h"

#include <map>

namespace plener::lisp::lisp15 {

/// How the program has defined a name.
enum class Defined : std::uint8_t {
  Expr,
  Fexpr,
  Somehow, ///< Only its property list knows.
};

using Definitions = std::map<std::string, Defined, std::less<>>;

/// Rewrites the forms of one definition or doublet. A faulty form becomes a LISP:FAULT. The methods
/// are grouped by the file that holds them.
class Forms {
public:
  /// @param current  the definitions in force, which hide the system's operators
  /// @param coming   the first definition that each name ever gets
  Forms(Facts& facts, const Definitions& current, const Definitions& coming)
      : facts_(facts), current_(current), coming_(coming) {}

  /// The names whose definitions the forms so far depend on.
  const Names& operators() const { return operators_; }

  // forms.cpp
  Sexp value(const Sexp& form) { return rewrite(form, {}); }
  Sexp quotation(const Sexp& datum, Span span);

  // calls.cpp
  /// The form that does what EVALQUOTE does.
  Sexp doublet(const Sexp& function, const Sexp& arguments, Span span);

  // functions.cpp
  /// The form that gives a function as a closure, which runs with its caller's a-list.
  Sexp closure(const Sexp& function);
  /// The DEFUN for `(name function)`.
  Sexp definition(const Sexp& pair, Defined kind);

  // variables.cpp
  /// The core's name for a variable.
  static Sexp spelt(const Sexp& name);

private:
  /// What becomes of a form's value.
  struct Use {
    enum class Kind : std::uint8_t {
      Value,
      Test,      ///< Only its truth matters.
      Statement, ///< Of a PROG, where a COND may run out of clauses.
    };

    Kind kind = Kind::Value;
    /// It is the function's value, and no dynamic binding has been made since the parameters'.
    bool isTail = false;
  };
  static constexpr Use asTest{Use::Kind::Test, false};

  struct Variable {
    Sexp name;
    Sexp local = {}; ///< Of a LABEL that is a local function: the name of that.
  };

  /// A function whose body is being rewritten.
  struct Frame {
    Sexp self = {}; ///< How it calls itself, if it has dynamic parameters and a name.
    std::vector<Sexp> arguments = {};
    bool loops = false;
    bool isLabel = false;
    std::size_t outerVariables = 0;
    Names reached = {}; ///< Of a LABEL: the outer variables that it uses.
    Names rebound = {}; ///< Of a LABEL: the variables that it binds.
  };

  struct Prog {
    Names labels;
    bool isTail = false;
    std::size_t variables = 0; ///< How many there are at its top level, as for the next.
    std::size_t frames = 0;
  };

  struct Lambda {
    Sexp parameters;
    Sexp body;
  };

  /// What a name means at the head of a form.
  struct Callee {
    enum class Kind : std::uint8_t { System, Direct, Fexpr, ByName, Variable, Undefined };

    Kind kind;
    const Operator* system = nullptr;
    Sexp function = {};
  };

  /// Takes back the variables, frames and PROGs that are added while it lives.
  class Extent;

  // forms.cpp
  Sexp rewrite(const Sexp& form, Use use);
  std::vector<Sexp> values(Sexps forms);
  Sexp specialForm(const Sexp& form, Use use);
  Sexp cond(const Sexp& form, Use use);
  Sexp connective(const Sexp& form, Use use);
  Sexp select(const Sexp& form, Use use);
  Sexp prog(const Sexp& form, Use use);
  Sexp go(const Sexp& form);
  Sexp progReturn(const Sexp& form);
  Sexp funarg(const Sexp& form);
  static Sexp truth(const Sexp& test, Use use);
  static Sexp fault(const Fault& fault);
  [[noreturn]] static void malformed(std::string_view name, std::string_view wanted,
                                     const Sexp& culprit);

  // variables.cpp
  Sexp reference(const Sexp& name, Use use);
  Sexp binding(const Sexp& name);
  Sexp assignment(const Sexp& name, const Sexp& value, Span span);
  Sexp constantAssignment(const Sexp& name, const Sexp& value, Span span);
  const Variable* find(const Sexp& name);
  bool mayBeBound(const Sexp& name) const;
  bool inAlist(const Sexp& name) const;
  bool anyDynamic(Sexps names) const;
  bool anyDynamicSince(std::size_t variables) const;
  void declare(const Sexp& names, std::string_view owner);
  Sexp bind(Sexps names, Sexps values, const Sexp& body, Span span) const;
  Sexp fresh(std::string_view hint, Span span);
  std::vector<Sexp> freshFor(Sexps names);

  // calls.cpp
  Callee callee(const Sexp& name);
  Callee resolve(const Sexp& name);
  Sexp call(const Sexp& form, Use use);
  Sexp systemCall(const Sexp& form, const Operator& system, Use use);
  Sexp apply(const Sexp& function, Sexps arguments, Use use, Span span);
  Sexp applyNamed(const Sexp& name, Sexps arguments, Use use, Span span);
  Sexp applySystem(const Sexp& name, const Operator& system, Sexps arguments, Use use, Span span);
  Sexp target(const Operator& system, Span span) const;
  Sexp directCall(const Sexp& function, Sexps arguments, Use use, Span span);

  // functions.cpp
  Sexp applyLabel(const Sexp& label, Sexps arguments, Use use, Span span);
  Sexp functionalArgument(const Sexp& form);
  Sexp asClosure(const Sexp& value);
  Sexp computedFunction(const Sexp& function);
  Lambda lambdaOf(const Sexp& function, const Sexp& self = nil);
  Lambda lambda(const Sexp& expression, Frame frame);
  static void checkLambda(const Sexp& expression);

  Facts& facts_;
  const Definitions& current_;
  const Definitions& coming_;
  Names operators_;
  std::vector<Variable> variables_;
  /// Where each name stands among those.
  std::map<std::string, std::vector<std::size_t>, std::less<>> places_;
  std::vector<Frame> frames_;
  /// Nothing stands for the edge of a function, which no GO or RETURN may cross.
  std::vector<std::optional<Prog>> progs_;
  Sexp alistParameter_; ///< Of the FEXPR that is being defined.
  std::size_t freshNames_ = 0;
};

class Forms::Extent {
public:
  explicit Extent(Forms& forms)
      : forms_(forms), variables_(forms.variables_.size()), frames_(forms.frames_.size()),
        progs_(forms.progs_.size()) {}
  Extent(const Extent&) = delete;
  Extent& operator=(const Extent&) = delete;
  ~Extent() {
    for (; forms_.variables_.size() > variables_; forms_.variables_.pop_back())
      forms_.places_.find(forms_.variables_.back().name.text())->second.pop_back();
    forms_.frames_.resize(frames_);
    forms_.progs_.resize(progs_);
  }

private:
  Forms& forms_;
  std::size_t variables_;
  std::size_t frames_;
  std::size_t progs_;
};

/// OWN:NAME.
Sexp ownFunction(const Sexp& name);

} // namespace plener::lisp::lisp15
