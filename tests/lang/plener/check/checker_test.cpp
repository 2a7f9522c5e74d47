// The programs are in the .check files beside this one; README.md there gives their format.

#include "lang/plener/builtins.h"
#include "lang/plener/check/checker.h"
#include "lang/plener/parser.h"
#include "lang/source/stated_limits.h"

#include <array>
#include <catch2/catch.hpp>
#include <fstream>
#include <map>
#include <rapidcheck.h>
#include <sstream>

namespace plener {
namespace {

using Lines = std::vector<std::string>;

std::string readFile(const std::string& path) {
  std::ifstream file(PLENER_ROOT "/" + path);
  REQUIRE(file.is_open());
  std::ostringstream text;
  text << file.rdbuf();
  return text.str();
}

/// Checks a program that may load the other `files`.
class Checked {
public:
  explicit Checked(const std::string& text, const std::map<std::string, std::string>& files = {},
                   bool strict = false) {
    std::map<std::string, Program, std::less<>> programs;
    programs["MAIN"] = parse(text);
    for (const auto& [name, source] : files)
      programs[name] = parse(source);
    const auto load = [&](std::string_view name, Span) {
      const auto found = programs.find(name);
      return found == programs.end() ? Loadable() : Loadable{&found->second, true};
    };
    diagnostics = checkPlener(programs["MAIN"], {strict, load});
  }

  /// Each as `LINE severity code TEXT`, then ` => FIX` if it has one.
  Lines summary() const {
    Lines lines;
    for (const Diagnostic& each : diagnostics) {
      const SourceFile& file = sources_.file(each.span.file);
      std::string line = std::to_string(file.locate(each.span.begin).line) +
                         (each.severity == Severity::Error ? " error " : " warning ") + each.code +
                         " " + file.text().substr(each.span.begin, each.span.end - each.span.begin);
      lines.push_back(each.fix ? line + " => " + each.fix->replacement : line);
    }
    return lines;
  }

  Diagnostics diagnostics;

private:
  Program parse(const std::string& text) {
    Diagnostics faults;
    Program program = parsePlener(*sources_.add("test", text, Encoding::Utf8, faults), faults);
    REQUIRE(faults.empty());
    return program;
  }

  SourceManager sources_;
};

struct Case {
  std::string name;
  std::string text = {};
  std::map<std::string, std::string> files = {};
  Lines expected = {};
};

std::vector<Case> readCases(const std::string& topic) {
  std::vector<Case> cases;
  std::istringstream input(readFile("tests/lang/plener/check/" + topic + ".check"));
  std::string* text = nullptr;
  int lineNumber = 0;
  for (std::string line; std::getline(input, line);) {
    if (line.starts_with("=== ")) {
      text = &cases.emplace_back(Case{line.substr(4)}).text;
      lineNumber = 0;
    } else if (line.starts_with("--- ")) {
      text = &cases.back().files[line.substr(4)];
    } else if (line.starts_with("  ;; ")) {
      cases.back().expected.push_back(std::to_string(lineNumber) + " " + line.substr(5));
    } else if (text != nullptr) {
      *text += line + "\n";
      ++lineNumber;
    }
  }
  return cases;
}

std::string repeated(const std::string& pattern, std::size_t count) {
  std::string text;
  for (std::size_t i = 0; i < count; ++i)
    for (const char each : pattern)
      text += each == '#' ? std::to_string(i) : std::string(1, each);
  return text;
}

/// An expression that is mostly calls of built-ins, with any arguments at all.
std::string arbitraryExpression(int depth) {
  static const Lines words{"X",   "L",    ".X",  "*X",   ":X",     "!.X",   "!*X",   "1",
                           "ALL", "WITH", "USE", "ELSE", "FILTER", "KAPPA", "ANTEC", "LAMBDA"};
  if (depth == 0 || *rc::gen::inRange(0, 3) == 0)
    return *rc::gen::elementOf(words);
  const Bracket bracket =
      *rc::gen::element(Bracket::Round, Bracket::Square, Bracket::Square, Bracket::Angle);
  std::string text(1, opener(bracket));
  if (bracket != Bracket::Round && *rc::gen::inRange(0, 8) != 0)
    text += allBuiltins()[*rc::gen::inRange<std::size_t>(0, allBuiltins().size())].name;
  for (int count = *rc::gen::inRange(0, 5); count > 0; --count)
    text += " " + arbitraryExpression(depth - 1);
  return text + closer(bracket);
}

} // namespace

TEST_CASE("the checker reports just what each program expects") {
  const std::string topic = GENERATE("calls", "forms", "order", "variables", "goals", "extensions");
  const std::vector<Case> cases = readCases(topic);
  REQUIRE(!cases.empty());
  for (const Case& each : cases) {
    INFO(topic << ": " << each.name);
    const bool strict = each.name.starts_with("strict");
    CHECK(Checked(each.text, each.files, strict).summary() == each.expected);
  }
}

TEST_CASE("the checker's messages give the cause") {
  const auto [text, words] = GENERATE(table<std::string, std::string>({
      {"[HEAD 1]", "HEAD takes 2 arguments, but is given 1; it is written [HEAD n l]"},
      {"[IS [GT 1 2] 3]", "in a pattern GT is the matcher, not the function"},
      {"[АBS 1]", "Cyrillic А in place of Latin"},
      {"[LATE] [DEFINE LATE (LAMBDA () 1)]", "LATE is called before it is defined"},
      {"[DO [EVAL [READ]] [MYSTERY]]", "may run a definition that is read or computed"},
      {"[WHILE T [READ]] [MYSTERY]", "may READ what follows it as data"},
      {"[GOAL (WET)]", "no assertion or CONSEQ theorem"},
  }));
  const Checked checked(text);
  REQUIRE(checked.diagnostics.size() == 1);
  std::string all = checked.diagnostics[0].message;
  for (const Note& note : checked.diagnostics[0].notes)
    all += "; " + note.message;
  CHECK_THAT(all, Catch::Contains(words));
}

TEST_CASE("the checker takes large programs") {
  const std::size_t deep = limits::nesting / 2 - 2;
  const auto [text, count] = GENERATE_COPY(table<std::string, std::size_t>({
      {repeated("[PROG ((V# 0)) [DO .V# .V0 ", deep) + ".LOST" + repeated("]]", deep), 1},
      {repeated("[DEFINE KNOWN# (LAMBDA () [MISSING#])]", 1500), 1500},
      {repeated("[DATA (ROOM #)] [SEARCH (ROOM #)] [SEARCH (ROOM # #)]", 500), 500},
      // More meanings of one name than are kept apart.
      {[] {
         std::string all;
         for (std::size_t n = 0; n < 40; ++n)
           all += "[DEFINE F (LAMBDA (" + repeated("P# ", n) + ") (" + repeated(".P# ", n) +
                  "))] [F" + repeated(" #", n) + "]";
         return all;
       }(),
       0},
      // More paths from free variables to their declarations than are followed.
      {"[DEFINE LEAF (LAMBDA () (" + repeated(".V# ", 1500) + "))] [PROG (" +
           repeated("(V# 0) ", 1500) + ") " + repeated("[PROG () [LEAF]]", 1500) + "]",
       0},
  }));
  CHECK(Checked(text).diagnostics.size() == count);
}

TEST_CASE("any expression is checked, and under CATCH or QUOTE it draws no error") {
  CHECK(rc::check([] {
    const std::string text = arbitraryExpression(4);
    const Diagnostics found = Checked(text).diagnostics;
    RC_ASSERT(std::is_sorted(found.begin(), found.end(), [](const auto& a, const auto& b) {
      return a.span.begin < b.span.begin;
    }));
    RC_ASSERT(Checked("[QUOTE " + text + "]").diagnostics.empty());
    RC_PRE(text.find("DEFINE") == std::string::npos);
    RC_ASSERT(!hasErrors(Checked("[CATCH " + text + " ()]").diagnostics));
  }));
}

TEST_CASE("docs/checks.md lists every code with its severity") {
  const std::string page = readFile("docs/checks.md");
  const std::array rows{
#define FAULT(id, code, severity, catchable) "| `" code "` | " #severity " |",
#include "lang/plener/check/faults.def"
  };
  for (const char* row : rows)
    CHECK_THAT(page, Catch::Contains(row, Catch::CaseSensitive::No));
}

} // namespace plener
