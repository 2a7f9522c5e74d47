#include "engine/values/property_list.h"

#include "engine/values/chains.h"
#include "engine/values/collector.h"
#include "engine/values/error.h"
#include "engine/values/lists.h"

namespace plener {
namespace {

/// Where the property is, or would go.
auto placeOf(auto& properties, SymbolId name) {
  return std::partition_point(properties.begin(), properties.end(),
                              [name](const auto& each) { return each.name < name; });
}

} // namespace

PropertyList PropertyList::parse(Heap& heap, Value list) {
  list = expectList(heap, list);
  if (list.length() % 2 != 0)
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
  const auto place = placeOf(properties_, name);
  return place != properties_.end() && place->name == name
             ? *place
             : Property{name, Value::nil(), nextRank_};
}

void PropertyList::put(SymbolId name, Value value) {
  restore({name, value, find(name).rank});
}

void PropertyList::restore(const Property& property) {
  const auto place = placeOf(properties_, property.name);
  const bool exists = place != properties_.end() && place->name == property.name;
  if (property.value.isNil()) {
    if (exists)
      properties_.erase(place);
    return;
  }
  if (exists)
    *place = property;
  else
    properties_.insert(place, property);
  nextRank_ = std::max(nextRank_, property.rank + 1);
}

Value PropertyList::toList(Heap& heap) const {
  std::vector<Property> ordered = properties_;
  std::sort(ordered.begin(), ordered.end(),
            [](const Property& left, const Property& right) { return left.rank < right.rank; });
  std::vector<Value> pairs;
  for (const Property& each : ordered)
    pairs.insert(pairs.end(), {Value::name(each.name), each.value});
  return lists::make(heap, pairs);
}

void PropertyList::visitRoots(Collector& collector) {
  for (Property& each : properties_)
    collector.visit(each.value);
}

} // namespace plener
