#include "translators/lisp/common/library.h"

#include "translators/lisp/common/read.h"
#include "translators/lisp/common/symbols.h"

namespace plener::lisp {
namespace {

using namespace std::string_view_literals;
using Space = LibraryEntry::Space;

#include "library.inc"

Datum takeDatum(std::string_view& packed) {
  const std::size_t textEnd = packed.find('\0');
  Datum datum{static_cast<Datum::Kind>(packed.front() - 'a'),
              {},
              std::string(packed.substr(1, textEnd - 1))};
  for (packed.remove_prefix(textEnd + 1); packed.front() != ')';)
    datum.items.push_back(takeDatum(packed));
  packed.remove_prefix(1);
  return datum;
}

} // namespace

std::span<const LibraryEntry> libraryEntries() {
  return entries;
}

const LibraryEntry* findInLibrary(std::string_view spelling, Space space) {
  const auto key = [](const LibraryEntry& each) { return std::pair(each.space, each.spelling); };
  const auto* found = std::ranges::lower_bound(entries, std::pair(space, spelling), {}, key);
  return found != std::end(entries) && key(*found) == std::pair(space, spelling) ? found : nullptr;
}

Sexp lambdaListOf(const LibraryEntry& function) {
  return unpack(!function.definition.empty()
                    ? function.definition
                    : *std::ranges::find_if_not(function.inlines, &std::string_view::empty))[2];
}

std::vector<std::string> standardFunctions() {
  std::vector<std::string> names;
  for (const LibraryEntry& each : entries)
    if (each.space == Space::Function && !each.spelling.starts_with(libraryPrefix))
      names.emplace_back(each.spelling);
  return names;
}

Sexp unpack(std::string_view packed) {
  const Datum datum = takeDatum(packed);
  std::span<const Datum> data(&datum, 1);
  ReadingState state{.features = {}, .serial = "L"};
  Diagnostics none;
  return Reader(Reader::Source::Library, state, none).next(data).value();
}

} // namespace plener::lisp
