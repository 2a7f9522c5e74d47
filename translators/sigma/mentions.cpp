#include "translators/sigma/mentions.h"

#include <algorithm>

namespace plener::sigma {

Mentions::Mentions(const Body& body, std::string_view reading) : uses_(body.variables.size()) {
  for (std::size_t index = 0; index < reading.size(); ++index) {
    Use& use = uses_[body.places[index]];
    use.count = 1;
    use.last = reading[index] == 'i' ? 0 : SIZE_MAX;
  }
  scan(body.group);
  for (const Use& use : uses_)
    if (use.range != nullptr)
      for (const VariableId bound : use.range->free)
        uses_[bound].last = std::max(uses_[bound].last, use.last);
}

void Mentions::scan(const Group& group) {
  for (const Part& part : group.parts) {
    ++now_;
    for (std::size_t place = 0; place < part.operands.size(); ++place)
      if (part.operands[place].isVariable())
        note(part, place);
    for (const Group& inner : part.groups)
      scan(inner);
    ends_[&part] = now_;
  }
}

void Mentions::note(const Part& part, std::size_t place) {
  Use& use = uses_[part.operands[place].variable];
  const bool rangesOver = place == 1 && (part.is(BuiltinId::In) || part.kind == Part::Kind::ForAll);
  if (use.count++ == 0 && place == 2 && part.is(BuiltinId::Interval))
    use.range = &part;
  else if (!rangesOver)
    use.range = nullptr;
  use.last = std::max(use.last, now_);
}

} // namespace plener::sigma
