#pragma once

#include "lang/source/source_manager.h"
#include "lsp/analysis/index.h"

#include <functional>
#include <map>

/// Incremental parsing. A text is cut before each line that looks like the start of a top-level
/// form, and a piece is parsed only if no piece had the same text last time. Where a cut proves to
/// lie within a form, the pieces are joined. So the result depends on the text alone, and is that
/// of parsing it whole.
namespace plener::lsp {

/// How a piece that was parsed alone may bear on its neighbours.
struct Edges {
  enum class Ending : std::uint8_t {
    Closed,
    InForm,  ///< It may be finished by a later piece that `mayClose`, and by no other.
    InToken, ///< In a string or a comment, say: any later text may belong to it.
  };

  Ending ending = Ending::Closed;
  bool mayClose = false;
  std::size_t faults = 0;
};

/// Whether a cut may go before the text, which starts a line.
using CutRule = bool (*)(std::string_view text);

/// The pieces, which lie within `text` and cover it.
std::vector<std::string_view> cutIntoPieces(std::string_view text, CutRule mayCutBefore,
                                            const std::function<Edges(std::string_view)>& parse);

inline void shift(Span& span, Offset by) {
  span.begin += by;
  span.end += by;
}

/// Moves its span, and those of its notes and its fix.
void shift(Diagnostic& diagnostic, Offset by);

template <typename Tree>
class PieceParser {
public:
  /// Its spans count from the start of the piece.
  struct Parsed {
    Tree tree;
    Diagnostics faults;
    Edges::Ending ending = Edges::Ending::Closed;
    bool mayClose = false;
  };
  struct Piece {
    Offset offset;
    const Tree* tree; ///< Valid until the next parse.
  };

  PieceParser(CutRule mayCutBefore, std::function<Parsed(const SourceFile&)> parseAlone)
      : mayCutBefore_(mayCutBefore), parseAlone_(std::move(parseAlone)) {}

  std::vector<Piece> parse(const SourceFile& file, Diagnostics& faults) {
    Cache kept;
    const auto parsed = [&](std::string_view text) -> const Parsed& {
      if (const auto known = kept.find(text); known != kept.end())
        return known->second;
      if (const auto old = cache_.find(text); old != cache_.end())
        return kept.insert(cache_.extract(old)).position->second;
      const SourceFile piece(file.id(), file.name(), std::string(text));
      return kept.emplace(text, parseAlone_(piece)).first->second;
    };
    const auto edges = [&](std::string_view text) {
      const Parsed& piece = parsed(text);
      return Edges{piece.ending, piece.mayClose, piece.faults.size()};
    };

    std::vector<Piece> pieces;
    for (const std::string_view text : cutIntoPieces(file.text(), mayCutBefore_, edges)) {
      const Parsed& piece = parsed(text);
      pieces.push_back({static_cast<Offset>(text.data() - file.text().data()), &piece.tree});
      for (const Diagnostic& fault : piece.faults)
        shift(faults.emplace_back(fault), pieces.back().offset);
    }
    cache_ = std::move(kept);
    return pieces;
  }

private:
  using Cache = std::map<std::string, Parsed, std::less<>>;

  CutRule mayCutBefore_;
  std::function<Parsed(const SourceFile&)> parseAlone_;
  Cache cache_;
};

} // namespace plener::lsp
