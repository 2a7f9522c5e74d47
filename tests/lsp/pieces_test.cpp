#include "lsp/analysis/pieces.h"

#include "tests/support/text.h"

#include <catch2/catch.hpp>

namespace plener::lsp {
namespace {

using Texts = std::vector<std::string>;

/// A language of round brackets and strings, which notes each text that it is given.
class Brackets {
public:
  Texts piecesOf(const std::string& text) {
    parsed.clear();
    faults.clear();
    Texts pieces;
    for (const auto& piece : parser_.parse(SourceFile(1, "text", text), faults))
      pieces.push_back(*piece.tree);
    return pieces;
  }

  Texts parsed;
  Diagnostics faults;

private:
  using Parser = PieceParser<std::string>;

  Parser::Parsed parse(const std::string& text) {
    parsed.push_back(text);
    Parser::Parsed result{text, {}};
    std::size_t depth = 0;
    bool inString = false;
    for (Offset at = 0; at < text.size(); ++at) {
      inString = inString != (text[at] == '"');
      if (!inString && text[at] == ')' && depth == 0)
        result.faults.push_back({.code = "spare", .span = {1, at, at + 1}, .message = ""});
      else if (!inString)
        depth = depth + (text[at] == '(' ? 1 : 0) - (text[at] == ')' ? 1 : 0);
    }
    result.mayClose = !result.faults.empty();
    if (inString || depth > 0)
      result.ending = inString ? Edges::Ending::InToken : Edges::Ending::InForm;
    return result;
  }

  Parser parser_{[](std::string_view text) { return text.starts_with('('); },
                 [this](const SourceFile& piece) { return parse(piece.text()); }};
};

TEST_CASE("only the forms that changed are parsed again") {
  Brackets language;
  CHECK(language.piecesOf("(a\n b)\n(c)\n(d))") == Texts{"(a\n b)\n", "(c)\n", "(d))"});
  language.piecesOf("(a\n b)\n(c c)\n(d))");
  CHECK(language.parsed == Texts{"(c c)\n"});
  CHECK(language.faults.at(0).span == Span{1, 16, 17});
}

TEST_CASE("a form or a string that goes on at the margin is one piece") {
  Brackets language;
  CHECK(language.piecesOf("(a\n(b)\n(c))\n(d)") == Texts{"(a\n(b)\n(c))\n", "(d)"});
  CHECK(language.faults.empty());
  CHECK(language.piecesOf("(a \"\n(b\")\n(c)") == Texts{"(a \"\n(b\")\n", "(c)"});
}

TEST_CASE("a form that is left open does not take in the sound ones after it") {
  Brackets language;
  language.piecesOf("(a)\n(b)\n(c\n(d))\n");
  CHECK(language.piecesOf("(a\n(b)\n(c\n(d))\n") == Texts{"(a\n", "(b)\n", "(c\n(d))\n"});
  CHECK(language.parsed == Texts{"(a\n"});
}

TEST_CASE("joining pieces takes linear time") {
  Brackets language;
  const std::string text = testing::repeat("(\n", 2000) + std::string(2000, ')');
  CHECK(language.piecesOf(text) == Texts{text});
  std::size_t bytes = 0;
  for (const std::string& piece : language.parsed)
    bytes += piece.size();
  CHECK(bytes < 10 * text.size());
}

} // namespace
} // namespace plener::lsp
