#pragma once

#include "translators/lisp/common/sexp.h"

namespace plener::lisp {

/// What the run-time library defines under one name. Its sources, in ../library/, are built into
/// the command as text, and only the definitions that a program reaches are ever read.
struct LibraryEntry {
  /// A function and a variable may share a name.
  enum class Space : std::uint8_t { Function, Variable };

  /// The DEFUN, DEFVAR or DEFCONSTANT, if there is one.
  std::string_view definition;
  /// A DEFINLINE for each of some argument counts.
  std::vector<std::string_view> inlines;
  bool changesLists = false;

  bool isConstant() const { return definition.starts_with("(defconstant"); }
};

/// Null if there is none.
const LibraryEntry* findInLibrary(std::string_view spelling,
                                  LibraryEntry::Space space = LibraryEntry::Space::Function);

/// The spellings of all that the library has in that space.
std::vector<std::string> libraryNames(LibraryEntry::Space space);

/// Those of its functions that a program may call.
std::vector<std::string> standardFunctions();

/// One of the texts of an entry.
Sexp readLibraryText(std::string_view text);

} // namespace plener::lisp
