#pragma once

#include "engine/engine.h"
#include "lang/plener/check/checker.h"
#include "lang/source/printed_text.h"

#include <span>

namespace plener {

enum class AnswerFormat : std::uint8_t { Text, Csv, Json };

/// The choices that a front end takes from the command line.
struct FrontEndOptions {
  std::string dialect = {}; ///< One of the language's dialects; empty to detect it.
  bool literal = false;     ///< Follow the book's translation rules even into their traps.
  bool strict = false;      ///< Write only the book's Plэнер, or refuse.
  bool isLoaded = false;    ///< Other programs share its engine, and will call it.
  bool isSaved = false;     ///< The translation will be written out, so it must hold its data.
  std::optional<Encoding> encoding = {}; ///< Of data files; recognised if none is given.
  AnswerFormat format = AnswerFormat::Text;
  bool explains = false;  ///< Print a proof under each answer.
  bool guesses = false;   ///< Despite errors, give what can be made of it: to check, never to run.
  bool isStepped = false; ///< A debugger will step through it in the user's own text.
  /// If set, it is called now and then during long work, and may throw to abandon it.
  std::function<void()> checkpoint = {};

  /// Whether other programs may ask it for more than it needs itself.
  bool mayBeAsked() const { return isLoaded || isSaved; }
};

/// The files of one program, in order. There is at least one.
using SourceFiles = std::span<const SourceFile* const>;

/// A source language: how its text becomes Plэнер, and how it is checked.
struct Language {
  std::string_view name; ///< For `--lang`.
  std::vector<std::string_view> endings;
  std::vector<std::string_view> dialects;

  /// The program that runs for these files. If an error is reported, it must not run.
  Program (*toPlener)(SourceFiles, const FrontEndOptions&, Diagnostics&);
  Diagnostics (*check)(SourceFiles, const FrontEndOptions&, const CheckOptions&);
  /// Whether a file loads what it needs, so that `check` and `repl` take each on its own.
  bool filesStandAlone = false;
  /// Makes what answers one engine's #TRANSLATE for this language; null if nothing does.
  decltype(Host::translate) (*liveTranslator)() = nullptr;
  /// The forms that a program takes on its way to Plэнер, and the text of one of them.
  std::vector<std::string_view> stages = {};
  PrintedText (*printStage)(SourceFiles, std::string_view stage, const FrontEndOptions&,
                            Diagnostics&) = nullptr;
  /// Whether a run prints the answers to queries, which have a format and proofs.
  bool answersQueries = false;
};

/// Plэнер itself comes first.
std::span<const Language> allLanguages();

/// Null if there is none.
const Language* languageNamed(std::string_view name);
/// By the file's ending, in any case; null if no language has it.
const Language* languageOfPath(std::string_view path);

/// The name of the last stage of every translation.
constexpr std::string_view finalStage = "plener";

/// The text of a translation that is to be kept, at one of the language's stages or at the final
/// one. It means nothing if an error is reported.
PrintedText printTranslation(const Language& language, SourceFiles files, std::string_view stage,
                             FrontEndOptions options, const SourceManager& sources,
                             Diagnostics& diagnostics);

/// Some rules make two lists of one, so a text within the limit may give a program beyond it.
void checkNesting(const Program& translation, Diagnostics& diagnostics);

/// The forms of a translator's own library, which is known to parse. They have no spans, so that an
/// error in them is reported at the program's own call.
std::vector<Node> parseLibrary(std::string_view text);

/// For Host::translate: hands each request to the language that it names.
decltype(Host::translate) liveTranslators();

} // namespace plener
