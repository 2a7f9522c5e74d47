#include "lang/sigma/syntax.h"

#include <algorithm>

namespace plener::sigma {

std::string readingOf(const std::vector<Port>& ports) {
  std::string reading;
  for (const Port& each : ports)
    reading += each.output ? 'o' : 'i';
  return reading;
}

void Specification::append(Specification later) {
  std::ranges::move(later.items, std::back_inserter(items));
  std::ranges::move(later.comments, std::back_inserter(comments));
  std::ranges::move(later.damaged, std::back_inserter(damaged));
}

bool Specification::uses(Use::Feature feature) const {
  return std::ranges::any_of(items, [&](const Item& item) {
    const auto* use = std::get_if<Use>(&item);
    return use != nullptr && use->feature == feature;
  });
}

Span spanOf(const Item& item) {
  return std::visit([](const auto& each) { return each.span; }, item);
}

const Name* nameOf(const Item& item) {
  const auto own = [](const auto& each) -> const Name* {
    if constexpr (requires { each.name; })
      return &each.name;
    return nullptr;
  };
  return std::visit(own, item);
}

} // namespace plener::sigma
