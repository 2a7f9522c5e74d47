#pragma once

#include "engine/values/value.h"
#include "translators/lisp/common/environment.h"

#include <unordered_map>

namespace plener {
class Machine;
}

namespace plener::lisp {

/// Carries objects between the translator and an engine. What it holds is let go at its end.
class Bridge {
public:
  /// With `keepsObjects`, what comes from the engine keeps its identity by a handle. Otherwise only
  /// what can be written in a translation may come, and anything else is Undecided.
  Bridge(Machine& machine, bool keepsObjects);
  ~Bridge();
  Bridge(const Bridge&) = delete;
  Bridge& operator=(const Bridge&) = delete;

  /// What has no span of its own gets `span`. Throws the Fault if it is too large to be a form.
  Sexp toSexp(Value value, Span span);
  /// The value of a call of the function. Lists among the arguments keep their spans in it.
  Sexp call(std::string_view spelling, Sexps arguments, Span use);

  /// Lowered code, ready to run. As program text it keeps its spans, but is never freed.
  Value toCode(Node form, bool asText);
  /// Throws the Fault, with `span` as its place, if the form stops at an error.
  Value evaluate(Value form, Span span);
  /// Whether that error was a halt.
  bool halted() const { return halted_; }
  bool metLimit() const { return metLimit_; }

private:
  Value toValue(const Sexp& object);
  Sexp convert(Value value, Span span, std::size_t depth);
  Sexp convertList(Value list, Span span, std::size_t depth);
  Sexp convertAtom(Value value, Span span);
  Value toData(const Node& form);
  void nameObjects(Node& form);
  std::uint32_t hold(Value value);

  Machine& machine_;
  bool keepsObjects_;
  std::size_t heldBefore_;
  /// The lists that were passed in, by their handles; and by their addresses while those hold.
  std::vector<std::pair<std::uint32_t, Sexp>> passed_;
  std::unordered_map<std::uint64_t, Sexp> origins_;
  std::size_t converted_ = 0;
  bool halted_ = false;
  bool metLimit_ = false;
};

} // namespace plener::lisp
