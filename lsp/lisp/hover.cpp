#include "lsp/lisp/features.h"

namespace plener::lsp::lisp_support {
namespace {

std::string_view dialectTitle(Dialect dialect) {
  constexpr std::array titles{"base Lisp", "LISP 1.5", "Common Lisp"};
  return titles[static_cast<std::size_t>(dialect)];
}

class NameDescriber {
public:
  NameDescriber(const Names& names, const SourceManager& sources, const Spot& name)
      : names_(names), map_(names.map()), sources_(sources), meaning_(names[*names.at(name)]),
        written_(map_.oneLine(name.span())) {}

  Markup run() && {
    if (!meaning_.isKnown())
      return {};
    text_.listing("lisp", heading()).paragraph();
    meaning_.symbol.isBuiltin ? describeStandard() : describeOwn();
    if (const std::string words = names_.documentationOf(meaning_); !words.empty())
      text_.paragraph().text(words);
    return std::move(text_);
  }

private:
  std::string heading() const {
    if (meaning_.parameters)
      return meaning_.parameters->call(written_);
    const Spot* name = map_.find(meaning_.place);
    if (name == nullptr || name->parent == nullptr || meaning_.space == Space::Label)
      return written_;
    const Spot& around = *name->parent;
    if (!meaning_.symbol.isLocal)
      return &around == meaning_.form ? map_.oneLine(around.span()) : written_;
    // Such as `(x 1)`, but not a list of variables.
    const bool isBinding = name->position == 0 && map_.dialect() == Dialect::Common &&
                           (around.parent != meaning_.form || meaning_.space == Space::Slot ||
                            around.isItem(1, {"DOLIST", "DOTIMES"}));
    return isBinding ? map_.oneLine(around.span()) : written_;
  }

  void describeStandard() {
    const std::string_view dialect = dialectTitle(map_.dialect());
    const StandardOperator* standard = findStandardOperator(map_.dialect(), meaning_.symbol.name);
    if (meaning_.space == Space::Variable)
      text_.text("A variable of ").text(dialect).text(".");
    else if (standard == nullptr)
      text_.text("An operator of ").text(dialect).text(" that is not supported.");
    else
      text_.text(standard->isFunction ? "A function of " : "A special form or macro of ")
          .text(dialect)
          .text(standard->meaning.empty() ? "." : ". ")
          .prose(standard->meaning);
  }

  std::string_view noun() const {
    const bool isLocal = meaning_.symbol.isLocal;
    const bool isCommon = map_.dialect() == Dialect::Common;
    switch (meaning_.symbol.kind) {
    case SymbolKind::Function: return isLocal ? "Local function" : "Function";
    case SymbolKind::Macro: return isLocal ? "Local macro" : "Macro";
    case SymbolKind::Constant: return "Constant";
    case SymbolKind::Parameter: return "Parameter";
    case SymbolKind::Label: return "Label";
    case SymbolKind::Type:
      return meaning_.form != nullptr && meaning_.form->head() == "DEFSTRUCT" ? "Structure"
                                                                              : "Type";
    case SymbolKind::Field: return "Slot";
    default: break;
    }
    if (isLocal)
      return isCommon ? "Lexical variable" : "Variable";
    return isCommon ? "Special variable" : "Dynamic variable";
  }

  /// How the form is spoken of: `let`, or `defun area`.
  std::string maker() const {
    const Spot& form = *meaning_.form;
    const Spot* head = form.item(0);
    if (head == nullptr || !head->isName())
      return {};
    const Spot* second = form.item(1);
    const bool isNamed = form.head().starts_with("DEF") && second != nullptr;
    return map_.oneLine(
        {head->span().file, head->span().begin, (isNamed ? second : head)->span().end});
  }

  void describeOwn() {
    text_.bold(noun());
    const bool isBound =
        meaning_.space == Space::Variable && meaning_.form != nullptr &&
        (meaning_.symbol.isLocal || meaning_.form->startsWithAny({"LAMBDA", "PROG", "LABEL"}));
    text_.text(isBound ? ", bound" : ", defined");
    if (meaning_.form != nullptr && (isBound || meaning_.symbol.isLocal || meaning_.isImplied))
      if (const std::string by = maker(); !by.empty())
        text_.text(" by ").code(by);
    text_.text(" at ").text(describePlace(sources_, meaning_.place)).text(".");
    if (isBound && !meaning_.symbol.isLocal)
      text_.text(" Some function has it free, and sees whichever binding is the latest.");
  }

  const Names& names_;
  const TextMap& map_;
  const SourceManager& sources_;
  const Meaning& meaning_;
  std::string written_;
  Markup text_;
};

/// The atom or the parenthesis that the cursor is on, or is just after.
const Spot* hoveredSpot(const TextMap& map, Offset offset) {
  const Spot* spot = map.at(offset);
  if (spot != nullptr &&
      (!spot->isParenthesized() || offset == spot->span().begin || offset + 1 == spot->span().end))
    return spot;
  spot = offset != 0 ? map.at(offset - 1) : nullptr;
  return spot != nullptr && spot->isName() ? spot : nullptr;
}

/// The text that goes with the spot: for a half of a doublet, the doublet.
Span extentOf(const TextMap& map, const Spot& spot) {
  Span span = spot.span();
  if (const Spot* arguments = map.argumentsOf(spot))
    span.end = arguments->span().end;
  if (const Spot* function = map.functionOf(spot))
    span.begin = function->span().begin;
  return span;
}

/// An operator stands for its call, and a name that is being defined for its definition.
const Spot& formOf(const Names& names, const Spot& spot) {
  const std::optional<SymbolId> id = names.at(spot);
  if (spot.parent == nullptr || !spot.isName())
    return spot;
  const bool isOperator = id ? names[*id].space == Space::Operator : spot.position == 0;
  if (id && names[*id].place == spot.span() && names[*id].space != Space::Slot)
    return isOperator || names[*id].form == nullptr ? *spot.parent : *names[*id].form;
  const bool isGivenAsValue = spot.position != 0 && spot.parent->isCall();
  return isOperator && !isGivenAsValue ? *spot.parent : spot;
}

void addTranslation(const Names& names, const Program& translation, const SourceManager& sources,
                    const Spot& spot, Markup& text) {
  constexpr int mostLevels = 6;
  const TextMap& map = names.map();
  const Spot* form = &formOf(names, spot);
  const Spot* own = form;
  for (int level = 0; form != nullptr && level < mostLevels; ++level, form = form->parent) {
    const std::string excerpt = excerptOf(translation, sources, extentOf(map, *form));
    if (excerpt.empty())
      continue;
    if (!text.empty())
      text.rule();
    text.paragraph();
    if (form != own && !form->head().empty())
      text.text("The ").code(map.oneLine(form->item(0)->span())).text(" around it, in Plэнер:");
    else
      text.text("In Plэнер:");
    text.listing("plener", excerpt);
    return;
  }
  if (own->head() == "DEFMACRO")
    text.paragraph().text("It leaves no Plэнер: it is expanded where it is used.");
}

} // namespace

std::optional<Hover> hoverAt(const Names& names, const Program& translation,
                             const SourceManager& sources, Offset offset) {
  const Spot* spot = hoveredSpot(names.map(), offset);
  if (spot == nullptr)
    return std::nullopt;
  Hover hover{spot->span(),
              names.at(*spot) ? NameDescriber(names, sources, *spot).run() : Markup()};
  addTranslation(names, translation, sources, *spot, hover.text);
  return hover.text.empty() ? std::nullopt : std::optional(std::move(hover));
}

} // namespace plener::lsp::lisp_support
