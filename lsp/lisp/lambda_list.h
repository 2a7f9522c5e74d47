#pragma once

#include "lsp/lisp/text_map.h"

#include <optional>

namespace plener::lisp {
class Sexp;
}

namespace plener::lsp::lisp_support {

/// The parameters of an operator and the keywords among them, each as it is shown.
class LambdaList {
public:
  LambdaList() = default;
  /// From the project's own text, such as `(var list) &body forms`.
  explicit LambdaList(std::string_view text);
  LambdaList(const Spot& written, const TextMap& map);
  /// Of a function whose text is not at hand.
  explicit LambdaList(const lisp::Sexp& made);

  const std::vector<std::string>& items() const { return items_; }
  std::string text() const;
  /// `(name parameter...)`
  std::string call(std::string_view name) const;

  /// The item that takes argument number `index`, which may be the next one to be written.
  std::optional<std::size_t> itemFor(std::span<const Datum> arguments, std::size_t index) const;
  /// Each like `:TEST`; none unless a keyword may be argument number `index`.
  std::vector<std::string> keywordsAt(std::size_t index) const;
  /// Those after &KEY.
  std::vector<std::string_view> keyItems() const;

private:
  struct Sections {
    std::vector<std::size_t> positional;
    std::optional<std::size_t> rest;
    std::vector<std::size_t> keys;
  };

  Sections sections() const;

  std::vector<std::string> items_;
};

/// The folded name that an item starts with, without its parentheses or colon.
std::string parameterName(std::string_view item);

} // namespace plener::lsp::lisp_support
