#include "translators/lisp/common/link.h"

#include "translators/lisp/common/infer.h"
#include "translators/lisp/common/resolve.h"
#include "translators/lisp/common/symbols.h"

namespace plener::lisp {

const Linker::Part* Linker::link(const Need& need) {
  const LibraryEntry* entry = findInLibrary(need.spelling, need.space);
  if (entry == nullptr)
    return nullptr;
  const auto [found, isNew] = parts_.try_emplace(entry);
  Part& part = found->second;
  if (!isNew)
    return &part;

  const bool isFunction = need.space == LibraryEntry::Space::Function;
  Unit unit{library_.expander.expandEntry(*entry)};
  LiftedNames lifted(isFunction ? procedureName(need.spelling) : globalName(need.spelling));
  resolve(unit, lifted);
  inferTypes(std::array{&unit}, true);
  Lowered lowered = lower(unit.root, style_);
  part = {std::move(lowered.forms), std::move(lowered.needs)};
  for (const Need& each : part.needs)
    link(each);
  (isFunction ? functions_ : variables_).push_back(&part);
  return &part;
}

std::vector<Node> Linker::take() {
  std::vector<Node> all;
  for (std::vector<Part*>* parts : {&functions_, &variables_})
    for (Part* part : std::exchange(*parts, {}))
      std::ranges::move(part->forms, std::back_inserter(all));
  return all;
}

} // namespace plener::lisp
