#pragma once

#include "translators/lisp/common/sexp.h"

#include <array>

namespace plener::lisp {

/// What the run-time library defines under one name. Its sources, in ../library/, are parsed when
/// the command is built (pack.cpp), and only what a program reaches is ever unpacked.
struct LibraryEntry {
  /// A function and a variable may share a name.
  enum class Space : std::uint8_t { Function, Variable };
  static constexpr std::size_t mostInlineArguments = 5;

  std::string_view spelling;
  Space space;
  bool isConstant;
  bool changesLists;
  /// The DEFUN, DEFVAR or DEFCONSTANT, packed; empty if there is none.
  std::string_view definition;
  /// The same of a DEFINLINE, for each count of arguments.
  std::array<std::string_view, mostInlineArguments + 1> inlines;
};

/// By space, and then by spelling.
std::span<const LibraryEntry> libraryEntries();

/// Null if there is none.
const LibraryEntry* findInLibrary(std::string_view spelling,
                                  LibraryEntry::Space space = LibraryEntry::Space::Function);

/// With no DEFUN, the inline form with the fewest arguments is the function.
Sexp lambdaListOf(const LibraryEntry& function);

/// The names of the functions that a program may call.
std::vector<std::string> standardFunctions();

/// A packed datum is the letter `a` plus its Datum::Kind, its text, a zero byte, its items, and
/// `)`.
Sexp unpack(std::string_view packed);

} // namespace plener::lisp
