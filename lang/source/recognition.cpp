#include "lang/source/recognition.h"

#include "lang/source/transcode.h"
#include "lang/source/unicode.h"

#include <algorithm>
#include <array>
#include <llvm/ADT/StringExtras.h>
#include <llvm/ADT/StringSet.h>

// The code pages give the same bytes to different letters, so each is tried, and the reading that
// looks most like Russian wins. A cost is in bits: the less likely a thing, the more it costs.

namespace plener {
namespace {

constexpr std::size_t alphabetSize = 32;
constexpr std::size_t wordEdge = alphabetSize;

/// The cost of each letter from а to я, and last of the word's end, after the letter of the row:
/// -log2 of how often it follows in Russian technical prose, as a hexadecimal digit.
constexpr std::array<std::string_view, alphabetSize + 1> letterPairCosts = {
    "86476464765553965539866486DBDD553", // а
    "4B9B84CA6B5585292684C7CBC554BDB65", // б
    "2C7DA3D93D9485376565D8BC8DB38DA64", // в
    "4A9846BA4B8445293884CBBACBD9ACB94", // г
    "2B6CB29B4C7674365684D7CBDCD58DC64", // д
    "98764677966442674536868769DDDD8B2", // е
    "4A8A31B94A8883788879BAB7BBD68CA94", // ж
    "293B759B5BA6434769649B5BCC937DB64", // з
    "7758638555554588634C75759BD9DD643", // и
    "8A9B57BA8BA587898469CBB86BD9ACB90", // й
    "2B6CA48B3CB5A72A5645CC4B9ADABDCA4", // к
    "4CA8B26A3C78B539A8A4ACDCDDA536534", // л
    "4A7CB2DB4C97563979A4DCDCDDD5ADC72", // м
    "3DBD73DC2D6A943997469B88AAB38DA64", // н
    "A444456664644664444BD88679DCD9A83", // о
    "5CACB3DA3C8687282975DCAC9DD7CDC86", // п
    "2A66C2684D8B6737977598DC8DD58DB64", // р
    "5A5D95DC5D4366447626B6D7ADD66DA35", // с
    "3B4D94DC4D78753A43B6DDDBDBD54DA93", // т
    "788544567C565486534BD8D475DBCD382", // у
    "396A93A93A98673867725AA98AD9AC795", // ф
    "5A8A96BA7A9986295686BB8ACBD9ACB91", // х
    "488A92B91A9887468875BABABBD6ACA94", // ц
    "2B8BA2CA2B5693889948CBCB9CD87DBA4", // ч
    "398A82A9375563577775A789B5D76BA83", // ш
    "4A8A91B92A9887688875BABA8BD95CA95", // щ
    "57656287587665566556988798C679533", // ъ
    "963A63C594664895466AD3C48CDBCD9B2", // ы
    "8998A6B47B597379945ACBCA5BDABD581", // ь
    "696985A869527367771849A9AAD89B985", // э
    "847787B8788877798629BBB682D9AC892", // ю
    "8B5C63C49C99589AA84BD6A9D6DBCD481", // я
    "563755854B5654335345587678D9B687B", // the start
};

/// Programs are full of abbreviations, so no word costs more than its letters drawn at random.
constexpr int randomLetterCost = 6;
constexpr int abbreviationCost = 6;
constexpr int oddCaseCost = 8;
constexpr int mixedScriptCost = 8;
constexpr int punctuationCost = 7;
constexpr int strangeCharacterCost = 16;

/// The winner must be this much cheaper than the next: 64 times as likely.
constexpr int decisiveMargin = 6;

/// Whether most 16-bit units, with their high byte at `high`, are ASCII or Cyrillic.
bool looksLikeUtf16(std::string_view bytes, std::size_t high) {
  const std::size_t units = std::min<std::size_t>(bytes.size() / 2, 4096);
  std::size_t likely = 0;
  for (std::size_t unit = 0; unit < units; ++unit) {
    const char page = bytes[2 * unit + high];
    const char cell = bytes[2 * unit + 1 - high];
    if (isAscii(cell) && (page == 4 || (page == 0 && !isInvisible(cell))))
      ++likely;
  }
  return 2 * likely > units;
}

/// Three Russian letters in UTF-8, which no code page gives by chance.
bool hasUtf8Word(std::string_view bytes) {
  std::size_t letters = 0;
  for (std::size_t at = 0; at + 1 < bytes.size() && letters < 3;) {
    const bool letter =
        (bytes[at] == '\xD0' || bytes[at] == '\xD1') && isContinuation(bytes[at + 1]);
    letters = letter ? letters + 1 : 0;
    at += letter ? 2 : 1;
  }
  return letters == 3;
}

/// The first words that are not plain ASCII, a space after each. A word counts once: saying it
/// again is no new evidence.
std::string sampleWords(std::string_view bytes) {
  constexpr std::size_t sampleBytes = 8192;
  const auto inWord = [](char byte) { return !isAscii(byte) || llvm::isAlpha(byte); };
  llvm::StringSet<> seen;
  std::string sample;
  for (llvm::StringRef rest = bytes; !rest.empty() && sample.size() < sampleBytes;) {
    const llvm::StringRef word = rest.take_while(inWord).take_front(sampleBytes);
    if (!std::all_of(word.begin(), word.end(), isAscii) && seen.insert(word).second)
      sample.append(word).append(" ");
    rest = rest.drop_front(word.size()).drop_until(inWord);
  }
  return sample;
}

bool isCapital(char32_t character) {
  return (character >= U'А' && character <= U'Я') || character == U'Ё';
}

bool isRussian(char32_t character) {
  return isCapital(character) || (character >= U'а' && character <= U'я') || character == U'ё';
}

bool isLatin(char32_t character) {
  return character < 0x80 && character != ' ';
}

std::size_t alphabetIndex(char32_t letter) {
  return ((letter == U'Ё' || letter == U'ё' ? U'Е' : letter) - U'А') % alphabetSize;
}

int wordCost(std::u32string_view word) {
  const int asAbbreviation = abbreviationCost + randomLetterCost * static_cast<int>(word.size());
  // Any one letter may name a variable.
  if (word.size() == 1)
    return asAbbreviation;
  int asWord = 0;
  std::size_t previous = wordEdge;
  for (std::size_t at = 0; at <= word.size(); ++at) {
    const std::size_t next = at < word.size() ? alphabetIndex(word[at]) : wordEdge;
    asWord += static_cast<int>(llvm::hexDigitValue(letterPairCosts[previous][next]));
    previous = next;
  }
  const auto capitals =
      static_cast<std::size_t>(std::count_if(word.begin(), word.end(), isCapital));
  const bool usualCase = capitals == word.size() || capitals == (isCapital(word[0]) ? 1 : 0);
  return std::min(asWord, asAbbreviation) + (usualCase ? 0 : oddCaseCost);
}

int symbolCost(char32_t character, char32_t previous) {
  constexpr std::u32string_view punctuation = U"\u00A0«»„“”‘’–—…№§°·•×↑∨∧≠−";
  const bool drawsBox = character >= U'─' && character <= U'▓';
  if (character < 0x80 || (drawsBox && character == previous))
    return 0;
  return punctuation.find(character) != std::u32string_view::npos ? punctuationCost
                                                                  : strangeCharacterCost;
}

int textCost(std::u32string_view text) {
  int cost = 0;
  for (std::size_t at = 0; at < text.size();) {
    const char32_t previous = at > 0 ? text[at - 1] : U' ';
    const std::size_t end =
        std::find_if_not(text.begin() + at, text.end(), isRussian) - text.begin();
    if (end == at) {
      cost += symbolCost(text[at++], previous);
      continue;
    }
    cost += wordCost(text.substr(at, end - at));
    if (isLatin(previous) || (end < text.size() && isLatin(text[end])))
      cost += mixedScriptCost;
    at = end;
  }
  return cost;
}

bool isSoundNonAscii(char32_t character) {
  return character >= 0x80 && character != replacementCharacter;
}

struct Candidate {
  Recognition::Reading reading;
  int cost;
};

/// The cheapest first. Damaged UTF-8 takes part too, if any of it is sound.
std::vector<Candidate> rankReadings(std::string_view sample) {
  std::vector<Candidate> candidates;
  for (const Encoding encoding :
       {Encoding::Cp1251, Encoding::Koi8R, Encoding::Cp866, Encoding::Utf8}) {
    std::string text = toUtf8(sample, encoding).text;
    text.pop_back();
    const std::u32string characters = toCharacters(text);
    if (std::any_of(characters.begin(), characters.end(), isSoundNonAscii))
      candidates.push_back({{encoding, std::move(text)}, textCost(characters)});
  }
  std::stable_sort(candidates.begin(), candidates.end(),
                   [](const Candidate& a, const Candidate& b) { return a.cost < b.cost; });
  return candidates;
}

/// The most that a reading may cost and still be Russian: what its letters would if random.
int credibleCost(std::string_view reading) {
  const std::u32string characters = toCharacters(reading);
  const auto letters = std::count_if(characters.begin(), characters.end(), isRussian);
  const auto words = std::count(characters.begin(), characters.end(), U' ') + 1;
  return static_cast<int>(randomLetterCost * letters + abbreviationCost * words);
}

/// Russian costs well under what is credible; Greek or Hebrew in its place may just pass.
/// A Macintosh's code page has the same small letters as CP1251, but its capitals read as signs.
bool isConvincing(const Candidate& candidate) {
  const auto isStrange = [](char32_t character) {
    return !isRussian(character) && symbolCost(character, U' ') == strangeCharacterCost;
  };
  return 6 * candidate.cost <= 5 * credibleCost(candidate.reading.sample) &&
         std::ranges::none_of(toCharacters(candidate.reading.sample), isStrange);
}

} // namespace

Recognition recognise(std::string_view bytes) {
  if (looksLikeUtf16(bytes, 1))
    return {Encoding::Utf16LE};
  if (looksLikeUtf16(bytes, 0))
    return {Encoding::Utf16BE};
  if (isValidUtf8(bytes) || hasUtf8Word(bytes))
    return {Encoding::Utf8};
  const bool hasControls =
      std::any_of(bytes.begin(), bytes.end(), [](char byte) { return byte > 0 && byte < '\t'; });
  if (hasControls)
    return {};

  const std::vector<Candidate> candidates = rankReadings(sampleWords(bytes));
  if (candidates.size() < 2)
    return {}; // The system's iconv lacks the code pages.
  const Candidate& best = candidates[0];
  if (best.cost + decisiveMargin <= candidates[1].cost &&
      (best.reading.encoding == Encoding::Utf8 || best.cost <= credibleCost(best.reading.sample)))
    return {best.reading.encoding, {}, isConvincing(best) ? "" : best.reading.sample};

  Recognition doubt;
  for (const Candidate& candidate : candidates)
    if (candidate.reading.encoding != Encoding::Utf8 && candidate.cost < best.cost + decisiveMargin)
      doubt.readings.push_back(candidate.reading);
  return doubt;
}

} // namespace plener
