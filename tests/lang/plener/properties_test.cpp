#include "lang/plener/parser.h"
#include "lang/plener/printer.h"
#include "lang/plener/quoting.h"
#include "lang/source/unicode.h"
#include "tests/support/choose.h"
#include "tests/support/text.h"

#include <catch2/catch.hpp>
#include <rapidcheck.h>
#include <rapidcheck/catch.h>
#include <sstream>

namespace plener {
namespace {

using testing::below;
using testing::oneOf;
using testing::Text;

/// Writes random programs, with names that have layouts of their own in and out of place.
class Author {
public:
  explicit Author(bool remarks) : remarks_(remarks) {}

  std::string program() {
    for (std::size_t count = below(4); count > 0; --count)
      expression(4);
    gap();
    return text_;
  }

private:
  void gap() {
    if (!remarks_ || below(8) > 0)
      text_ += ' ';
    else if (below(3) == 0)
      text_ += oneOf({"\n", "\n\n", "\n\u00A0\n\n"});
    else
      text_ += oneOf({" ;", "\n; (", "\n\n;; "}) + std::to_string(text_.size()) + "\n";
  }

  void expression(int depth) {
    gap();
    if (depth == 0 || below(5) < 2) {
      text_ += oneOf({"a", "L", "длинное-имя-переменной", "+6.", "−3", "*017", ".x", "!*Y", ":",
                      R"(!"a ;(\u{a}")", "!']'", "!|b c|", "*!|1|"});
      return;
    }
    const auto bracket = static_cast<Bracket>(below(3));
    text_ += opener(bracket);
    text_ += oneOf({"", "", "F", "DEFINE", "LAMBDA", "CONSEQ", "PROG", "COND", "FIND", "LOOP",
                    "UNTIL", "DO", "DATA", "DB"});
    for (std::size_t count = below(6); count > 0; --count)
      expression(depth - 1);
    gap();
    text_ += closer(bracket);
  }

  bool remarks_;
  std::string text_;
};

bool sameTrees(const std::vector<Node>& a, const std::vector<Node>& b) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end(), [](const Node& x, const Node& y) {
    return x.kind == y.kind && x.prefix == y.prefix && x.bracket == y.bracket && x.text == y.text &&
           sameTrees(x.items, y.items);
  });
}

struct Sound : Text {
  explicit Sound(std::string_view source) : Text(source) { RC_ASSERT(diagnostics.empty()); }

  /// With `placed`, each says whether code precedes it on its line.
  std::vector<std::string> comments(bool placed) const {
    std::vector<std::string> texts;
    for (const Comment& comment : program.comments) {
      const std::string_view line = file.line(file.locate(comment.span.begin).line);
      const bool trailing = line[line.find_first_not_of(' ')] != ';';
      texts.push_back(comment.text + (placed && trailing ? " trailing" : ""));
    }
    return texts;
  }

  std::string formatted() const { return formatProgram(program, file); }

  Program program = parsePlener(file, diagnostics);
};

/// Makes the spans as wild as a translator's can be.
void scatterSpans(std::vector<Node>& nodes, const SourceFile& file) {
  for (Node& node : nodes) {
    const auto offset = static_cast<std::uint32_t>(below(file.text().size() + 1));
    if (const std::size_t choice = below(4); choice < 2)
      node.span = choice == 0 ? Span{} : nodes[below(nodes.size())].span;
    else if (choice == 2)
      node.span = {file.id(), std::min(offset, node.span.begin), offset};
    scatterSpans(node.items, file);
  }
}

TEST_CASE("inverting the case twice changes nothing") {
  std::vector<char32_t> changed;
  for (char32_t character = 0; character < 0x20000; ++character) { // No later plane has cases.
    std::string text;
    appendCharacter(text, character);
    if (invertCase(invertCase(text)) != text)
      changed.push_back(character);
  }
  CHECK(changed.empty());
  rc::prop("whatever letters are mixed", [] {
    std::string text;
    for (std::size_t count = below(5); count > 0; --count)
      text += oneOf({"a", "Z", "я", "Ё", "ß", "ẞ", "ı", "İ", "ς", "Σ", "ǅ", "7", "\xFF"});
    RC_ASSERT(invertCase(invertCase(text)) == text);
  });
}

TEST_CASE("printing and reading") {
  rc::prop("what is printed flat reads back the same", [] {
    const Sound source(Author(false).program());
    std::string flat;
    for (const Node& form : source.program.forms)
      flat += printFlat(form) + " ";
    RC_ASSERT(sameTrees(Sound(flat).program.forms, source.program.forms));
  });

  rc::prop("any name or string reads back, and a name has bars only if it needs them", [] {
    std::string text;
    for (std::size_t count = below(4); count > 0; --count)
      text += below(2) == 0 ? std::string(1, static_cast<char>(below(128)))
                            : oneOf({"Я", "я", "A", "−", "\u00A0", "\u00AD", "\u0306", "И", "|"});
    const std::vector<Node> atoms{Node::identifier(text, {}),
                                  Node::reference(Prefix::Dot, text, {}),
                                  Node::atom(Node::Kind::String, text, {})};
    const Sound printed(printFlat(Node::list(Bracket::Round, atoms, {})));
    RC_ASSERT(sameTrees(printed.program.forms.at(0).items, atoms));

    Diagnostics ignored;
    const Program bare = parsePlener(SourceFile(1, "", text), ignored);
    RC_ASSERT(isIdentifierSpelling(text) == sameTrees(bare.forms, {atoms[0]}));
  });

  rc::prop("fmt keeps the tree and the comments, and is idempotent", [] {
    const Sound source(Author(true).program());
    RC_LOG() << source.file.text();
    const Sound result(source.formatted());
    RC_ASSERT(sameTrees(result.program.forms, source.program.forms));
    RC_ASSERT(result.comments(true) == source.comments(true));
    RC_ASSERT(result.formatted() == result.file.text());
  });

  rc::prop("code keeps within 100 columns", [] {
    std::istringstream lines(Sound(Author(false).program()).formatted());
    for (std::string line; std::getline(lines, line);) {
      RC_LOG() << line << "\n";
      RC_ASSERT(displayWidth(line) <= 100U);
      RC_ASSERT(!line.ends_with(' '));
    }
  });

  rc::prop("no spans make a translation lose or double a comment", [] {
    Sound source(Author(true).program());
    scatterSpans(source.program.forms, source.file);
    const Sound result(printProgram(source.program, source.sources).text);
    RC_ASSERT(sameTrees(result.program.forms, source.program.forms));
    const auto before = source.comments(false);
    const auto after = result.comments(false);
    RC_ASSERT(std::is_permutation(before.begin(), before.end(), after.begin(), after.end()));
    RC_ASSERT(result.formatted() == result.file.text());
  });

  rc::prop("any text gives forms, or errors in source order", [] {
    std::string soup;
    for (std::size_t count = 1 + below(30); count > 0; --count)
      soup += oneOf({"(", ")", "[", "]", "<", ">", "\n", " ", "Я", "1", ".", "*", "!", "−", "\a",
                     "!\"", "!|", "\\", "\""});
    Text text(soup + " A");
    const Program program = parsePlener(text.file, text.diagnostics);
    RC_ASSERT(!program.forms.empty() || !text.diagnostics.empty());
    RC_ASSERT(std::is_sorted(
        text.diagnostics.begin(), text.diagnostics.end(),
        [](const Diagnostic& a, const Diagnostic& b) { return a.span.begin < b.span.begin; }));
  });
}

} // namespace
} // namespace plener
