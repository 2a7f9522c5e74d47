#include "lang/plener/recovery.h"

#include "lang/source/stated_limits.h"

namespace plener {
namespace {

Node recoverAtom(const Lexeme& lexeme, const SourceFile& file) {
  const std::string_view text = lexeme.in(file.text());
  const Span span = spanOf(lexeme, file.id());
  if (!findTokenFault(lexeme.getType(), text, span))
    return atomicNode(lexeme.getType(), text, span);
  return {.kind = Node::Kind::Identifier,
          .bars = Node::Bars::Never,
          .span = span,
          .text = std::string(text)};
}

} // namespace

std::optional<Node> recoverForm(std::span<const Lexeme> lexemes,
                                std::span<const std::uint32_t> partners, FormExtent extent,
                                const SourceFile& file) {
  // The first is no list of the text's: it only receives the form.
  std::vector<Node> open(1);
  std::vector<std::size_t> closers{SIZE_MAX};
  const auto add = [&](Node node) {
    open.back().span.end = node.span.end;
    open.back().items.push_back(std::move(node));
  };
  const auto close = [&] {
    Node list = std::move(open.back());
    open.pop_back();
    closers.pop_back();
    add(std::move(list));
  };

  for (std::size_t at = extent.first; at < extent.end; ++at) {
    const Lexeme& lexeme = lexemes[at];
    if (const auto bracket = opened(lexeme)) {
      if (open.size() > limits::nesting)
        return std::nullopt;
      open.push_back(Node::list(*bracket, {}, spanOf(lexeme, file.id())));
      closers.push_back(partners[at]);
    } else if (!closed(lexeme)) {
      add(recoverAtom(lexeme, file));
    }
    // A closer that ends several lists belongs to the outermost.
    while (closers.back() == at) {
      if (closers[closers.size() - 2] != at)
        open.back().span.end = lexeme.end();
      close();
    }
  }
  while (open.size() > 1)
    close();
  if (open[0].items.empty())
    return std::nullopt;
  return std::move(open[0].items[0]);
}

} // namespace plener
