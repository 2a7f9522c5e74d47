#pragma once

#include <set>
#include <string>

namespace plener::lisp {

/// Control strings of FORMAT, each with a count of arguments that it has been found to take. An
/// editor keeps them from one check to the next, which then need not load the library's parser.
using SoundControls = std::set<std::pair<std::string, std::size_t>>;

} // namespace plener::lisp
