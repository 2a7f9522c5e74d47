#include "tests/lang/sigma/text/parsed.h"

#include <random>

namespace plener::sigma {
namespace {

/// Makes random trees, as a pass might: with no regard for how they will be written.
class Author {
public:
  explicit Author(unsigned seed) : random_(seed) {}

  std::size_t below(std::size_t bound) { return random_() % bound; }

  std::string oneOf(std::initializer_list<const char*> choices) {
    return choices.begin()[below(choices.size())];
  }

  Item item() {
    switch (below(5)) {
    case 0: return Query{.columns = some(0, [&] { return variable(0); }), .formula = formula(4)};
    case 1: return Predicate{.name = name(), .value = term(4)};
    case 2: return Procedure{.name = name(), .isClosed = below(2) == 0, .body = step(4)};
    case 3: return Run{.body = step(3)};
    default:
      return Set{.variables = {var()},
                 .rows = some(0, [&] { return Row{some(0, [&] { return constant(3); })}; })};
    }
  }

private:
  template <typename Make>
  auto some(std::size_t least, Make make) -> std::vector<decltype(make())> {
    std::vector<decltype(make())> all(least + below(3));
    std::ranges::generate(all, make);
    return all;
  }

  Name name() { return {oneOf({"a", "query", "limit", "of", "очень_длинное_имя_предиката"})}; }
  Name var() { return {oneOf({"X", "Y1", "Ж", "A_rather_long_variable"})}; }
  Reference reference() {
    return {name(), below(4) == 0 ? some(1, [&] { return name(); }) : std::vector<Name>()};
  }

  Port port() {
    const std::size_t names = 1 + below(6);
    return {(names & 1) != 0 ? var() : Name(), (names & 2) != 0 ? var() : Name(),
            (names & 4) != 0 ? var() : Name()};
  }

  Constant constant(int depth) {
    switch (below(depth > 0 ? 3 : 2)) {
    case 0: return Constant::integer(oneOf({"0", "-1", "12345678901234567890123"}));
    case 1: return Constant::symbol(oneOf({"a", "run", "if", "TRUE", "", " \"/*\n", "漢字漢字"}));
    default: return {.items = some(0, [&] { return constant(depth - 1); })};
    }
  }

  Variable variable(int depth) {
    if (depth > 0 && below(2) == 0)
      return {.name = var(), .list = {term(depth - 1)}};
    return {var(), below(2) == 0 ? name() : Name()};
  }

  Term term(int depth) {
    const auto inner = [&] { return term(depth - 1); };
    Term made{.kind = static_cast<Term::Kind>(below(depth > 0 ? 8 : 3))};
    switch (made.kind) {
    case Term::Kind::Constant: made.constant = constant(depth); break;
    case Term::Kind::Port: made.port = port(); break;
    case Term::Kind::Any: break;
    case Term::Kind::Negative: made.operands = {inner()}; break;
    case Term::Kind::Operation:
      made.operation = builtinFrom(BuiltinId::Add, 5);
      made.operands = {inner(), inner()};
      break;
    case Term::Kind::List:
      made.operands = some(1, inner);
      made.operands.push_back(below(2) == 0 ? inner() : Term{.kind = Term::Kind::Constant});
      break;
    case Term::Kind::If:
      made.condition = {formula(depth - 1)};
      made.operands = {inner(), inner()};
      break;
    case Term::Kind::Call: made.callee = reference(); made.operands = some(0, inner);
    }
    return made;
  }

  Formula formula(int depth) {
    const auto inner = [&] { return formula(depth - 1); };
    Formula made{.kind = static_cast<Formula::Kind>(below(depth > 0 ? 10 : 4))};
    switch (made.kind) {
    case Formula::Kind::True:
    case Formula::Kind::False: break;
    case Formula::Kind::Atom:
      made.callee = reference();
      made.terms = some(0, [&] { return term(depth - 1); });
      break;
    case Formula::Kind::Comparison:
      made.comparisons = below(3) == 0 ? std::vector{BuiltinId::In}
                                       : some(1, [&] { return builtinFrom(BuiltinId::Equal, 6); });
      while (made.terms.size() <= made.comparisons.size())
        made.terms.push_back(term(depth - 1));
      break;
    case Formula::Kind::Not: made.operands = {inner()}; break;
    case Formula::Kind::And:
    case Formula::Kind::Or: made.operands = some(2, inner); break;
    case Formula::Kind::Implies: made.operands = {inner(), inner()}; break;
    case Formula::Kind::Exist:
    case Formula::Kind::ForAll:
      made.variables = some(1, [&] { return variable(depth); });
      made.operands = {inner()};
    }
    return made;
  }

  Step step(int depth) {
    const auto inner = [&] { return step(depth - 1); };
    Step made{.kind = static_cast<Step::Kind>(below(depth > 0 ? 5 : 2))};
    switch (made.kind) {
    case Step::Kind::Empty: made.variables = some(1, [&] { return var(); }); break;
    case Step::Kind::Formula:
      made.formula = formula(depth);
      made.dummies = some(0, [&] { return port(); });
      break;
    case Step::Kind::Sequence: made.steps = some(2, inner); break;
    case Step::Kind::Loop:
      made.variables = {var(), var()};
      made.steps = {inner()};
      break;
    case Step::Kind::Call: made.callee = reference();
    }
    return made;
  }

  BuiltinId builtinFrom(BuiltinId first, std::size_t count) {
    return static_cast<BuiltinId>(static_cast<std::size_t>(first) + below(count));
  }

  std::mt19937 random_;
};

TEST_CASE("any Σ+ tree is printed as text that parses to it") {
  for (unsigned seed = 0; seed < 500; ++seed) {
    Author author(seed);
    checkRoundTrip({.items = {author.item(), author.item()}});
  }
}

TEST_CASE("damaged Σ+ text gives sound items, and errors in source order") {
  for (unsigned seed = 0; seed < 500; ++seed) {
    Author author(seed);
    std::string text = print(Specification{.items = {author.item(), author.item()}}).text;
    const std::size_t length = countCharacters(text);
    const std::size_t place = advance(text, 0, author.below(length));
    text.replace(place, advance(text, place, author.below(6)) - place,
                 author.oneOf({"", "(", ")", "[", "}", ".", ";", ",", "\"", "\\", "/*", "∃", " if ",
                               "\nrun ", " in a (", "<-", "é", "\a"}));
    INFO(text);
    const Parsed parsed(text);
    REQUIRE(std::ranges::is_sorted(parsed.diagnostics, {},
                                   [](const Diagnostic& each) { return each.span.begin; }));
    // The lines above the damage can be continued, so only the end of the file may be blamed there.
    if (!parsed.diagnostics.empty() &&
        parsed.diagnostics[0].span.begin != parsed.diagnostics[0].span.end)
      REQUIRE(parsed.file.locate(parsed.diagnostics[0].span.begin).line >=
              parsed.file.locate(place).line);
    const Parsed again(print(parsed.specification).text);
    REQUIRE(again.faults().empty());
    REQUIRE(Shape::of(again.specification.items) == Shape::of(parsed.specification.items));
  }
}

} // namespace
} // namespace plener::sigma
