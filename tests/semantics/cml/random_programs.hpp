// Small random programs. One seed always gives one text.
#pragma once

#include <random>
#include <string>

namespace ravel::cml {

class RandomPrograms {
 public:
  explicit RandomPrograms(unsigned seed) : random_(seed) {}

  // In SML, with every kind of channel and cell, names that are passed around, and sometimes a loop. The ref `r`
  // is at the top level, and some threads run `task`.
  std::string program();
  // In Mini-CML, over the channels a and b. It yields an integer.
  std::string mini_event(int depth, bool with_guards);
  // A Mini-CML program in which the main thread syncs on `event` and prints what it yields.
  std::string mini_program(const std::string& event);
  // In Mini-CML, with every form and constant, shadowed names, and now and then a term that gets stuck.
  std::string mini_term();
  // In SML, small enough for the rules alone, with something for each reduction. `dead_code` is put where no run
  // comes. The refs `r` and `late` are at the top level, and some threads run `w`.
  std::string small_program(const std::string& dead_code = "()");

 private:
  std::size_t below(std::size_t count) { return random_() % count; }
  std::string one_of(std::initializer_list<std::string> texts) { return texts.begin()[below(texts.size())]; }
  std::string digit() { return std::to_string(below(3)); }
  std::string channel() { return one_of({"a", "a", "b", "c"}); }
  std::string event(int depth);
  std::string statement(int depth);
  std::string statements(int depth);
  std::string mini_number(int depth);
  std::string mini_function(int depth);
  std::string mini_choice(int depth);
  std::string small_statement(int depth);

  std::mt19937 random_;
};

}  // namespace ravel::cml
