#include "lsp/analysis/pieces.h"

#include <llvm/ADT/STLExtras.h>

namespace plener::lsp {
namespace {

/// A parser stops at some count of faults, which only a whole parse would reach.
constexpr std::size_t mostFaultsInPieces = 200;
/// Joining may parse the text this many times over. Then parsing it whole is the better way.
constexpr std::size_t mostReparsings = 4;

/// How many pieces to try next for a token that is still open. A long one is likely a stray quote,
/// which reaches the end, and each try on the way there is wasted.
std::size_t widen(std::size_t tried, std::size_t most) {
  constexpr std::size_t few = 4;
  if (tried < few)
    return std::min(2 * tried, most);
  const std::size_t wider = 8 * tried;
  return 2 * wider > most ? most : wider;
}

class Cutter {
public:
  Cutter(std::string_view text, const std::function<Edges(std::string_view)>& parse)
      : text_(text), parse_(parse) {}

  std::vector<std::string_view> cut(CutRule mayCutBefore) && {
    std::vector<std::size_t> cuts{0};
    for (auto at = text_.find('\n'); at < text_.size() - 1; at = text_.find('\n', at + 1))
      if (mayCutBefore(text_.substr(at + 1)))
        cuts.push_back(at + 1);
    cuts.push_back(text_.size());

    std::vector<std::string_view> texts;
    std::size_t faults = 0;
    for (const Cut& piece : joinForms(joinTokens(cuts))) {
      texts.push_back(text_.substr(piece.begin, piece.end - piece.begin));
      faults += piece.edges.faults;
    }
    if (isTooCostly() || faults > mostFaultsInPieces)
      return {text_};
    return texts;
  }

private:
  struct Cut {
    std::size_t begin;
    std::size_t end;
    Edges edges;
  };

  bool isTooCostly() const { return bytesParsed_ > (mostReparsings + 1) * text_.size(); }

  Cut parse(std::size_t begin, std::size_t end) {
    bytesParsed_ += end - begin;
    return {begin, end, parse_(text_.substr(begin, end - begin))};
  }

  /// From the left, since what follows an open token cannot be read until its end is found.
  std::vector<Cut> joinTokens(const std::vector<std::size_t>& cuts) {
    std::vector<Cut> pieces;
    const std::size_t last = cuts.size() - 1;
    for (std::size_t first = 0, next = 1; first < last; first = next++) {
      Cut piece = parse(cuts[first], cuts[next]);
      while (piece.edges.ending == Edges::Ending::InToken && next < last) {
        next = first + widen(next - first, last - first);
        piece = parse(cuts[first], cuts[next]);
      }
      pieces.push_back(piece);
    }
    return pieces;
  }

  /// From the right, so that a form left open is not joined to the end of a sound one.
  std::vector<Cut> joinForms(const std::vector<Cut>& pieces) {
    std::vector<Cut> later;
    std::vector<std::size_t> closers; // Of `later`.
    for (Cut piece : llvm::reverse(pieces)) {
      while (piece.edges.ending != Edges::Ending::Closed && !closers.empty() && !isTooCostly()) {
        piece = parse(piece.begin, later[closers.back()].end);
        later.resize(closers.back());
        closers.pop_back();
      }
      if (piece.edges.mayClose)
        closers.push_back(later.size());
      later.push_back(piece);
    }
    return {later.rbegin(), later.rend()};
  }

  std::string_view text_;
  const std::function<Edges(std::string_view)>& parse_;
  std::size_t bytesParsed_ = 0;
};

} // namespace

std::vector<std::string_view> cutIntoPieces(std::string_view text, CutRule mayCutBefore,
                                            const std::function<Edges(std::string_view)>& parse) {
  return Cutter(text, parse).cut(mayCutBefore);
}

void shift(Diagnostic& diagnostic, Offset by) {
  shift(diagnostic.span, by);
  for (Note& note : diagnostic.notes)
    if (note.span.known())
      shift(note.span, by);
  if (diagnostic.fix)
    shift(diagnostic.fix->span, by);
}

} // namespace plener::lsp
