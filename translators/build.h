#pragma once

#include "lang/plener/syntax.h"

/// Shorthands for the Plэнер that a translation is made of.
namespace plener {

/// Unlike an initializer list, this moves its nodes: a copy at each level would be quadratic.
template <typename... Nodes>
std::vector<Node> nodes(Nodes... each) {
  std::vector<Node> all;
  all.reserve(sizeof...(each));
  (all.push_back(std::move(each)), ...);
  return all;
}

/// `(item ...)`
template <typename... Nodes>
Node list(Span span, Nodes... items) {
  return Node::list(Bracket::Round, nodes(std::move(items)...), span);
}

inline Node word(std::string_view name, Span span) {
  return Node::identifier(std::string(name), span);
}

inline Node integer(std::string digits, Span span) {
  return Node::atom(Node::Kind::Integer, std::move(digits), span);
}

/// `[name argument ...]`
template <typename... Nodes>
Node call(Span span, std::string_view name, Nodes... arguments) {
  return Node::list(Bracket::Square, nodes(word(name, span), std::move(arguments)...), span);
}

} // namespace plener
