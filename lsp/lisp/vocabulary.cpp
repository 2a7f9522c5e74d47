#include "lsp/lisp/vocabulary.h"

#include "translators/lisp/common/library.h"
#include "translators/lisp/common/symbols.h"
#include "translators/lisp/lisp15/system.h"

namespace plener::lsp::lisp_support {
namespace {

struct Described {
  Dialect dialect;
  bool isFunction;
  std::string_view name;
  std::string_view parameters;
  std::string_view meaning;
};

constexpr auto described = std::to_array<Described>({
#define SYNTAX(dialect, name, parameters, meaning)                                                 \
  {Dialect::dialect, false, name, parameters, meaning},
#define FUNCTION(dialect, name, parameters, meaning)                                               \
  {Dialect::dialect, true, name, parameters, meaning},
#include "lsp/lisp/operators.def"
#undef SYNTAX
#undef FUNCTION
});

std::string_view meaningOfFunction(std::string_view name) {
  using Entry = std::pair<std::string_view, std::string_view>;
  static constexpr auto entries = std::to_array<Entry>({
#define MEANING(name, meaning) {name, meaning},
#include "lsp/lisp/functions.def"
#undef MEANING
  });
  const auto* found = std::ranges::find(entries, name, &Entry::first);
  return found != entries.end() ? found->second : "";
}

Vocabulary makeVocabulary(Dialect dialect) {
  Vocabulary all;
  for (const Described& each : described)
    if (each.dialect == dialect)
      all.emplace(each.name,
                  StandardOperator{each.isFunction, LambdaList(each.parameters), each.meaning});
  if (dialect == Dialect::Common)
    for (const std::string& name : lisp::standardFunctions())
      all.emplace(name,
                  StandardOperator{true, LambdaList(lisp::lambdaListOf(*lisp::findInLibrary(name))),
                                   meaningOfFunction(name)});
  return all;
}

} // namespace

const Vocabulary& vocabularyOf(Dialect dialect) {
  static const std::array all{makeVocabulary(Dialect::Base), makeVocabulary(Dialect::Lisp15),
                              makeVocabulary(Dialect::Common)};
  return all[static_cast<std::size_t>(dialect)];
}

const StandardOperator* findStandardOperator(Dialect dialect, std::string_view name) {
  const Vocabulary& vocabulary = vocabularyOf(dialect);
  auto found = vocabulary.find(name);
  if (found == vocabulary.end() && dialect == Dialect::Lisp15 && lisp::lisp15::isSelector(name))
    found = vocabulary.find("CADR");
  return found != vocabulary.end() ? &found->second : nullptr;
}

std::span<const std::string_view> loopWords() {
  static constexpr auto words = std::to_array<std::string_view>(
      {"=",           "ABOVE",      "ACROSS", "ALWAYS",    "AND",      "APPEND",     "APPENDING",
       "AS",          "BEING",      "BELOW",  "BY",        "COLLECT",  "COLLECTING", "COUNT",
       "COUNTING",    "DO",         "DOING",  "DOWNFROM",  "DOWNTO",   "EACH",       "ELSE",
       "END",         "FINALLY",    "FOR",    "FROM",      "HASH-KEY", "HASH-KEYS",  "HASH-VALUE",
       "HASH-VALUES", "IF",         "IN",     "INITIALLY", "INTO",     "MAXIMIZE",   "MAXIMIZING",
       "MINIMIZE",    "MINIMIZING", "NAMED",  "NCONC",     "NCONCING", "NEVER",      "OF",
       "OF-TYPE",     "ON",         "REPEAT", "RETURN",    "SUM",      "SUMMING",    "THE",
       "THEN",        "THEREIS",    "TO",     "UNLESS",    "UNTIL",    "UPFROM",     "UPTO",
       "USING",       "WHEN",       "WHILE",  "WITH"});
  return words;
}

} // namespace plener::lsp::lisp_support
