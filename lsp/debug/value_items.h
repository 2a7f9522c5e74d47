#pragma once

#include "lsp/debug/item.h"
#include "lsp/debug/run.h"

namespace plener::debug {

constexpr std::size_t longestRow = 200;

Item valueItem(Machine& machine, const Notation& notation, std::string name, Value value,
               std::size_t mostBytes = longestRow);

/// If it has no value, this shows what it is linked with, or the list that it must become (§5.4).
Item variableItem(Run& run, const Notation& notation, const Named& variable,
                  std::size_t mostBytes = longestRow);

} // namespace plener::debug
