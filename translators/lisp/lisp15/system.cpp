#include "translators/lisp/lisp15/system.h"

#include <algorithm>
#include <array>
#include <llvm/ADT/StringSwitch.h>

namespace plener::lisp::lisp15 {
namespace {

using enum Operator::Kind;
constexpr std::size_t many = Operator::many;

constexpr Operator selector{"C…R", Function, 1, 1};

constexpr auto operators = std::to_array<Operator>({
    {"QUOTE", Special, 1, 1},
    {"FUNCTION", Special, 1, 1},
    {"COND", Special},
    {"AND", Special},
    {"OR", Special},
    {"SELECT", Special, 2},
    {"PROG", Special, 1},
    {"GO", Special, 1, 1},
    {"SETQ", Special, 2, 2},
    {"CSETQ", Special, 2, 2},
    {"RETURN", Function, 1, 1},
    {"PROG2", Function, 2, 2, "PROGN"},
    {"ERROR", Function, 1, 1, "LISP:ERROR-1.5"},

    {"EVAL", Function, 2, 2, "LISP:EVAL-1.5"},
    {"EVLIS", Function, 2, 2, "LISP:EVLIS-1.5"},
    {"APPLY", Function, 3, 3, "LISP:APPLY-1.5"},
    {"SET", Function, 2, 2, "LISP:ASSIGN-1.5"},

    {"DEFINE", Function, 1, 1, "LISP:DEFINE-1.5"},
    {"DEFLIST", Function, 2, 2, "LISP:DEFLIST-1.5"},
    {"CSET", Function, 2, 2, "LISP:CSET-1.5"},
    {"GET", Function, 2, 2, "LISP:GET-1.5"},
    {"PROP", Function, 3, 3, "LISP:PROP-1.5", nullptr, 3},
    {"REMPROP", Function, 2, 2, "LISP:REMPROP-1.5"},
    {"ATTRIB", Function, 2, 2, "LISP:ATTRIB-1.5"},
    {"FLAG", Function, 2, 2, "LISP:FLAG-1.5"},
    {"REMFLAG", Function, 2, 2, "LISP:REMFLAG-1.5"},
    {"GENSYM", Function, 0, 0, "LISP:GENSYM-1.5"},

    {"ATOM", Predicate, 1, 1, "ATOM"},
    {"EQ", Predicate, 2, 2, "EQ"},
    {"EQUAL", Predicate, 2, 2, "EQUAL", "LISP:EQUAL-1.5"},
    {"NULL", Predicate, 1, 1, "NULL"},
    {"NOT", Predicate, 1, 1, "NOT"},
    {"MEMBER", Predicate, 2, 2, "PLENER:MEMB", "LISP:MEMBER-1.5"},
    {"CONS", Function, 2, 2, "CONS"},
    {"LIST", Function, 0, many, "LIST"},
    {"APPEND", Function, 2, 2, "APPEND"},
    {"REVERSE", Function, 1, 1, "LISP:REVERSE-1.5"},
    {"LENGTH", Function, 1, 1, "PLENER:LENGTH"},
    {"COPY", Function, 1, 1, "LISP:COPY-1.5"},
    {"PAIR", Function, 2, 2, "LISP:PAIR-1.5"},
    {"SASSOC", Function, 3, 3, "LISP:SASSOC-1.5", nullptr, 3},
    {"SUBST", Function, 3, 3, "LISP:SUBST-1.5"},
    {"SUBLIS", Function, 2, 2, "LISP:SUBLIS-1.5"},
    {"RPLACA", Function, 2, 2, "RPLACA"},
    {"RPLACD", Function, 2, 2, "RPLACD"},
    {"NCONC", Function, 2, 2, "NCONC"},
    {"CONC", Function, 0, many, "NCONC"},
    {"EFFACE", Function, 2, 2, "LISP:EFFACE-1.5"},
    {"MAP", Function, 2, 2, "LISP:MAP-1.5", nullptr, 2},
    {"MAPLIST", Function, 2, 2, "LISP:MAPLIST-1.5", nullptr, 2},
    {"MAPCON", Function, 2, 2, "LISP:MAPCON-1.5", nullptr, 2},
    {"SEARCH", Function, 4, 4, "LISP:SEARCH-1.5", nullptr, 2},

    {"PLUS", Function, 0, many, "+"},
    {"TIMES", Function, 0, many, "*"},
    {"DIFFERENCE", Function, 2, 2, "-"},
    {"MINUS", Function, 1, 1, "-"},
    {"ADD1", Function, 1, 1, "1+"},
    {"SUB1", Function, 1, 1, "1-"},
    {"QUOTIENT", Function, 2, 2, "PLENER:#QUOTIENT", "LISP:QUOTIENT-1.5"},
    {"REMAINDER", Function, 2, 2, "PLENER:#REM"},
    {"DIVIDE", Function, 2, 2, "LISP:DIVIDE-1.5"},
    {"RECIP", Function, 1, 1, "LISP:RECIP-1.5"},
    {"EXPT", Function, 2, 2, "LISP:EXPT-1.5"},
    {"MAX", Function, 1, many, "MAX", "LISP:MAX-1.5"},
    {"MIN", Function, 1, many, "MIN", "LISP:MIN-1.5"},
    {"LOGOR", Function, 0, many, "LISP:LOGOR-1.5"},
    {"LOGAND", Function, 0, many, "LISP:LOGAND-1.5"},
    {"LOGXOR", Function, 0, many, "LISP:LOGXOR-1.5"},
    {"LEFTSHIFT", Function, 2, 2, "LISP:LEFTSHIFT-1.5"},
    {"LESSP", Predicate, 2, 2, "<"},
    {"GREATERP", Predicate, 2, 2, ">"},
    {"ZEROP", Predicate, 1, 1, "ZEROP", "LISP:ZEROP-1.5"},
    {"ONEP", Predicate, 1, 1, "LISP:ONEP-1.5"},
    {"MINUSP", Predicate, 1, 1, "MINUSP"},
    {"NUMBERP", Predicate, 1, 1, "NUMBERP"},
    {"FIXP", Predicate, 1, 1, "LISP:FIXP-1.5"},
    {"FLOATP", Predicate, 1, 1, "LISP:FLOATP-1.5"},

    {"PRINT", Function, 1, 1, "LISP:PRINT-1.5"},
    {"PRIN1", Function, 1, 1, "LISP:WRITE-1.5"},
    {"TERPRI", Function, 0, 0, "LISP:TERPRI-1.5"},

    {"TRACE", Idle, 1, 1},
    {"UNTRACE", Idle, 1, 1},
    {"RECLAIM", Idle, 0, 0},
    {"COMPILE", Declaring, 1, 1},
    {"SPECIAL", Declaring, 1, 1},
    {"UNSPECIAL", Declaring, 1, 1},
    {"COMMON", Declaring, 1, 1},
    {"UNCOMMON", Declaring, 1, 1},
});

constexpr auto refusedNames = std::to_array<std::string_view>(
    {"ADVANCE",   "ARRAY",        "CLEARBUFF", "COUNT",    "CP1",     "DASH",     "DIGIT",
     "DUMP",      "ENDREAD",      "ERROR1",    "ERRORSET", "EXCISE",  "INTERN",   "LAP",
     "LITER",     "LOAD",         "MKNAM",     "NUMOB",    "OPCHAR",  "OPDEFINE", "PACK",
     "PAUSE",     "PLB",          "PUNCH",     "READ",     "READLAP", "REMOB",    "SPEAK",
     "STARTREAD", "TEMPUS-FUGIT", "UNCOUNT",   "UNPACK"});
constexpr Operator refused{"", Refused};

} // namespace

const Operator* findOperator(std::string_view name) {
  if (isSelector(name))
    return &selector;
  if (std::find(refusedNames.begin(), refusedNames.end(), name) != refusedNames.end())
    return &refused;
  const auto* found = std::find_if(operators.begin(), operators.end(),
                                   [&](const Operator& each) { return each.name == name; });
  return found == operators.end() ? nullptr : found;
}

bool isSelector(std::string_view name) {
  constexpr std::size_t longest = 30; // Of any name in the manual's system.
  return name.size() >= 3 && name.size() <= longest && name.front() == 'C' && name.back() == 'R' &&
         name.find_first_not_of("AD", 1) == name.size() - 1;
}

std::optional<std::string_view> characterNamed(std::string_view name) {
  return llvm::StringSwitch<std::optional<std::string_view>>(name)
      .Case("BLANK", " ")
      .Case("COMMA", ",")
      .Case("DOLLAR", "$")
      .Case("EQSIGN", "=")
      .Case("LPAR", "(")
      .Case("PERIOD", ".")
      .Case("PLUSS", "+")
      .Case("RPAR", ")")
      .Case("SLASH", "/")
      .Case("STAR", "*")
      .Default(std::nullopt);
}

} // namespace plener::lisp::lisp15
