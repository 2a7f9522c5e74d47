// Run by the build: `pack-library OUTPUT SOURCE...` writes the table of common/library.h, so that a
// program's start does not wait for the parser.

#include "lang/lisp/reader.h"
#include "lang/source/render.h"
#include "translators/lisp/common/library.h"
#include "translators/lisp/common/symbols.h"

#include <fstream>
#include <iostream>
#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/raw_ostream.h>
#include <map>

namespace plener::lisp {
namespace {

struct Entry {
  bool isConstant = false;
  bool changesLists = false;
  std::string definition;
  std::array<std::string, LibraryEntry::mostInlineArguments + 1> inlines;
};

/// By whether it is a variable, and then by spelling.
using Entries = std::map<std::pair<bool, std::string>, Entry>;

void pack(const Datum& datum, std::string& packed) {
  packed.append(1, static_cast<char>('a' + static_cast<int>(datum.kind))).append(datum.text) +=
      '\0';
  for (const Datum& item : datum.items)
    pack(item, packed);
  packed += ')';
}

/// False if the form is no definition, or repeats one.
bool add(const Datum& form, const SourceFile& file, Entries& entries) {
  const bool isInline = form.startsWith("DEFINLINE");
  const bool isVariable = form.startsWith("DEFVAR") || form.startsWith("DEFCONSTANT");
  if (!(isInline || isVariable || form.startsWith("DEFUN")) || form.items.size() < 3 ||
      (isInline && form.items[2].items.size() > LibraryEntry::mostInlineArguments))
    return false;
  const std::string& name = form.items[1].text;
  Entry& entry = entries[{
      isVariable, name.starts_with('%') ? std::string(libraryPrefix).append(name, 1) : name}];
  entry.isConstant = form.startsWith("DEFCONSTANT");
  entry.changesLists |=
      std::string_view(file.text()).substr(0, form.span.begin).ends_with(";;; changes lists\n");
  std::string& packed = isInline ? entry.inlines[form.items[2].items.size()] : entry.definition;
  const bool isNew = packed.empty();
  pack(form, packed);
  return isNew;
}

std::string literal(std::string_view text) {
  std::string written = "\"";
  llvm::raw_string_ostream(written).write_escaped(text);
  return text.empty() ? "{}" : written + "\"sv";
}

void write(const Entries& entries, std::ostream& output) {
  output << std::boolalpha << "constexpr std::array<LibraryEntry, " << entries.size()
         << "> entries{{\n";
  for (const auto& [key, entry] : entries) {
    output << "{" << literal(key.second) << ", Space::" << (key.first ? "Variable, " : "Function, ")
           << entry.isConstant << ", " << entry.changesLists << ", " << literal(entry.definition)
           << ", {{";
    for (const std::string& each : entry.inlines)
      output << literal(each) << ", ";
    output << "}}},\n";
  }
  output << "}};\n";
}

int run(const char* outputPath, std::span<char*> paths) {
  SourceManager sources;
  Diagnostics faults;
  Entries entries;
  for (const char* path : paths)
    if (const SourceFile* file = sources.load(path, Encoding::Utf8, faults))
      for (const Datum& form : read(*file, faults).forms)
        if (!add(form, *file, entries))
          faults.push_back(
              {Severity::Error, "library", form.span, "this is no definition, or a second one"});
  for (const Diagnostic& each : faults)
    std::cerr << renderText(each, sources, false);
  if (!faults.empty())
    return 1;
  std::ofstream output(outputPath);
  write(entries, output);
  return output.flush() ? 0 : 1;
}

} // namespace
} // namespace plener::lisp

int main(int count, char** arguments) {
  return count < 2 ? 2 : plener::lisp::run(arguments[1], {arguments + 2, arguments + count});
}
