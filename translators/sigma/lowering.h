#pragma once

#include "lang/sigma/check/dependencies.h"
#include "lang/sigma/check/ports.h"
#include "lang/sigma/schedule/scheduler.h"
#include "translators/build.h"
#include "translators/language.h"
#include "translators/sigma/as_written.h"

namespace plener::sigma {

/// The identifier for a symbol, and for the name by which Plэнер asks for a predicate.
Node symbolNode(std::string_view text, Span span);
Node valueNode(const Constant& value, Span span);

inline Node dotted(std::string_view name, Span span) {
  return Node::reference(Prefix::Dot, std::string(name), span);
}

inline Node starred(std::string_view name, Span span) {
  return Node::reference(Prefix::Star, std::string(name), span);
}

inline Node stringNode(std::string text, Span span) {
  return Node::atom(Node::Kind::String, std::move(text), span);
}

inline Node listOf(std::vector<Node> items, Span span) {
  return Node::list(Bracket::Round, std::move(items), span);
}

/// Whether it is kept as assertions: a relation, or an enumeration as a relation of one column.
inline bool hasFacts(const Meaning& meaning) {
  return meaning.relation != nullptr ||
         (meaning.sort != nullptr && meaning.sort->kind == Sort::Kind::Enumeration);
}

/// The list with more items at its end.
Node extended(Node list, std::vector<Node> items);

/// What one Plэнер function does: a procedure in its own reading, or with some outputs known too.
struct Function {
  const Procedure* procedure;
  std::string reading = readingOf(procedure->ports);

  bool operator<(const Function& other) const {
    return std::tie(procedure, reading) < std::tie(other.procedure, other.reading);
  }
};

/// What all the parts of the lowering share.
class Lowering {
public:
  Lowering(const Specification& flat, SourceFiles files, const FrontEndOptions& options,
           const AsWritten* written);

  /// Plэнер has one name space and one case, so this has the file's name in front and is unique.
  Node global(const std::string& name, Span span);
  /// The same for a variable, with nothing in front.
  std::string variable(const std::string& name);

  /// Whether the translation is for a debugger, as as_written.h describes.
  bool isStepped() const { return written_ != nullptr; }
  /// The form, as a step if the translation has them.
  Node step(Node form) const;
  /// Notes what the user calls a Plэнер name, if a debugger will need that.
  void spell(const std::string& name, std::string_view spelling);
  const std::map<std::string, std::string>& spellings() const { return spellings_; }
  /// For a stepped translation: the next query's own formula.
  QueryBody takeWrittenQuery();

  /// Its name. It is then to be written.
  Node function(const Function& function, Span span);
  std::optional<Function> takeUnwritten();
  /// As pipelineOf gives it; in a stepped translation, a reading has its own formula.
  const std::optional<Body>& pipeline(const Procedure& closed);
  /// A global name that nothing else has.
  Node newGlobal(std::string_view stem, Span span);

  /// Whether a call from the one may come back to it, and so wait for answers still to be found.
  bool isRecursion(const Procedure* caller, const Procedure& callee) const;

  const SourceFile& fileOf(Span span) const;
  /// What the user wrote there, on one line and without comments.
  std::string textOf(Span span) const;

  const FrontEndOptions& options;
  const Declarations declarations;
  const Dependencies dependencies;
  const PortTable ports{declarations};
  Scheduler scheduler{declarations, options.checkpoint};
  /// The forms may remember nothing from one evaluation to the next.
  bool leavesNoTrace = false;

private:
  class FoldedNames {
  public:
    const std::string& operator[](const std::string& name);

  private:
    std::map<std::string, std::string> folded_;
    std::set<std::string> taken_;
  };

  void present(Body& body, bool isWoven);

  SourceFiles files_;
  const AsWritten* written_;
  const std::vector<Comment>& comments_;
  std::string prefix_;
  FoldedNames globals_;
  FoldedNames variables_;
  std::set<Function> called_;
  std::vector<Function> unwritten_;
  std::map<const Procedure*, std::optional<Body>> pipelines_;
  std::map<std::string_view, std::size_t> stemCounts_;
  std::map<std::string, std::string> spellings_;
  std::size_t queriesTaken_ = 0;
};

} // namespace plener::sigma
