#pragma once

#include "lsp/debug/sigma_values.h"
#include "translators/sigma/question.h"

#include <set>

namespace plener::debug {

/// Speaks of the stepped translation that translators/sigma/as_written.h describes.
class SigmaNotation : public Notation {
public:
  SigmaNotation(const Program& program, SourceFiles files);

  bool choosesSteps() const override { return true; }
  bool isStep(Span span) const override;
  std::optional<std::string> narrate(Run& run) const override;

  std::optional<std::string> procedureName(Machine& machine, SymbolId procedure) const override;
  std::optional<std::string> formName(Machine& machine, Point point) const override;
  std::optional<std::string> nameOf(Machine& machine, SymbolId name) const override;

  std::vector<Named> variables(Machine& machine, const Activation& activation) const override;
  std::vector<Named> constants(Machine& machine) const override;
  std::optional<Named> find(Machine& machine, const Activation& activation, std::string_view token,
                            bool asForm) const override;

  std::string show(Machine& machine, Value value, std::size_t mostBytes) const override;
  Parts partsOf(Machine& machine, Value value) const override;

  Value compile(Machine& machine, const Activation& activation,
                std::string_view text) const override;
  bool isTrue(Machine& machine, Value value) const override;

private:
  /// A variable of a formula, or a term's value.
  struct Local {
    std::string name;
    Binding binding;
  };
  /// A class of the state.
  struct Stream {
    std::vector<std::string> names;
    const Value* word;
  };

  void survey(const Node& node);
  std::vector<Local> locals(Machine& machine, const Activation& activation) const;
  std::vector<Stream> streams(Machine& machine, const Activation& activation) const;

  SigmaSpellings spellings_;
  std::set<std::pair<std::uint32_t, std::uint32_t>> steps_; ///< Where each begins and ends.
  std::map<std::string, Span, std::less<>> scopes_;
  std::vector<const SourceFile*> files_;
  mutable std::optional<sigma::QuestionWriter> questions_; ///< Made on first need.
};

} // namespace plener::debug
