// One thread does all the work, in the order that messages came. Between them it checks the files
// that have changed, unless another edit is already waiting.

#include "lsp/server/serve.h"

#include "lsp/protocol/inbox.h"
#include "lsp/protocol/uri.h"
#include "lsp/server/codec.h"
#include "lsp/server/publisher.h"
#include "lsp/server/requests.h"
#include "lsp/workspace/editor_text.h"
#include "translators/language.h"

#include <chrono>

namespace plener::lsp {
namespace {

using Clock = std::chrono::steady_clock;

/// How long a check may keep a message waiting. A slower one is left until there is none.
constexpr std::chrono::milliseconds longestWait{300};

/// What a checkpoint throws.
struct Abandoned {};

std::optional<std::int64_t> readVersion(const Json& params) {
  const Json& version = memberOf(params, {"textDocument", "version"});
  return version.is_number_integer() ? std::optional(version.get<std::int64_t>()) : std::nullopt;
}

std::vector<std::string> readFolders(const Json& folders) {
  std::vector<std::string> paths;
  for (const Json& folder : folders)
    paths.push_back(pathOfUri(folder.at("uri").get<std::string>()));
  return paths;
}

class Server {
public:
  explicit Server(Streams streams) : inbox_(streams.input), outbox_(streams.output) {}

  bool run() {
    while (const std::optional<Message> message = inbox_.take()) {
      workspace_.refresh();
      handle(*message);
      checkChangedFiles();
    }
    return stage_ == Stage::ShutDown;
  }

private:
  enum class Stage : std::uint8_t { Starting, Serving, ShutDown };

  void checkpoint() const {
    const bool isUnwanted =
        checkBegan_
            ? inbox_.holdsEdit() || (inbox_.isReady() && Clock::now() - *checkBegan_ > longestWait)
            : inbox_.isCancelled();
    if (isUnwanted)
      throw Abandoned();
  }

  void checkChangedFiles() {
    if (stage_ != Stage::Serving || (checkIsSlow_ && inbox_.isReady()))
      return;
    checkBegan_ = Clock::now();
    try {
      while (publisher_.hasWork()) {
        checkpoint();
        publisher_.publishNext();
      }
      checkIsSlow_ = false;
    } catch (const Abandoned&) {
      checkIsSlow_ = checkIsSlow_ || Clock::now() - *checkBegan_ > longestWait;
    }
    checkBegan_.reset();
  }

  void handle(const Message& message) {
    try {
      switch (message.kind) {
      case Message::Kind::Request: return outbox_.reply(message.id, answer(message));
      case Message::Kind::Notification: return notice(message.method, message.params);
      case Message::Kind::Malformed: return outbox_.refuse(message.id, message.fault);
      case Message::Kind::Response: return; // The server asks nothing.
      }
    } catch (const RpcError& error) {
      fail(message, error);
    } catch (const Abandoned&) {
      fail(message, {ErrorCode::RequestCancelled, "the request was cancelled"});
    } catch (const Json::exception& error) {
      fail(message, {ErrorCode::InvalidParams, causeOf(error).append(", in the parameters")});
    } catch (const std::exception& error) {
      fail(message, {ErrorCode::InternalError, error.what()});
    }
  }

  /// A notification cannot be answered, so its fault goes to the editor's log.
  void fail(const Message& message, const RpcError& error) const {
    if (message.kind == Message::Kind::Request)
      return outbox_.refuse(message.id, error);
    outbox_.notify("window/logMessage",
                   {{"type", 1}, {"message", message.method + " is ignored: " + error.message}});
  }

  Json answer(const Message& request) {
    if (stage_ == Stage::Starting && request.method == "initialize")
      return initialize(request.params);
    if (stage_ == Stage::Starting)
      throw RpcError{ErrorCode::ServerNotInitialized, "the first request must be initialize"};
    if (stage_ == Stage::ShutDown)
      throw RpcError{ErrorCode::InvalidRequest, "the server has been shut down"};
    if (request.method == "initialize")
      throw RpcError{ErrorCode::InvalidRequest, "the server is initialized already"};
    if (request.method == "shutdown") {
      stage_ = Stage::ShutDown;
      return nullptr;
    }
    checkpoint();
    return answerRequest(workspace_, client_, request.method, request.params);
  }

  Json initialize(const Json& params) {
    std::vector<std::string> folders = readFolders(memberOf(params, {"workspaceFolders"}));
    if (const Json& root = memberOf(params, {"rootUri"}); folders.empty() && root.is_string())
      folders.push_back(pathOfUri(root.get<std::string>()));
    for (const std::string& folder : folders)
      workspace_.addFolder(folder);
    client_ = Client::describedBy(memberOf(params, {"capabilities"}));
    stage_ = Stage::Serving;
    return describeServer(client_);
  }

  void notice(const std::string& method, const Json& params) {
    if (stage_ != Stage::Serving)
      return;
    if (method == "textDocument/didOpen")
      didOpen(params);
    else if (method == "textDocument/didChange")
      didChange(params);
    else if (method == "textDocument/didClose")
      didClose(params);
    else if (method == "workspace/didChangeWorkspaceFolders")
      didChangeFolders(params.at("event"));
    else if (method == "textDocument/didSave" || method == "workspace/didChangeWatchedFiles")
      diskChanged();
  }

  void didOpen(const Json& params) {
    const Json& document = params.at("textDocument");
    const std::string path = readPath(params);
    const Language* language = languageNamed(document.value("languageId", ""));
    workspace_.open(path, language, document.at("text"));
    client_.open[path] = {document.at("uri"), readVersion(params)};
    publisher_.changed(path);
  }

  Client::OpenDocument& openDocument(const std::string& path) {
    const auto document = client_.open.find(path);
    if (document == client_.open.end())
      throw RpcError{ErrorCode::InvalidParams, path + " is not open"};
    return document->second;
  }

  /// All the changes are made, or none.
  void didChange(const Json& params) {
    const std::string path = readPath(params);
    Client::OpenDocument& document = openDocument(path);
    std::string text = *workspace_.files().read(path);
    for (const Json& change : params.at("contentChanges")) {
      const auto& replacement = change.at("text").get_ref<const std::string&>();
      if (const Json& range = memberOf(change, {"range"}); !range.is_null())
        replaceRange(text, readRange(range), replacement, client_.columns);
      else
        text = replacement;
    }
    workspace_.setText(path, std::move(text));
    document.version = readVersion(params);
    publisher_.changed(path);
  }

  void didClose(const Json& params) {
    const std::string path = readPath(params);
    outbox_.notify("textDocument/publishDiagnostics",
                   {{"uri", openDocument(path).uri}, {"diagnostics", Json::array()}});
    client_.open.erase(path);
    workspace_.close(path);
    publisher_.changed(path);
  }

  void didChangeFolders(const Json& event) {
    for (const std::string& folder : readFolders(memberOf(event, {"removed"})))
      workspace_.removeFolder(folder);
    for (const std::string& folder : readFolders(memberOf(event, {"added"})))
      workspace_.addFolder(folder);
    diskChanged();
  }

  void diskChanged() {
    workspace_.diskChanged();
    publisher_.diskChanged();
  }

  Inbox inbox_;
  Outbox outbox_;
  Stage stage_ = Stage::Starting;
  Client client_;
  Workspace workspace_{[this] { checkpoint(); }};
  Publisher publisher_{workspace_, client_, outbox_};
  std::optional<Clock::time_point> checkBegan_; ///< Set while no message is being handled.
  bool checkIsSlow_ = false;
};

} // namespace

bool serve(Streams streams) {
  return Server(streams).run();
}

} // namespace plener::lsp
