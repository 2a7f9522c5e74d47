#include "translators/lisp/common/library.h"

#include "lang/lisp/reader.h"
#include "translators/lisp/common/read.h"
#include "translators/lisp/common/symbols.h"

#include <array>
#include <llvm/ADT/StringMap.h>
#include <stdexcept>

namespace plener::lisp {
namespace {

constexpr std::array sources{
#include "library_sources.inc"
};

using Index = std::array<llvm::StringMap<LibraryEntry>, 2>;

/// A definition is found without being read: it starts a line, and nothing else does with a `(`.
void addFile(llvm::StringRef text, Index& index) {
  for (std::size_t start = text.find("\n("); start != llvm::StringRef::npos;) {
    const std::size_t end = text.find("\n(", start + 1);
    const llvm::StringRef definition = text.slice(start + 1, end);
    const auto [definer, rest] = definition.split(' ');
    std::string spelling = rest.take_front(rest.find_first_of(" \n)")).upper();
    if (spelling.front() == '%')
      spelling.replace(0, 1, libraryPrefix);
    const bool isInline = definer == "(definline";
    LibraryEntry& entry = index[isInline || definer == "(defun" ? 0 : 1][spelling];
    if (isInline)
      entry.inlines.emplace_back(definition);
    else
      entry.definition = definition;
    entry.changesLists |= text.take_front(start).endswith(";;; changes lists");
    start = end;
  }
}

const llvm::StringMap<LibraryEntry>& entries(LibraryEntry::Space space) {
  static const Index index = [] {
    Index filled;
    for (const std::string_view text : sources)
      addFile(text, filled);
    return filled;
  }();
  return index[static_cast<std::size_t>(space)];
}

} // namespace

const LibraryEntry* findInLibrary(std::string_view spelling, LibraryEntry::Space space) {
  const auto found = entries(space).find(spelling);
  return found != entries(space).end() ? &found->second : nullptr;
}

std::vector<std::string> libraryNames(LibraryEntry::Space space) {
  std::vector<std::string> names;
  for (const auto& entry : entries(space))
    names.push_back(entry.getKey().str());
  return names;
}

std::vector<std::string> standardFunctions() {
  std::vector<std::string> names = libraryNames(LibraryEntry::Space::Function);
  std::erase_if(names, [](const std::string& each) { return each.starts_with(libraryPrefix); });
  return names;
}

Sexp readLibraryText(std::string_view text) {
  Diagnostics faults;
  const Text written = read(SourceFile(1, "library", std::string(text)), faults);
  std::span<const Datum> data = written.forms;
  ReadingState state{.serial = "L"};
  const std::optional<Sexp> form = Reader(Reader::Source::Library, state, faults).next(data);
  if (!faults.empty() || !form || !data.empty())
    throw std::logic_error("the library cannot be read at " + std::string(text.substr(0, 60)));
  return *form;
}

} // namespace plener::lisp
