#include "lsp/lisp/lambda_list.h"

#include "lang/lisp/atoms.h"
#include "lang/source/spelling.h"
#include "translators/lisp/common/sexp.h"

#include <llvm/ADT/StringExtras.h>

namespace plener::lsp::lisp_support {
namespace {

/// No more are shown.
constexpr std::size_t mostItems = 60;

} // namespace

LambdaList::LambdaList(std::string_view text) {
  std::ptrdiff_t depth = 0;
  for (const llvm::StringRef word : llvm::split(text, ' ')) {
    if (depth != 0)
      items_.back().append(" ").append(word);
    else if (!word.empty())
      items_.emplace_back(word);
    depth += std::ranges::count(word, '(') - std::ranges::count(word, ')');
  }
}

LambdaList::LambdaList(const Spot& written, const TextMap& map) {
  for (const Datum& item : written.datum->items) {
    if (item.isSymbol("&AUX") || items_.size() >= mostItems)
      break;
    if (written.datum->kind == Datum::Kind::DottedList && &item == &written.datum->items.back())
      items_.emplace_back(".");
    items_.push_back(map.oneLine(item.span));
  }
}

LambdaList::LambdaList(const lisp::Sexp& made) {
  for (const lisp::Sexp& item : made.items()) {
    if (item.isSymbol("&AUX") || items_.size() >= mostItems)
      break;
    // A default may speak of what only the library has.
    const lisp::Sexp variable = item.isCons() ? item[0] : item;
    const std::string name = (variable.isCons() ? variable[0] : variable).brief();
    items_.push_back(lisp::inCaseOf("", llvm::StringRef(name).ltrim(":%")));
  }
}

std::string LambdaList::text() const {
  return llvm::join(items_, " ");
}

std::string LambdaList::call(std::string_view name) const {
  return std::string("(").append(name).append(items_.empty() ? "" : " ").append(text()).append(")");
}

LambdaList::Sections LambdaList::sections() const {
  Sections found;
  std::string marker;
  for (std::size_t index = 0; index < items_.size(); ++index) {
    const std::string word = foldCase(items_[index]);
    if (word == "&WHOLE" || word == "&ENVIRONMENT")
      ++index;
    else if (word.starts_with('&') || word == ".")
      marker = word;
    else if (marker.empty() || marker == "&OPTIONAL")
      found.positional.push_back(index);
    else if (marker == "&KEY")
      found.keys.push_back(index);
    else
      found.rest = index;
  }
  return found;
}

std::optional<std::size_t> LambdaList::itemFor(std::span<const Datum> arguments,
                                               std::size_t index) const {
  const auto [positional, rest, keys] = sections();
  if (index < positional.size())
    return positional[index];
  const std::size_t keyword = index - (index - positional.size()) % 2;
  if (keyword < arguments.size() && arguments[keyword].text.starts_with(':'))
    for (const std::size_t key : keys)
      if (parameterName(items_[key]) == std::string_view(arguments[keyword].text).substr(1))
        return key;
  return rest;
}

std::vector<std::string> LambdaList::keywordsAt(std::size_t index) const {
  const auto [positional, rest, keys] = sections();
  std::vector<std::string> keywords;
  if (index >= positional.size() && (index - positional.size()) % 2 == 0)
    for (const std::size_t key : keys)
      keywords.push_back(std::string(":").append(parameterName(items_[key])));
  return keywords;
}

std::vector<std::string_view> LambdaList::keyItems() const {
  std::vector<std::string_view> found;
  for (const std::size_t key : sections().keys)
    found.emplace_back(items_[key]);
  return found;
}

std::string parameterName(std::string_view item) {
  const llvm::StringRef rest = llvm::StringRef(item).ltrim("(: ");
  return foldCase(rest.take_front(rest.find_first_of(" )")));
}

} // namespace plener::lsp::lisp_support
