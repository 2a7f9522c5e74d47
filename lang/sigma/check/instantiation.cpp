#include "lang/sigma/check/instantiation.h"

#include "lang/sigma/check/fresh_names.h"
#include "lang/sigma/check/reporter.h"
#include "lang/sigma/check/walk.h"
#include "lang/sigma/fault.h"

#include <deque>

namespace plener::sigma {
namespace {

using NameMap = std::map<std::string, std::string, std::less<>>;

void substitute(Name& name, const NameMap& replacements) {
  if (const auto found = replacements.find(name.text); found != replacements.end())
    name.text = found->second;
}

/// The name, then `open`, then the arguments with `between` between them.
std::string spell(const Reference& reference, std::string_view open, std::string_view between) {
  std::string text = reference.name.text;
  for (const Name& argument : reference.arguments)
    text.append(std::exchange(open, between)).append(argument.text);
  return text;
}

/// Sets the title to the user's name, unless it has one.
void entitle(Item& item) {
  std::visit(
      [](auto& each) {
        if constexpr (requires { each.title; })
          if (each.title.empty())
            each.title = each.name.text;
      },
      item);
}

class Instantiator {
public:
  Instantiator(Specification& specification, Diagnostics& diagnostics)
      : items_(specification.items), diagnostics_(diagnostics),
        names_(Declarations(specification)) {}

  bool run() {
    survey();
    for (Item& item : items_)
      if (!isGeneric(item))
        resolve(item, {});
    for (; !pending_.empty() && !isOverLimit(); pending_.pop_front())
      makeCopy(pending_.front());
    if (isOverLimit())
      return false;
    replaceGenerics();
    return true;
  }

private:
  /// A definition with parameters.
  struct Generic {
    const Item* original = nullptr;
    bool isUsed = false;
    std::vector<Item> copies = {};
  };

  /// A copy that has been named, and is yet to be made.
  struct Request {
    Generic* generic;
    std::vector<Name> arguments;
    std::string name;
    std::string title;
  };

  static bool isGeneric(const Item& item) { return !Meaning::of(item).parameters().empty(); }
  bool isOverLimit() const { return copiedBytes_ > mostCopiedBytes; }

  void survey() {
    const auto hidesBuiltin = [](const Name& name) {
      return std::ranges::any_of(allBuiltins(),
                                 [&](const Builtin& each) { return each.name == name.text; });
    };
    for (const Item& item : items_) {
      const Name* name = nameOf(item);
      if (isGeneric(item))
        generics_[name->text].original = &item;
      else if (name != nullptr && hidesBuiltin(*name))
        renamed_[name->text] = names_.fresh(name->text);
    }
  }

  /// Gives every NAME in the item its final spelling. `arguments` maps its parameters.
  void resolve(Item& item, const NameMap& arguments) {
    entitle(item);
    std::visit(
        [&](auto& each) {
          if constexpr (requires { each.name; })
            substitute(each.name, renamed_);
          if constexpr (requires { each.element; })
            substitute(each.element, renamed_);
          if constexpr (requires { each.valueSort; })
            substitute(each.valueSort, renamed_);
        },
        item);
    walk(item, Overloaded{[&](Variable& variable) { substitute(variable.sort, renamed_); },
                          [&](Reference& reference) { resolve(reference, arguments); }});
  }

  void resolve(Reference& reference, const NameMap& arguments) {
    if (reference.arguments.empty()) {
      substitute(reference.name, arguments);
      substitute(reference.name, renamed_);
    } else if (!isOverLimit()) {
      for (Name& argument : reference.arguments)
        substitute(argument, arguments);
      reference.name.text = requestCopy(reference);
      reference.arguments.clear();
    }
  }

  /// The name of the copy that the reference stands for.
  const std::string& requestCopy(const Reference& reference) {
    const auto [entry, isNew] = copyNames_.try_emplace(spell(reference, "{", ", ") + "}");
    auto& [title, name] = *entry;
    if (!isNew)
      return name;

    Generic& generic = generics_.at(reference.name.text);
    name = names_.fresh(spell(reference, "_", "_"));
    pending_.push_back({&generic, reference.arguments, name, title});
    if (std::exchange(generic.isUsed, true)) {
      const Span original = spanOf(*generic.original);
      copiedBytes_ += title.size() + (original.end - original.begin);
    }
    if (isOverLimit())
      diagnostics_.push_back(fault("limit", reference.name.span,
                                   "with " + cite(title) + " the copies of definitions exceed " +
                                       std::to_string(mostCopiedBytes >> 20) +
                                       " MiB of text; use fewer lists of arguments in braces"));
    return name;
  }

  void makeCopy(const Request& request) {
    Item copy = *request.generic->original;
    NameMap arguments;
    std::visit(
        [&](auto& definition) {
          if constexpr (requires { definition.parameters; }) {
            for (std::size_t index = 0; index < definition.parameters.size(); ++index)
              arguments[definition.parameters[index].name.text] = request.arguments[index].text;
            definition.parameters.clear();
            definition.name.text = request.name;
            definition.title = request.title;
          }
        },
        copy);
    resolve(copy, arguments);
    request.generic->copies.push_back(std::move(copy));
  }

  void replaceGenerics() {
    std::vector<Item> result;
    result.reserve(items_.size() - generics_.size() + copyNames_.size());
    for (Item& item : items_)
      if (isGeneric(item))
        std::ranges::move(generics_.at(nameOf(item)->text).copies, std::back_inserter(result));
      else
        result.push_back(std::move(item));
    items_ = std::move(result);
  }

  std::vector<Item>& items_;
  Diagnostics& diagnostics_;
  FreshNames names_;
  std::map<std::string, Generic> generics_;
  NameMap renamed_;   ///< The declarations that hide built-ins.
  NameMap copyNames_; ///< By title.
  std::deque<Request> pending_;
  std::size_t copiedBytes_ = 0;
};

} // namespace

std::optional<Specification> instantiate(Specification specification, Diagnostics& diagnostics) {
  if (!Instantiator(specification, diagnostics).run())
    return std::nullopt;
  return specification;
}

} // namespace plener::sigma
