#include "engine/besm6/arithmetic.h"
#include "engine/besm6/store.h"
#include "engine/machine/machine.h"
#include "tests/support/sandbox.h"

#include <catch2/catch.hpp>
#include <cmath>
#include <rapidcheck/catch.h>

namespace plener::besm6 {
namespace {

using Catch::Contains;
using testing::Sandbox;

class Model : public Sandbox, private Watcher {
public:
  explicit Model(const EngineOptions& options = {})
      : Sandbox(modelled(options), Collection::Usual) {}

  Machine& machine() { return engine().machine(); }
  const Store& store() { return *machine().store; }

  /// Has `look` called before every `period`th instruction.
  void watch(int period, std::function<void()> look) {
    period_ = period;
    look_ = std::move(look);
    machine().watcher = this;
    machine().dispatch.setAnnouncing(true);
  }

  StoreAddress addressOfConstant(std::string_view name) {
    Runtime& runtime = machine().runtime;
    return store().addressOf(&runtime.globals[runtime.symbols.find(name)].constant).value();
  }

private:
  static EngineOptions modelled(EngineOptions options) {
    options.machine = MachineModel::Besm6;
    return options;
  }
  void on(Event event) override {
    if (event == Event::Instruction && ++instructions_ % period_ == 0)
      look_();
  }

  std::function<void()> look_;
  int period_ = 1;
  int instructions_ = 0;
};

std::string run(std::string_view text, const std::string& name = "main.plan") {
  return Model().run(text, name);
}

std::string repeated(std::string_view text, int count) {
  std::string all;
  while (count-- > 0)
    all += text;
  return all;
}

// Numbers

TEST_CASE("BESM-6: numbers are the machine's words") {
  CHECK(integerWord(38) == 06400000000000046);
  CHECK(integerWord(-5) == 06437777777777773);
  CHECK(nearestReal(1) == 04050000000000000);
  CHECK(nearestReal(-1) == 04020000000000000);
  CHECK(nearestReal(0x1p-65L) == 00010000000000000);
  CHECK(nearestReal(-0x1p-65L) == 0);
  CHECK(nearestReal(-0x1p63L) == 07760000000000000);
  CHECK_THROWS_AS(nearestReal(0x1p63L), RuntimeError);
  CHECK(divide(nearestReal(1), nearestReal(3)) == 03752525252525253);
  CHECK_THROWS_AS(divide(0, 0), RuntimeError);
  // Rounding sets the last bit, and carries nothing.
  CHECK(valueOf(add(nearestReal(4), nearestReal(0x1p-60L))) == 4 + 0x1p-37);
  CHECK(valueOf(add(nearestReal(4 + 0x1p-37), nearestReal(0x1.fp-38))) == 4 + 0x1p-37);
  CHECK(valueOf(multiply(nearestReal(0x1p21 + 1), nearestReal(0x1p21 + 1))) == 0x1p42 + 0x1p22 + 8);
}

double someReal() {
  const auto anySize = [](auto low, auto high) {
    return *rc::gen::resize(100, rc::gen::inRange(low, high));
  };
  return std::ldexp(static_cast<double>(anySize(leastInteger, mostInteger)), anySize(-50, -20));
}

TEST_CASE("BESM-6: arithmetic") {
  rc::prop("is within one last place of the exact result", [] {
    const long double left = someReal();
    const long double right = someReal();
    RC_PRE(std::abs(left) > 0x1p-30 && std::abs(right) > 0x1p-30);
    const auto isNear = [&](auto operation, long double exact) {
      const double got = valueOf(operation(nearestReal(left), nearestReal(right)));
      return std::abs(got - exact) <= std::abs(exact) * 0x1p-39;
    };
    RC_ASSERT(isNear(add, left + right));
    RC_ASSERT(isNear(subtract, left - right));
    RC_ASSERT(isNear(multiply, left * right));
    RC_ASSERT(isNear(divide, left / right));
  });
  rc::prop("holds each real exactly, and reads its shortest decimal back", [] {
    const double real = someReal();
    RC_ASSERT(valueOf(nearestReal(real)) == real);
    RC_ASSERT(nearestReal(shortestAlike(real)) == nearestReal(real));
  });
}

TEST_CASE("BESM-6: a decimal is rounded once") {
  CHECK(valueOf(parseReal("549755813888.5").value()) == 549755813888);
  CHECK(valueOf(parseReal("549755813888.500000000000000000001").value()) == 549755813889);
  CHECK(valueOf(parseReal("-549755813889.499999999999999999999").value()) == -549755813889);
  CHECK(valueOf(parseReal("25e-2").value()) == 0.25);
  CHECK(parseReal("1e-999999999999") == Word{0});
  CHECK(!parseReal("9223372036854775807.0"));
}

TEST_CASE("BESM-6: every way to a number checks its range") {
  const std::string form = GENERATE(
      "[+ .M 1]", "[+ .M .M]", "[+ 1 1 1 1 1 1 1 1 1 .M]", "[- .L 1]", "[- 0 .L]", "[× .M 2]",
      "[× .M .M]", "[ABS .L]", "[DIV .L -1]", "[ADD1 M]", "[PSUB1 L]", "[ADD1 [QUOTE M]]",
      "[↑ 2 40]", "[↑ 2.0 63]", "[EXP 44]", "[ENTIER [× .M 2.0]]", "[ROUND [+ .M 0.75 1]]",
      "[FOR I 2000000000000.0 [SET I .M]]", "[#/ [#/ 1 .M] 2]", "[#EXACT SHIFT 1 40]");
  CAPTURE(form);
  CHECK(run("[PROG ((M 1099511627775) (L -1099511627776)) [CATCH " + form + " [1 [ERRINF]]]]") ==
        "14\n");
}

TEST_CASE("BESM-6: functions give the machine's reals") {
  CHECK(run("[DIGITS 14] [SQRT 2] [LN 10] [↑ -2.0 63] [MOD 7.5 2] [↑ -2 39]") ==
        "14\n1.41421356237333\n2.30258509299529\n-9223372036854775808.00000000000000\n"
        "1.50000000000000\n-549755813888\n");
  CHECK(run("[PROG (R) [FOR I 300 [SET R [RANDOM]] [COND ([OR [LE .R 0] [GE .R 1]] [RETURN "
            ".R])]]]") == "()\n");
}

// Text

TEST_CASE("BESM-6: what the machine cannot hold is reported before anything runs") {
  const std::string report = run("[PRINT 1]\n(A 1099511627776 .ЁЖ 10000000000000000000.0 !|a|)");
  CHECK(report.starts_with("main.plan:2:4: error: overflow"));
  CHECK_THAT(report, Contains("2:18: error: the name ЁЖ has the character Ё (U+0401)") &&
                         Contains("2:22: error: overflow") && Contains("2:45: error: the name a"));
  CHECK(run("; Ω\n(WHO? [^ 2 3] [\\/ *1 *2] [#CAR (A)])") == "(WHO? 8 *3 A)\n");
  CHECK_THAT(run("(print 'fω)", "main.lisp"), Contains("1:9: error") && Contains("GOST"));
}

TEST_CASE("BESM-6: text that comes later is held to the same") {
  Model model;
  model.folder().write("DATA", "ONE\n  ΩMEGA");
  model.folder().write("BIG", "2000000000000");
  model.folder().write("lib.plan", "[PRINT 1] ΩMEGA");
  CHECK_THAT(model.run("[OPEN DATA GET] [ACTIVE DATA GET] [READ] [READ]"),
             Contains("ONE\n") && Contains("line 2, column 3") && Contains("GOST"));
  CHECK_THAT(model.run("[OPEN BIG GET] [ACTIVE BIG GET] [READ]"), Contains("overflow"));
  CHECK_THAT(model.run("[LOAD LIB.PLAN]"),
             Contains("lib.plan:1:11: error") && !Catch::StartsWith("1"));
  CHECK_THAT(model.run("[LTA (A ^)]"), Contains("1:1: error: the name A^") && Contains("GOST"));
  model.type("ΩMEGA\n");
  CHECK(model.engine().runTyped() == Engine::Outcome::Error);
}

TEST_CASE("BESM-6: look-alikes are one letter, printed as first spelt") {
  CHECK(run("(КОТ KOT) [LTA (K O T)] [EQ [ATL КОТ] (K O T)] [АСТIVЕ РUТ] Т") ==
        "(КОТ КОТ)\nКОТ\nT\nPAPER\nT\n");
  CHECK(run("[DЕFINЕ F (LАМВDА () ([РЕRМЕХ 1 F] 2))] [F]") == "F\n1\n");
  CHECK(run("([#ORDER BОР БОР] [#ORDER ВЕС ГОД] [#ORDER BEЩЬ ГОД])") ==
        run("([#ORDER ВОР БОР] [#ORDER BEC ГОД] [#ORDER ВЕЩЬ ГОД])"));
}

TEST_CASE("BESM-6: the printer has 128 columns, and the screen and files have no edge") {
  const std::string full = repeated("Ж", 128);
  CHECK(run(full) == full + "\n");
  CHECK(run(full + "Z") == full + "\nZ\n");
  Model model({.echo = Echo::None});
  CHECK(model.run("[#WRITE " + full + "] [#WRITE " + full + "Z]") == full + "\n" + full + "\nZ");
  CHECK(model.run("[ACTIVE SCREEN PUT] [PRINT " + full + "Z]") == "\n" + full + "Z\n");
}

TEST_CASE("BESM-6: translations run, though their libraries know the host's limits") {
  CHECK(run("(defun f (x &optional (y 2)) (list x y :k))"
            "(prin1 (list (f '|a|) (typep 5 'fixnum) most-positive-fixnum (/ 1d0 3) (/ 1.0 3) 2/4"
            " (< (random 1099511627775 (make-random-state)) 1099511627775)))",
            "main.lisp") == "((|a| 2 :K) T 1099511627775 0.3333333333335d0 0.33333334 1/2 T)");
  CHECK(
      run(R"((format t "~S ~S ~,6F ~,2F ~6F ~,1F" 0.95d0 1e-7 (/ 2d0 3) 9.999d0 (/ 1d0 7) 0.004))",
          "main.lisp") == "0.95d0 1.0e-7 0.666667 10.00 .14286 0.0");
  const std::string closure =
      "pred next(X, Y) := X in interval(1, 3) and Y = X % 3 + 1.\n"
      "pred path(X, Y) := next(X, Y) or exist Z (path(X, Z) and next(Z, Y)).\n"
      "query path(1, Y).";
  CHECK(run(closure, "main.sigma") == Sandbox().run(closure, "main.sigma"));
  CHECK_THAT(run(closure, "main.sigma"), !Contains("error"));
}

// The store

const std::string fill =
    "[DEFINE FILL (LAMBDA (N) [PROG ((L ())) [FOR I .N [PSET L (.I !.L)]] .L])]";

TEST_CASE("BESM-6: whatever outgrows the store is stopped, and CATCH takes that") {
  const std::string form =
      GENERATE("[FILL 99999]", "[DO [DEFINE F (LAMBDA () ([F]))] [F]]", "[WHILE T [AMONG (1 2)]]",
               "[FOR I 99999 [PASSERT (.I)]]", "[FOR I 99999 [PPUT A [LTA (P .I)] 1]]",
               "[PROG ((L (1))) [WHILE T [PSET L (!.L !.L)]]]", "[#VECTOR 1000000000 0]",
               "[DO [DEFINE F (LAMBDA (N) [F [+ .N 1]])] [#TABLED F] [F 0]]");
  CAPTURE(form);
  Model model({.echo = Echo::None});
  CHECK_THAT(model.run(fill + "\n" + form), Contains("error: out of memory") && Contains("32768"));
  CHECK(model.store().use().peak <= storeWords);
}

TEST_CASE("BESM-6: returns alone, which pass no safe point, cannot overfill the store") {
  Model model({.echo = Echo::None});
  CHECK_THAT(model.run("[DEFINE F (LAMBDA (N) [COND ([EQ .N 0] [AMONG (1 2)])"
                       " (T [+ [ABS .N] [ABS .N] [ABS .N] [ABS .N] [F [- .N 1]]])])] [F 2000]"),
             Contains("32768") && Contains("in F, called here"));
  CHECK(model.store().use().peak < storeWords);
}

TEST_CASE("BESM-6: a run goes on after the store has been full") {
  Model model({.echo = Echo::None});
  CHECK(
      model.run(fill +
                "[FOR I 2 [PRINT [CATCH [#FINALLY [FILL 99999] [PRINT ([FILL 2])]] [1 [ERRINF]]]]]"
                "[PRINT [LENGTH [FILL 9000]]]") == "((2 1))\n16\n((2 1))\n16\n9000\n");
  CHECK(model.run(
            "[PROG ((L ())) [CATCH [WHILE T [PSET L (1 !.L)]] [PSET L ()]] [PRINT [FILL 1]]]") ==
        "(1)\n");
  CHECK(model.run("[PROG (L) [SET L [FILL 6000]]"
                  " [PRINT [CATCH (!.L !.L !.L !.L) [LENGTH [FILL 5000]]]]]") == "5000\n");
}

TEST_CASE("BESM-6: dead atoms, text, assertions and variables make room") {
  Model model({.echo = Echo::None});
  CHECK(model.run("[FOR I 12000 [PASSERT ([LTA (G .I)])] [PERASE ([LTA (G .I)])]]").empty());
  CHECK(model.run(repeated("[QUOTE (" + repeated("1 ", 1000) + ")]", 35)).empty());
  CHECK(model.run(fill + "[DO [PROG (A) [PSET A [FILL 9000]]] [PROG (B) [PSET B [FILL 9000]]]]")
            .empty());
}

TEST_CASE("BESM-6: a value can be followed through the store") {
  Model model;
  model.run("[CSET ДУБRAVA (38 [+ 0.5 0.5] *17 [#/ -1 3] ДУБRAVA)]");
  const Store& store = model.store();
  const std::vector<Word> words = store.snapshot().words;
  const StoreAddress constant = model.addressOfConstant("ДУБRAVA");
  CHECK(words[0] == 0);
  CHECK(words[constant + 1] ==
        (Word{044} << 40 | Word{063} << 32 | 041U << 24 | 0107 << 16 | 040 << 8 | 0112));
  CHECK(store.decode(constant + 1).text == "text ДУБRAV");
  CHECK(store.decode(constant).text.starts_with("list of 5 at "));
  const StoreAddress list = store.decode(constant).target.value();
  CHECK((words[constant] & 077777) == list);
  CHECK(words[list] == 06400000000000046);
  CHECK(words[list + 1] == 04050000000000000);
  CHECK(store.decode(list + 2).text == "scale *17");
  CHECK(store.decode(store.decode(list + 3).target.value()).text == "integer -1");
  CHECK(store.decode(list + 4).text == "atom ДУБRAVA");
  CHECK(store.decode(list + 4).target == constant - 1);
}

/// It uses every area, and collects several times.
const std::string busy = fill + R"(
  [DEFINE REACH (LAMBDA (X) [ALT .X [MOD [+ [REACH .X] 1] 5]])] [#TABLED REACH]
  [DEFINE PICK (CONSEQ (N) (GOOD *N) [IS .N [AMONG (1 2 3)]]) (COST 1)]
  [FOR I 40 [PROG (X) [PUT K P [#CLOSURE FILL 2]] [ASSERT (SEEN .I) (WITH BY K)] [GOAL (GOOD *X)]
    [CSET C ([#ALL (Y) .Y [SET Y [REACH .I]]] [FILL 100])] [COND ([LT .X 3] [FAIL])]]])";

TEST_CASE("BESM-6: the picture is what was counted, and its pointers lead somewhere") {
  Model model({.echo = Echo::None});
  std::set<Area> seen;
  model.watch(701, [&] {
    const Snapshot snapshot = model.store().snapshot();
    ByArea counted;
    std::size_t faults = 0;
    for (std::uint32_t address = 0; address < storeWords; ++address) {
      const Area area = snapshot.areas[address];
      ++counted[area];
      if (area <= Area::Atoms || address % 3 != 0)
        continue;
      const auto [text, target] = model.store().decode(address);
      const bool isFaulty =
          text.find_first_of('?') != std::string::npos || text.ends_with("outside the store") ||
          (target && snapshot.areas[*target] == Area::Free) || snapshot.words[address] >> 48 != 0;
      faults += isFaulty ? 1 : 0;
    }
    CHECK(faults == 0);
    const Use use = model.store().use();
    CHECK(use.total == storeWords - counted[Area::Free]);
    for (const Area area : allAreas)
      if (use.words[area] == counted[area] && counted[area] != 0)
        seen.insert(area);
  });
  CHECK(model.run(busy).empty());
  CHECK(seen.size() == allAreas.size());
  CHECK(model.engine().statistics().collections > 0);
}

TEST_CASE("BESM-6: looking changes nothing, and no word depends on the host") {
  Model plain;
  Model watched;
  std::vector<std::vector<Word>> pictures;
  plain.watch(3001, [&] { pictures.push_back(plain.store().snapshot().words); });
  std::size_t instructions = 0;
  std::size_t alike = 0;
  watched.watch(1, [&] {
    watched.engine().askProgress();
    watched.store().use();
    if (++instructions % 3001 == 0)
      alike += watched.store().snapshot().words == pictures.at(instructions / 3001 - 1) ? 1 : 0;
  });
  const std::string printed = plain.run(busy);
  CHECK(watched.run(busy) == printed);
  CHECK(pictures.size() > 5);
  CHECK(alike == pictures.size());
}

TEST_CASE("BESM-6: an instruction changes few words") {
  Model model;
  std::vector<Word> before;
  std::size_t most = 0;
  model.run(fill + "[CSET C [FILL 500]]");
  model.watch(1, [&] {
    std::vector<Word> now = model.store().snapshot().words;
    std::size_t changed = 0;
    for (std::size_t address = 0; address < before.size(); ++address)
      changed += before[address] != now[address] ? 1 : 0;
    most = std::max(most, changed);
    before = std::move(now);
  });
  model.run("[PROG (X) [SET X [AMONG (1 2)]] [ASSERT (NEW [FILL .X])] [COND ([EQ .X 1] [FAIL])]]");
  CHECK(most > 0);
  CHECK(most < 40);
}

} // namespace
} // namespace plener::besm6
