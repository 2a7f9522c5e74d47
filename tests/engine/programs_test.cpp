// Runs the programs in programs/, and the examples in the manual. Each says what it prints: a
// comment that starts with "; => " holds the next line.

#include "lang/plener/builtins.h"
#include "tests/support/sandbox.h"

#include <catch2/catch.hpp>

namespace plener {
namespace {

namespace fs = std::filesystem;

std::string contentsOf(const fs::path& path) {
  std::ostringstream text;
  text << std::ifstream(path).rdbuf();
  return text.str();
}

std::string expectedOutput(const std::string& program) {
  constexpr std::string_view marker = "; => ";
  std::istringstream lines(program);
  std::string output;
  for (std::string line; std::getline(lines, line);)
    if (const std::size_t at = line.find(marker); at != std::string::npos)
      output += line.substr(at + marker.size()) + "\n";
  return output;
}

void checkProgram(const std::string& program) {
  const std::string expected = expectedOutput(program);
  REQUIRE(!expected.empty());
  using Collection = testing::Sandbox::Collection;
  CHECK(testing::Sandbox({}, Collection::Usual).run(program) == expected);
  CHECK(testing::Sandbox({}, Collection::Constant).run(program) == expected);
}

std::string plenerBlocksOf(const std::string& markdown) {
  std::istringstream lines(markdown);
  std::string program;
  bool inside = false;
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("```"))
      inside = line == "```plener";
    else if (inside)
      program += line + "\n";
  }
  return program;
}

const char* const programs = PLENER_ROOT "/tests/engine/programs";

TEST_CASE("programs print what they say, however often the collector runs") {
  for (const fs::path& path : fs::directory_iterator(programs)) {
    CAPTURE(path);
    checkProgram(contentsOf(path));
  }
}

TEST_CASE("the manual's examples print what it says") {
  for (const char* page : {"README.md", "docs/tutorial.md", "docs/language.md",
                           "docs/extensions.md", "docs/tabling.md"}) {
    CAPTURE(page);
    checkProgram(plenerBlocksOf(contentsOf(fs::path(PLENER_ROOT) / page)));
  }
}

TEST_CASE("some program calls each built-in") {
  std::string text;
  for (const fs::path& path : fs::directory_iterator(programs))
    text += contentsOf(path);
  for (const Builtin& each : allBuiltins()) {
    const std::string call = "[" + std::string(each.name) + (each.maxArguments == 0 ? "]" : " ");
    CAPTURE(call);
    CHECK(text.find(call) != std::string::npos);
  }
}

} // namespace
} // namespace plener
