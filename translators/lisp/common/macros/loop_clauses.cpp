#include "translators/lisp/common/macros/loop_clauses.h"

#include "lang/source/stated_limits.h"
#include "translators/lisp/common/symbols.h"

#include <algorithm>
#include <llvm/ADT/StringSwitch.h>
#include <set>

namespace plener::lisp::loop {
namespace {

using Kind = Clause::Kind;
using Role = Variable::Role;

/// LOOP knows its keywords by name, so `:for` is FOR.
std::string_view wordOf(const Sexp& token) {
  return token.isSymbol() ? symbolName(token.text()) : "";
}

std::optional<Kind> clauseNamed(std::string_view word) {
  return llvm::StringSwitch<std::optional<Kind>>(word)
      .Case("WITH", Kind::With)
      .Cases("FOR", "AS", Kind::For)
      .Case("REPEAT", Kind::Repeat)
      .Case("INITIALLY", Kind::Initially)
      .Case("FINALLY", Kind::Finally)
      .Case("WHILE", Kind::While)
      .Case("UNTIL", Kind::Until)
      .Case("ALWAYS", Kind::Always)
      .Case("NEVER", Kind::Never)
      .Case("THEREIS", Kind::Thereis)
      .Cases("WHEN", "IF", Kind::When)
      .Case("UNLESS", Kind::Unless)
      .Cases("DO", "DOING", Kind::Do)
      .Case("RETURN", Kind::Return)
      .Cases("COLLECT", "COLLECTING", Kind::Collect)
      .Cases("APPEND", "APPENDING", Kind::Append)
      .Cases("NCONC", "NCONCING", Kind::Nconc)
      .Cases("SUM", "SUMMING", Kind::Sum)
      .Cases("COUNT", "COUNTING", Kind::Count)
      .Cases("MAXIMIZE", "MAXIMIZING", Kind::Maximize)
      .Cases("MINIMIZE", "MINIMIZING", Kind::Minimize)
      .Default(std::nullopt);
}

struct Preposition {
  Role role;
  int direction; ///< 0 if it goes with either.
  bool stopsShort = false;
};

std::optional<Preposition> prepositionNamed(std::string_view word) {
  return llvm::StringSwitch<std::optional<Preposition>>(word)
      .Case("FROM", Preposition{Role::Start, 0})
      .Case("UPFROM", Preposition{Role::Start, 1})
      .Case("DOWNFROM", Preposition{Role::Start, -1})
      .Case("TO", Preposition{Role::Limit, 0})
      .Case("UPTO", Preposition{Role::Limit, 1})
      .Case("DOWNTO", Preposition{Role::Limit, -1})
      .Case("BELOW", Preposition{Role::Limit, 1, true})
      .Case("ABOVE", Preposition{Role::Limit, -1, true})
      .Case("BY", Preposition{Role::Step, 0})
      .Default(std::nullopt);
}

/// The types that may be written without OF-TYPE.
bool isBareType(const Sexp& token) {
  return token.isNil() ||
         llvm::StringSwitch<bool>(token.isSymbol() ? token.text() : "")
             .Cases("T", "FIXNUM", "INTEGER", "BIT", "RATIONAL", "NUMBER", true)
             .Cases("FLOAT", "SHORT-FLOAT", "SINGLE-FLOAT", "DOUBLE-FLOAT", "LONG-FLOAT", true)
             .Cases("SYMBOL", "CHARACTER", "STRING", "LIST", "CONS", "VECTOR", "ARRAY", true)
             .Default(false);
}

class Parser {
public:
  explicit Parser(MacroCall& call) : call_(call), rest_(call.form().from(1)) {}

  Clauses run() {
    Clauses clauses;
    if (accept("NAMED")) {
      clauses.name = take("a name");
      if (!clauses.name.isSymbol() && !clauses.name.isNil())
        call_.malformed(clauses.name, "a name");
    }
    bool hasBody = false;
    while (!rest_.empty()) {
      const Clause& clause = clauses.all.emplace_back(parseClause(nullptr));
      if (clause.kind == Kind::For && hasBody)
        throw Fault{clause.keyword.span(), "LOOP needs its " + clause.keyword.brief() +
                                               " clauses to come before those of its body"};
      hasBody = hasBody || clause.kind >= Kind::Always;
    }
    return clauses;
  }

private:
  /// @param conditional  the one whose test IT would stand for here
  Clause parseClause(Clause* conditional) {
    Clause clause;
    clause.keyword = take("a clause");
    const std::optional<Kind> kind = clauseNamed(wordOf(clause.keyword));
    if (!kind)
      call_.malformed(clause.keyword, "the keyword of a clause");
    clause.kind = *kind;

    if (kind == Kind::With || kind == Kind::For) {
      do
        clause.variables.push_back(kind == Kind::With ? parseWith() : parseFor());
      while (accept("AND"));
    } else if (kind == Kind::Do || kind == Kind::Initially || kind == Kind::Finally) {
      do
        clause.forms.push_back(takeCompoundForm());
      while (!rest_.empty() && rest_.front().isCons());
    } else if (conditional != nullptr && accept("IT")) {
      clause.forms = {conditional->it = call_.fresh("IT")};
    } else {
      clause.forms = {take("a form")};
    }

    if (kind == Kind::When || kind == Kind::Unless)
      parseBranches(clause);
    else if (clause.accumulates())
      parseDestination(clause);
    return clause;
  }

  void parseBranches(Clause& clause) {
    if (++depth_ > limits::nesting)
      call_.refuse(clause.keyword, "a LOOP whose conditionals nest this deep");
    clause.consequent = parseBranch(&clause);
    if (accept("ELSE"))
      clause.alternative = parseBranch(nullptr);
    accept("END");
    --depth_;
  }

  std::vector<Clause> parseBranch(Clause* conditional) {
    std::vector<Clause> branch;
    do {
      branch.push_back(parseClause(branch.empty() ? conditional : nullptr));
      if (branch.back().kind < Kind::When)
        call_.malformed(branch.back().keyword, "a clause that may be conditional");
    } while (accept("AND"));
    return branch;
  }

  void parseDestination(Clause& clause) {
    if (accept("INTO")) {
      clause.into = take("a variable");
      if (!clause.into.isSymbol() && !clause.into.isNil())
        call_.malformed(clause.into, "a variable");
    }
    if (clause.kind >= Kind::Sum)
      clause.type = parseType();
  }

  Variable parseWith() {
    Variable variable = parseVariable();
    if (accept("="))
      variable.source = take("a form");
    return variable;
  }

  Variable parseFor() {
    Variable variable = parseVariable();
    if (accept("=")) {
      parseSource(variable, Variable::Kind::Equals, "THEN");
    } else if (accept("IN")) {
      parseSource(variable, Variable::Kind::In, "BY");
    } else if (accept("ON")) {
      parseSource(variable, Variable::Kind::On, "BY");
    } else if (accept("ACROSS")) {
      variable.kind = Variable::Kind::Across;
      variable.source = take("a form");
    } else if (accept("BEING")) {
      parseTable(variable);
    } else {
      parseBounds(variable);
    }
    return variable;
  }

  void parseSource(Variable& variable, Variable::Kind kind, std::string_view beforeStep) {
    variable.kind = kind;
    variable.source = take("a form");
    if (accept(beforeStep))
      variable.step = take("a form");
  }

  void parseTable(Variable& variable) {
    expect("THE", "EACH");
    const Sexp path = take("HASH-KEYS or HASH-VALUES");
    const std::string_view word = wordOf(path);
    const bool byKeys = word == "HASH-KEY" || word == "HASH-KEYS";
    if (!byKeys && word != "HASH-VALUE" && word != "HASH-VALUES")
      call_.refuse(path, "a LOOP over the " + path.brief());
    variable.kind = byKeys ? Variable::Kind::HashKey : Variable::Kind::HashValue;
    expect("OF", "IN");
    variable.source = take("a form");
    if (!accept("USING"))
      return;
    const std::string other = byKeys ? "HASH-VALUE" : "HASH-KEY";
    const std::string wanted = "(" + other + " variable)";
    const Sexp partner = take(wanted);
    if (!partner.isList() || partner.size() != 2 || wordOf(partner[0]) != other)
      call_.malformed(partner, wanted);
    variable.partner = partner[1];
    declare(variable.partner);
  }

  void parseBounds(Variable& variable) {
    variable.kind = Variable::Kind::Number;
    if (variable.pattern.isCons())
      call_.malformed(variable.pattern, "a single variable to count with");
    const auto has = [&](Role role) {
      return std::any_of(variable.bounds.begin(), variable.bounds.end(),
                         [&](const Variable::Bound& each) { return each.role == role; });
    };
    int direction = 0;
    while (const std::optional<Preposition> next = prepositionNamed(nextWord())) {
      const Sexp word = take("a preposition");
      if (has(next->role) || direction * next->direction < 0)
        call_.malformed(word, "prepositions that agree with each other");
      direction = direction != 0 ? direction : next->direction;
      variable.stopsShort = variable.stopsShort || next->stopsShort;
      variable.bounds.push_back({next->role, take("a form")});
    }
    constexpr std::string_view wanted = "IN, ON, ACROSS, =, FROM or the like";
    if (variable.bounds.empty())
      call_.malformed(take(wanted), wanted);
    variable.descends = direction < 0;
    if (variable.descends && !has(Role::Start))
      throw Fault{last_.span(), "LOOP needs a number to count down FROM"};
  }

  Variable parseVariable() {
    Variable variable;
    variable.pattern = take("a variable");
    declare(variable.pattern);
    const bool hasTypeTree = variable.pattern.isCons() && !rest_.empty() && rest_.front().isCons();
    variable.type = hasTypeTree ? take("a type") : parseType();
    return variable;
  }

  void declare(const Sexp& pattern) {
    if (pattern.isCons() || pattern.isNil()) {
      for (const Sexp& part : pattern.items())
        declare(part);
    } else if (pattern.isConstant()) {
      call_.malformed(pattern, "a variable");
    } else if (!declared_.insert(pattern.text()).second) {
      throw Fault{pattern.span(), "LOOP binds " + pattern.brief() + " twice"};
    }
  }

  Sexp parseType() {
    return accept("OF-TYPE") || (!rest_.empty() && isBareType(rest_.front())) ? take("a type")
                                                                              : nil;
  }

  Sexp takeCompoundForm() {
    if (!take("a form").isCons())
      call_.malformed(last_, "a form in parentheses");
    return last_;
  }

  Sexp take(std::string_view wanted) {
    if (rest_.empty())
      throw Fault{last_.span().known() ? last_.span() : call_.form().span(),
                  "LOOP needs " + std::string(wanted) + " after " + last_.brief()};
    last_ = rest_.front();
    rest_ = rest_.subspan(1);
    return last_;
  }

  std::string_view nextWord() const { return rest_.empty() ? "" : wordOf(rest_.front()); }

  bool accept(std::string_view word) {
    if (nextWord() != word)
      return false;
    take(word);
    return true;
  }

  void expect(const std::string& word, const std::string& synonym) {
    const std::string wanted = word + " or " + synonym;
    if (!accept(word) && !accept(synonym))
      call_.malformed(take(wanted), wanted);
  }

  MacroCall& call_;
  Sexps rest_;
  Sexp last_;
  std::set<std::string_view> declared_;
  std::size_t depth_ = 0;
};

} // namespace

Clauses parse(MacroCall& call) {
  return Parser(call).run();
}

} // namespace plener::lisp::loop
