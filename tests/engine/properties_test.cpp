#include "engine/database/database.h"
#include "engine/values/collector.h"
#include "engine/values/lists.h"
#include "tests/support/choose.h"
#include "tests/support/sandbox.h"

#include <catch2/catch.hpp>
#include <rapidcheck/catch.h>

namespace plener {
namespace {

using testing::below;
using testing::oneOf;
using testing::Sandbox;

constexpr std::size_t memory = std::size_t{64} << 20;

std::string expression(int depth) {
  if (depth == 0 || below(3) == 0)
    return oneOf({"A", "ЁЖ", "+", "0", "-17", "4611686018427387904", "-123456789012345678901234",
                  "2.5", "-0.125", "*0", "*777777777777", ".X", "!*Y", ":K"});
  const std::string_view brackets = oneOf({"()", "[]", "<>"});
  std::string text(1, brackets[0]);
  for (std::size_t count = below(4); count > 0; --count)
    text += expression(depth - 1) + " ";
  return text + brackets[1];
}

TEST_CASE("print, then read") {
  rc::prop("gives an equal value", [] {
    const std::string program = "[CSET V [QUOTE " + expression(4) +
                                "]] [OPEN F PUT] [ACTIVE F PUT] [PRINT :V] [ACTIVE PAPER PUT]"
                                "[OPEN F GET] [ACTIVE F GET] [PRINT ([EQ [READ] :V] [EOF])]";
    RC_LOG() << program;
    RC_ASSERT(Sandbox({.echo = Echo::None, .memoryLimit = memory}).run(program) == "(T T)\n");
  });
}

/// A form whose every effect is one that a failure undoes. It may fail, and may leave forks.
std::string undoableForm(int depth) {
  const std::string variable = oneOf({"X", "Y", "Z"});
  const std::string key = oneOf({"P", "Q", "R"});
  const std::string value = oneOf({"1", "()", "(A B)", "[AMONG (2 3)]"});
  if (depth == 0 || below(3) == 0) {
    const std::vector<std::string> effects{
        "[SET " + variable + " " + value + "]",
        "[UNASSIGN " + variable + "]",
        "[ADD1 N]",
        "[FIN " + variable + " L]",
        "[IS (!*" + variable + " B <>) (A B C)]",
        "[IS ." + variable + " " + value + "]",
        "[CSET " + key + " " + value + "]",
        "[PUT W " + key + " " + value + "]",
        "[PUTH JOIN " + key + " " + value + "]",
        "[GATE [PUTA (F P) " + key + " " + value + "]]",
        "[ASSERT (F " + key + ") (WITH " + key + " " + value + ")]",
        "[ERASE (F " + key + ")]",
        "[GATE [SEARCH (F *" + variable + ")]]",
        "[GATE [ACHIEVE (JOIN *" + variable + " " + oneOf({"*Y", ".Z", "(1 .X)"}) + ")]]",
        "[BUMP " + variable + "]"};
    return effects[below(effects.size())];
  }
  const std::string first = undoableForm(depth - 1);
  const std::string second = undoableForm(depth - 1);
  const std::vector<std::string> combinations{"[DO " + first + second + "]",
                                              "[ALT " + first + second + "]",
                                              "[STRG (" + first + second + ")]",
                                              "[DO [TEMP " + first + "]" + second + "]",
                                              "[IF (" + first + second + ")]",
                                              "[FOR I 2 [PROG (" + variable + ") " + first + "]]",
                                              "[IS [AUT ([BE " + first + "] NO) [BE " + second +
                                                  "]] (A B)]",
                                              "[FIND (2 0 ALL) () 1 " + first + second + "]",
                                              "[CATCH [DO " + first + "[1 ()]] " + second + "]"};
  return combinations[below(combinations.size())];
}

TEST_CASE("a failed form") {
  rc::prop("leaves no undoable effect", [] {
    Sandbox sandbox({.echo = Echo::None, .memoryLimit = memory},
                    below(2) == 0 ? Sandbox::Collection::Constant : Sandbox::Collection::Usual);
    sandbox.run("[DEFINE JOIN (CONSEQ (V) (JOIN *V .V) T) (Q 0)]"
                "[DEFINE BUMP (LAMBDA (NAME) [SET .NAME [ADD1 N]])]"
                "[DB (F P) (P 1 Q 2) (F Q) ()] [PLIST W (P 1 Q 2)] [CSET P 0]"
                "[DEFINE STATE (LAMBDA () ([CATCH .X NONE] [CATCH .Y NONE] [CATCH .Z NONE] .N .L"
                "  :P [CATCH :Q NONE] [GET W] [GETH JOIN] [CANDIDATES (F [])]"
                "  [TEMP [DO [IS .Y 7] ([HASVAL X] [HASVAL Z])]]))]");
    const std::string program = "[PROG ((X 0) Y Z (N 0) (L (A B C)) BEFORE) [SET BEFORE [STATE]]"
                                "  [GATE [DO [STRG " +
                                undoableForm(2) + "]" + undoableForm(3) +
                                "] [FAIL]] [PRINT [EQ .BEFORE [STATE]]]]";
    RC_LOG() << program;
    RC_ASSERT(sandbox.run(program) == "T\n");
  });
}

using Model = std::vector<std::int64_t>;

/// Lists of integers made in every way from one another, each beside a vector that it must equal.
class ListPool {
public:
  void step() {
    const std::size_t index = below(lists_.size());
    Value list = lists_[index];
    Model model = models_[index];
    const std::size_t count = below(model.size() + 1);
    switch (below(6)) {
    case 0: return collect();
    case 1:
      list = lists::drop(heap_, list, count);
      model.erase(model.begin(), model.begin() + static_cast<std::ptrdiff_t>(count));
      break;
    case 2:
      list = list.truncated(count);
      model.resize(count);
      break;
    case 3:
      for (std::size_t times = below(30); times > 0; --times) {
        list = lists::prepend(heap_, Value::small(++last_), list);
        model.insert(model.begin(), last_);
      }
      break;
    case 4:
      for (std::size_t times = below(30); times > 0; --times) {
        list = lists::splice(heap_, std::array{list, Value::small(++last_)}, 0b01);
        model.push_back(last_);
      }
      break;
    default:
      const std::size_t other = below(lists_.size());
      list = lists::splice(heap_, std::array{list, lists_[other]}, 0b11);
      model.insert(model.end(), models_[other].begin(), models_[other].end());
    }
    lists_.push_back(list);
    models_.push_back(model);
  }

  bool agrees() {
    for (std::size_t index = 0; index < lists_.size(); ++index) {
      Model elements;
      for (std::uint32_t position = 0; position < lists_[index].length(); ++position)
        elements.push_back(lists::at(heap_, lists_[index], position).asSmall());
      if (elements != models_[index])
        return false;
    }
    return true;
  }

private:
  void collect() {
    const std::size_t garbage = below(lists_.size());
    lists_[garbage] = Value::nil();
    models_[garbage].clear();
    Collector collector(heap_);
    collector.visit(lists_);
    collector.compact();
    collector.visit(lists_);
  }

  Budget budget_{memory, false};
  Heap heap_{budget_};
  std::vector<Value> lists_{Value::nil()};
  std::vector<Model> models_{{}};
  std::int64_t last_ = 0;
};

TEST_CASE("lists that share their parts") {
  rc::prop("never change one another", [] {
    ListPool pool;
    for (int step = 0; step < 30; ++step)
      pool.step();
    RC_ASSERT(pool.agrees());
  });
}

TEST_CASE("a search among changes") {
  rc::prop("meets the assertions that are present, newest first", [] {
    Budget budget(memory, false);
    Heap heap(budget);
    Database database(heap, budget);
    std::vector<AssertionId> byAge;
    const auto change = [&] {
      const auto number = static_cast<std::int64_t>(byAge.size());
      if (byAge.empty() || below(3) == 0)
        byAge.push_back(database.add(
            lists::make(heap, std::array{Value::small(number % 2), Value::small(number)}), {}));
      else if (const AssertionId id = byAge[below(byAge.size())]; database[id].present)
        database.erase(id);
      else
        database.restore(id);
    };
    for (std::size_t count = below(60); count > 0; --count)
      change();

    Query even{2};
    even.require(heap, 0, Value::small(0));
    Cursor cursor;
    for (std::ptrdiff_t age = std::ssize(byAge) - 1;; --age) {
      while (age >= 0 && (age % 2 != 0 || !database[byAge[age]].present))
        --age;
      database.advance(even, cursor);
      RC_ASSERT(cursor.last == (age >= 0 ? byAge[age] : 0));
      if (age < 0)
        break;
      for (std::size_t count = below(8); count > 0; --count)
        change();
    }
  });
}

} // namespace
} // namespace plener
