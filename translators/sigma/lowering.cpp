#include "translators/sigma/lowering.h"

#include "lang/plener/quoting.h"
#include "lang/source/spelling.h"
#include "translators/sigma/pipeline.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/Path.h>

namespace plener::sigma {

Node symbolNode(std::string_view text, Span span) {
  return Node::identifier(invertCase(text), span);
}

Node valueNode(const Constant& value, Span span) {
  if (value.is(Constant::Kind::Integer))
    return integer(value.text, span);
  if (value.is(Constant::Kind::Symbol))
    return symbolNode(value.text, span);
  Node result = list(span);
  for (const Constant& each : value.items)
    result.items.push_back(valueNode(each, span));
  return result;
}

Node extended(Node list, std::vector<Node> items) {
  std::ranges::move(items, std::back_inserter(list.items));
  return list;
}

const std::string& Lowering::FoldedNames::operator[](const std::string& name) {
  const auto [entry, isNew] = folded_.try_emplace(name);
  if (isNew) {
    entry->second = foldCase(name);
    for (int number = 2; !taken_.insert(entry->second).second; ++number)
      entry->second = foldCase(name) + ":" + std::to_string(number);
  }
  return entry->second;
}

Lowering::Lowering(const Specification& flat, SourceFiles files, const FrontEndOptions& options,
                   const AsWritten* written)
    : options(options), declarations(flat), dependencies(flat), files_(files), written_(written),
      comments_(flat.comments),
      prefix_(foldCase(llvm::sys::path::stem(files.back()->name())) + "/") {
  if (!isStepped())
    return;
  // They come first, so that they have the same names in a question as in the run.
  for (const Item& item : flat.items)
    if (const Meaning meaning = Meaning::of(item); hasFacts(meaning))
      spell(global(nameOf(item)->text, {}).text, meaning.title());
}

Node Lowering::step(Node form) const {
  const Span span = form.span;
  return isStepped() ? call(span, "DO", std::move(form)) : std::move(form);
}

void Lowering::spell(const std::string& name, std::string_view spelling) {
  if (isStepped())
    spellings_.emplace(name, spelling);
}

QueryBody Lowering::takeWrittenQuery() {
  QueryBody body = written_->bodies.queries[queriesTaken_++];
  present(body, /*isWoven=*/false);
  return body;
}

/// Gives each variable a name that no other body has, and its scope as its span. A pipeline has
/// forgotten which variables the user wrote, but has made their names by adding to the user's.
void Lowering::present(Body& body, bool isWoven) {
  const Extents& extents = written_->extents;
  extents.widen(body.group);
  for (Body::Variable& each : body.variables) {
    std::string text = each.span.known() ? textOf(each.span) : "";
    if (!extents.isComputed(each.span))
      text.erase(0, text.find_first_not_of("?! ")); // A parameter has the span of its port.
    const bool isWritten = isWoven ? !text.empty() && each.name.starts_with(text) : each.isWritten;
    each.name.append("%").append(std::to_string(each.span.begin));
    if (isWritten || extents.isComputed(each.span))
      spell(variable(each.name), text);
    each.span = extents.scopeOf(each.span);
  }
  listFiniteSorts(body, declarations);
}

Node Lowering::global(const std::string& name, Span span) {
  return word(prefix_ + globals_[name], span);
}

std::string Lowering::variable(const std::string& name) {
  return variables_[name];
}

Node Lowering::newGlobal(std::string_view stem, Span span) {
  return global(std::string(stem).append("-").append(std::to_string(++stemCounts_[stem])), span);
}

Node Lowering::function(const Function& function, Span span) {
  if (called_.insert(function).second)
    unwritten_.push_back(function);
  std::string name = function.procedure->name.text;
  if (function.reading != readingOf(function.procedure->ports))
    name.append("-").append(function.reading);
  return global(name, span);
}

std::optional<Function> Lowering::takeUnwritten() {
  if (unwritten_.empty())
    return std::nullopt;
  Function function = std::move(unwritten_.back());
  unwritten_.pop_back();
  return function;
}

const std::optional<Body>& Lowering::pipeline(const Procedure& closed) {
  const auto [entry, isNew] = pipelines_.try_emplace(&closed);
  if (!isNew)
    return entry->second;
  const bool isWoven = !isStepped() || !written_->bodies.readings.contains(closed.name.text);
  entry->second = isWoven ? pipelineOf(closed, declarations, scheduler)
                          : written_->bodies.readings.at(closed.name.text);
  if (isStepped() && entry->second)
    present(*entry->second, isWoven);
  return entry->second;
}

bool Lowering::isRecursion(const Procedure* caller, const Procedure& callee) const {
  return caller != nullptr &&
         dependencies.componentOf(caller->name.text) == dependencies.componentOf(callee.name.text);
}

const SourceFile& Lowering::fileOf(Span span) const {
  return **std::ranges::find(files_, span.file, &SourceFile::id);
}

std::string Lowering::textOf(Span span) const {
  std::string text = fileOf(span).text().substr(span.begin, span.end - span.begin);
  for (auto each = std::ranges::lower_bound(comments_, span, startsBefore, &Comment::span);
       each != comments_.end() && each->span.file == span.file && each->span.end <= span.end;
       ++each)
    std::fill_n(&text[each->span.begin - span.begin], each->span.end - each->span.begin, '\n');
  llvm::SmallVector<llvm::StringRef> lines;
  llvm::StringRef(text).split(lines, '\n');
  for (llvm::StringRef& each : lines)
    each = each.trim();
  llvm::erase_value(lines, "");
  return llvm::join(lines, " ");
}

} // namespace plener::sigma
