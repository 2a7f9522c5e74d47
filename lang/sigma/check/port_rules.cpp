#include "lang/sigma/check/flow.h"
#include "lang/sigma/check/rules.h"
#include "lang/sigma/check/walk.h"

namespace plener::sigma {
namespace {

/// Where the flow first reads or writes the variable, or null.
const Name* dynamicUse(const Flow& flow, const Name& name) {
  const Name* input = flow.inputs.find(name);
  return input != nullptr ? input : flow.outputs.find(name);
}

std::string dynamicRole(const Flow& flow, const Name& name) {
  return flow.inputs.has(name) ? "an input" : "an output";
}

/// Whether the variable is the subject of a fault that has been reported. No sound flow has one
/// that is unfixed and also dynamic, and checkNames sees to TruthValue.
bool isBlamed(const Flow& flow, const Name& name) {
  return name.text == truthValue || (flow.unfixed.has(name) && dynamicUse(flow, name) != nullptr);
}

bool contains(Span outer, Span inner) {
  return outer.begin <= inner.begin && inner.end <= outer.end;
}

class PortChecker {
public:
  explicit PortChecker(const Subject& subject)
      : reporter_(subject.reporter), flows_(subject.declarations) {}

  void check(const Item& item) {
    parameters_ = Meaning::of(item).parameters();
    if (const auto* run = std::get_if<Run>(&item)) {
      requireFixed(checkStep(run->body), run->span, "or make it the variable of a loop");
    } else if (const auto* procedure = std::get_if<Procedure>(&item)) {
      const Flow flow = checkStep(procedure->body);
      if (procedure->isClosed)
        checkClosed(*procedure, flow);
    }
  }

private:
  Flow checkStep(const Step& step) {
    if (step.kind == Step::Kind::Sequence)
      return checkSequence(step);
    if (step.kind == Step::Kind::Loop)
      return checkLoop(step);
    if (step.kind == Step::Kind::Formula)
      checkFormula(step);
    return flows_.of(step, parameters_);
  }

  /// RS2.
  void checkFormula(const Step& step) {
    struct FirstUse {
      std::string_view prefix;
      Span span;
    };
    std::map<std::string_view, FirstUse> firstUses;
    std::set<std::string_view> blamed{truthValue};
    walk(step, [&](const Port& port, const Context& context) {
      const auto checkUse = [&](const Name& name, std::string_view prefix) {
        if (!name || blamed.contains(name.text))
          return;
        if (context.variable(name.text) != nullptr) {
          if (!port.isPlain())
            reporter_.report("port", port.span,
                             cite(name.text) + " is quantified, so it cannot be in a port with `?` "
                                               "or `!`; write it alone, and use `=`");
          return;
        }
        const FirstUse first =
            firstUses.emplace(name.text, FirstUse{prefix, port.span}).first->second;
        if (first.prefix == prefix)
          return;
        blamed.insert(name.text);
        const std::string earlier = cite(std::string(first.prefix) + name.text);
        reporter_.report("port", port.span,
                         "one T-formula cannot have both " + earlier + " and " +
                             cite(std::string(prefix) + name.text) + "; rename one of them",
                         {{earlier + " is here", first.span}});
      };
      checkUse(port.bare, "");
      checkUse(port.input, "?");
      checkUse(port.output, "!");
    });
  }

  /// RS3.
  Flow checkSequence(const Step& sequence) {
    Flow flow = checkStep(sequence.steps[0]);
    for (const Step& step : std::span(sequence.steps).subspan(1)) {
      const Flow later = checkStep(step);
      const auto reportClashes = [&](const NameSet& unfixed, const NameSet& dynamic) {
        for (const Name* name : unfixed.sharedWith(dynamic))
          if (!isBlamed(flow, *name) && !isBlamed(later, *name))
            reportClash(*name, flow, later, step.span);
      };
      reportClashes(flow.unfixed, later.inputs);
      reportClashes(flow.unfixed, later.outputs);
      reportClashes(later.unfixed, flow.inputs);
      reportClashes(later.unfixed, flow.outputs);
      flow.append(later);
    }
    return flow;
  }

  void reportClash(const Name& name, const Flow& earlier, const Flow& later, Span step) {
    const auto role = [&](const Flow& flow) {
      return flow.unfixed.has(name) ? "unfixed" : dynamicRole(flow, name);
    };
    const Name* first = earlier.unfixed.find(name);
    reporter_.report("port", step,
                     cite(name.text) + " is " + role(later) + " in this step, but " +
                         role(earlier) +
                         " in an earlier one; give it `?` or `!` in both, or rename one of them",
                     {{"the earlier use is here",
                       (first != nullptr ? first : dynamicUse(earlier, name))->span}});
  }

  /// RS4.
  Flow checkLoop(const Step& loop) {
    Flow flow = checkStep(loop.steps[0]);
    const Name& element = loop.variables[0];
    const Name& list = loop.variables[1];
    if (!flow.unfixed.has(element) && !flow.isPartial && element.text != truthValue)
      reporter_.report("port", loop.span,
                       "the body of the loop must use its variable " + cite(element.text) +
                           " unfixed: with no `?` or `!`");
    if (flow.unfixed.has(list) && !isBlamed(flow, list))
      reporter_.report("port", loop.span,
                       cite(list.text) +
                           " is the list of the loop, so it cannot be unfixed in its "
                           "body; read it as " +
                           cite('?' + list.text),
                       {{"it is unfixed here", flow.unfixed.find(list)->span}});
    flow.enclose(loop);
    return flow;
  }

  void checkClosed(const Procedure& procedure, const Flow& body) {
    Flow rest = body;
    for (const Port& port : procedure.ports) {
      const Name& name = port.bare ? port.bare : port.input ? port.input : port.output;
      rest.unfixed.remove(name);
      const Name* misuse = port.isPlain() ? dynamicUse(body, name) : body.unfixed.find(name);
      if (misuse == nullptr || isBlamed(body, name))
        continue;
      const std::string text = port.isPlain()
                                   ? " is unfixed, so it cannot be " + dynamicRole(body, name) +
                                         "; write it with no `?` or `!`, or declare it with one"
                                   : " is declared with " + cite(port.input ? "?" : "!") +
                                         ", so it cannot be unfixed; write `?` or `!` before it";
      // A use in an open procedure is no fault of that procedure's.
      const bool isOwn = contains(procedure.span, misuse->span);
      reporter_.report(
          "port", isOwn ? misuse->span : port.span, "the parameter " + cite(name.text) + text,
          {isOwn ? Note{"it is declared here", port.span} : Note{"it is used here", misuse->span}});
    }
    requireFixed(rest, procedure.span, "quantify it, or make it a parameter");
  }

  void requireFixed(const Flow& flow, Span item, std::string_view advice) {
    for (const Name* name : flow.unfixed.inOrder())
      if (!isBlamed(flow, *name))
        reporter_.report("unbound", item,
                         "the unfixed variable " + cite(name->text) +
                             " gets no value; write `?` or `!` before it, " + std::string(advice),
                         {{"it is used here", name->span}});
  }

  Reporter& reporter_;
  FlowTable flows_;
  std::span<const Parameter> parameters_;
};

} // namespace

void checkPorts(const Subject& subject) {
  PortChecker checker(subject);
  subject.forEachItem([&](const Item& item) { checker.check(item); });
}

} // namespace plener::sigma
