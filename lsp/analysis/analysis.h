#pragma once

#include "lang/source/printed_text.h"
#include "lang/source/source_manager.h"
#include "lsp/analysis/markup.h"
#include "lsp/analysis/structure.h"

#include <functional>
#include <memory>

namespace plener {
struct Language;
class Loader;
} // namespace plener

namespace plener::lsp {

struct Hover {
  Span span;
  Markup text;
};

struct Completion {
  SymbolKind kind;
  std::string label; ///< It is also what is put in.
  std::string detail = {};
  Markup documentation = {};
  std::string typedAs = {}; ///< What the user would type for it, if not the label.
  std::uint8_t rank = 0;    ///< The lowest come first.
};

/// All that may stand at a place. The editor narrows them down by what has been typed.
struct Completions {
  Span replaced; ///< From the start of the word to the cursor.
  std::vector<Completion> items = {};
  /// A mark before the cursor calls for one of them, so they are offered without being asked for.
  bool isExpected = false;
};

struct Signature {
  std::string label;
  std::vector<std::pair<std::size_t, std::size_t>> parameters = {}; ///< Bytes of the label.
  std::optional<std::size_t> active = {};
  Markup documentation = {};
};

struct QuickFix {
  std::string title;
  std::vector<Fix> edits;
};

/// What an analysis may use of the world. It outlives the analysis.
struct Surroundings {
  /// The file is the first in it. Others are read as the editor has them.
  SourceManager& sources;
  Loader& loader;
  /// Notes a file that is read in some other way. If it changes, the analysis is made anew.
  std::function<void(const std::string& path)> watch;
  /// Throws if the work is no longer wanted. Whatever may take long calls it now and then.
  std::function<void()> checkpoint;
};

/// What one language knows about one file. It lives through the edits of that file, for as long as
/// no other that it has read changes, so it may keep whatever it has learnt from those. Nothing is
/// worked out before it is asked for, and nothing has an effect outside.
class Analysis {
public:
  static constexpr FileId fileId = 1;

  Analysis(const Language& language, Surroundings& surroundings)
      : language_(language), surroundings_(surroundings) {}
  Analysis(const Analysis&) = delete;
  Analysis& operator=(const Analysis&) = delete;
  virtual ~Analysis() = default;

  const Language& language() const { return language_; }
  const SourceManager& sources() const { return surroundings_.sources; }
  const SourceFile& file() const { return sources().file(fileId); }
  std::string_view textOf(Span span) const;

  /// The file's text has been replaced.
  void textChanged();

  /// Those of `plener check`, in source order.
  const Diagnostics& diagnostics();
  const Structure& structure();
  const Index& index();

  virtual std::optional<Hover> hover(Offset offset) = 0;
  virtual Completions complete(Offset offset) = 0;
  /// Of the call whose arguments the cursor is among.
  virtual std::optional<Signature> signature(Offset offset) = 0;
  /// Where a place leads that is not a symbol's name: a goal to its theorems, say.
  virtual std::vector<Span> targets(Offset /*offset*/) { return {}; }
  /// Those that go beyond the diagnostic's own `fix`.
  virtual std::vector<QuickFix> moreFixes(const Diagnostic& /*diagnostic*/) { return {}; }
  /// The text laid out; none if the language has no layout, or the syntax has a fault.
  virtual std::optional<std::string> formatted() { return std::nullopt; }
  /// What `plener translate --to stage` prints, unless an error is reported.
  virtual PrintedText translation(std::string_view stage, Diagnostics& diagnostics);

protected:
  Surroundings& surroundings() const { return surroundings_; }

private:
  /// Drops what was worked out from the old text.
  virtual void forgetText() = 0;
  virtual Diagnostics check() = 0;
  virtual Structure findStructure() = 0;
  /// Index::finish is called for it.
  virtual Index findNames() = 0;

  const Language& language_;
  Surroundings& surroundings_;
  std::optional<Diagnostics> diagnostics_;
  std::optional<Structure> structure_;
  std::optional<Index> index_;
};

/// The lines just above a definition that start with `mark`, joined: its documentation.
std::string commentAbove(const SourceFile& file, Offset offset, std::string_view mark);

/// "line 12", or "line 12 of lib.plan" if that is not the analysed file.
std::string describePlace(const SourceManager& sources, Span span);

} // namespace plener::lsp
