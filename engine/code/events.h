#pragma once

#include <cstdint>

namespace plener {

/// What a watched run reports. The first group marks the places where a breakpoint can stand.
enum class Event : std::uint8_t {
#define EVENT(name) name,
#include "engine/code/events.def"
};

/// Whether the event is the first of an expression's own.
constexpr bool beginsExpression(Event event) {
  return event <= Event::TheoremEntered;
}

} // namespace plener
