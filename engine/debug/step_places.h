#pragma once

#include "lang/plener/syntax.h"

namespace plener::debug {

/// The spans of the expressions at which a watched run of these forms can stop, in source order and
/// outermost first. A top-level DEFINE is left out, since a breakpoint there is meant for its body.
/// `others` are sorted in among them.
std::vector<Span> stepPlaces(const std::vector<Node>& forms, std::vector<Span> others = {});

} // namespace plener::debug
