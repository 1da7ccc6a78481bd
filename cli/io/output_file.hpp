// Files that are replaced whole or not at all. What fails here throws InputError.
#pragma once

#include <string>
#include <string_view>

namespace ravel::cli {

// The text goes to a temporary file beside the target, which `commit` renames. Without a commit nothing changes.
// "-" is standard output. That, a device and a pipe cannot be replaced, and are written as the text comes.
class OutputFile {
 public:
  explicit OutputFile(std::string path);
  ~OutputFile();
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;

  void write(std::string_view text);
  void commit();

 private:
  void flush();

  std::string path_;       // as the user gave it
  std::string target_;     // with symbolic links followed
  std::string temporary_;  // empty if the text goes straight to the target
  std::string buffer_;
  int descriptor_ = -1;  // none for standard output
};

void write_file(const std::string& path, std::string_view text);

// Finds what would keep the file from being written, and changes nothing.
void check_writable(const std::string& path);

// "-", or another name of the same file, such as /dev/stdout.
bool names_standard_output(const std::string& path);

// Whether both name one regular file, or would once it exists.
bool is_same_file(const std::string& one, const std::string& other);

}  // namespace ravel::cli
