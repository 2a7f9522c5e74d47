#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace plener::lsp {

/// Text for a hover or a completion. Whatever it is given stays text: nothing in a program can
/// become a link, an image or HTML.
class Markup {
public:
  /// A block of program text, coloured as the language with that id.
  Markup& listing(std::string_view language, std::string_view text);
  /// Each of these two begins a block, which the next four add to.
  Markup& paragraph();
  Markup& bullet();

  Markup& text(std::string_view words);
  Markup& bold(std::string_view words);
  Markup& code(std::string_view text);
  /// The project's own words, in which backquotes mark code.
  Markup& prose(std::string_view words);

  Markup& rule();
  Markup& append(const Markup& other);

  bool empty() const { return blocks_.empty(); }
  std::string markdown() const;
  std::string plainText() const;

private:
  enum class Kind : std::uint8_t { Paragraph, Bullet, Listing, Rule };
  struct Block {
    Kind kind;
    std::string markdown = {};
    std::string plain = {};
  };

  Markup& add(std::string_view markdown, std::string_view plain);
  std::string join(std::string Block::*rendering) const;

  std::vector<Block> blocks_;
};

} // namespace plener::lsp
