#pragma once

#include "lsp/server/client.h"
#include "lsp/workspace/workspace.h"

#include <deque>

namespace plener::lsp {

/// Keeps the client's diagnostics up to date.
class Publisher {
public:
  Publisher(Workspace& workspace, const Client& client, const Outbox& outbox)
      : workspace_(workspace), client_(client), outbox_(outbox) {}

  /// The file has been opened, edited or closed. It is checked first, then those that load it.
  void changed(const std::string& path);
  void diskChanged();

  bool hasWork() const { return !stale_.empty(); }
  /// Checks one file. If the workspace's checkpoint throws, that file stays next.
  void publishNext();

private:
  Json diagnosticsOf(const std::string& path);
  void markStale(const std::string& path);

  Workspace& workspace_;
  const Client& client_;
  const Outbox& outbox_;
  std::deque<std::string> stale_;
  /// What the client has for each file's present text, which need not be sent again.
  std::map<std::string, Json> published_;
};

} // namespace plener::lsp
