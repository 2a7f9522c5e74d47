#include "lang/sigma/keywords.h"

#include <algorithm>
#include <array>

namespace plener::sigma {

std::span<const Keyword> allKeywords() {
  using enum Keyword::Role;
  static constexpr auto keywords = std::to_array<Keyword>({
      {Item, "use", "", "use stratified.", "Turns on `stratified` or `flat` for the whole file."},
      {Item, "sort", "", "sort name := {value, ...}.",
       "Declares a sort: an enumeration, a range such as `1..6`, or `list of` another sort."},
      {Item, "rel", "", "rel name(Column: sort, ...) := {(value, ...), ...}.",
       "Declares a relation by its rows, or `from` a data file."},
      {Item, "pred", "", "pred name(X, ...) := formula.",
       "Defines a predicate, as the least one that satisfies the formula."},
      {Item, "func", "", "func name(X, ...): sort := term.",
       "Defines a function: a predicate with one more place, for the value."},
      {Item, "proc", "", "proc name(?In, !Out) := step; ... .",
       "Defines a T-procedure. With no parentheses it is open, and uses its caller's variables."},
      {Item, "set", "", "set X, Y := {(value, value), ...}.",
       "Makes one class of the dynamic variables, with these rows."},
      {Item, "run", "", "run step; ... .", "Runs a T-procedure on the dynamic variables."},
      {Item, "show", "", "show X, Y.", "Prints the rows of the dynamic variables."},
      {Item, "query", "", "query X, Y | formula limit 10.",
       "Prints the distinct rows that make the formula true, in the standard order."},

      {Clause, "stratified", "", "use stratified.",
       "Lets a definition be negated, unless it depends on the one that negates it."},
      {Clause, "flat", "", "use flat.",
       "Demands that each step be one literal, with no `pred`, `func` or braces."},
      {Clause, "list", "", "sort name := list of element.",
       "The lists whose elements are all of a sort, which is declared above."},
      {Clause, "of", "", "sort name := list of element.", "Names the sort of a list's elements."},
      {Clause, "from", "", "rel name(Column, ...) from \"file.csv\".",
       "Takes the rows from a file. The path starts from the folder of this one."},
      {Clause, "header", "", "from \"file.csv\" header", "Drops the first row of the data file."},
      {Clause, "separator", "", R"(from "file.csv" separator ";")",
       "Gives the character between the fields of the data file."},
      {Clause, "limit", "", "query formula limit 10.",
       "Keeps the first rows, and lets variables of the sorts `nat` and `int` be searched for."},

      {Reserved, "not", "¬", "not formula",
       "True if the formula is not. It only tests: its variables must be known."},
      {Reserved, "and", "∧", "formula and formula",
       "True if both are. They are taken in whichever order binds their variables."},
      {Reserved, "or", "∨", "formula or formula",
       "True if either is. Every branch must bind the same variables."},
      {Reserved, "exist", "∃", "exist X, Y: sort, Z in list (formula)",
       "True if some values of the variables make the formula true."},
      {Reserved, "for_all", "∀", "for_all X in list, Y: sort (formula)",
       "True if the formula holds for each element of the list, or each value of a finite sort."},
      {Reserved, "in", "∈", "X in list", "True if the value is an element of the list."},
      {Reserved, "if", "", "if formula then term else term",
       "The first term if the formula is true, and otherwise the second."},
      {Reserved, "then", "", "if formula then term else term", "The value if the formula is true."},
      {Reserved, "else", "", "if formula then term else term",
       "The value if the formula is false."},
      {Reserved, "empty", "", "empty(X, ...)",
       "A step that leaves the dynamic variables with no values."},
      {Reserved, "TRUE", "", "TRUE", "The formula that always holds."},
      {Reserved, "FALSE", "", "FALSE", "The formula that never holds."},
  });
  return keywords;
}

const Keyword* keywordSpelt(std::string_view text) {
  const std::span<const Keyword> all = allKeywords();
  const auto found = std::ranges::find_if(all, [&](const Keyword& each) {
    return each.word == text || (!text.empty() && each.sign == text);
  });
  return found == all.end() ? nullptr : &*found;
}

bool isReserved(std::string_view word) {
  const Keyword* keyword = keywordSpelt(word);
  return keyword != nullptr && keyword->role == Keyword::Role::Reserved;
}

bool startsLikeItem(std::string_view text) {
  constexpr std::size_t longestKeyword = 5;
  const std::size_t end = text.substr(0, longestKeyword + 1).find_first_of(" \t\n");
  const Keyword* keyword =
      end == std::string_view::npos ? nullptr : keywordSpelt(text.substr(0, end));
  return keyword != nullptr && keyword->role == Keyword::Role::Item;
}

} // namespace plener::sigma
