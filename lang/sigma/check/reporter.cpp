#include "lang/sigma/check/reporter.h"

#include "lang/sigma/declarations.h"
#include "lang/sigma/fault.h"
#include "lang/source/spelling.h"
#include "lang/source/unicode.h"

namespace plener::sigma {
namespace {

/// Suggestions stop here, or a file full of unknown names would take quadratic time.
constexpr std::size_t mostSearches = 100;

} // namespace

std::string cite(std::string_view text) {
  return std::string("`").append(abbreviate(text)).append("`");
}

std::string counted(std::size_t count, std::string_view noun) {
  return std::to_string(count).append(" ").append(noun).append(count == 1 ? "" : "s");
}

void Reporter::enter(const Item& item) {
  item_ = &item;
  const std::string_view title = Meaning::of(item).title();
  copy_ = title.ends_with('}') ? title : "";
}

void Reporter::report(std::string_view key, Span span, std::string_view text,
                      std::vector<Note> notes) {
  Diagnostic diagnostic = fault(key, span, text);
  diagnostic.notes = std::move(notes);
  add(std::move(diagnostic));
}

void Reporter::reportMisspelt(std::string_view key, const Name& word, std::string_view text,
                              const std::function<Names()>& candidates) {
  Diagnostic diagnostic = fault(key, word.span, text);
  if (++searches_ <= mostSearches)
    if (auto suggestion = suggest(word.text, candidates())) {
      diagnostic.notes.push_back({std::move(suggestion->message)});
      diagnostic.fix = {word.span, std::move(suggestion->name)};
    }
  add(std::move(diagnostic));
}

void Reporter::reportUnknown(const Name& name, std::string_view text,
                             const std::function<Names()>& candidates) {
  if (isPartial_ || excused_.contains(name.text))
    faultyItems_.insert(item_);
  else
    reportMisspelt("undeclared", name, text, candidates);
}

void Reporter::offer(Fix fix) {
  if (faults_.back().span == fix.span)
    faults_.back().fix = std::move(fix);
}

void Reporter::add(Diagnostic diagnostic) {
  faultyItems_.insert(item_);
  if (!reported_.emplace(diagnostic.span.begin, diagnostic.message).second)
    return;
  if (!copy_.empty())
    diagnostic.notes.push_back({"this is in " + cite(copy_)});
  faults_.push_back(std::move(diagnostic));
}

} // namespace plener::sigma
