#include "lsp/analysis/markup.h"

#include "lang/source/unicode.h"

#include <algorithm>

namespace plener::lsp {
namespace {

/// Escapes only what could be taken for markup, since some clients show the backslashes.
std::string escaped(std::string_view words) {
  std::string result;
  for (const char byte : words) {
    if (std::string_view("\\`*_[]<>&#~|$").find(byte) != std::string_view::npos)
      result += '\\';
    result += byte;
  }
  return result;
}

/// More backquotes than stand together anywhere in the text.
std::string fenceFor(std::string_view text, std::size_t least) {
  std::size_t run = 0;
  for (const char byte : text) {
    run = byte == '`' ? run + 1 : 0;
    least = std::max(least, run + 1);
  }
  std::string fence(least, '`');
  return fence;
}

} // namespace

Markup& Markup::listing(std::string_view language, std::string_view text) {
  while (text.ends_with('\n'))
    text.remove_suffix(1);
  const std::string fence = fenceFor(text, 3);
  std::string markdown = fence;
  markdown.append(language).append("\n").append(text).append("\n").append(fence);
  blocks_.push_back({Kind::Listing, std::move(markdown), std::string(text)});
  return *this;
}

Markup& Markup::paragraph() {
  blocks_.push_back({Kind::Paragraph});
  return *this;
}

Markup& Markup::bullet() {
  blocks_.push_back({Kind::Bullet, "- ", "- "});
  return *this;
}

Markup& Markup::rule() {
  blocks_.push_back({Kind::Rule, "---", "---"});
  return *this;
}

Markup& Markup::add(std::string_view markdown, std::string_view plain) {
  if (blocks_.empty() || blocks_.back().kind > Kind::Bullet)
    paragraph();
  blocks_.back().markdown += markdown;
  blocks_.back().plain += plain;
  return *this;
}

Markup& Markup::text(std::string_view words) {
  const std::string line = printable(words);
  return add(escaped(line), line);
}

Markup& Markup::bold(std::string_view words) {
  return add("**", "").text(words).add("**", "");
}

Markup& Markup::code(std::string_view text) {
  const std::string line = printable(text);
  const std::string fence = fenceFor(line, 1);
  const char* const padding = fence.size() > 1 || line.empty() ? " " : "";
  return add(fence + padding + line + padding + fence, line);
}

Markup& Markup::prose(std::string_view words) {
  for (bool isCode = false; !words.empty(); isCode = !isCode) {
    const std::string_view run = words.substr(0, words.find('`'));
    words.remove_prefix(std::min(run.size() + 1, words.size()));
    if (isCode)
      code(run);
    else
      text(run);
  }
  return *this;
}

Markup& Markup::append(const Markup& other) {
  blocks_.insert(blocks_.end(), other.blocks_.begin(), other.blocks_.end());
  return *this;
}

std::string Markup::join(std::string Block::*rendering) const {
  std::string result;
  const Block* previous = nullptr;
  for (const Block& block : blocks_) {
    if (previous != nullptr)
      result += previous->kind == Kind::Bullet && block.kind == Kind::Bullet ? "\n" : "\n\n";
    result += block.*rendering;
    previous = &block;
  }
  return result;
}

std::string Markup::markdown() const {
  return join(&Block::markdown);
}

std::string Markup::plainText() const {
  return join(&Block::plain);
}

} // namespace plener::lsp
