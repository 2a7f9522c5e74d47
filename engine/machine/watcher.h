#pragma once

#include "engine/code/events.h"

namespace plener {

/// Is told of a run's events, with Machine::point at each. It may throw, to abandon the run. It may
/// also evaluate forms, except between the two events of a pair.
class Watcher {
public:
  virtual ~Watcher() = default;
  virtual void on(Event event) = 0;
};

} // namespace plener
