#pragma once

#include <cstdint>

namespace plener {

/// What a watched run reports.
enum class Event : std::uint8_t {
#define EVENT(name) name,
#include "engine/code/events.def"
};

/// Whether the event is the first of an expression's own, at which a breakpoint can stand.
constexpr bool beginsExpression(Event event) {
  return event <= Event::TheoremEntered;
}

} // namespace plener
