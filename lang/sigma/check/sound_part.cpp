#include "lang/sigma/check/sound_part.h"

#include "lang/sigma/check/walk.h"

#include <llvm/ADT/StringMap.h>

namespace plener::sigma {
namespace {

/// Its own name is among them, since of two declarations neither can be trusted.
void forEachNameIn(const Item& item, const auto& visit) {
  std::visit(
      [&](const auto& each) {
        if constexpr (requires { each.name; })
          visit(each.name);
        if constexpr (requires { each.element; })
          visit(each.element);
        if constexpr (requires { each.valueSort; })
          visit(each.valueSort);
      },
      item);
  walk(item, Overloaded{[&](const Variable& variable) { visit(variable.sort); },
                        [&](const Reference& reference) {
                          visit(reference.name);
                          std::ranges::for_each(reference.arguments, visit);
                        }});
}

} // namespace

void keepSoundPart(Specification& specification, const std::set<const Item*>& faulty) {
  if (faulty.empty() && specification.damaged.empty())
    return;
  std::vector<Item>& items = specification.items;
  std::vector<bool> isLost(items.size());
  std::vector<std::string_view> lostNames;
  const auto lose = [&](std::size_t index) {
    if (const Name* name = nameOf(items[index]); name != nullptr && !isLost[index])
      lostNames.push_back(name->text);
    isLost[index] = true;
  };

  llvm::StringMap<std::vector<std::size_t>> users;
  for (std::size_t index = 0; index < items.size(); ++index)
    forEachNameIn(items[index], [&](const Name& name) {
      if (name)
        users[name.text].push_back(index);
    });
  for (const Item* item : faulty)
    lose(item - items.data());
  for (const DamagedItem& item : specification.damaged)
    for (const Name& name : item.names)
      lostNames.push_back(name.text);
  while (!lostNames.empty()) {
    const std::vector<std::size_t> affected = std::exchange(users[lostNames.back()], {});
    lostNames.pop_back();
    std::ranges::for_each(affected, lose);
  }

  std::erase_if(items, [&](const Item& item) { return isLost[&item - items.data()]; });
  specification.damaged.clear();
}

} // namespace plener::sigma
