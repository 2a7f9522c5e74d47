#include "lsp/analysis/analysis.h"

#include "translators/language.h"

#include <llvm/ADT/StringRef.h>
#include <llvm/Support/Path.h>

namespace plener::lsp {
namespace {

/// Each word of a generated form has the span of the whole, so most links only repeat the one
/// around them.
void dropRepeats(std::vector<PrintedText::Link>& links) {
  using Link = PrintedText::Link;
  std::ranges::stable_sort(links, [](const Link& a, const Link& b) {
    return a.begin != b.begin ? a.begin < b.begin : a.end > b.end;
  });
  std::vector<Link> around;
  std::vector<Link> kept;
  for (const Link& link : links) {
    while (!around.empty() && around.back().end < link.end)
      around.pop_back();
    if (around.empty() || around.back().source != link.source)
      around.push_back(kept.emplace_back(link));
  }
  links = std::move(kept);
}

} // namespace

std::string_view Analysis::textOf(Span span) const {
  return std::string_view(sources().file(span.file).text())
      .substr(span.begin, span.end - span.begin);
}

void Analysis::textChanged() {
  diagnostics_.reset();
  structure_.reset();
  index_.reset();
  forgetText();
}

const Diagnostics& Analysis::diagnostics() {
  if (!diagnostics_)
    diagnostics_ = check();
  return *diagnostics_;
}

const Structure& Analysis::structure() {
  if (!structure_)
    structure_ = findStructure();
  return *structure_;
}

const Index& Analysis::index() {
  if (!index_) {
    index_ = findNames();
    index_->finish();
  }
  return *index_;
}

PrintedText Analysis::translation(std::string_view stage, Diagnostics& diagnostics) {
  const SourceFile* source = &file();
  PrintedText printed =
      printTranslation(language_, {&source, 1}, stage, {.checkpoint = surroundings_.checkpoint},
                       sources(), diagnostics);
  dropRepeats(printed.links);
  return printed;
}

std::string commentAbove(const SourceFile& file, Offset offset, std::string_view mark) {
  constexpr std::uint32_t mostLines = 12;
  const std::uint32_t below = file.locate(offset).line;
  std::uint32_t first = below;
  while (first > 1 && llvm::StringRef(file.line(first - 1)).ltrim().startswith(mark))
    --first;
  std::string words;
  for (std::uint32_t line = first; line < std::min(below, first + mostLines); ++line)
    words.append(words.empty() ? "" : " ")
        .append(llvm::StringRef(file.line(line)).ltrim().ltrim(mark).trim());
  return words;
}

std::string describePlace(const SourceManager& sources, Span span) {
  const SourceFile& file = sources.file(span.file);
  std::string words = "line ";
  words += std::to_string(file.locate(span.begin).line);
  if (span.file != Analysis::fileId)
    words.append(" of ").append(llvm::sys::path::filename(file.name()));
  return words;
}

} // namespace plener::lsp
