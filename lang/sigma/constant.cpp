#include "lang/sigma/constant.h"

#include <algorithm>

namespace plener::sigma {
namespace {

std::strong_ordering compareIntegers(std::string_view left, std::string_view right) {
  const bool isNegative = left.starts_with('-');
  if (isNegative != right.starts_with('-'))
    return isNegative ? std::strong_ordering::less : std::strong_ordering::greater;
  if (isNegative)
    std::swap(left, right);
  return left.size() != right.size() ? left.size() <=> right.size() : left <=> right;
}

} // namespace

Constant Constant::integer(std::string_view digits, Span span) {
  const bool isNegative = digits.starts_with('-');
  digits.remove_prefix(std::min(digits.find_first_not_of("+-0"), digits.size() - 1));
  std::string text(isNegative && digits != "0" ? "-" : "");
  text.append(digits);
  return {Kind::Integer, std::move(text), {}, span};
}

std::strong_ordering Constant::operator<=>(const Constant& other) const {
  if (kind != other.kind)
    return kind <=> other.kind;
  if (is(Kind::List))
    return std::lexicographical_compare_three_way(items.begin(), items.end(), other.items.begin(),
                                                  other.items.end());
  // UTF-8 sorts as its code points do.
  return is(Kind::Integer) ? compareIntegers(text, other.text) : text <=> other.text;
}

} // namespace plener::sigma
