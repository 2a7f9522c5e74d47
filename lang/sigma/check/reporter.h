#pragma once

#include "lang/sigma/syntax.h"
#include "lang/source/diagnostic.h"

#include <functional>
#include <set>
#include <utility>

namespace plener::sigma {

/// A piece of the user's text, as it stands in a message.
std::string cite(std::string_view text);
/// "1 argument", "2 arguments".
std::string counted(std::size_t count, std::string_view noun);

/// Collects the checker's faults. One that several copies of a definition share is kept once.
class Reporter {
public:
  using Names = std::vector<std::string_view>;

  /// `isPartial` says that part of the text has not been read, and may declare any name.
  Reporter(Diagnostics& faults, bool isPartial) : faults_(faults), isPartial_(isPartial) {}

  /// A damaged item may declare the name, so it is never reported as unknown.
  void excuse(const std::string& name) { excused_.insert(name); }

  /// The faults that follow lie in this item. If it is a copy, a note says which.
  void enter(const Item& item);

  void report(std::string_view key, Span span, std::string_view text, std::vector<Note> notes = {});
  /// A fault at a word. If one of the candidates is close to it, that is suggested.
  void reportMisspelt(std::string_view key, const Name& word, std::string_view text,
                      const std::function<Names()>& candidates);
  /// `undeclared`, for a NAME, unless its declaration may have been lost.
  void reportUnknown(const Name& name, std::string_view text,
                     const std::function<Names()>& candidates);
  /// Adds a fix to the fault that was reported last, if it has the same span.
  void offer(Fix fix);

  /// Those that have had a fault since the last call.
  std::set<const Item*> takeFaultyItems() { return std::exchange(faultyItems_, {}); }

private:
  void add(Diagnostic diagnostic);

  Diagnostics& faults_;
  bool isPartial_;
  std::set<std::string> excused_;
  const Item* item_ = nullptr;
  std::set<const Item*> faultyItems_;
  std::string_view copy_;
  std::set<std::pair<std::uint32_t, std::string>> reported_;
  std::size_t searches_ = 0;
};

} // namespace plener::sigma
