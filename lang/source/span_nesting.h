#pragma once

#include "lang/source/span.h"

namespace plener {

/// A span lies within itself; an unknown one, nowhere.
inline bool liesWithin(Span inner, Span outer) {
  return inner.known() && inner.file == outer.file && inner.begin >= outer.begin &&
         inner.end <= outer.end;
}

} // namespace plener
