#include "engine/values/property_list.h"

#include "engine/values/collector.h"
#include "engine/values/error.h"
#include "engine/values/lists.h"

namespace plener {
namespace {

auto isNamed(SymbolId name) {
  return [name](const PropertyList::Property& each) { return each.name == name; };
}

} // namespace

PropertyList PropertyList::parse(const Heap& heap, Value list) {
  if (expectList(list).length() % 2 != 0)
    throwWrongArgument(ErrorKind::BadArgument, list, "a list of names and values in pairs");
  PropertyList result;
  while (list.length() != 0) {
    const SymbolId name = expectIdentifier(lists::first(heap, list));
    list = lists::rest(heap, list);
    result.put(name, lists::first(heap, list));
    list = lists::rest(heap, list);
  }
  return result;
}

PropertyList::Property PropertyList::find(SymbolId name) const {
  const auto found = std::find_if(properties_.begin(), properties_.end(), isNamed(name));
  return found == properties_.end() ? Property{name, Value::nil(), 0} : *found;
}

void PropertyList::put(SymbolId name, Value value) {
  const auto found = std::find_if(properties_.begin(), properties_.end(), isNamed(name));
  if (found == properties_.end()) {
    if (!value.isNil())
      properties_.push_back({name, value, nextRank_++});
  } else if (value.isNil()) {
    properties_.erase(found);
  } else {
    found->value = value;
  }
}

void PropertyList::restore(const Property& property) {
  std::erase_if(properties_, isNamed(property.name));
  if (property.value.isNil())
    return;
  const auto later = [&](const Property& each) { return each.rank > property.rank; };
  properties_.insert(std::find_if(properties_.begin(), properties_.end(), later), property);
  nextRank_ = std::max(nextRank_, property.rank + 1);
}

Value PropertyList::toList(Heap& heap) const {
  std::vector<Value> pairs;
  for (const Property& each : properties_)
    pairs.insert(pairs.end(), {Value::name(each.name), each.value});
  return lists::make(heap, pairs);
}

void PropertyList::visitRoots(Collector& collector) {
  for (Property& each : properties_)
    collector.visit(each.value);
}

} // namespace plener
