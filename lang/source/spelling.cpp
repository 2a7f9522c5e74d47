#include "lang/source/spelling.h"

#include "lang/source/unicode.h"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <llvm/ADT/StringExtras.h>
#include <memory>
#include <numeric>
#include <utf8proc.h>

namespace plener {
namespace {

/// Latin and everyday Cyrillic: already composed, whatever stands beside them.
bool isPrecomposed(char32_t character) {
  return character < 0x300 || (character >= 0x400 && character < 0x460);
}

void appendComposed(std::string& result, std::string_view text) {
  utf8proc_uint8_t* bytes = nullptr;
  const auto size =
      utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                   static_cast<utf8proc_ssize_t>(text.size()), &bytes,
                   static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE));
  const std::unique_ptr<utf8proc_uint8_t, decltype(&std::free)> owner(bytes, std::free);
  result += size < 0 ? text : std::string_view(reinterpret_cast<const char*>(bytes), size);
}

/// Ordering a letter's accents takes quadratic time, so a run of them longer than Unicode's
/// stream-safe format allows is composed in pieces.
std::string compose(std::string_view text) {
  constexpr int longestRun = 30;
  std::string result;
  while (!text.empty()) {
    std::string_view rest = text;
    for (int run = 0; !rest.empty() && run <= longestRun;) {
      const auto kind = utf8proc_category(static_cast<utf8proc_int32_t>(takeCharacter(rest)));
      run = kind == UTF8PROC_CATEGORY_MN || kind == UTF8PROC_CATEGORY_MC ? run + 1 : 0;
    }
    appendComposed(result, text.substr(0, text.size() - rest.size()));
    text = rest;
  }
  return result;
}

/// Also tells whether the text is sure to be composed.
std::pair<std::string, bool> toUpper(std::string_view text) {
  std::string upper;
  bool composed = true;
  while (!text.empty()) {
    const char32_t character = takeCharacter(text);
    composed = composed && isPrecomposed(character);
    appendCharacter(upper, utf8proc_toupper(static_cast<utf8proc_int32_t>(character)));
  }
  return {std::move(upper), composed};
}

constexpr std::u32string_view cyrillicTwins = U"АВЕКМНОРСТУХІЈЅЁаеорсухіјѕё";
constexpr std::u32string_view latinTwins = U"ABEKMHOPCTYXIJSËaeopcyxijsë";

bool isCyrillicTwin(char32_t letter) {
  return letter >= 0x400 && cyrillicTwins.find(letter) != std::u32string_view::npos;
}

/// The name as it looks: each Cyrillic letter that has a Latin twin is replaced by it.
std::u32string appearance(std::string_view name) {
  std::u32string letters = toCharacters(name);
  for (char32_t& letter : letters)
    if (isCyrillicTwin(letter))
      letter = latinTwins[cyrillicTwins.find(letter)];
  return letters;
}

/// Names the letters of `written` that differ from their twins in `meant`.
std::string describeTwins(std::string_view written, std::string_view meant) {
  const std::u32string wrong = toCharacters(written);
  const std::u32string right = toCharacters(meant);
  std::vector<std::string> remarks;
  for (const bool cyrillic : {true, false}) {
    std::string letters;
    for (std::size_t at = 0; at < wrong.size(); ++at) {
      std::string letter;
      appendCharacter(letter, wrong[at]);
      if (wrong[at] != right[at] && isCyrillicTwin(wrong[at]) == cyrillic &&
          letters.find(letter) == std::string::npos)
        letters += (letters.empty() ? "" : ", ") + letter;
    }
    if (!letters.empty())
      remarks.push_back(cyrillic ? "Cyrillic " + letters + " in place of Latin"
                                 : "Latin " + letters + " in place of Cyrillic");
  }
  return "It looks the same, but this name has " + llvm::join(remarks, ", and ");
}

/// Longer names are not compared for slips of the finger.
constexpr std::size_t longestName = 64;

/// Insertions, deletions, changes and swaps of neighbours; any count over `limit` may be inexact.
std::size_t editDistance(std::u32string_view a, std::u32string_view b, std::size_t limit) {
  if (a.size() > longestName || b.size() > longestName)
    return limit + 1;
  using Row = std::array<std::uint8_t, longestName + 1>;
  Row older{};
  Row old{};
  Row row{};
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    older = old;
    old = row;
    row[0] = static_cast<std::uint8_t>(i);
    for (std::size_t j = 1; j <= b.size(); ++j) {
      int best =
          std::min({old[j] + 1, row[j - 1] + 1, old[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        best = std::min(best, older[j - 2] + 1);
      row[j] = static_cast<std::uint8_t>(best);
    }
    if (*std::min_element(row.begin(), row.begin() + b.size() + 1) > limit)
      return limit + 1;
  }
  return row[b.size()];
}

} // namespace

std::string foldCase(std::string_view text) {
  if (std::all_of(text.begin(), text.end(), isAscii))
    return llvm::StringRef(text).upper();
  auto [upper, composed] = toUpper(text);
  // A capital may compose with an accent that its small letter does not, hence twice.
  return composed ? std::move(upper) : compose(toUpper(compose(text)).first);
}

bool lookAlike(std::string_view a, std::string_view b) {
  return a != b && appearance(a) == appearance(b);
}

std::optional<Suggestion> suggest(std::string_view unknown,
                                  const std::vector<std::string_view>& known) {
  const std::u32string written = appearance(unknown);
  const std::size_t limit = std::min<std::size_t>(written.size() / 3, 3);
  std::string_view best;
  std::size_t bestDistance = limit + 1;
  for (const std::string_view name : known) {
    const std::size_t length = countCharacters(name);
    if (name == unknown || length + limit < written.size() || written.size() + limit < length)
      continue;
    const std::u32string candidate = appearance(name);
    const std::size_t distance = candidate == written ? 0 : editDistance(written, candidate, limit);
    // Ties go by name, so that the order of `known` does not matter.
    if (distance < bestDistance || (distance == bestDistance && name < best)) {
      best = name;
      bestDistance = distance;
    }
  }
  if (bestDistance > limit)
    return std::nullopt;
  std::string message = "did you mean " + abbreviate(best) + "?";
  if (bestDistance == 0)
    message += " " + describeTwins(unknown, best);
  return Suggestion{std::string(best), std::move(message)};
}

} // namespace plener
