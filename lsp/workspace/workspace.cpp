#include "lsp/workspace/workspace.h"

#include "lang/source/file_lookup.h"
#include "lang/source/stated_limits.h"
#include "lsp/languages.h"
#include "lsp/workspace/editor_text.h"
#include "translators/loader.h"

#include <filesystem>
#include <set>

namespace plener::lsp {
namespace {

namespace fs = std::filesystem;

/// Of the entries that a search of the folders looks at. A home folder may be one of them.
constexpr std::size_t mostEntries = 100'000;

bool isHidden(const fs::path& folder) {
  return folder.filename().native().starts_with('.') || folder.filename() == "node_modules";
}

} // namespace

/// One file's analysis, with all that it has read.
class Workspace::Document {
public:
  Document(const Workspace& workspace, const std::string& path, const Language& language)
      : files_(workspace.files_), path_(path),
        sources_(
            [this](const std::string& other, std::string& bytes) { return read(other, bytes); }),
        loader_(sources_, workspace.folderOf(path), std::nullopt, workspace.checkpoint_),
        surroundings_{sources_, loader_, [this](const std::string& other) { watch(other); },
                      workspace.checkpoint_} {
    Diagnostics none;
    sources_.add(path, "", Encoding::Utf8, none);
    analysis_ = analyse(language, surroundings_);
  }

  bool othersChanged() const {
    return std::any_of(others_.begin(), others_.end(), [this](const auto& other) {
      return files_.stampOf(other.first) != other.second;
    });
  }

  bool reads(const std::string& path) const { return others_.contains(realPath(path)); }
  void doubt() { analysis_->textChanged(); }

  Analysis* current() {
    const FileSystem::Stamp stamp = files_.stampOf(path_);
    if (stamp == stamp_)
      return analysis_.get();
    const std::optional<std::string> text = files_.read(path_);
    if (!text || text->size() > limits::sourceBytes)
      return nullptr;
    DecodedText source = toSourceText(*text);
    sources_.replace(Analysis::fileId, std::move(source.text), source.format);
    analysis_->textChanged();
    stamp_ = stamp;
    return analysis_.get();
  }

private:
  void watch(const std::string& path) { others_.emplace(realPath(path), files_.stampOf(path)); }

  std::error_code read(const std::string& path, std::string& bytes) {
    watch(path);
    const std::optional<std::string> text = files_.read(path);
    if (!text)
      return std::make_error_code(std::errc::io_error);
    const DecodedText source = toSourceText(*text);
    bytes = *encode(source.text, {.byteOrderMark = source.format.byteOrderMark});
    return {};
  }

  const FileSystem& files_;
  std::string path_;
  std::optional<FileSystem::Stamp> stamp_;
  std::map<std::string, FileSystem::Stamp> others_;
  SourceManager sources_;
  Loader loader_;
  Surroundings surroundings_;
  std::unique_ptr<Analysis> analysis_;
};

Workspace::Workspace(std::function<void()> checkpoint) : checkpoint_(std::move(checkpoint)) {}

Workspace::~Workspace() = default;

std::unique_ptr<Workspace> Workspace::copy() const {
  auto other = std::make_unique<Workspace>(checkpoint_);
  other->files_ = files_;
  other->folders_ = folders_;
  other->namedLanguages_ = namedLanguages_;
  return other;
}

void Workspace::addFolder(const std::string& path) {
  folders_.push_back(path);
  documents_.clear(); // Their LOADs may find other files.
}

void Workspace::removeFolder(const std::string& path) {
  std::erase(folders_, path);
  documents_.clear();
}

void Workspace::open(const std::string& path, const Language* language, std::string text) {
  close(path);
  if (language != nullptr)
    namedLanguages_[path] = language;
  setText(path, std::move(text));
}

void Workspace::close(const std::string& path) {
  files_.close(path);
  namedLanguages_.erase(path);
  documents_.erase(path);
}

void Workspace::diskChanged() {
  for (const auto& [path, document] : documents_)
    document->doubt();
}

std::vector<std::string> Workspace::sourcePaths() const {
  std::vector<std::string> paths = files_.openPaths();
  std::set<std::string> seen;
  for (const std::string& path : paths)
    seen.insert(realPath(path));
  const std::size_t openCount = paths.size();

  std::size_t entries = 0;
  for (const std::string& folder : folders_) {
    std::error_code error;
    fs::recursive_directory_iterator entry(folder, fs::directory_options::skip_permission_denied,
                                           error);
    for (; !error && entry != fs::end(entry) && ++entries < mostEntries; entry.increment(error)) {
      checkpoint_();
      const std::string& path = entry->path().native();
      if (isHidden(entry->path()))
        entry.disable_recursion_pending();
      else if (languageOfPath(path) != nullptr && seen.insert(realPath(path)).second)
        paths.push_back(path);
    }
  }
  std::sort(paths.begin() + static_cast<std::ptrdiff_t>(openCount), paths.end());
  return paths;
}

/// Where LOAD looks second, as it would in a run from that folder.
std::string Workspace::folderOf(const std::string& path) const {
  for (const std::string& folder : folders_)
    if (path.starts_with((fs::path(folder) / "").native()))
      return folder;
  return fs::path(path).parent_path();
}

const Language* Workspace::languageOf(const std::string& path) const {
  const auto named = namedLanguages_.find(path);
  return named != namedLanguages_.end() ? named->second : languageOfPath(path);
}

Analysis* Workspace::analysisOf(const std::string& path) {
  const Language* language = languageOf(path);
  if (language == nullptr)
    return nullptr;
  auto document = documents_.find(path);
  if (document == documents_.end() || document->second->othersChanged())
    document =
        documents_.insert_or_assign(path, std::make_unique<Document>(*this, path, *language)).first;
  return document->second->current();
}

bool Workspace::reads(const std::string& path, const std::string& other) const {
  const auto document = documents_.find(path);
  return document != documents_.end() && document->second->reads(other);
}

} // namespace plener::lsp
