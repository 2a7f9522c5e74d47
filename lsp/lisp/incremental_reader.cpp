#include "lsp/lisp/incremental_reader.h"

#include "lang/lisp/deck.h"

namespace plener::lsp::lisp_support {
namespace {

template <lisp::Dots dots>
PieceParser<lisp::Text> pieceParser() {
  const auto parseAlone = [](const SourceFile& piece) {
    PieceParser<lisp::Text>::Parsed parsed;
    parsed.tree = lisp::read(piece, parsed.faults, dots);
    parsed.mayClose = parsed.tree.spareClosers != 0;
    if (parsed.tree.endsInToken)
      parsed.ending = Edges::Ending::InToken;
    else if (parsed.tree.openLists != 0)
      parsed.ending = Edges::Ending::InForm;
    return parsed;
  };
  return {[](std::string_view line) { return lisp::startsForm(line, dots); }, parseAlone};
}

void shiftAll(lisp::Datum& datum, Offset by) {
  shift(datum.span, by);
  for (lisp::Datum& item : datum.items)
    shiftAll(item, by);
}

} // namespace

IncrementalReader::IncrementalReader()
    : forms_(pieceParser<lisp::Dots::InSymbols>()), doublets_(pieceParser<lisp::Dots::Separate>()) {
}

lisp::Text IncrementalReader::operator()(const SourceFile& file, Diagnostics& faults,
                                         lisp::Dots dots) {
  lisp::Text whole{.forms = {}, .opensLikeDeck = lisp::opensLikeDeck(file.text())};
  auto& parser = dots == lisp::Dots::InSymbols ? forms_ : doublets_;
  for (const auto& [offset, piece] : parser.parse(file, faults)) {
    for (const lisp::Datum& form : piece->forms)
      shiftAll(whole.forms.emplace_back(form), offset);
    for (const Comment& comment : piece->comments)
      shift(whole.comments.emplace_back(comment).span, offset);
    for (const Span span : piece->damage.spans)
      shift(whole.damage.spans.emplace_back(span), offset);
    whole.isCutShort |= piece->isCutShort;
  }
  return whole;
}

} // namespace plener::lsp::lisp_support
