#include "lsp/sigma/readings_in_use.h"

#include <deque>

namespace plener::lsp::sigma_support {

class ReadingsInUse::Tracer {
public:
  explicit Tracer(ReadingsInUse& result)
      : result_(result), scheduler_(result.declarations_, result.checkpoint_) {}

  void traceAll() {
    for (const sigma::Item& item : result_.checked_.items) {
      if (const auto* query = std::get_if<sigma::Query>(&item))
        traceRoot(*query);
      else if (const sigma::Step* body = sigma::procedureOf(item))
        sigma::forEachFormula(*body, [this](const sigma::Step& step) { traceRoot(step); });
    }
    for (; !pending_.empty(); pending_.pop_front())
      tracePredicate(pending_.front());
    for (const sigma::Item& item : result_.checked_.items)
      if (const auto* predicate = std::get_if<sigma::Predicate>(&item);
          predicate != nullptr && !demanded_.contains(predicate))
        tracePredicate({predicate, std::string(predicate->arity(), 'i'), /*isReached=*/false});
  }

private:
  void traceRoot(const auto& root) {
    try {
      auto body = sigma::partsOf(root, result_.declarations_);
      trace(body, {.reading = body.reading()});
    } catch (const sigma::TooManyParts&) {
      return; // It has a diagnostic, and no readings.
    }
  }

  void tracePredicate(const Caller& caller) {
    try {
      sigma::Body body = scheduler_.bodyOf(*caller.predicate);
      trace(body, caller);
    } catch (const sigma::TooManyParts&) {
      return; // Likewise.
    }
  }

  void trace(sigma::Body& body, const Caller& caller) {
    if (scheduler_.findFault(body, caller.reading, {}))
      return;
    scheduler_.schedule(body, caller.reading);
    record(body, body.group, caller);
  }

  void record(const sigma::Body& body, const sigma::Group& group, const Caller& caller) {
    for (const sigma::Part& part : group.parts) {
      for (const sigma::Group& inner : part.groups)
        record(body, inner, caller);
      if (part.kind == sigma::Part::Kind::Builtin)
        add(body, part, {.builtin = &sigma::builtin(part.builtin)}, caller);
      else if (part.kind == sigma::Part::Kind::Atom)
        add(body, part, result_.declarations_[part.callee.text], caller);
    }
  }

  void add(const sigma::Body& body, const sigma::Part& part, const sigma::Meaning& callee,
           const Caller& caller) {
    Call& call = result_.calls_.emplace_back(Call{callee, part.reading, part.span, caller, {}});
    for (std::size_t place = 0; place < part.operands.size(); ++place)
      if (const sigma::VariableId id = part.operands[place].variable;
          part.reading[place] == 'o' && body.variables[id].isWritten)
        call.found.push_back(body.variables[id].span.begin);
    if (callee.predicate != nullptr && caller.isReached &&
        demanded_[callee.predicate].insert(part.reading).second)
      pending_.push_back({callee.predicate, part.reading});
  }

  ReadingsInUse& result_;
  sigma::Scheduler scheduler_;
  std::map<const sigma::Predicate*, std::set<std::string>> demanded_;
  std::deque<Caller> pending_;
};

ReadingsInUse::ReadingsInUse(const sigma::Specification& checked,
                             const std::function<void()>& checkpoint)
    : checked_(checked), checkpoint_(checkpoint), declarations_(checked) {
  Tracer(*this).traceAll();
}

std::vector<sigma::Meaning> ReadingsInUse::formsOf(Span name) const {
  std::vector<sigma::Meaning> forms;
  for (const sigma::Item& item : checked_.items)
    if (const sigma::Name* own = sigma::nameOf(item); own != nullptr && own->span == name)
      forms.push_back(sigma::Meaning::of(item));
  return forms;
}

/// With a scheduler of its own, since one that has been interrupted cannot be trusted.
std::vector<std::string> ReadingsInUse::leastReadings(const sigma::Predicate& predicate) const {
  try {
    return sigma::Scheduler(declarations_, checkpoint_).leastReadings(predicate);
  } catch (const sigma::TooManyParts&) {
    return {};
  }
}

const sigma::Run* ReadingsInUse::runAt(Span span) const {
  const auto found = std::ranges::find(checked_.items, span, sigma::spanOf);
  return found == checked_.items.end() ? nullptr : std::get_if<sigma::Run>(&*found);
}

} // namespace plener::lsp::sigma_support
