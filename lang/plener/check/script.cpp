#include "lang/plener/check/script.h"

#include "lang/plener/check/definition.h"

#include <unordered_map>

namespace plener::check {
namespace {

class Arranger {
public:
  explicit Arranger(const CheckOptions& options) : options_(options) {}

  Script arrange(const Program& program) && {
    addFile(program, /*loaded=*/false, /*runsOnce=*/true);
    for (const Program* user : options_.users)
      addFile(*user, /*loaded=*/true, /*runsOnce=*/true);
    return {.steps = std::move(steps_), .unloadable = std::move(unloadable_)};
  }

private:
  struct StepRange {
    std::size_t begin = 0;
    std::size_t end = 0;
  };

  void addFile(const Program& program, bool loaded, bool runsOnce) {
    const auto [entry, isNew] = files_.try_emplace(&program);
    StepRange& range = entry->second;
    if (!isNew) {
      for (; range.begin < range.end; ++range.begin)
        steps_[range.begin].runsOnce = false;
      return;
    }
    const std::size_t begin = steps_.size();
    for (const Node& form : program.forms) {
      const bool damaged =
          std::binary_search(program.damaged.begin(), program.damaged.end(),
                             static_cast<std::size_t>(&form - program.forms.data()));
      Step step{.form = &form, .loaded = loaded, .damaged = damaged, .runsOnce = runsOnce};
      if (const Node* name = nameGivenTo("DEFINE", form); name != nullptr && name->text == "LOAD")
        loadIsRedefined_ = true;
      if (!loadIsRedefined_)
        followLoads(form, step);
      steps_.push_back(step);
    }
    range = {begin, steps_.size()};
  }

  void followLoads(const Node& node, Step& step) {
    if (isCallOf(node, "LOAD") && node.items.size() == 2) {
      const Node& name = node.items[1];
      const Loadable file =
          name.isIdentifier() && options_.load ? options_.load(name.text, node.span) : Loadable();
      if (file.program != nullptr)
        addFile(*file.program, /*loaded=*/true, step.runsOnce && &node == step.form);
      step.loadsUnseen = step.loadsUnseen || !file.isSound;
      if (!file.isSound && name.isIdentifier())
        unloadable_.insert(&name);
    }
    for (const Node& item : node.items)
      followLoads(item, step);
  }

  const CheckOptions& options_;
  std::vector<Step> steps_;
  std::unordered_map<const Program*, StepRange> files_;
  std::unordered_set<const Node*> unloadable_;
  bool loadIsRedefined_ = false;
};

} // namespace

const Note* Script::doubtAbout(std::string_view name, bool isBuiltin, Moment moment) const {
  if (unseenCode && unseenCode->precedes(moment))
    return &unseenCode->reason;
  // A built-in is trusted unless the program has its name at hand to put in a definition.
  if (computedDefinition && computedDefinition->precedes(moment) &&
      (!isBuiltin || operands.contains(name)))
    return &computedDefinition->reason;
  return nullptr;
}

Script arrangeScript(const Program& program, const CheckOptions& options) {
  return Arranger(options).arrange(program);
}

} // namespace plener::check
