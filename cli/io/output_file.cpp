#include "cli/io/output_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <utility>

#include "checker/refusal.hpp"
#include "cli/io/console.hpp"

namespace ravel::cli {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void cannot_write(const std::string& path, int error) {
  refuse(fmt::format("cannot write '{}': {}", path, std::strerror(error)));
}

bool is_one_inode(const struct stat& one, const struct stat& other) {
  return one.st_dev == other.st_dev && one.st_ino == other.st_ino;
}

bool is_device_or_pipe(const std::string& path) {
  struct stat status {};
  return stat(path.c_str(), &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode);
}

// Follows links, also to a file that does not exist yet.
fs::path resolved(const std::string& path) {
  constexpr int most_links = 40;
  std::error_code error;
  fs::path target = fs::absolute(path, error);
  for (int link = 0; link < most_links && fs::is_symlink(target, error); ++link) {
    target = target.parent_path() / fs::read_symlink(target, error);
  }
  const fs::path canonical = fs::weakly_canonical(target, error);
  return error ? target : canonical;
}

}  // namespace

OutputFile::OutputFile(std::string path) : path_(std::move(path)) {
  if (path_.empty()) cannot_write(path_, ENOENT);
  if (names_standard_output(path_)) return;
  if (is_device_or_pipe(path_)) {
    descriptor_ = open(path_.c_str(), O_WRONLY | O_CLOEXEC);
    if (descriptor_ < 0) cannot_write(path_, errno);
    return;
  }
  const fs::path target = resolved(path_);
  target_ = target;
  struct stat old {};
  const bool exists = stat(target_.c_str(), &old) == 0;
  if (exists && S_ISDIR(old.st_mode)) cannot_write(path_, EISDIR);
  if (exists && access(target_.c_str(), W_OK) != 0) cannot_write(path_, errno);
  for (int attempt = 0; descriptor_ < 0; ++attempt) {
    temporary_ = target.parent_path() / fmt::format(".ravel-{}-{}.tmp", getpid(), attempt);
    descriptor_ = open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor_ < 0 && errno != EEXIST) cannot_write(path_, errno);
  }
  if (exists) fchmod(descriptor_, old.st_mode & 0777);
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) close(descriptor_);
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void OutputFile::write(std::string_view text) {
  constexpr std::size_t worth_a_write = 1 << 16;
  buffer_.append(text);
  if (buffer_.size() >= worth_a_write) flush();
}

void OutputFile::flush() {
  if (descriptor_ < 0) {
    print(buffer_);
  } else if (const int error = write_all(descriptor_, buffer_)) {
    cannot_write(path_, error);
  }
  buffer_.clear();
}

void OutputFile::commit() {
  flush();
  if (temporary_.empty()) return;
  if (fsync(descriptor_) != 0 && errno != EINVAL) cannot_write(path_, errno);
  if (close(std::exchange(descriptor_, -1)) != 0) cannot_write(path_, errno);
  if (rename(temporary_.c_str(), target_.c_str()) != 0) cannot_write(path_, errno);
  temporary_.clear();
}

void write_file(const std::string& path, std::string_view text) {
  OutputFile file(path);
  file.write(text);
  file.commit();
}

void check_writable(const std::string& path) {
  // Opening a pipe would wait for its reader, and closing it would tell the reader that nothing comes.
  if (!is_device_or_pipe(path)) const OutputFile trial(path);
}

bool names_standard_output(const std::string& path) {
  struct stat named {};
  struct stat output {};
  return path == "-" ||
         (stat(path.c_str(), &named) == 0 && fstat(STDOUT_FILENO, &output) == 0 && is_one_inode(named, output));
}

bool is_same_file(const std::string& one, const std::string& other) {
  struct stat first {};
  struct stat second {};
  if (stat(one.c_str(), &first) != 0) return resolved(one) == resolved(other);
  return S_ISREG(first.st_mode) && stat(other.c_str(), &second) == 0 && is_one_inode(first, second);
}

}  // namespace ravel::cli
