// SETF, and the macros that read a place and store into it.

#include "lang/source/stated_limits.h"
#include "translators/lisp/common/macros/standard.h"
#include "translators/lisp/common/symbols.h"

#include <llvm/ADT/StringSwitch.h>

namespace plener::lisp {
namespace {

/// The place without the macros that it is written with.
Sexp plainPlace(MacroCall& call, Sexp place) {
  for (std::size_t steps = 0; steps < limits::nesting; ++steps) {
    if (place.isSymbol())
      return place;
    if (!place.isList() || !place[0].isSymbol())
      break;
    std::optional<Sexp> inner = place.startsWith("THE") ? place[2] : call.expandOnce(place);
    if (!inner)
      return place;
    place = *inner;
  }
  call.malformed(place, "a variable or another place");
}

/// Places whose subforms are evaluated once, in order, and which can then be read and stored into.
class Places : public Temporaries {
public:
  /// `forms` are all that the macro evaluates. If none does anything, variables need no copies.
  Places(MacroCall& call, Sexps forms, bool storesOnce = true)
      : Temporaries(call), call_(call), keepsVariables_(storesOnce && onlyRead(forms)) {}

  Sexp value(const Sexp& form, std::string_view hint) {
    return keepsVariables_ ? holdUnlessVariable(form, hint) : hold(form, hint);
  }

  /// Gives a form that reads the place.
  Sexp settle(const Sexp& written) {
    Sexp place = plainPlace(call_, written);
    if (place.isSymbol())
      return place;
    std::vector<Sexp> settled{place[0]};
    for (const Sexp& each : place.from(1)) {
      const bool isPlace =
          place.startsWith("VALUES") || (place.startsWith("GETF") && settled.size() == 1);
      settled.push_back(isPlace ? settle(each) : value(each, "PART"));
    }
    return Sexp::list(std::move(settled), place.span());
  }

  /// Whether the forms surely assign no variable.
  static bool onlyRead(Sexps forms) {
    return std::ranges::all_of(forms, [](const Sexp& form) {
      const bool reads =
          llvm::StringSwitch<bool>(form[0].text())
              .Cases("CAR", "CDR", "CADR", "CDDR", "FIRST", "SECOND", "THIRD", "REST", true)
              .Cases("AREF", "SVREF", "GETHASH", "GET", "NTH", "ELT", "LENGTH", true)
              .Cases("+", "-", "*", "1+", "1-", "LIST", "CONS", true)
              .Default(false);
      return areSimple({&form, 1}) || (reads && onlyRead(form.from(1)));
    });
  }

private:
  MacroCall& call_;
  bool keepsVariables_;
};

Sexp storeValues(MacroCall& call, const Sexp& place, const Sexp& value);

/// The form that evaluates the subforms of a plain place, then `value`, and stores that.
Sexp store(MacroCall& call, const Sexp& place, const Sexp& value) {
  if (place.isSymbol())
    return call.make({"SETQ", place, value});
  if (const std::optional<Sexp> setter = call.setterOf(place[0]))
    return call.make({*setter, place.from(1), value});

  std::vector<Sexp> forms(place.from(1).begin(), place.from(1).end());
  forms.push_back(value);
  Places places(call, forms, !place.startsWith("VALUES"));
  const Sexp settled = places.settle(place);
  if (place.startsWith("VALUES"))
    return places.around(storeValues(call, settled, value));
  const Sexp held = places.hold(value, "VALUE");
  if (place.startsWith("GETF") && (place.size() == 3 || place.size() == 4))
    return places.around(call.make(
        {"PROGN", store(call, settled[1], call.make({"LISP:PUTF", settled[1], settled[2], held})),
         held}));
  if (const std::optional<Sexp> expansion = call.storeInto(settled, held))
    return places.around(*expansion);
  if (isStandardOperator(place[0].text()))
    call.refuse(place, "storing into " + place[0].brief());
  return places.around(
      call.make({"FUNCALL", {"FUNCTION", {"SETF", place[0]}}, held, settled.from(1)}));
}

Sexp storeValues(MacroCall& call, const Sexp& place, const Sexp& value) {
  std::vector<Sexp> names;
  std::vector<Sexp> stores;
  for (const Sexp& each : place.from(1)) {
    names.push_back(call.fresh("VALUE"));
    stores.push_back(store(call, each, names.back()));
  }
  return call.make({"MULTIPLE-VALUE-BIND", {names}, value, {"VALUES", stores}});
}

Sexps pairsOf(MacroCall& call) {
  const Sexps pairs = call.form().from(1);
  if (pairs.size() % 2 != 0)
    throw Fault{call.form().span(),
                call.form()[0].brief() + " needs a value for " + pairs.back().brief()};
  return pairs;
}

Sexp setf(MacroCall& call) {
  const Sexps pairs = pairsOf(call);
  std::vector<Sexp> stores;
  for (std::size_t index = 0; index < pairs.size(); index += 2)
    stores.push_back(store(call, plainPlace(call, pairs[index]), pairs[index + 1]));
  return stores.size() == 1 ? stores[0] : call.make({"PROGN", stores});
}

Sexp psetf(MacroCall& call) {
  const Sexps pairs = pairsOf(call);
  // Variables may change one by one if no later value can tell.
  constexpr std::size_t mostCompared = 64;
  bool isSequential = pairs.size() <= mostCompared;
  for (std::size_t index = 0; isSequential && index < pairs.size(); index += 2) {
    const Sexps later = pairs.subspan(index + 2);
    isSequential =
        pairs[index].isSymbol() && Places::onlyRead(later) && !call.mayMention(later, pairs[index]);
  }
  if (isSequential)
    return call.make({"PROGN", {"SETQ", pairs}, nil});
  Places places(call, pairs, false);
  std::vector<Sexp> stores;
  for (std::size_t index = 0; index < pairs.size(); index += 2) {
    const Sexp place = places.settle(pairs[index]);
    stores.push_back(store(call, place, places.hold(pairs[index + 1], "NEXT")));
  }
  return places.around(call.make({"PROGN", stores, nil}));
}

/// `(LISP:MODIFY function place argument...)`, which INCF and DECF are cases of.
Sexp modify(MacroCall& call) {
  const Sexp& form = call.form();
  const bool isGeneral = form.startsWith("LISP:MODIFY");
  call.expectArguments(1, isGeneral ? SIZE_MAX : 2);
  const Sexp function = isGeneral ? form[1] : Sexp::symbol(form.startsWith("INCF") ? "+" : "-");
  const Sexps forms = form.from(isGeneral ? 2 : 1);
  Places places(call, forms);
  const Sexp place = places.settle(forms[0]);
  // The place is read last, in case an argument changes it.
  if (!isGeneral && forms.size() == 2 && form.startsWith("INCF") &&
      !Places::onlyRead(forms.subspan(1)))
    return places.around(store(call, place, call.make({"+", forms[1], place})));
  std::vector<Sexp> arguments;
  for (const Sexp& each : forms.subspan(1))
    arguments.push_back(Places::onlyRead(forms.subspan(1)) ? each : places.hold(each, "AMOUNT"));
  if (!isGeneral && arguments.empty())
    arguments.push_back(Sexp::integer(1));
  return places.around(store(call, place, call.make({function, place, arguments})));
}

Sexp push(MacroCall& call) {
  const Sexp& form = call.form();
  const bool isNew = form.startsWith("PUSHNEW");
  call.expectArguments(2, isNew ? SIZE_MAX : 2);
  Places places(call, form.from(1));
  const Sexp item = form[2].isSymbol() ? form[1] : places.value(form[1], "ITEM");
  const Sexp place = places.settle(form[2]);
  return places.around(
      store(call, place, call.make({isNew ? "ADJOIN" : "CONS", item, place, form.from(3)})));
}

Sexp pop(MacroCall& call) {
  call.expectArguments(1, 1);
  Places places(call, call.form().from(1));
  const Sexp place = places.settle(call.form()[1]);
  const Sexp list = places.hold(place, "LIST");
  return places.around(
      call.make({"PROGN", store(call, place, call.make({"CDR", list})), {"CAR", list}}));
}

Sexp remf(MacroCall& call) {
  call.expectArguments(2, 2);
  Places places(call, call.form().from(1));
  const Sexp place = places.settle(call.form()[1]);
  const Sexp key = places.value(call.form()[2], "KEY");
  const Sexp rest = call.fresh("REST");
  const Sexp found = call.fresh("FOUND");
  return places.around(call.make({"MULTIPLE-VALUE-BIND",
                                  {rest, found},
                                  {"LISP:REMF", place, key},
                                  store(call, place, rest),
                                  found}));
}

/// ROTATEF and SHIFTF.
Sexp shift(MacroCall& call) {
  const bool rotates = call.form().startsWith("ROTATEF");
  call.expectArguments(rotates ? 0 : 2);
  const Sexps forms = call.form().from(1);
  Places places(call, forms, std::ranges::all_of(forms, &Sexp::isCons));
  std::vector<Sexp> settled;
  std::vector<Sexp> values;
  for (const Sexp& each : forms.first(forms.size() - (rotates ? 0 : 1)))
    settled.push_back(places.settle(each));
  values.reserve(forms.size());
  for (const Sexp& each : settled)
    values.push_back(places.hold(each, "OLD"));
  if (!rotates)
    values.push_back(places.hold(forms.back(), "NEW"));
  std::vector<Sexp> stores;
  for (std::size_t index = 0; index < settled.size(); ++index)
    stores.push_back(store(call, settled[index], values[(index + 1) % values.size()]));
  return places.around(call.make({"PROGN", stores, rotates ? nil : values[0]}));
}

Sexp defineModifyMacro(MacroCall& call) {
  call.expectArguments(3, 4);
  const Sexp& form = call.form();
  const Sexp place = call.fresh("PLACE");
  std::vector<Sexp> arguments;
  bool hasRest = false;
  for (const Sexp& each : form[2].items()) {
    hasRest |= each.isSymbol("&REST");
    if (!each.text().starts_with('&'))
      arguments.push_back(each.isCons() ? each[0] : each);
  }
  return call.make({"DEFMACRO",
                    form[1],
                    {place, form[2].items()},
                    {hasRest ? "LIST*" : "LIST",
                     {"QUOTE", "LISP:MODIFY"},
                     {"QUOTE", form[3]},
                     place,
                     arguments}});
}

} // namespace

Macro findPlaceMacro(std::string_view spelling) {
  return llvm::StringSwitch<Macro>(spelling)
      .Case("SETF", setf)
      .Cases("PSETQ", "PSETF", psetf)
      .Cases("INCF", "DECF", "LISP:MODIFY", modify)
      .Cases("PUSH", "PUSHNEW", push)
      .Case("POP", pop)
      .Case("REMF", remf)
      .Cases("ROTATEF", "SHIFTF", shift)
      .Case("DEFINE-MODIFY-MACRO", defineModifyMacro)
      .Default(nullptr);
}

} // namespace plener::lisp
