#include "lang/sigma/text/layout.h"

#include "lang/source/unicode.h"

#include <algorithm>
#include <llvm/ADT/STLExtras.h>

namespace plener::sigma {
namespace {

constexpr std::size_t pageWidth = 100;
/// Lines are indented no further, which keeps the output linear however deep the nesting.
constexpr std::size_t deepestIndent = 40;
/// A longer run of tokens, such as closing brackets, gets a break of its own.
constexpr std::size_t longestRun = pageWidth - deepestIndent - 4;

/// Where a line starts, in the text before and after it is broken.
struct LineStart {
  std::size_t before;
  std::size_t after;
};

void moveLinks(std::vector<PrintedText::Link>& links, const std::vector<LineStart>& starts) {
  const auto moved = [&](std::size_t offset) {
    const LineStart& line =
        *std::prev(std::ranges::upper_bound(starts, offset, {}, &LineStart::before));
    return static_cast<std::uint32_t>(offset - line.before + line.after);
  };
  for (PrintedText::Link& link : links) {
    link.begin = moved(link.begin);
    link.end = moved(link.end - 1) + 1;
  }
}

} // namespace

Layout::Origin::Origin(Layout& layout, Span source) : layout_(layout) {
  if (!source.known())
    return;
  link_ = layout_.links_.size();
  layout_.links_.push_back({source, static_cast<std::uint32_t>(layout_.text_.size()), 0});
}

Layout::Origin::~Origin() {
  if (link_)
    layout_.links_[*link_].end = static_cast<std::uint32_t>(layout_.text_.size());
}

Layout::Mark& Layout::mark(Mark::Kind kind) {
  return marks_.emplace_back(Mark{.kind = kind, .offset = text_.size(), .column = column_});
}

void Layout::markBreak(Mark::Kind kind, Break when) {
  // No group around a forced break can fit.
  if (when == Break::Always)
    column_ += pageWidth;
  mark(kind).when = when;
  lastBreak_ = column_;
}

void Layout::add(std::string_view tokens) {
  const std::size_t width = displayWidth(tokens);
  const bool isPunctuation = tokens == "," || tokens == ";" || tokens == ".";
  if (column_ > lastBreak_ + 1 && column_ + width > lastBreak_ + longestRun && !isPunctuation)
    joint(Break::AsNeeded);
  text_ += tokens;
  column_ += width;
}

void Layout::space(Break when) {
  markBreak(Mark::Kind::Space, when);
  text_ += ' ';
  ++column_;
}

void Layout::joint(Break when) {
  markBreak(Mark::Kind::Joint, when);
}

void Layout::measure() {
  struct Level {
    std::size_t end;       ///< The first break after the group.
    std::size_t nextBreak; ///< The group's own next break, or else `end`.
  };
  std::vector<Level> levels;
  std::size_t nextBreak = column_;
  for (Mark& each : llvm::reverse(marks_)) {
    if (each.kind == Mark::Kind::Close) {
      levels.push_back({nextBreak, nextBreak});
    } else if (each.kind == Mark::Kind::Open) {
      each.reach = levels.back().end;
      levels.pop_back();
    } else {
      each.reach = levels.back().nextBreak;
      each.nextBreak = nextBreak;
      nextBreak = each.column - (each.when == Break::Always ? pageWidth : 0);
      levels.back().nextBreak = nextBreak;
    }
  }
}

PrintedText Layout::lines() && {
  struct Level {
    std::size_t indent;
    bool fits;
  };
  measure();
  std::vector<Level> levels;
  std::string result;
  std::vector<LineStart> starts{{0, 0}};
  std::size_t written = 0;
  std::size_t indent = 0;    // Of the current line.
  std::size_t lineStart = 0; // The column of its first token, on the one line.
  const auto fits = [&](std::size_t end) { return indent + end <= lineStart + pageWidth; };
  const auto isTaken = [&](const Mark& each, const Level& level) {
    if (each.when != Break::AsNeeded)
      return each.when == Break::Always || !level.fits;
    // What is too long for any line might as well begin on this one.
    const bool fitsAlone = level.indent + each.reach <= each.column + pageWidth;
    return !fits(fitsAlone ? each.reach : each.nextBreak);
  };

  for (const Mark& each : marks_) {
    if (each.kind == Mark::Kind::Open) {
      levels.push_back({std::min(indent + each.indent, deepestIndent), fits(each.reach)});
    } else if (each.kind == Mark::Kind::Close) {
      levels.pop_back();
    } else if (isTaken(each, levels.back())) {
      result.append(text_, written, each.offset - written);
      result.erase(result.find_last_not_of(" \n") + 1);
      written = text_.find_first_not_of(' ', each.offset);
      indent = levels.back().indent;
      lineStart = each.column + (written - each.offset);
      result.append(1, '\n').append(indent, ' ');
      starts.push_back({written, result.size()});
    }
  }
  result.append(text_, written);
  moveLinks(links_, starts);
  return {std::move(result), std::move(links_)};
}

} // namespace plener::sigma
