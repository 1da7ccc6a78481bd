// Reading the JSON of a saved trace.
#pragma once

#include <fmt/core.h>

#include <cstdint>
#include <limits>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "checker/files/json.hpp"
#include "checker/refusal.hpp"

namespace ravel::trace_file {

// A value in the file with the way to it, so that a message can name what is wrong. What is missing reads as empty.
class Field {
 public:
  Field(const Json& value, std::string path, const std::string& file)
      : value_(&value), path_(std::move(path)), file_(&file) {}

  explicit operator bool() const { return !value_->is_null(); }

  const Json& value() const { return *value_; }

  Field operator[](const std::string& key) const {
    static const Json missing;
    if (*this && !value_->is_object()) must_be("an object");
    const auto found = value_->find(key);
    return {found == value_->end() ? missing : *found, path_.empty() ? key : path_ + "." + key, *file_};
  }
  const Field& required() const {
    if (!*this) must_be("present");
    return *this;
  }
  std::vector<std::string> keys() const {
    if (*this && !value_->is_object()) must_be("an object");
    std::vector<std::string> keys;
    for (const auto& item : value_->items()) keys.push_back(item.key());
    return keys;
  }
  std::vector<Field> elements() const {
    if (*this && !value_->is_array()) must_be("a list");
    std::vector<Field> fields;
    for (const Json& element : *value_) {
      fields.emplace_back(element, fmt::format("{}[{}]", path_, fields.size()), *file_);
    }
    return fields;
  }
  std::string text() const {
    if (*this && !value_->is_string()) must_be("a string");
    return *this ? value_->get<std::string>() : "";
  }
  std::vector<std::string> texts() const {
    std::vector<std::string> texts;
    for (const Field& element : elements()) texts.push_back(element.required().text());
    return texts;
  }
  template <class Number = std::uint32_t>
  Number number() const {
    if (!*this) return 0;
    constexpr std::uint64_t most = std::numeric_limits<Number>::max();
    if (!value_->is_number_unsigned() || value_->get<std::uint64_t>() > most) must_be("a whole number");
    return value_->get<Number>();
  }
  bool flag() const {
    if (*this && !value_->is_boolean()) must_be("true or false");
    return *this && value_->get<bool>();
  }

  [[noreturn]] void must_be(std::string_view wanted) const {
    refuse(fmt::format("'{}' is not a saved trace: {} must be {}", *file_,
                       path_.empty() ? "the whole" : "\"" + path_ + "\"", wanted));
  }

 private:
  const Json* value_;
  std::string path_;
  const std::string* file_;
};

}  // namespace ravel::trace_file
