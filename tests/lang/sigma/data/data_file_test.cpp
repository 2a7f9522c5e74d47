#include "lang/sigma/data/data_file.h"
#include "lang/source/render.h"
#include "lang/source/stated_limits.h"
#include "tests/support/choose.h"
#include "tests/support/temporary_folder.h"
#include "tests/support/text.h"

#include <catch2/catch.hpp>
#include <llvm/ADT/StringExtras.h>
#include <rapidcheck/catch.h>

namespace plener::sigma {
namespace {

using namespace std::string_view_literals;
using Catch::Contains;
using testing::below;
using testing::oneOf;
using testing::repeat;

/// A `rel`. Its columns are written "Town:symbol Size:nat Rest".
struct Rel {
  std::string columns;
  bool header = false;
  std::optional<std::string> separator = {};
  std::string path = "t.csv";
  std::optional<Encoding> encoding = {};
};

/// All that comes of reading a file.
struct Outcome {
  bool isGood = false;
  std::vector<std::vector<Constant>> values;
  std::string rows;   ///< "<oak> 7 / <elm> 8", with symbols in angle brackets.
  std::string places; ///< "W1:1 E2:3"; "Erel" and "Eclause" are in the specification.
  std::string messages;
};

Specification specify(const Rel& rel, const testing::Text& text) {
  Relation relation{.span = text.spanOf("rel"), .name = {"t"}};
  for (const llvm::StringRef column : llvm::split(rel.columns, ' ')) {
    const auto [name, sort] = column.split(':');
    relation.columns.push_back({{name.str()}, {sort.str()}});
  }
  relation.source = {Constant::symbol(rel.path), rel.header};
  if (rel.separator)
    relation.source->separator = Constant::symbol(*rel.separator, text.spanOf("clause"));
  Specification specification;
  specification.items.emplace_back(std::move(relation));
  specification.items.emplace_back(
      Sort{.name = {"month"},
           .kind = Sort::Kind::Range,
           .values = {Constant::integer("1"), Constant::integer("12")}});
  specification.items.emplace_back(
      Sort{.name = {"grade"},
           .kind = Sort::Kind::Enumeration,
           .values = {Constant::symbol("low"), Constant::integer("5")}});
  return specification;
}

Outcome readIn(const std::string& folder, const Rel& rel) {
  testing::Text text("rel clause", "main.sigma");
  const auto file = [&] { // The file must outlive the specification.
    const Specification specification = specify(rel, text);
    return DataFile::read(std::get<Relation>(specification.items[0]), Declarations(specification),
                          folder, rel.encoding, text.diagnostics);
  }();
  Outcome outcome;
  outcome.isGood = file != nullptr;
  std::vector<std::string> places;
  for (const Diagnostic& each : text.diagnostics) {
    const auto& at = each.place;
    places.push_back(
        (each.severity == Severity::Error ? "E" : "W") +
        (at ? std::to_string(at->line) + ":" + std::to_string(at->column)
            : text.file.text().substr(each.span.begin, each.span.end - each.span.begin)));
    outcome.messages += renderText(each, text.sources, false);
  }
  outcome.places = llvm::join(places, " ");
  REQUIRE(outcome.isGood != hasErrors(text.diagnostics));
  if (file)
    file->forEachRow([&](std::span<const Constant> row) {
      outcome.values.emplace_back(row.begin(), row.end());
      outcome.rows += outcome.rows.empty() ? "" : " /";
      for (const Constant& value : row) {
        outcome.rows += outcome.rows.empty() ? "" : " ";
        outcome.rows += value.is(Constant::Kind::Symbol) ? "<" + value.text + ">" : value.text;
      }
    });
  return outcome;
}

Outcome read(const Rel& rel, std::string_view bytes) {
  const testing::TemporaryFolder folder;
  folder.write(rel.path, bytes);
  return readIn(folder.path(), rel);
}

/// The file gives these rows and, unless `places` has some, no diagnostics.
void gives(const Rel& rel, std::string_view bytes, const std::string& rows,
           const std::string& places = "", const std::string& advice = "") {
  const Outcome outcome = read(rel, bytes);
  INFO(bytes.substr(0, 200) << "\n" << outcome.messages);
  CHECK(outcome.rows == rows);
  CHECK(outcome.places == places);
  CHECK_THAT(outcome.messages, Contains(advice));
}

void refuses(const Rel& rel, std::string_view bytes, const std::string& places,
             const std::string& advice) {
  gives(rel, bytes, "", places, advice);
}

TEST_CASE("data: quotes, line ends and empty rows") {
  gives({"A B"}, "\"x,\"\"y\"\"\",5\" nail\n\"\",\"\"\"\"", R"(<x,"y"> <5" nail> / <> <">)");
  gives({"A B"}, "\uFEFFp,q\rr,s\r\n\n,,,\n\"\",\nt,", "<p> <q> / <r> <s> / <t> <>");
  gives({"A"}, "\"p\r\nq\rr\r\r\ns\"\n", "<p\nq\nr\n\ns>");
  gives({"A"}, "p\u2028q\u0085r\u2029s", "<p\u2028q\u0085r\u2029s>");
  gives({"A B", true}, "\n,\n\"two\nlines\",and,more\np,q\n", "<p> <q>");
  gives({"A B"}, "", "");
  gives({"A B", true}, "", "", "W1:1", "the file is empty");
  refuses({"A B"}, "\"p\nq\",r\ns,\"t\nu,v\n", "E3:2", "never closed");
  refuses({"A B"}, "p,\"q\" \r\r\n\"r\"s,t", "E1:2 E3:1", "after its closing quote");
  refuses({"A B", true}, "p,\"q\nr,s\n", "E1:2", "never closed");
}

TEST_CASE("data: a column's sort says what its fields are") {
  gives({"A:int B:nat C:month"}, " -08 ,-0,\"+012\"", "-8 0 12");
  gives({"A:symbol B C D E"}, "4,\"4\",04,-4,0", "<4> 4 <04> -4 0");
  gives({"A B:grade C:grade"}, "-0,low,5", "<-0> <low> 5");
  refuses({"A:nat B:month C:grade D:list"}, "-1,13,05,[]", "E1:1 E1:2 E1:3 E1:4", "never a list");
  refuses({"A:int B:int C:int D:int"}, "+,,- 1,+-1", "E1:1 E1:2 E1:3 E1:4", "but is empty");
  refuses({"A:grade"}, " low", "E1:1", "remove the spaces");
  refuses({"A"}, std::string(limits::integerDigits + 1, '1'), "E1:1", "more than 5000000 digits");
}

TEST_CASE("data: a formatted number is refused or pointed out") {
  const auto [field, advice] = GENERATE(table<std::string, std::string>({
      {"6.0", "without decimals"},
      {"6,25", "without decimals"},
      {"12,500", "thousands separators"},
      {"1\u00A0200\u00A0000", "thousands separators"},
      {"2E+06", "exponent"},
      {"−6", "typographic"},
      {"6\u00A0", "no-break space"},
  }));
  refuses({.columns = "A B:int", .path = "t.tsv"}, "p\t" + field, "E1:2", advice);
  gives({.columns = "A B", .path = "t.tsv"}, "p\t" + field + "\nq\t" + field,
        "<p> <" + field + "> / <q> <" + field + ">", "W1:2", advice);
  gives({"A:symbol"}, "\"" + field + "\"", "<" + field + ">");
}

TEST_CASE("data: what cannot be seen in a symbol is pointed out") {
  gives({"A B"}, "p, q\nr, s", "<p> < q> / <r> < s>", "W1:2", "white space");
  gives({"A"}, "p\n\uFEFFq", "<p> / <\uFEFFq>", "W2:1", "white space");
  gives({"A"}, "Old\u00A0Town", "<Old\u00A0Town>", "W1:1", "no-break space");
  gives({"A"}, "#DIV/0!", "<#DIV/0!>", "W1:1", "formula");
  gives({"A"}, "\" p \"", "< p >");
}

TEST_CASE("data: a row of the wrong width") {
  refuses({"A B"}, "p,q,,\n", "E1:1", "delete the empty columns");
  refuses({"A B"}, "p,q\n \n", "E2:1", "only white space");
  refuses({"A B"}, "p, \"q,r\"\n", "E1:1", "remove the space");
  refuses({"A B"}, "p|q\n", "E1:1", "separator \"|\"");
  refuses({"A B"}, "p,q\nr;s\n", "E2:1", "has 1 field, but the relation has 2 columns");
  refuses({"A B"}, repeat("p\n", 1000), "E1:1 E2:1 E3:1 E4:1 E5:1", "from line 6 on");
}

TEST_CASE("data: the separator is stated, announced or implied") {
  gives({"A B", false, "→"}, "p←q→\"r→s\"", "<p←q> <r→s>");
  gives({.columns = "A B", .path = "T.TSV"}, "p,q\tr", "<p,q> <r>");
  gives({.columns = "A", .path = "t.facts"}, "p,q", "<p,q>");
  gives({"A B:symbol", true}, "sep=;\r\nA;B\r\np;1,5", "<p> <1,5>");
  gives({"A B"}, "\"SEP=|\"\np|q", "<p> <q>");
  gives({"A"}, "sep=9\noct=10", "<sep=9> / <oct=10>");
  refuses({"A B:nat"}, "sep=;\np;q", "E2:2", "sort nat");
  refuses({"A B", false, ","}, "sep=;\np;q", "E1:1", "remove one");
  refuses({"A B", false, ","}, "p;q", "E1:1", "separator \";\"");
  for (const char* bad : {"", ", ", "\"", "\n", "\r"})
    refuses({"A B", false, bad}, "p,q", "Eclause", "separator");
}

TEST_CASE("data: another separator is taken if it alone fits") {
  gives({"A B"}, "p;q\n;\n\"r;s\";t,u", "<p> <q> / <r;s> <t,u>");
  gives({.columns = "A B", .path = "t.txt"}, "p\tq", "<p> <q>");
  gives({"A:symbol B:symbol"}, "1,5;2,5", "<1,5> <2,5>");
  gives({"A B:symbol", true}, "kind;weight\np;1,5\n", "<p> <1,5>");
  gives({"A B", true}, "kind;weight\n;\n", "");
  refuses({"A B"}, "p;q\tr", "E1:1", R"(separator ";" or separator "\t")");
  refuses({"A B"}, "p;q\nr;s;t\nu;v", "E2:1", "3 fields");
}

TEST_CASE("data: a comma that fits by chance") {
  const std::string choice = R"(write separator ";" or separator ",")";
  refuses({"A B"}, "p;1,5\nq;2,75", "E1:1", choice);
  gives({"A B", false, ","}, "p;1,5", "<p;1> 5");
  gives({"A B C"}, "1,5;2,5", "1 <5;2> 5", "W1:1", choice);
  gives({"A B"}, "p,q;r", "<p> <q;r>", "W1:1", choice);
  gives({"A"}, "p;q\nr;s", "<p;q> / <r;s>", "W1:1", "like 2 columns");
  refuses({"A"}, "1,5\n2,5", "E1:1 E2:1", "separator \";\"");

  gives({"A B"}, "p;1,5\nq,6", "<p;1> 5 / <q> 6");
  gives({"A B"}, "p,\"q;r\"", "<p> <q;r>");
  gives({"A B", true}, "one,two\np;1,5", "<p;1> 5");
  gives({"A"}, "p;q\nr", "<p;q> / <r>");
}

TEST_CASE("data: a title above the header") {
  const std::string advice = "delete what is above line";
  refuses({"A B", true}, "Trees,\n,\nkind,leaf\noak,lobed", "E1:1", advice + " 3");
  refuses({"Kind Leaf", true}, "Trees\nby leaf\nkind,leaf\noak,lobed", "E1:1 E2:1", advice + " 3");
  refuses({"A B:nat", true}, "Trees\nkind;age\noak;90", "E1:1 E2:2", advice + " 2");
  refuses({"Kind Leaf"}, "Trees,\nkind,leaf\noak,lobed", "E1:1", "and write `header`");
  gives({"A B", true}, "Trees\noak,lobed", "<oak> <lobed>", "W1:1", advice);
  gives({"A B", true}, "Trees:,all\n,\nkind,leaf\noak,lobed", "<kind> <leaf> / <oak> <lobed>",
        "W1:1", advice + " 3");
  gives({"A B", true}, "Girth\n1,5", "1 5", "W1:1", "fewer fields");
  gives({"Kind", true}, "Trees\nkind\noak", "<kind> / <oak>", "W1:1", advice);

  gives({"A B", true}, "Trees\noak,90", "<oak> 90", "W1:1", "fewer fields");
  gives({"Kind Leaf", true}, "kind,\noak,lobed", "<oak> <lobed>");
  gives({"A B"}, "fir,\noak,lobed", "<fir> <> / <oak> <lobed>");
  gives({"A B", true}, "from,to\nA,B", "<A> <B>");
}

TEST_CASE("data: a header that is not declared, missing or repeated, and totals") {
  gives({"TreeKind B"}, "Tree kind,leaf\noak,lobed", "<Tree kind> <leaf> / <oak> <lobed>", "W1:1",
        "write `header`");
  gives({"A B"}, "kind,age\noak,9\nelm,7", "<kind> <age> / <oak> 9 / <elm> 7", "W1:1",
        "write `header`");
  refuses({"A B:nat"}, "kind,age\noak,9", "W1:1 E1:2", "write `header`");
  gives({"A B:nat", true}, "oak,9\nelm,7", "<elm> 7", "W1:1", "remove `header`");
  gives({"Kind B:nat", true}, "kind,1990\nelm,7", "<elm> 7");
  gives({"A B", true}, "k,v\np,q\nk,v", "<p> <q> / <k> <v>", "W3:1", "repeats the header");
  gives({"A B:nat"}, "oak,9\nИтого:,9\n,\n", "<oak> 9 / <Итого:> 9", "W2:1", "totals");
}

TEST_CASE("data: columns in another order, and a stray symbol among integers") {
  gives({"Kind Leaf", true}, "leaf,kind\nlobed,oak", "<lobed> <oak>", "W1:1",
        "is read as Kind, not as Leaf");
  gives({"Age", true}, "age\nyears\n9\n7\n8", "<years> / 9 / 7 / 8", "W2:1", "write Age: any");
  gives({"Age:any"}, "9\nold\n7\n8", "9 / <old> / 7 / 8");
  gives({"Age"}, "9\nold\nyoung\n8", "9 / <old> / <young> / 8");
}

TEST_CASE("data: encodings") {
  const std::string text = "берёза,белая кора\nсосна,длинные иглы\n";
  for (const Encoding encoding : {Encoding::Utf8, Encoding::Utf16LE, Encoding::Utf16BE,
                                  Encoding::Cp1251, Encoding::Koi8R, Encoding::Cp866})
    gives({"A B"}, *encode(text, {.encoding = encoding, .lineEnd = "\r\n"}),
          "<берёза> <белая кора> / <сосна> <длинные иглы>");
  gives({"A"}, *encode("p\u2028q", {Encoding::Utf16LE, true}), "<p\u2028q>");
  gives({.columns = "A", .encoding = Encoding::Cp1251}, "\xFF", "<я>");
  gives({.columns = "A", .encoding = Encoding::Cp1251}, "érable", "<érable>");
  // "Береза" and "сосна" as a Macintosh saves them.
  gives({"A"}, "\x81\xE5\xF0\xE5\xE7\xE0\n\xF1\xEE\xF1\xED\xE0", "<Ѓереза> / <сосна>", "W1:1",
        "CP1251 is a guess");
  refuses({"A"}, "p\r\n\xFF", "E2:1", "--encoding");
  refuses({"A"}, "ch\xEAne\nF\xF6hre\n\xE9rable\n", "E1:1", "save the file as UTF-8");
  refuses({"A"}, "p\nq\0\1\2"sv, "E2:1", "binary");
}

TEST_CASE("data: files that cannot be read") {
  refuses({"A"}, "PK\3\4\24\0"sv, "Erel", "as CSV");
  refuses({"A"}, "\xD0\xCF\x11\xE0\xA1\xB1", "Erel", "as CSV");

  const testing::TemporaryFolder folder;
  std::filesystem::resize_file(folder.write("in/huge.csv", ""), limits::dataBytes + 1);
  const auto [path, cause] = GENERATE(table<std::string, std::string>({
      {"none.csv", "no such file"},
      {"in", "directory"},
      {"in/huge.csv", "1 GiB"},
      {"/dev/zero", "never end"},
      {std::string("in\0"sv), "U+0000"},
  }));
  const Outcome outcome = readIn(folder.path(), {.columns = "A", .path = path});
  CHECK(outcome.places == "Erel");
  CHECK_THAT(outcome.messages, Contains("error: data: cannot read") && Contains(cause));
}

TEST_CASE("data: a file may be larger than a source file") {
  const std::string field(limits::sourceBytes + 1, 'p');
  CHECK(read({"A"}, field).values.at(0).at(0).text.size() == field.size());
}

TEST_CASE("data: a fault is shown in its line, with the rel") {
  const testing::TemporaryFolder folder;
  const std::string path = folder.write("t.csv", "дуб,9\nвяз,old\n");
  CHECK(readIn(folder.path(), {"Kind Age:nat"}).messages ==
        path + ":2:2: error: data: Age must be of the sort nat, but is \"old\"\n"
               "  2 | вяз,old\n"
               "    |     ^~~\n"
               "main.sigma:1:1: note: in the data of t\n");
}

Constant anyValue(bool isInteger) {
  std::string text = isInteger ? oneOf({"", "-"}) : "";
  for (std::size_t count = below(4) + (isInteger ? 1 : 0); count > 0; --count)
    text += isInteger ? oneOf({"0", "7", "18446744073709551616"})
                      : oneOf({"p", "ж", "3", " ", "\"", ",", ";", "\t", "→", "\n", "\u2028"});
  return isInteger ? Constant::integer(text) : Constant::symbol(text);
}

std::string spell(const Constant& value, const std::string& separator, const char* lineEnd) {
  const llvm::StringRef text = value.text;
  if (!text.startswith("\"") && !text.contains(separator) && !text.contains('\n') && below(2) == 0)
    return value.text;
  std::string quoted = "\"";
  for (const char byte : text)
    if (byte == '\n')
      quoted += lineEnd;
    else
      quoted.append(byte == '"' ? 2 : 1, byte);
  return quoted + "\"";
}

TEST_CASE("data: properties") {
  rc::prop("a table reads back, however it is saved", [] {
    const std::string separator = oneOf({",", ";", "\t", "→"});
    const char* lineEnd = oneOf({"\n", "\r\n", "\r"});
    std::vector<std::string> columns(1 + below(3));
    for (std::string& column : columns)
      column = oneOf({"A:int", "A:symbol"});
    const Rel rel{llvm::join(columns, " "), below(2) == 0, separator};

    std::vector<std::string> lines;
    if (rel.header)
      lines.push_back(llvm::join(columns, separator));
    std::vector<std::vector<Constant>> rows;
    for (std::size_t count = below(6); count > 0; --count) {
      std::vector<Constant> row;
      std::vector<std::string> fields;
      fields.reserve(columns.size());
      for (const std::string& column : columns)
        fields.push_back(spell(row.emplace_back(anyValue(column == "A:int")), separator, lineEnd));
      lines.push_back(llvm::join(fields, separator));
      if (std::ranges::any_of(row, [](const Constant& value) { return !value.text.empty(); }))
        rows.push_back(std::move(row));
    }
    const std::string text = llvm::join(lines, lineEnd) + (below(2) == 0 ? lineEnd : "");
    const Encoding encoding = *findEncoding(oneOf({"utf8", "utf16le", "utf16be"}));
    const bool hasMark = encoding != Encoding::Utf8 || below(2) == 0;
    const Outcome outcome = read(rel, *encode(text, {encoding, hasMark}));
    RC_LOG() << text << "\n" << outcome.messages;
    RC_ASSERT(outcome.isGood && outcome.values == rows);
  });

  rc::prop("any text gives good rows or an error", [] {
    std::string text;
    for (std::size_t count = below(24); count > 0; --count)
      text += oneOf({"p", "7", "\"", ",", ",", ";", "\t", " ", "\n", "\r", "sep=", "ж", "\xE6"});
    const Outcome outcome = read({"A B:nat", below(2) == 0}, text);
    RC_ASSERT(outcome.isGood || outcome.messages.find("error: data: ") != std::string::npos);
    for (const std::vector<Constant>& row : outcome.values)
      RC_ASSERT(row.size() == 2 && llvm::all_of(row[1].text, llvm::isDigit) &&
                !row[1].text.empty());
  });
}

} // namespace
} // namespace plener::sigma
