#include "translators/lisp/common/macros/macro.h"
#include "translators/lisp/common/symbols.h"

#include <algorithm>
#include <set>

namespace plener::lisp {
namespace {

/// The option by which a recorded slot remembers each function that reads it.
constexpr const char* readerOption = "LISP:READER";

/// A slot is recorded as `(name default option...)`. One that only fills a place in a list or
/// vector, as the structure's name does, has NIL for its name.
bool isFiller(const Sexp& slot) {
  return slot[0].isNil();
}

template <class Test>
bool hasOption(const Sexp& slot, std::string_view option, Test test) {
  for (std::size_t index = 2; index < slot.size(); index += 2)
    if (slot[index].isSymbol(option) && test(slot[index + 1]))
      return true;
  return false;
}

std::string nameOf(const Sexp& designator) {
  return std::string(designator.isSymbol() ? symbolName(designator.text()) : designator.text());
}

class Definition {
public:
  explicit Definition(MacroCall& call) : call_(call) {}

  Sexp expand() {
    call_.expectArguments(1);
    const Sexp header = call_.form()[1];
    name_ = header.isList() ? header[0] : header;
    if (!name_.isSymbol() || name_.isConstant())
      call_.malformed(name_, "a name");
    prefix_ = nameOf(name_) + "-";
    for (const Sexp& option : header.from(1))
      readOption(option);
    if (isRecord() && isStandardSymbol(name_.text()))
      throw Fault{name_.span(),
                  "the standard symbol " + name_.brief() + " cannot name a structure"};
    layOut();

    forms_.push_back(Sexp::symbol("PROGN", call_.form().span()));
    defineAccessors();
    defineConstructors();
    definePredicate();
    defineCopier();
    if (isRecord())
      describe();
    forms_.push_back(quoted(name_));
    call_.structures().insert_or_assign(std::string(name_.text()), structure_);
    return Sexp::list(std::move(forms_), call_.form().span());
  }

private:
  void readOption(const Sexp& option) {
    const Sexp key = option.isList() ? option[0] : option;
    const Sexp value = option[1];
    const bool hasValue = option.size() > 1;
    if (key.isSymbol(":CONC-NAME")) {
      if (value.isCons())
        call_.malformed(value, "a prefix");
      prefix_ = nameOf(value);
    } else if (key.isSymbol(":CONSTRUCTOR")) {
      constructors_.push_back(hasValue ? option : call_.make({key, named("MAKE-", "")}));
    } else if (key.isSymbol(":COPIER")) {
      copier_ = hasValue ? std::optional(value) : std::nullopt;
    } else if (key.isSymbol(":PREDICATE")) {
      predicate_ = hasValue ? std::optional(value) : std::nullopt;
    } else if (key.isSymbol(":INCLUDE") && hasValue) {
      inclusion_ = option;
    } else if (key.isSymbol(":PRINT-FUNCTION") || key.isSymbol(":PRINT-OBJECT")) {
      printing_ = call_.make({key, value});
    } else if (key.isSymbol(":TYPE") && hasValue) {
      readRepresentation(value);
    } else if (key.isSymbol(":NAMED")) {
      isNamed_ = true;
    } else if (key.isSymbol(":INITIAL-OFFSET")) {
      readOffset(value);
    } else {
      call_.malformed(option, "one of its options");
    }
  }

  void readRepresentation(const Sexp& type) {
    const bool isVectorOf = type.startsWith("VECTOR") && type.size() == 2;
    if (!type.isSymbol("LIST") && !type.isSymbol("VECTOR") && !isVectorOf)
      call_.malformed(type, "LIST or VECTOR as its :TYPE");
    if (type[1].isSymbol("CHARACTER") || type[1].isSymbol("BASE-CHAR") || type[1].isSymbol("BIT"))
      call_.refuse(type, "a structure of type " + type.brief());
    structure_.representation = isVectorOf ? type[0] : type;
  }

  void readOffset(const Sexp& value) {
    constexpr std::int64_t greatestOffset = 10'000;
    offset_ = value.smallInteger().value_or(-1);
    if (offset_ < 0 || offset_ > greatestOffset)
      call_.malformed(value, "an offset from 0 to " + std::to_string(greatestOffset));
  }

  void layOut() {
    std::vector<Sexp>& slots = structure_.slots;
    structure_.types = {name_};
    if (isRecord() && offset_ > 0)
      throw Fault{call_.form().span(), "DEFSTRUCT needs a :TYPE for :INITIAL-OFFSET"};
    if (!isRecord() && !printing_.isNil())
      throw Fault{call_.form().span(),
                  "DEFSTRUCT cannot have both :TYPE and " + printing_[0].brief()};
    if (!inclusion_.isNil())
      include();
    slots.insert(slots.end(), offset_, call_.make({nil, isList() ? nil : Sexp::integer(0)}));
    placeOfName_ = static_cast<int>(slots.size());
    if (isNamed_ && !isRecord())
      slots.push_back(call_.make({nil, quoted(name_)}));

    const bool isDocumented = call_.form()[2].is(Sexp::Kind::String);
    for (const Sexp& description : call_.form().from(isDocumented ? 3 : 2)) {
      const Sexp slot = readSlot(description);
      if (!placeOfSlot_.emplace(nameOf(slot[0]), slots.size()).second)
        throw Fault{description.span(), "DEFSTRUCT has two slots named " + slot[0].brief()};
      slots.push_back(slot);
    }
  }

  void include() {
    const auto found = call_.structures().find(inclusion_[1].text());
    if (found == call_.structures().end())
      throw Fault{inclusion_[1].span(),
                  "there is no structure " + inclusion_[1].brief() +
                      " to include: if another file defines it, translate the files together"};
    if (found->second.representation.text() != structure_.representation.text())
      call_.malformed(inclusion_[1], "a structure of the same :TYPE to include");
    const Structure& parent = found->second;
    structure_.types.insert(structure_.types.end(), parent.types.begin(), parent.types.end());
    for (const Sexp& slot : parent.slots) {
      if (!isFiller(slot))
        placeOfSlot_.emplace(nameOf(slot[0]), structure_.slots.size());
      structure_.slots.push_back(slot);
    }
    for (const Sexp& description : inclusion_.from(2)) {
      const Sexp change = readSlot(description);
      const auto place = placeOfSlot_.find(nameOf(change[0]));
      if (place == placeOfSlot_.end())
        call_.malformed(description, "a slot of " + inclusion_[1].brief());
      Sexp& slot = structure_.slots[place->second];
      slot = call_.make(
          {slot[0], description.size() > 1 ? change[1] : slot[1], change.from(2), slot.from(2)});
    }
  }

  Sexp readSlot(const Sexp& description) {
    const Sexp name = description.isList() ? description[0] : description;
    const Sexps options = description.from(2);
    if (!name.isSymbol() || options.size() % 2 != 0)
      call_.malformed(description, "a slot");
    for (std::size_t index = 0; index < options.size(); index += 2)
      if (!options[index].isSymbol(":TYPE") && !options[index].isSymbol(":READ-ONLY"))
        call_.malformed(options[index], ":TYPE or :READ-ONLY");
    return call_.make({name, description[1], options});
  }

  void defineAccessors() {
    for (int index = 0; Sexp & slot : structure_.slots) {
      const int place = index++;
      if (isFiller(slot))
        continue;
      const Sexp reader = interned(prefix_ + nameOf(slot[0])).withSpan(slot[0].span());
      readers_.emplace(reader.text());
      if (hasOption(slot, readerOption,
                    [&](const Sexp& old) { return old.text() == reader.text(); }))
        continue;
      defineAccessor(reader, place,
                     hasOption(slot, ":READ-ONLY", [](const Sexp& flag) { return !flag.isNil(); }));
      slot = call_.make({slot.items(), readerOption, reader});
    }
  }

  void defineAccessor(const Sexp& reader, int place, bool isReadOnly) {
    const Sexp object = call_.fresh("OBJECT");
    const Sexp value = call_.fresh("VALUE");
    const Sexp read = isRecord() ? call_.make({"PLENER:#SLOT", object, quoted(name_), place})
                                 : element(object, place);
    defineInline(reader, {object}, read);
    if (!isReadOnly)
      defineInline(Sexp::symbol(std::string("LISP:SET-").append(reader.text()), reader.span()),
                   {object, value},
                   isRecord() ? call_.make({"PLENER:#SETSLOT", read.from(1), value})
                              : call_.make({"SETF", read, value}));
  }

  Sexp element(const Sexp& object, int place) {
    return isList() ? call_.make({"NTH", place, object}) : call_.make({"AREF", object, place});
  }

  void defineConstructors() {
    if (constructors_.empty())
      defineByKeywords(named("MAKE-", ""));
    for (const Sexp& option : constructors_) {
      if (option[1].isNil())
        continue;
      if (option.size() > 2)
        defineByPosition(option[1], option[2]);
      else
        defineByKeywords(option[1]);
    }
  }

  /// The variables are new ones, since a slot's name may be a constant or special.
  void defineByKeywords(const Sexp& function) {
    std::vector<Sexp> parameters;
    std::vector<Sexp> values;
    for (const Sexp& slot : structure_.slots) {
      values.push_back(isFiller(slot) ? slot[1] : call_.fresh(nameOf(slot[0])));
      if (!isFiller(slot))
        parameters.push_back(call_.make({{keywordOf(slot), values.back()}, slot[1]}));
    }
    forms_.push_back(
        hidden(call_.make({"DEFUN", function, {"&KEY", parameters}, instance(values)})));
  }

  void defineByPosition(const Sexp& function, const Sexp& lambdaList) {
    if (!lambdaList.isList())
      call_.malformed(lambdaList, "a lambda list");
    std::vector<Sexp> parameters;
    std::set<std::string, std::less<>> given;
    bool takesDefault = false;
    for (const Sexp& parameter : lambdaList.items()) {
      if (parameter.isSymbol() && parameter.text().starts_with('&'))
        takesDefault = parameter.isSymbol("&OPTIONAL") || parameter.isSymbol("&KEY");
      const Sexp head = parameter.isCons() ? parameter[0] : parameter;
      const Sexp variable = head.isCons() ? head[1] : head;
      given.insert({std::string(variable.text()), std::string(parameter[2].text())});
      const auto place = placeOfSlot_.find(nameOf(variable));
      const bool isDefaulted = takesDefault && parameter.size() < 2 && place != placeOfSlot_.end();
      parameters.push_back(isDefaulted ? call_.make({head, structure_.slots[place->second][1]})
                                       : parameter);
    }

    // The defaults are the program's own forms, so they stay outside what is hidden.
    std::vector<Sexp> defaults;
    std::vector<Sexp> values;
    for (const Sexp& slot : structure_.slots) {
      values.push_back(!isFiller(slot) && given.contains(slot[0].text()) ? slot[0] : slot[1]);
      if (values.back().isCons() && !values.back().isConstant()) {
        values.back() = call_.fresh(nameOf(slot[0]));
        defaults.push_back(call_.make({values.back(), slot[1]}));
      }
    }
    const Sexp body = defaults.empty() ? instance(values)
                                       : call_.make({"LET*", list(defaults), instance(values)});
    forms_.push_back(call_.make({"DEFUN", function, list(parameters), body}));
  }

  Sexp instance(const std::vector<Sexp>& values) {
    return hidden(
        isRecord()
            ? call_.make({"PLENER:#RECORD", quoted(list(structure_.types)), {"LISP:ITEMS", values}})
            : call_.make({structure_.representation, values}));
  }

  void definePredicate() {
    const Sexp function = predicate_.value_or(named("", "-P"));
    if (!isRecord() && !isNamed_) {
      if (predicate_ && !function.isNil())
        throw Fault{function.span(), "DEFSTRUCT with a :TYPE needs :NAMED to have a predicate"};
      return;
    }
    // The reader of a slot named P wins.
    if (function.isNil() || readers_.contains(function.text()))
      return;
    const Sexp object = call_.fresh("OBJECT");
    const Sexp hasName = call_.make({"EQ", element(object, placeOfName_), quoted(name_)});
    if (isRecord())
      defineInline(function, {object}, call_.make({"IF", isInstance(object), "T", nil}));
    else if (isList())
      defineInline(function, {object}, call_.make({"AND", {"CONSP", object}, hasName}));
    else
      defineInline(function, {object},
                   call_.make({"AND",
                               {"VECTORP", object},
                               {"<", placeOfName_, {"PLENER:#SIZE", object}},
                               hasName}));
  }

  Sexp isInstance(const Sexp& object) {
    return call_.make({"PLENER:MEMB", quoted(name_), {"PLENER:#TYPES", object}});
  }

  void defineCopier() {
    const Sexp function = copier_.value_or(named("COPY-", ""));
    if (function.isNil())
      return;
    const Sexp object = call_.fresh("OBJECT");
    if (!isRecord())
      return defineInline(function, {object},
                          call_.make({isList() ? "COPY-LIST" : "COPY-SEQ", object}));
    const Sexp complaint = Sexp::atom(Sexp::Kind::String, function.brief() + " needs a " +
                                                              name_.brief() + ", but is given {}");
    defineInline(
        function, {object},
        call_.make({"IF",
                    isInstance(object),
                    {"PLENER:#RECORD", {"PLENER:#TYPES", object}, {"PLENER:#SLOTS", object}},
                    {"PLENER:#ERROR", complaint, object}}));
  }

  /// Tells the library's printer and TYPEP of the structure.
  void describe() {
    std::vector<Sexp> keywords;
    for (const Sexp& slot : structure_.slots)
      keywords.push_back(keywordOf(slot));
    put("LISP:SLOTS", keywords.empty() ? Sexp::symbol("T") : quoted(list(keywords)));
    put("LISP:PRINTER", printer());
  }

  Sexp printer() {
    if (printing_.isNil() && !inclusion_.isNil())
      return call_.make({"PLENER:GET", quoted(inclusion_[1]), {"QUOTE", "LISP:PRINTER"}});
    if (printing_[1].isNil())
      return call_.make({"FUNCTION", "LISP:PRINT-STRUCTURE"});
    const std::vector<Sexp> parameters{call_.fresh("OBJECT"), call_.fresh("STREAM")};
    const Sexp print = printing_.startsWith(":PRINT-OBJECT")
                           ? call_.make({printing_[1], parameters})
                           : call_.make({printing_[1], parameters, 0});
    return call_.make({"FUNCTION", {"LAMBDA", list(parameters), print}});
  }

  void put(const char* property, const Sexp& value) {
    forms_.push_back(call_.make({"PLENER:PPUT", quoted(name_), {"QUOTE", property}, value}));
  }

  void defineInline(const Sexp& function, const std::vector<Sexp>& parameters, const Sexp& body) {
    if (!function.isSymbol())
      call_.malformed(function, "the name of a function");
    forms_.push_back(call_.make({"LISP:DEFINLINE", function, list(parameters), hidden(body)}));
  }

  bool isRecord() const { return structure_.representation.isNil(); }
  bool isList() const { return structure_.representation.isSymbol("LIST"); }

  Sexp hidden(const Sexp& form) const { return call_.make({"LISP:HIDDEN", form}); }
  Sexp quoted(const Sexp& datum) const { return call_.make({"QUOTE", datum}); }
  Sexp list(const std::vector<Sexp>& items) const { return Sexp::list(items, call_.form().span()); }
  Sexp interned(const std::string& name) const {
    return Sexp::symbol(internedSpelling(name), name_.span());
  }
  Sexp named(const std::string& before, const std::string& after) const {
    return interned(before + nameOf(name_) + after);
  }
  static Sexp keywordOf(const Sexp& slot) {
    return Sexp::symbol(":" + nameOf(slot[0]), slot[0].span());
  }

  MacroCall& call_;
  Sexp name_;
  std::string prefix_;
  std::vector<Sexp> constructors_; ///< The options, as are the next two.
  Sexp inclusion_;
  Sexp printing_;
  std::optional<Sexp> copier_;
  std::optional<Sexp> predicate_;
  bool isNamed_ = false;
  std::int64_t offset_ = 0;

  Structure structure_;
  std::map<std::string, std::size_t> placeOfSlot_;
  int placeOfName_ = 0;
  std::set<std::string, std::less<>> readers_;
  std::vector<Sexp> forms_;
};

} // namespace

Sexp expandDefstruct(MacroCall& call) {
  return Definition(call).expand();
}

} // namespace plener::lisp
