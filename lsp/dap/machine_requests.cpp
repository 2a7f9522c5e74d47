// The byte code, and the store of the BESM-6.

#include "engine/besm6/octal.h"
#include "lsp/dap/session.h"
#include "lsp/debug/refusal.h"

#include <llvm/ADT/StringRef.h>
#include <llvm/Support/Base64.h>

namespace plener::dap {
namespace {

using besm6::Area;

using besm6::pageWords;

/// Offsets may lead below zero, which then wraps round to where nothing is.
std::uint64_t addressIn(const Json& arguments) {
  const std::string reference = arguments.at("memoryReference");
  std::uint64_t address = 0;
  if (llvm::StringRef(reference).getAsInteger(reference.starts_with("0x") ? 0 : 10, address))
    throw debug::Refusal{"a reference to memory is a number, not '" + reference + "'"};
  return address + integerArgument(arguments, "offset");
}

const besm6::Store& storeOf(Session& session) {
  const auto& store = session.stopped().machine().store;
  if (!store)
    throw debug::Refusal{"only the BESM-6 has a store to read: launch with the machine besm6"};
  return *store;
}

Json disassemble(Session& session, const Json& arguments) {
  constexpr std::size_t mostInstructions = 100'000;
  const std::uint64_t first =
      addressIn(arguments) + integerArgument(arguments, "instructionOffset");
  const auto count = countArgument(arguments, "instructionCount");
  if (count > mostInstructions)
    throw debug::Refusal{"at most " + std::to_string(mostInstructions) +
                         " instructions can be asked for at once"};
  Json all = Json::array();
  for (std::uint64_t address = first; address != first + count; ++address) {
    const debug::Listings::Line* line = session.listings.lineAt(address);
    Json json = line != nullptr ? session.client.placeOf(session.launched().debuggee(), line->place)
                                : Json{{"presentationHint", "invalid"}};
    if (json.contains("source")) {
      json["location"] = std::move(json["source"]);
      json.erase("source");
    }
    if (line != nullptr && !line->symbol.empty())
      json["symbol"] = line->symbol;
    json["address"] = memoryReference(address);
    json["instruction"] = line != nullptr ? line->instruction : "";
    all.push_back(std::move(json));
  }
  return {{"instructions", std::move(all)}};
}

/// A word's first byte is its bits 48 to 41, as for its characters.
Json readMemory(Session& session, const Json& arguments) {
  const std::vector<besm6::Word> words = storeOf(session).snapshot().words;
  const std::uint64_t first = addressIn(arguments);
  const auto count = countArgument(arguments, "count");
  std::string bytes;
  for (std::uint64_t at = first; at < words.size() * bytesPerWord && bytes.size() < count; ++at)
    bytes +=
        static_cast<char>(words[at / bytesPerWord] >> 8 * (bytesPerWord - 1 - at % bytesPerWord));
  return {{"address", memoryReference(first)},
          {"data", llvm::encodeBase64(bytes)},
          {"unreadableBytes", count - bytes.size()}};
}

Json runsOf(const std::vector<Area>& areas) {
  Json runs = Json::array();
  for (auto start = areas.begin(); start != areas.end();) {
    const auto end =
        std::find_if(start, areas.end(), [start](Area area) { return area != *start; });
    if (*start != Area::Free)
      runs.push_back(
          {{"start", start - areas.begin()}, {"length", end - start}, {"area", nameOf(*start)}});
    start = end;
  }
  return runs;
}

Json pageOf(const besm6::Store& store, const besm6::Snapshot& snapshot, std::size_t page) {
  if (page >= besm6::storeWords / pageWords)
    throw debug::Refusal{"the store has the pages 0 to 31"};
  Json words = Json::array();
  for (std::size_t address = page * pageWords; address < (page + 1) * pageWords; ++address) {
    const besm6::Decoding decoded = store.decode(static_cast<besm6::StoreAddress>(address));
    Json word{{"address", address},
              {"octal", besm6::octalWord(snapshot.words[address])},
              {"meaning", decoded.text}};
    if (snapshot.areas[address] != Area::Free)
      word["area"] = nameOf(snapshot.areas[address]);
    if (decoded.target)
      word["target"] = *decoded.target;
    words.push_back(std::move(word));
  }
  return words;
}

Json storePicture(Session& session, const Json& arguments) {
  const besm6::Store& store = storeOf(session);
  const besm6::Snapshot now = store.snapshot();
  const besm6::Use use = store.use();
  Json picture{{"size", besm6::storeWords},
               {"used", use.total},
               {"runs", runsOf(now.areas)},
               {"changed", Json::array()},
               {"words", Json::array()}};
  for (const Area area : besm6::allAreas)
    picture["areas"].push_back({{"name", nameOf(area)}, {"words", use.words[area]}});
  if (const std::optional<besm6::Snapshot>& before = session.launched().earlierStore())
    for (std::size_t address = 0; address < now.words.size(); ++address)
      if (now.words[address] != before->words[address] ||
          now.areas[address] != before->areas[address])
        picture["changed"].push_back(address);
  if (const Json& page = lsp::memberOf(arguments, {"page"}); !page.is_null())
    picture["words"] = pageOf(store, now, integerOf(page));
  return picture;
}

} // namespace

void addMachineRequests(Handlers& handlers) {
  handlers["disassemble"] = disassemble;
  handlers["readMemory"] = readMemory;
  handlers["plener/store"] = storePicture;
}

} // namespace plener::dap
