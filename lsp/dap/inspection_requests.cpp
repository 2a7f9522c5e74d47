// Looking at a stopped run.

#include "lsp/dap/session.h"
#include "lsp/debug/evaluation.h"
#include "lsp/debug/question.h"
#include "lsp/debug/refusal.h"
#include "lsp/debug/scopes.h"
#include "lsp/debug/search_tree.h"
#include "lsp/debug/speaker.h"

namespace plener::dap {
namespace {

using debug::Item;
using debug::Refusal;

/// For a client that asks for all of something.
constexpr std::size_t mostAtOnce = 10'000;

std::size_t countOrAll(const Json& arguments, const char* name) {
  const auto count = countArgument(arguments, name);
  return count != 0 ? count : SIZE_MAX;
}

Json stackTrace(Session& session, const Json& arguments) {
  debug::Run& run = session.stopped();
  // A runaway recursion has millions of frames. The protocol lets the total grow as they are paged.
  constexpr std::size_t mostCountedAhead = 100'000;
  const std::size_t start = countArgument(arguments, "startFrame");
  const std::vector<debug::Activation> stack = debug::stackOf(run, start + mostCountedAhead);
  const std::size_t first = std::min(start, stack.size());
  const std::size_t count =
      std::min({countOrAll(arguments, "levels"), stack.size() - first, mostAtOnce});
  session.listings.forgetUnits();
  Json frames = Json::array();
  for (std::size_t depth = first; depth < first + count; ++depth) {
    const debug::Activation& activation = stack[depth];
    const std::string name = debug::Speaker(run, activation.place).procedure(activation);
    Json frame{{"id", Session::frameIdAt(depth)}, {"name", name}, {"line", 0}, {"column", 0}};
    frame.update(session.client.placeOf(run.debuggee(), activation.place));
    frame["instructionPointerReference"] =
        memoryReference(session.listings.addressOf(run.machine().runtime, activation.point, name));
    frames.push_back(std::move(frame));
  }
  return {{"stackFrames", std::move(frames)}, {"totalFrames", stack.size()}};
}

/// What a scope, a variable and a result have in common. `reference` numbers the item, if need be.
Json contentsOf(const Item& item, const std::function<std::size_t()>& reference) {
  Json json{{"variablesReference", item.count != 0 ? reference() : 0}};
  if (item.count != 0)
    json[item.isPaged ? "indexedVariables" : "namedVariables"] = item.count;
  if (item.address)
    json["memoryReference"] = memoryReference(*item.address * bytesPerWord);
  return json;
}

Json scopes(Session& session, const Json& arguments) {
  const std::size_t depth = Session::depthOf(arguments);
  Json all = Json::array();
  for (const debug::Scope scope : debug::scopesOf(session.stopped())) {
    const auto find = [&session, scope, depth] {
      return debug::scopeItem(session.stopped(), scope, depth);
    };
    const Item item = find();
    Json json{
        {"name", item.name}, {"expensive", false}, {"variablesReference", session.items.add(find)}};
    json[item.isPaged ? "indexedVariables" : "namedVariables"] = item.count;
    if (scope == debug::Scope::Locals)
      json["presentationHint"] = "locals";
    all.push_back(std::move(json));
  }
  return {{"scopes", std::move(all)}};
}

Json rowOf(Session& session, const Item& item, const std::function<std::size_t()>& reference) {
  Json json = contentsOf(item, reference);
  json["name"] = item.name;
  json["value"] = item.value;
  if (item.place.known()) {
    session.places.push_back(item.place);
    json["valueLocationReference"] = session.places.size();
  }
  return json;
}

Json variables(Session& session, const Json& arguments) {
  session.stopped();
  const auto parent = countArgument(arguments, "variablesReference");
  const Item item = session.items.find(parent);
  const bool isFilteredOut =
      lsp::memberOf(arguments, {"filter"}) == (item.isPaged ? "named" : "indexed");
  const std::size_t first =
      isFilteredOut ? item.count : std::min(countArgument(arguments, "start"), item.count);
  const std::size_t wanted = std::min(countOrAll(arguments, "count"), item.count - first);
  const std::size_t count =
      countOrAll(arguments, "count") == SIZE_MAX ? std::min(wanted, mostAtOnce) : wanted;

  Json rows = Json::array();
  if (count != 0)
    for (const Item& row : item.read(first, count))
      rows.push_back(rowOf(session, row, [&, index = first + rows.size()] {
        return session.items.addWithin(parent, index);
      }));
  if (count < wanted) {
    const auto rest = [&session, parent, from = first + count] {
      return session.items.find(parent).from(from);
    };
    rows.push_back(rowOf(session, rest(), [&] { return session.items.add(rest); }));
  }
  return {{"variables", std::move(rows)}};
}

Json evaluate(Session& session, const Json& arguments) {
  const std::string context = arguments.value("context", "repl");
  const debug::Question question{arguments.at("expression"), Session::depthOf(arguments),
                                 context == "repl"    ? debug::Question::Asker::Console
                                 : context == "hover" ? debug::Question::Asker::Hover
                                                      : debug::Question::Asker::Watch,
                                 context == "repl" || context == "clipboard"};
  const auto find = [&session, question] {
    std::optional<Item> item = debug::answer(session.stopped(), question);
    if (!item)
      throw Refusal{"that value has changed"};
    return std::move(*item);
  };
  std::optional<Item> item = debug::answer(session.stopped(), question);
  if (!item) {
    session.afterReply = [&session] { session.client.invalidate(); };
    item = debug::carryOut(session.stopped(), question);
  }
  Json json = contentsOf(*item, [&] { return session.items.add(find); });
  json["result"] = item->value;
  return json;
}

Json source(Session& session, const Json& arguments) {
  const std::string key = session.client.keyOf(
      countArgument(arguments, "sourceReference") != 0 ? arguments : arguments.at("source"));
  for (const auto& [id, each] : session.launched().debuggee().sources())
    if (each.key == key)
      return {{"content", each.file->text()},
              {"mimeType", each.isTranslation ? "text/x-plener" : "text/plain"}};
  throw Refusal{"there is no such source"};
}

Json locations(Session& session, const Json& arguments) {
  const std::size_t index = countArgument(arguments, "locationReference") - 1;
  if (index >= session.places.size())
    throw Refusal{"that place is not one of this stop"};
  return session.client.placeOf(session.launched().debuggee(), session.places[index]);
}

Json searchTree(Session& session, const Json& /*arguments*/) {
  constexpr std::array states{"tried", "failed", "open"};
  const debug::Run& run = session.stopped();
  const debug::SearchTree tree = debug::growSearchTree(*session.launched().replay(), run);
  Json nodes = Json::array();
  for (const debug::SearchTree::Node& each : tree.nodes) {
    Json node{{"id", nodes.size()},
              {"label", each.label},
              {"choice", each.choice},
              {"state", states[static_cast<std::size_t>(each.state)]}};
    node.update(session.client.placeOf(run.debuggee(), each.place));
    if (!nodes.empty())
      node["parent"] = each.parent;
    if (each.hidden != 0)
      node["hidden"] = each.hidden;
    if (nodes.size() == tree.current)
      node["current"] = true;
    nodes.push_back(std::move(node));
  }
  return {{"nodes", std::move(nodes)}, {"omitted", tree.omitted}};
}

} // namespace

void addInspectionRequests(Handlers& handlers) {
  handlers["stackTrace"] = stackTrace;
  handlers["scopes"] = scopes;
  handlers["variables"] = variables;
  handlers["evaluate"] = evaluate;
  handlers["source"] = source;
  handlers["locations"] = locations;
  handlers["plener/searchTree"] = searchTree;
}

} // namespace plener::dap
