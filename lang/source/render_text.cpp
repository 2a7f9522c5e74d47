#include "lang/source/render.h"
#include "lang/source/unicode.h"

namespace plener {
namespace {

/// A longer line is shown only around the caret.
constexpr std::size_t shownCharacters = 120;
constexpr std::size_t charactersBeforeCaret = 60;
constexpr std::size_t tabStop = 4;

/// Parameters of the terminal's "select graphic rendition".
constexpr std::string_view bold = "1";
constexpr std::string_view red = "1;31";
constexpr std::string_view green = "1;32";
constexpr std::string_view magenta = "1;35";
constexpr std::string_view cyan = "1;36";

/// A source line as the terminal will show it.
struct Excerpt {
  std::string text;
  std::size_t width = 0;

  void append(std::string_view source) {
    for (std::size_t tab = 0; tab != std::string_view::npos; source.remove_prefix(tab + 1)) {
      tab = source.find('\t');
      std::string shown = printable(source.substr(0, tab));
      if (tab != std::string_view::npos)
        shown.append(tabStop - (width + displayWidth(shown)) % tabStop, ' ');
      width += displayWidth(shown);
      text += shown;
    }
  }
};

class TextRenderer {
public:
  TextRenderer(const SourceManager& sources, bool colour) : sources_(sources), colour_(colour) {}

  std::string render(const Diagnostic& diagnostic) const {
    const bool error = diagnostic.severity == Severity::Error;
    std::string text = paint(bold, place(diagnostic));
    text += error ? paint(red, "error: ") : paint(magenta, "warning: ");
    text += paint(bold, printable(diagnostic.message)) + "\n";
    text += quote(diagnostic);
    for (const Note& note : diagnostic.notes) {
      text += note.span.known() ? paint(bold, place(note.span)) : "  ";
      text += paint(cyan, "note: ") + printable(note.message) + "\n";
    }
    return text;
  }

private:
  std::string paint(std::string_view style, const std::string& text) const {
    return colour_ ? "\x1B[" + std::string(style) + "m" + text + "\x1B[0m" : text;
  }

  static std::string place(std::string_view file, LineColumn at) {
    return printable(file) + ":" + std::to_string(at.line) + ":" + std::to_string(at.column) + ": ";
  }

  std::string place(Span span) const {
    const SourceFile& file = sources_.file(span.file);
    return place(file.name(), file.locate(span.begin));
  }

  std::string place(const Diagnostic& diagnostic) const {
    if (const auto& at = diagnostic.place)
      return place(at->file, {at->line, at->column});
    return diagnostic.span.known() ? place(diagnostic.span) : "plener: ";
  }

  std::string quote(const Diagnostic& diagnostic) const {
    if (const auto& at = diagnostic.place)
      return at->text.empty() ? "" : quote(at->line, at->text, at->begin, at->end);
    const Span span = diagnostic.span;
    if (!span.known())
      return "";
    const SourceFile& file = sources_.file(span.file);
    const std::uint32_t number = file.locate(span.begin).line;
    const std::string_view line = file.line(number);
    const std::size_t lineStart = line.data() - file.text().data();
    return quote(number, line, span.begin - lineStart, std::max(span.begin, span.end) - lineStart);
  }

  /// The line, and a caret line under those of the bytes [begin, end) that are in it.
  std::string quote(std::uint32_t number, std::string_view line, std::size_t begin,
                    std::size_t end) const {
    begin = std::min(begin, line.size());
    const bool whole = advance(line, 0, shownCharacters) == line.size();
    const std::size_t first = whole ? 0 : retreat(line, begin, charactersBeforeCaret);
    const std::size_t last = advance(line, first, shownCharacters);
    end = std::clamp(end, begin, last);

    Excerpt excerpt;
    excerpt.append(first > 0 ? "..." : "");
    excerpt.append(line.substr(first, begin - first));
    const std::size_t caretColumn = excerpt.width;
    excerpt.append(line.substr(begin, end - begin));
    std::string caret(std::max<std::size_t>(excerpt.width - caretColumn, 1), '~');
    caret[0] = '^';
    excerpt.append(line.substr(end, last - end));
    excerpt.append(last < line.size() ? "..." : "");

    const std::string gutter = "  " + std::to_string(number);
    return gutter + " | " + excerpt.text + "\n" + std::string(gutter.size(), ' ') + " | " +
           std::string(caretColumn, ' ') + paint(green, caret) + "\n";
  }

  const SourceManager& sources_;
  bool colour_;
};

} // namespace

std::string renderText(const Diagnostic& diagnostic, const SourceManager& sources, bool colour) {
  return TextRenderer(sources, colour).render(diagnostic);
}

} // namespace plener
