#include "lsp/sigma/sigma_analysis.h"

#include "lsp/sigma/completion.h"
#include "lsp/sigma/data_checks.h"
#include "lsp/sigma/fixes.h"
#include "lsp/sigma/hover.h"
#include "lsp/sigma/outline.h"
#include "lsp/sigma/parsed_text.h"
#include "lsp/sigma/signature_help.h"
#include "translators/sigma/front_end.h"

namespace plener::lsp {
namespace sigma_support {
namespace {

class SigmaAnalysis final : public Analysis {
public:
  SigmaAnalysis(const Language& language, Surroundings& surroundings)
      : Analysis(language, surroundings), data_(surroundings) {}

  std::optional<Hover> hover(Offset offset) override {
    const auto readings = [this]() -> const ReadingsInUse& {
      if (!readings_)
        readings_.emplace(soundPart(), surroundings().checkpoint);
      return *readings_;
    };
    return findHover({source(), names(), readings}, offset);
  }

  Completions complete(Offset offset) override {
    return findCompletions(source(), names(), offset);
  }

  std::optional<Signature> signature(Offset offset) override {
    return findSignature(source(), offset);
  }

  std::vector<Span> targets(Offset offset) override {
    const auto* relation = std::get_if<sigma::Relation>(source().itemAt(offset));
    if (relation == nullptr || !relation->source || !touches(relation->source->path.span, offset))
      return {};
    const std::optional<Span> start = data_.startOf(*relation->source);
    return start ? std::vector{*start} : std::vector<Span>();
  }

  std::vector<QuickFix> moreFixes(const Diagnostic& diagnostic) override {
    return findFixes(source(), diagnostic);
  }

  PrintedText translation(std::string_view stage, Diagnostics& faults) override {
    faults = diagnostics();
    if (!hasErrors(faults))
      data_.requireSmall(soundPart(), faults);
    if (hasErrors(faults))
      return {};
    faults.clear();
    return Analysis::translation(stage, faults);
  }

private:
  void forgetText() override {
    readings_.reset();
    soundPart_.reset();
    source_.reset();
    text_.forget();
    data_.noteEdit();
  }

  Diagnostics check() override {
    Diagnostics found = text_.faults(file());
    const auto checkData = [&](const sigma::Relation& relation,
                               const sigma::Declarations& declarations) {
      data_.check(relation, declarations, found);
    };
    soundPart_ =
        sigma::checkParsed(text_.tree(file()), checkData, surroundings().checkpoint, found);
    sortBySpan(found);
    return found;
  }

  Structure findStructure() override { return findOutline(source()); }
  Index findNames() override { return indexNames(source(), entities_, surroundings().checkpoint); }

  const Source& source() {
    if (!source_)
      source_.emplace(sources(), text_.tree(file()), text_.words(file()));
    return *source_;
  }

  Names names() { return {index(), entities_}; }

  const sigma::Specification& soundPart() {
    diagnostics();
    return *soundPart_;
  }

  ParsedText text_;
  DataChecks data_;
  std::optional<Source> source_;
  std::vector<Entity> entities_; ///< Of the last index.
  std::optional<sigma::Specification> soundPart_;
  std::optional<ReadingsInUse> readings_;
};

} // namespace
} // namespace sigma_support

std::unique_ptr<Analysis> analyseSigma(const Language& language, Surroundings& surroundings) {
  return std::make_unique<sigma_support::SigmaAnalysis>(language, surroundings);
}

} // namespace plener::lsp
