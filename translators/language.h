#pragma once

#include "engine/engine.h"
#include "lang/plener/check/checker.h"

#include <span>

namespace plener {

/// The choices that a front end takes from the command line.
struct FrontEndOptions {
  std::string dialect = {}; ///< One of the language's dialects; empty to detect it.
  bool literal = false;     ///< Follow the book's translation rules even into their traps.
  bool strict = false;      ///< Write only the book's Plэнер, or refuse.
  bool isLoaded = false;    ///< Other programs share its engine, and will call it.
};

/// The files of one program, in order. There is at least one.
using SourceFiles = std::span<const SourceFile* const>;

/// A source language: how its text becomes Plэнер, and how it is checked.
struct Language {
  std::string_view name; ///< For `--lang`.
  std::vector<std::string_view> endings;
  std::vector<std::string_view> dialects;

  /// The program that runs for these files. If an error is reported, it must not be used.
  Program (*toPlener)(SourceFiles, const FrontEndOptions&, Diagnostics&);
  Diagnostics (*check)(SourceFiles, const FrontEndOptions&, const CheckOptions&);
  /// Whether a file loads what it needs, so that `check` and `repl` take each on its own.
  bool filesStandAlone = false;
  /// Makes what answers one engine's #TRANSLATE for this language; null if nothing does.
  decltype(Host::translate) (*liveTranslator)() = nullptr;
};

/// Plэнер itself comes first.
std::span<const Language> allLanguages();

/// Null if there is none.
const Language* languageNamed(std::string_view name);
/// By the file's ending, in any case; null if no language has it.
const Language* languageOfPath(std::string_view path);

/// For Host::translate: hands each request to the language that it names.
decltype(Host::translate) liveTranslators();

} // namespace plener
