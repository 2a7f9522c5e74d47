#include "translators/lisp/common/macros/lambda_list.h"

#include "translators/lisp/common/symbols.h"

#include <algorithm>
#include <array>

namespace plener::lisp {
namespace {

/// In the order in which they may stand.
enum class Section : std::uint8_t { Required, Optional, Rest, Key, AnyKey, Aux };

bool isMarker(const Sexp& object) {
  return object.text().starts_with('&') && object.isSymbol() && isStandardSymbol(object.text());
}

struct LambdaList {
  std::vector<Sexp> whole;
  std::vector<Sexp> environment;
  std::array<std::vector<Sexp>, 6> sections;
  bool takesKeys = false;
  bool takesAnyKey = false;

  const std::vector<Sexp>& operator[](Section section) const {
    return sections[static_cast<std::size_t>(section)];
  }
};

std::optional<Section> sectionOf(const Sexp& marker, bool isPattern) {
  constexpr std::array names{"", "&OPTIONAL", "&REST", "&KEY", "&ALLOW-OTHER-KEYS", "&AUX"};
  if (isPattern && marker.isSymbol("&BODY"))
    return Section::Rest;
  const auto* found = std::ranges::find(names, marker.text());
  return found != names.end() ? std::optional(Section(found - names.begin())) : std::nullopt;
}

LambdaList parse(MacroCall& call, const Sexp& written, bool isPattern) {
  std::vector<Sexp> items(written.items().begin(), written.items().end());
  if (isPattern && written.is(Sexp::Kind::Dotted))
    items.insert(items.end() - 1, Sexp::symbol("&REST"));
  else if (!written.isList())
    call.malformed(written, "a list of parameters");

  LambdaList list;
  Section section = Section::Required;
  bool takesRest = false;
  for (std::size_t index = 0; index < items.size(); ++index) {
    const Sexp& item = items[index];
    const bool isWhole = index == 0 && item.isSymbol("&WHOLE");
    if (!isMarker(item)) {
      list.sections[static_cast<std::size_t>(section)].push_back(item);
    } else if (isPattern && (isWhole || item.isSymbol("&ENVIRONMENT")) &&
               index + 1 < items.size()) {
      (isWhole ? list.whole : list.environment).push_back(items[++index]);
    } else if (const auto next = sectionOf(item, isPattern); next && *next > section) {
      section = *next;
      takesRest |= section == Section::Rest;
      list.takesKeys |= section == Section::Key;
      list.takesAnyKey |= section == Section::AnyKey;
    } else {
      throw Fault{item.span(), item.brief() + " is out of place among these parameters"};
    }
  }
  if (list[Section::Rest].size() != (takesRest ? 1U : 0U) || !list[Section::AnyKey].empty())
    call.malformed(written, "one variable after &REST, and none after &ALLOW-OTHER-KEYS");
  return list;
}

Sexp keywordOf(const Sexp& entry) {
  const Sexp name = entry.isCons() ? entry[0] : entry;
  return name.isCons() ? name[0] : Sexp::symbol(":" + std::string(symbolName(name.text())));
}

/// Gathers the bindings of a LET*.
class Binder {
public:
  Binder(MacroCall& call, bool isPattern) : call_(call), isPattern_(isPattern) {}

  Sexp around(Sexps body) const { return call_.make({"LET*", {bindings_}, body}); }

  /// The most elements that fit; NIL if there is no limit.
  static Sexp most(const LambdaList& list) {
    if (list.takesKeys || !list[Section::Rest].empty())
      return nil;
    return Sexp::integer(std::ssize(list[Section::Required]) + std::ssize(list[Section::Optional]));
  }

  void bindPattern(const Sexp& pattern, const Sexp& value, const MacroArguments& macro = {}) {
    const Sexp& whole = macro.whole;
    const LambdaList list = parse(call_, pattern, true);
    const Sexp source = call_.fresh("LIST");
    const std::string message =
        (whole.isNil()
             ? "the pattern " + pattern.brief() + " does not fit {}"
             : "the macro's parameters " + pattern.brief() + " do not fit the arguments {}");
    bind(source, call_.make({"LISP:SHAPED", value,
                             Sexp::integer(std::ssize(list[Section::Required])), most(list),
                             call_.isStrict() ? nil : Sexp::atom(Sexp::Kind::String, message)}));
    for (const Sexp& each : list.whole)
      bind(each, whole.isNil() ? source : whole);
    for (const Sexp& each : list.environment)
      bind(each, macro.environment);
    bindAll(list, source);
  }

  void bindAll(const LambdaList& list, const Sexp& source) {
    int position = 0;
    for (const Sexp& each : list[Section::Required])
      bind(each, call_.make({"PLENER:ELEM", ++position, source}));
    for (const Sexp& each : list[Section::Optional]) {
      const Sexp given = isPattern_
                             ? call_.make({"CONSP", {"LISP:DROP", position, source}})
                             : call_.make({"PLENER:GT", {"PLENER:LENGTH", source}, position});
      bindOptional(each, each.isCons() ? each[0] : each, given,
                   call_.make({"PLENER:ELEM", ++position, source}));
    }
    const bool mayBeShort = isPattern_ || !list[Section::Optional].empty();
    const Sexp rest =
        position == 0 ? source
                      : call_.make({mayBeShort ? "LISP:DROP" : "PLENER:REST", position, source});
    for (const Sexp& each : list[Section::Rest])
      bind(each, isPattern_ ? rest : call_.make({"LISP:COLLECTED", rest}));
    if (list.takesKeys)
      bindKeys(list, rest);
    for (const Sexp& each : list[Section::Aux])
      bindings_.push_back(each);
  }

private:
  void bind(const Sexp& target, const Sexp& value) {
    if (isPattern_ && (target.isCons() || target.isNil()))
      bindPattern(target, value);
    else
      bindings_.push_back(call_.make({target, value}));
  }

  void bindOptional(const Sexp& entry, const Sexp& target, const Sexp& given, const Sexp& value) {
    if (entry.size() > 3 || entry.is(Sexp::Kind::Dotted))
      call_.malformed(entry, "a parameter like (NAME DEFAULT GIVEN)");
    bind(target, call_.make({"IF", given, value, entry[1]}));
    if (entry.size() == 3)
      bind(entry[2], call_.make({"IF", given, "T", nil}));
  }

  void bindKeys(const LambdaList& list, const Sexp& rest) {
    std::vector<Sexp> keywords;
    for (const Sexp& each : list[Section::Key])
      keywords.push_back(call_.make({"QUOTE", keywordOf(each)}));
    const Sexp keys = call_.fresh("KEYS");
    const Sexp allowed =
        list.takesAnyKey ? Sexp::symbol("T") : call_.make({"LISP:ITEMS", keywords});
    bind(keys, call_.make({"LISP:CHECK-KEYS", rest, allowed}));
    for (std::size_t index = 0; index < keywords.size(); ++index) {
      const Sexp& entry = list[Section::Key][index];
      const Sexp name = entry.isCons() ? entry[0] : entry;
      const Sexp target = name.isCons() ? name[1] : name;
      const Sexp search = call_.make({"LISP:GIVEN", keys, keywords[index]});
      if (entry.size() <= 1 || (entry.size() == 2 && entry[1].isNil())) {
        bind(target, call_.make({"CAR", search}));
        continue;
      }
      const Sexp found = call_.fresh("FOUND");
      bind(found, search);
      bindOptional(entry, target, found, call_.make({"CAR", found}));
    }
  }

  MacroCall& call_;
  bool isPattern_;
  std::vector<Sexp> bindings_;
};

} // namespace

Sexps requiredParameters(const Sexp& lambdaList) {
  const Sexps all = lambdaList.items();
  return {all.begin(), std::ranges::find_if(all, isMarker)};
}

Signature signatureOf(const Sexp& lambdaList) {
  Signature signature;
  Section section = Section::Required;
  for (const Sexp& each : lambdaList.items()) {
    if (isMarker(each)) {
      section = sectionOf(each, false).value_or(Section::Aux);
      signature.takesMore |= section == Section::Rest || section == Section::Key;
      if (section == Section::Key || section == Section::AnyKey)
        signature.keywords =
            section == Section::Key ? std::optional(std::vector<Sexp>()) : std::nullopt;
    } else if (section == Section::Key) {
      signature.keywords->push_back(keywordOf(each));
    } else if (section <= Section::Optional) {
      ++signature.positional;
      signature.least += section == Section::Required ? 1 : 0;
    }
  }
  return signature;
}

Sexp bindArguments(MacroCall& call, const Sexp& lambdaList, const Sexp& arguments, Sexps body) {
  const LambdaList list = parse(call, lambdaList, false);
  Binder binder(call, false);
  binder.bindAll(list, arguments);
  const Sexp least = Sexp::integer(std::ssize(list[Section::Required]));
  if (list[Section::Required].empty() && Binder::most(list).isNil())
    return binder.around(body);
  return call.make(
      {"PROGN", {"PLENER:#ARITY", arguments, least, Binder::most(list)}, binder.around(body)});
}

Sexp destructure(MacroCall& call, const Sexp& pattern, const Sexp& value, Sexps body,
                 const MacroArguments& macro) {
  Binder binder(call, true);
  binder.bindPattern(pattern, value, macro);
  return binder.around(body);
}

} // namespace plener::lisp
