#include "lang/lisp/deck.h"
#include "lsp/lisp/features.h"

#include <llvm/ADT/StringSwitch.h>

namespace plener::lsp::lisp_support {
namespace {

Region regionOf(const Datum& datum) {
  Region region{datum.span, {}};
  for (const Datum& item : datum.items)
    region.parts.push_back(regionOf(item));
  return region;
}

std::optional<Token::Kind> tokenKind(const Datum& datum, Dialect dialect) {
  using enum Datum::Kind;
  if (datum.kind == Integer || datum.kind == Float || datum.kind == Ratio)
    return Token::Kind::Number;
  if (datum.kind == String || datum.kind == Character)
    return Token::Kind::String;
  if (dialect == Dialect::Common && datum.isSymbol() &&
      (datum.text.starts_with(':') || datum.text.starts_with('&')))
    return Token::Kind::Keyword;
  return std::nullopt;
}

/// A macro of the program's whose name starts with DEF is taken to define a function.
std::optional<SymbolKind> kindDefinedBy(llvm::StringRef head) {
  return llvm::StringSwitch<std::optional<SymbolKind>>(head)
      .Cases("DEFMACRO", "DEFINE-MODIFY-MACRO", SymbolKind::Macro)
      .Cases("DEFVAR", "DEFPARAMETER", SymbolKind::Variable)
      .Case("DEFCONSTANT", SymbolKind::Constant)
      .Cases("DEFSTRUCT", "DEFTYPE", SymbolKind::Type)
      .Case("DEFPACKAGE", std::nullopt)
      .Case("SEXPR", SymbolKind::Function)
      .StartsWith("DEF", SymbolKind::Function)
      .Default(std::nullopt);
}

class Outliner {
public:
  explicit Outliner(const TextMap& map) : map_(map) {}

  std::vector<Heading> run() const {
    std::vector<Heading> headings;
    for (const Spot* form : map_.forms())
      map_.dialect() == Dialect::Lisp15 ? addDoublet(*form, headings) : add(*form, true, headings);
    return headings;
  }

private:
  Heading heading(SymbolKind kind, Span whole, const Spot& name, const Spot* parameters) const {
    const bool hasList = parameters != nullptr && parameters->isParenthesized();
    return {kind,
            map_.oneLine(name.span()),
            hasList ? map_.oneLine(parameters->span()) : "",
            whole,
            name.span(),
            {}};
  }

  void addDoublet(const Spot& form, std::vector<Heading>& headings) const {
    const Spot* function = map_.functionOf(form);
    if (function != nullptr && function->datum->isSymbol("CSET") && form.item(0) != nullptr)
      headings.push_back(heading(SymbolKind::Constant, form.span(), *form.item(0), nullptr));
    if (function != nullptr ? !function->datum->text.starts_with("DEF") : form.head() != "DEFINE")
      return;
    for (const Datum* pair : lisp::findDefinitions(*form.datum)) {
      const Spot& spot = *map_.find(pair->span);
      headings.push_back(
          heading(SymbolKind::Function, pair->span, *spot.item(0), spot.item(1)->item(1)));
    }
  }

  void add(const Spot& form, bool isOutermost, std::vector<Heading>& headings) const {
    if (form.quoting != Spot::Quoting::None || !form.isParenthesized())
      return;
    std::optional<Heading> own = isOutermost ? globalHeading(form) : std::nullopt;
    if (form.parent != nullptr && form.parent->isItem(1, {"FLET", "LABELS", "MACROLET"}) &&
        form.item(0) != nullptr)
      own = heading(form.parent->isItem(1, {"MACROLET"}) ? SymbolKind::Macro : SymbolKind::Function,
                    form.span(), *form.item(0), form.item(1));
    const bool keepsLevel = form.startsWithAny({"PROGN", "EVAL-WHEN", "LET", "LET*", "FLET",
                                                "LABELS", "MACROLET", "LOCALLY", "WHEN", "UNLESS"});
    for (const Spot* item : form.items())
      add(*item, isOutermost && keepsLevel && item->isCall(), own ? own->parts : headings);
    if (own)
      headings.push_back(std::move(*own));
  }

  std::optional<Heading> globalHeading(const Spot& form) const {
    const std::optional<SymbolKind> kind = kindDefinedBy(form.head());
    const Spot* name = form.item(1);
    const bool isStructure = form.head() == "DEFSTRUCT";
    if (name != nullptr && isStructure && !name->isName())
      name = name->item(0);
    if (!kind || name == nullptr || !(name->isName() || name->head() == "SETF"))
      return std::nullopt;
    const Spot* parameters =
        kind == SymbolKind::Function || kind == SymbolKind::Macro ? form.item(2) : nullptr;
    if (parameters != nullptr && form.head() == "SEXPR")
      parameters = parameters->item(1);
    Heading found = heading(*kind, form.span(), *name, parameters);
    if (isStructure)
      addSlots(form, found.parts);
    return found;
  }

  void addSlots(const Spot& structure, std::vector<Heading>& headings) const {
    for (const Spot* slot : structure.items())
      if (const Spot* name = slot->isName() ? slot : slot->item(0);
          slot->position >= 2 && name != nullptr)
        headings.push_back(heading(SymbolKind::Field, slot->span(), *name, nullptr));
  }

  const TextMap& map_;
};

} // namespace

Structure structureOf(const TextMap& map) {
  Structure structure{.forms = {}, .headings = Outliner(map).run(), .tokens = {}};
  for (const Spot* form : map.forms()) {
    Region region = regionOf(*form->datum);
    if (const Spot* function = map.functionOf(*form)) {
      Region doublet{{region.span.file, function->span().begin, region.span.end}, {}};
      doublet.parts.push_back(std::move(structure.forms.back()));
      doublet.parts.push_back(std::move(region));
      structure.forms.back() = std::move(doublet);
    } else {
      structure.forms.push_back(std::move(region));
    }
  }
  for (const Spot& spot : map.spots())
    if (const auto kind = tokenKind(*spot.datum, map.dialect()))
      structure.tokens.push_back({*kind, spot.span()});
  for (const Comment& comment : map.text().comments)
    structure.tokens.push_back({Token::Kind::Comment, comment.span});
  return structure;
}

} // namespace plener::lsp::lisp_support
