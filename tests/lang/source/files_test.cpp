#include "lang/source/file_lookup.h"
#include "lang/source/render.h"
#include "lang/source/stated_limits.h"
#include "tests/support/temporary_folder.h"
#include "tests/support/text.h"

#include <catch2/catch.hpp>

namespace plener {
namespace {

using namespace std::string_view_literals;
using Catch::Contains;
using testing::TemporaryFolder;

/// What the user is told about bytes that must be refused.
std::string refusal(std::string_view bytes, std::optional<Encoding> encoding = {}) {
  SourceManager sources;
  Diagnostics diagnostics;
  REQUIRE(sources.add("f", bytes, encoding, diagnostics) == nullptr);
  REQUIRE(diagnostics.size() == 1);
  return renderText(diagnostics[0], sources, false);
}

TEST_CASE("a text is recognised however it was saved, and saved again the same way") {
  const std::string text = GENERATE("; Волк не ест капусту\n[ПЕРЕВЕЗТИ КОЗУ]\n",
                                    "(ПАРОМ ЖДЁТ У ЛЕВОГО БЕРЕГА)\n", "(белая ладья)\n");
  TextFormat format;
  format.encoding = GENERATE(Encoding::Utf8, Encoding::Utf16LE, Encoding::Utf16BE, Encoding::Cp1251,
                             Encoding::Koi8R, Encoding::Cp866);
  format.byteOrderMark = GENERATE(false, true) && format.encoding < Encoding::Cp1251;
  format.lineEnd = GENERATE("\n"sv, "\r\n"sv, "\r"sv);
  format.endOfFileMark = GENERATE(false, true);
  CAPTURE(text, encodingName(format.encoding));

  const std::string bytes = encode(text, format).value();
  const DecodedText decoded = decode(bytes, {});
  CHECK_FALSE(decoded.fault.has_value());
  CHECK(decoded.text == text);
  CHECK(encode(decoded.text, decoded.format) == bytes);
}

TEST_CASE("bytes decode to the right letters") {
  CHECK(decode("\xC4\xE0", Encoding::Cp1251).text == "Да");
  CHECK(decode("\xE4\xC1", Encoding::Koi8R).text == "Да");
  CHECK(decode("\x84\xA0", Encoding::Cp866).text == "Да");
  CHECK(decode("\x14\x04\x30\x04", {}).text == "Да");
  CHECK(decode("\xFF\xFEX\0\x1A"sv, {}).text == "X");
  CHECK(decode("\uFEFFДа", Encoding::Cp866).text == "Да");
  CHECK(decode("a\r\r\nb\u2028c\rd\n\x1A\0\0"sv, {}).text == "a\nb\u2028c\nd\n");
  CHECK(decode("a\u2028b\u0085c", {}).text == "a\nb\nc");
  CHECK(decode("", {}).text.empty());
  CHECK_FALSE(encode("×", {.encoding = Encoding::Cp1251}).has_value());
  CHECK(findEncoding("Windows-1251") == Encoding::Cp1251);
  CHECK(findEncoding("KOI8_R") == Encoding::Koi8R);
  CHECK_FALSE(findEncoding("ebcdic").has_value());
}

TEST_CASE("what cannot be read for sure is refused at its place") {
  CHECK_THAT(refusal("A\r\n(\xD7 1)"), Contains("f:2:2: error") && Contains("--encoding"));
  CHECK_THAT(refusal("(na\xEFve gar\xE7on)"), Contains("--encoding"));
  CHECK_THAT(refusal("(\x84Q\x84O\x84L\x84K)"), Contains("--encoding")); // Shift JIS
  CHECK_THAT(refusal("(ПАРОМ \xD0)"), Contains("f:1:8: error") && Contains("not valid UTF-8"));
  CHECK_THAT(refusal("(ДА \xD0"), Contains("f:1:5: error") && Contains("not valid UTF-8"));
  CHECK_THAT(refusal("\xED\xA0\x80", Encoding::Utf8), Contains("is --encoding right?"));
  CHECK_THAT(refusal("\xFF\xFEX\0\x00\xD8X\0"sv), Contains("f:1:2") && Contains("UTF-16LE"));
  CHECK_THAT(refusal("\xFF\xFE\0\0X\0\0\0"sv), Contains("UTF-32"));
  CHECK_THAT(refusal("\x89PNG\r\n\x1A\n\0\0\0\rIHDR"sv), Contains("not a text file"));
  CHECK_THAT(refusal(std::string(limits::sourceBytes + 1, ' ')), Contains("32 MiB"));
}

TEST_CASE("loading names the file that it cannot read") {
  const TemporaryFolder folder;
  SourceManager sources;
  Diagnostics diagnostics;
  for (const auto& [path, cause] : {std::pair{folder.path(), "directory"},
                                    {folder.path() + "/absent", "no such file"},
                                    {"/dev/zero", "too large"}}) {
    REQUIRE(sources.load(path, {}, diagnostics) == nullptr);
    CHECK_THAT(diagnostics.back().message, Contains(path) && Contains(cause));
  }
  CHECK(sources.load(folder.write("a.plan", "(A)\r\n"), {}, diagnostics)->text() == "(A)\n");
}

TEST_CASE("columns count characters, however long the line") {
  const testing::Text text("A\n" + testing::repeat("Жx", 1000) + "!\n");
  const LineColumn place = text.file.locate(text.spanOf("!").begin);
  CHECK(place.line == 2);
  CHECK(place.column == 2001);
  CHECK(text.file.line(1) == "A");
  CHECK(text.file.line(3).empty());
}

TEST_CASE("files are found in any case, but only inside the folder") {
  using enum FileLookup::Status;
  const TemporaryFolder top;
  for (const char* name : {"secret", "in/База", "in/twin", "in/Twin", "in/lib/a", "in/lib.plan"})
    top.write(name, "");
  const std::string folder = top.path() + "/in";
  std::filesystem::create_symlink("../secret", folder + "/out");
  std::filesystem::create_symlink("../absent", folder + "/dangling");
  std::filesystem::create_symlink("lib", folder + "/near");

  const auto [name, status, path] = GENERATE(table<std::string, FileLookup::Status, std::string>({
      {"БАЗА", Found, "/База"},
      {"LIB/A", Found, "/lib/a"},
      {"NEAR/A", Found, "/near/a"},
      {"Twin", Found, "/Twin"},
      {"LIB/NEW", Missing, "/lib/NEW"},
      {"TWIN", Ambiguous, ""},
      {"../secret", Outside, ""},
      {"lib/../../secret", Outside, ""},
      {"/secret", Outside, ""},
      {"OUT", Outside, ""},
      {"DANGLING", Outside, ""},
  }));
  CAPTURE(name);
  const FileLookup lookup = lookUpFile(folder, name);
  CHECK(lookup.status == status);
  CHECK((path.empty() || lookup.path == folder + path));
  CHECK(lookUpSource({top.path(), folder}, "LIB", {".lisp", ".plan"}).path == folder + "/lib.plan");
}

} // namespace
} // namespace plener
