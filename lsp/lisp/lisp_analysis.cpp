#include "lsp/lisp/lisp_analysis.h"

#include "lsp/lisp/features.h"
#include "lsp/lisp/incremental_reader.h"
#include "translators/lisp/compilation.h"

namespace plener::lsp::lisp_support {
namespace {

class LispAnalysis final : public Analysis {
public:
  using Analysis::Analysis;

  std::optional<Hover> hover(Offset offset) override {
    return hoverAt(names(), translated(), sources(), offset);
  }
  Completions complete(Offset offset) override { return completeAt(names(), offset); }
  std::optional<Signature> signature(Offset offset) override {
    return signatureAt(names(), offset);
  }
  std::vector<QuickFix> moreFixes(const Diagnostic& diagnostic) override {
    return fixesFor(names(), diagnostic);
  }

private:
  /// Each part is made on first need, and points into those above it.
  struct Known {
    std::optional<lisp::Reading> reading;
    std::optional<TextMap> map;
    std::optional<lisp::Compilation> compilation;
    std::optional<Names> names;
    std::optional<Program> translation;
  };

  void forgetText() override { known_ = std::make_unique<Known>(); }
  Structure findStructure() override { return structureOf(map()); }
  Index findNames() override { return names().index(); }

  Diagnostics check() override {
    const SourceFile* source = &file();
    known_->compilation.emplace(SourceFiles(&source, 1), reading(),
                                FrontEndOptions{.checkpoint = surroundings().checkpoint});
    return known_->compilation->check(controls_);
  }

  const lisp::Reading& reading() {
    const SourceFile* source = &file();
    if (!known_->reading)
      known_->reading = lisp::readFiles({&source, 1}, "", std::ref(reader_));
    return *known_->reading;
  }

  const TextMap& map() {
    if (!known_->map)
      known_->map.emplace(file(), reading().text, reading().dialect);
    return *known_->map;
  }

  lisp::Compilation& compilation() {
    diagnostics();
    return *known_->compilation;
  }

  const Names& names() {
    if (known_->names)
      return *known_->names;
    Names found(map());
    if (map().dialect() != Dialect::Common) {
      findDynamicNames(found);
    } else {
      if (const lisp::Translator* translator = compilation().translator())
        findResolvedNames(*translator, found);
      findLooseNames(found);
      findNamesInData(found);
      findKeywords(found);
    }
    return known_->names.emplace(std::move(found));
  }

  const Program& translated() {
    Diagnostics knownAlready;
    if (!known_->translation)
      known_->translation = compilation().translate(knownAlready);
    return *known_->translation;
  }

  IncrementalReader reader_;
  lisp::SoundControls controls_;
  std::unique_ptr<Known> known_ = std::make_unique<Known>();
};

} // namespace
} // namespace plener::lsp::lisp_support

std::unique_ptr<plener::lsp::Analysis> plener::lsp::analyseLisp(const Language& language,
                                                                Surroundings& surroundings) {
  return std::make_unique<lisp_support::LispAnalysis>(language, surroundings);
}
