#pragma once

#include "lang/plener/quoting.h"

#include <algorithm>
#include <span>

/// Questions about the look of an expression, which every pass asks.
namespace plener::check {

using Nodes = std::span<const Node>;

/// A P- or S-list.
inline bool isCall(const Node& node) {
  return node.isList() && node.bracket != Bracket::Round;
}

inline bool isCallOf(const Node& node, std::string_view name) {
  return isCall(node) && !node.items.empty() && node.items.front().isIdentifier(name);
}

/// All but the first element of a list that is not empty.
inline Nodes argumentsOf(const Node& list) {
  return Nodes(list.items).subspan(1);
}

inline bool isSegment(const Node& node) {
  return plener::isSegment(node.prefix) || node.isList(Bracket::Angle);
}

inline bool hasSegment(Nodes items) {
  return std::any_of(items.begin(), items.end(), [](const Node& item) { return isSegment(item); });
}

inline bool isAtom(const Node& node) {
  return !node.isList() && node.kind != Node::Kind::Reference;
}

inline bool isNumber(const Node& node) {
  return node.kind == Node::Kind::Integer || node.kind == Node::Kind::Real;
}

/// `.X` or `:X`, either of which may stand for the name of a procedure.
inline bool isComputedHead(const Node& node) {
  return node.prefix == Prefix::Dot || node.prefix == Prefix::Colon;
}

/// An identifier or a reference, as it is written.
inline std::string spelt(const Node& node) {
  return std::string(spelling(node.prefix)) + spellName(node.text);
}

} // namespace plener::check
