#include "lsp/plener/plener_analysis.h"

#include "lang/plener/parser.h"
#include "lang/plener/printer.h"
#include "lsp/analysis/pieces.h"
#include "lsp/plener/completion.h"
#include "lsp/plener/fixes.h"
#include "lsp/plener/hover.h"
#include "lsp/plener/signature.h"
#include "lsp/plener/structure.h"
#include "lsp/plener/theorems.h"
#include "translators/loader.h"

#include <llvm/ADT/STLExtras.h>

namespace plener::lsp {
namespace plan {
namespace {

using Parser = PieceParser<Program>;

bool opensList(std::string_view text) {
  return text.starts_with('[') || text.starts_with('(') || text.starts_with('<');
}

Parser::Parsed parsePiece(const SourceFile& piece) {
  Parser::Parsed parsed;
  parsed.tree = parsePlener(piece, parsed.faults, DamagedForms::Kept);
  for (const Diagnostic& fault : parsed.faults) {
    if (fault.code == "unclosed-bracket")
      parsed.ending = Edges::Ending::InForm;
    else if (fault.code == "unmatched-bracket" || fault.code == "mismatched-bracket")
      parsed.mayClose = true;
  }
  return parsed;
}

void shiftTree(Node& node, Offset by) {
  shift(node.span, by);
  for (Node& item : node.items)
    shiftTree(item, by);
}

class PlenerAnalysis final : public Analysis {
public:
  using Analysis::Analysis;

  std::optional<Hover> hover(Offset offset) override { return findHover(model(), names(), offset); }
  Completions complete(Offset offset) override {
    return findCompletions(model(), parsed().program, offset);
  }
  std::optional<Signature> signature(Offset offset) override {
    return findSignature(model(), offset);
  }
  std::vector<QuickFix> moreFixes(const Diagnostic& diagnostic) override {
    return findFixes(model(), names(), diagnostic);
  }

  std::vector<Span> targets(Offset offset) override {
    const Path path = pathTo(model(), offset);
    if (!path.empty() && path.back().role == Role::FileName)
      return startOfFile(*path.back().node);
    std::vector<Span> spans;
    if (const std::optional<GoalSite> goal = findGoal(path)) {
      for (const Definition& theorem : findTheorems(model(), *goal))
        spans.push_back(theorem.name->span);
      if (spans.empty())
        for (const Node* assertion : findAssertions(model(), *goal))
          spans.push_back(assertion->span);
    }
    return spans;
  }

  std::optional<std::string> formatted() override {
    if (!parsed().faults.empty())
      return std::nullopt;
    return formatProgram(parsed().program, file());
  }

private:
  struct Parsed {
    Program program;
    Diagnostics faults;
  };

  void forgetText() override {
    names_.reset();
    model_.reset();
    examination_.reset();
    parsed_.reset();
  }

  Diagnostics check() override {
    Diagnostics diagnostics = parsed().faults;
    llvm::append_range(diagnostics, examination().diagnostics);
    sortBySpan(diagnostics);
    return diagnostics;
  }

  Structure findStructure() override { return plan::findStructure(parsed().program); }
  Index findNames() override { return names().index; }

  const Parsed& parsed() {
    if (parsed_)
      return *parsed_;
    Parsed whole;
    Program& program = whole.program;
    for (const auto& [offset, piece] : parser_.parse(file(), whole.faults)) {
      for (const std::size_t index : piece->damaged)
        program.damaged.push_back(program.forms.size() + index);
      for (const Node& form : piece->forms)
        shiftTree(program.forms.emplace_back(form), offset);
      for (const Comment& comment : piece->comments)
        shift(program.comments.emplace_back(comment).span, offset);
    }
    return parsed_.emplace(std::move(whole));
  }

  const check::Examination& examination() {
    const auto load = [this](std::string_view name, Span place) {
      surroundings().checkpoint();
      return surroundings().loader.loadForChecking(name, place);
    };
    if (!examination_)
      examination_ = check::examine(parsed().program, {.load = load});
    return *examination_;
  }

  const Model& model() { return model_ ? *model_ : model_.emplace(examination(), sources()); }
  const Names& names() { return names_ ? *names_ : names_.emplace(plan::findNames(model())); }

  std::vector<Span> startOfFile(const Node& name) {
    const std::optional<FileId> id = surroundings().loader.fileForChecking(name.text, name.span);
    return id ? std::vector{Span{*id, 0, 0}} : std::vector<Span>();
  }

  Parser parser_{opensList, parsePiece};
  // Each points into those above it.
  std::optional<Parsed> parsed_;
  std::optional<check::Examination> examination_;
  std::optional<Model> model_;
  std::optional<Names> names_;
};

} // namespace
} // namespace plan

std::unique_ptr<Analysis> analysePlener(const Language& language, Surroundings& surroundings) {
  return std::make_unique<plan::PlenerAnalysis>(language, surroundings);
}

} // namespace plener::lsp
