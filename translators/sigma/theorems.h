#pragma once

#include "translators/sigma/lowering.h"

/// The theorems by which a Plэнер program asks a specification.
namespace plener::sigma {

/// For a relation or an enumeration.
Node defineTheorem(const Item& withFacts, Lowering& lowering);

/// For a predicate, given the procedures of its readings.
Node defineTheorem(std::vector<const Procedure*> readings, Lowering& lowering);

} // namespace plener::sigma
