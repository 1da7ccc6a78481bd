#include "cli/scan/summary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "semantics/core/text/text.hpp"

namespace ravel::cli {
namespace {

using scan::Status;

constexpr std::size_t longest_gist = 90;
constexpr std::size_t longest_message = 200;
constexpr std::size_t most_names = 3;
constexpr std::size_t most_groups = 12;
constexpr std::size_t most_diagnostics_alone = 100;

Tone tone_of(Status status) {
  constexpr std::array tones = {Tone::good, Tone::bad, Tone::unsure, Tone::bad, Tone::faint};
  return tones[static_cast<std::size_t>(status)];
}

// Texts in the order of their first use, each with the names that it was added for.
class NamesByText {
 public:
  using Group = std::pair<std::string, std::vector<std::string>>;

  // True if the text is new.
  bool add(const std::string& text, const std::string& name) {
    const auto [entry, is_new] = index_.try_emplace(text, groups_.size());
    if (is_new) groups_.push_back({text, {}});
    groups_[entry->second].second.push_back(name);
    return is_new;
  }
  const std::vector<Group>& groups() const { return groups_; }

 private:
  std::map<std::string, std::size_t> index_;
  std::vector<Group> groups_;
};

std::string some_of(std::vector<std::string> names) {
  if (names.size() > most_names) {
    const std::size_t others = names.size() - (most_names - 1);
    names.resize(most_names - 1);
    names.push_back(counted(others, "other"));
  }
  return listed(names);
}

std::string grouped_section(std::string_view title, const NamesByText& texts, bool with_names, Palette palette) {
  std::vector<NamesByText::Group> groups = texts.groups();
  if (groups.empty()) return {};
  const std::size_t shown = with_names ? std::min(groups.size(), most_groups) : groups.size();
  if (shown < groups.size()) {
    std::ranges::stable_sort(groups, std::greater(), [](const auto& group) { return group.second.size(); });
  }
  std::string text = fmt::format("{}:\n", title);
  for (const auto& [sentence, names] : std::span(groups).first(shown)) {
    text += "  " + printable(sentence) +
            (with_names ? "  " + palette.paint(Tone::faint, "[" + some_of(names) + "]") : "") + "\n";
  }
  if (shown < groups.size()) text += fmt::format("  ... and {} more, which --json lists\n", groups.size() - shown);
  return text + "\n";
}

std::string qualifications_text(const ScanResults& results, Palette palette) {
  NamesByText passed_over, assumptions, limits;
  for (const scan::PassedOver& each : results.passed_over) passed_over.add(each.reason, each.path);
  for (const auto& [program, report] : results.programs) {
    const std::string name = program.main.substr(program.main.rfind('/') + 1);
    // Among many programs, only a `holds` needs its assumptions in sight.
    if (report.status == Status::holds || results.programs.size() == 1) {
      for (const std::string& each : report.assumptions) assumptions.add(each, name);
    }
    for (const std::string& each : report.limits) limits.add(each, name);
  }
  const bool are_several = results.programs.size() > 1;
  return grouped_section("Passed over", passed_over, true, palette) +
         grouped_section("Assumptions", assumptions, are_several, palette) +
         grouped_section("Limits", limits, are_several, palette);
}

std::string indented_lines(std::string_view text) {
  std::string lines;
  while (text.ends_with('\n')) text.remove_suffix(1);
  while (!text.empty()) {
    const std::size_t end = std::min(text.find('\n'), text.size());
    lines.append(end == 0 ? "" : "  ").append(text.substr(0, end)).append("\n");
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return lines;
}

std::string finding_text(const scan::FoundProgram& program, const ShownFinding& finding,
                         const std::vector<std::string>& programs, bool is_alone, Palette palette) {
  std::string text = fmt::format("{} {} {}\n", palette.paint(Tone::strong, finding.place + ":"),
                                 palette.paint(Tone::bad, finding.check + ":"),
                                 printable(abbreviate(finding.message, longest_message)));
  std::string below = finding.evidence;
  if (programs.size() > 1 || (!is_alone && !finding.place.starts_with(program.main + ":"))) {
    below.insert(0, palette.paint(Tone::faint, "in " + some_of(programs)) + "\n");
  }
  text += indented_lines(below);
  if (!finding.saved_as.empty()) {
    const std::string command = fmt::format("ravel replay {} --trace {}", ravel::joined(program.files, " ", shell_word),
                                            shell_word(finding.saved_as));
    text += "  " + palette.paint(Tone::faint, command) + "\n";
  }
  return below.empty() && finding.saved_as.empty() ? text : text + "\n";
}

// A finding in a file that several programs share is told once.
std::string findings_text(const ScanResults& results, Palette palette) {
  NamesByText programs;
  std::vector<std::pair<const scan::FoundProgram*, const ShownFinding*>> firsts;
  for (const auto& [program, report] : results.programs) {
    std::map<std::string, std::size_t> repeats;  // within one program, findings that look alike differ in other places
    for (const ShownFinding& finding : report.findings) {
      const std::string key = fmt::format("{} {} {}", finding.place, finding.check, finding.message);
      if (programs.add(fmt::format("{} {}", key, repeats[key]++), program.main))
        firsts.emplace_back(&program, &finding);
    }
  }
  std::string text;
  for (std::size_t index = 0; index < firsts.size(); ++index) {
    text += finding_text(*firsts[index].first, *firsts[index].second, programs.groups()[index].second,
                         results.programs.size() == 1, palette);
  }
  return text.empty() || text.ends_with("\n\n") ? text : text + "\n";
}

// "hang (2), error"
std::string checks_violated(const ProgramReport& report) {
  NamesByText checks;
  for (const ShownFinding& finding : report.findings) checks.add(finding.check, {});
  return ravel::joined(checks.groups(), ", ", [](const NamesByText::Group& group) {
    return group.second.size() == 1 ? group.first : fmt::format("{} ({})", group.first, group.second.size());
  });
}

std::string bare_gist(const ProgramReport& report) {
  if (report.status == Status::violated) return checks_violated(report);
  if (!report.reason.empty()) return report.reason;
  if (report.states == 0 && report.runs == 0) return joined(report.limits, "; ");
  const std::string covered = fmt::format("{} of {}", report.executed, counted(report.statements, "statement"));
  if (report.status == Status::holds) {
    return counted(report.states, "state") + (report.executed < report.statements ? ", " + covered : "");
  }
  return fmt::format("nothing found in {}, {}", effort_text(report.states, report.runs), covered);
}

std::string first_diagnostics(const std::vector<ShownDiagnostic>& all, std::string_view noun, std::size_t most,
                              std::string ShownDiagnostic::*form, const std::string& main,
                              std::set<std::string>& shown) {
  std::string text;
  std::size_t count = 0;
  for (const ShownDiagnostic& each : all) {
    if (!shown.insert(each.line).second || ++count > most) continue;
    text += form == &ShownDiagnostic::text ? each.text : printable(abbreviate(each.line, 2 * longest_message)) + "\n";
  }
  if (count <= most) return text;
  return text + printable(fmt::format("... and {} of {}", counted(count - most, fmt::format("more {}", noun)), main)) +
         "\n";
}

}  // namespace

std::string effort_text(std::uint64_t states, std::uint64_t runs) {
  return counted(states, "state") + (runs == 0 ? "" : " and " + counted(runs, "run"));
}

std::string title_of(const scan::FoundProgram& program) {
  if (program.files.size() == 1) return program.main;
  return fmt::format("{} (+{})", program.main, counted(program.files.size() - 1, "file"));
}

std::string gist_of(const ProgramReport& report) {
  const std::string gist = abbreviate(bare_gist(report), longest_gist);
  return report.warnings.empty() ? gist : gist + "; " + counted(report.warnings.size(), "warning");
}

std::string program_line(const Scanned& scanned, std::size_t width, Palette palette) {
  const Status status = scanned.report.status;
  const std::string title = printable(title_of(scanned.program));
  const auto padding = [](std::string_view text, std::size_t columns) {
    return std::string(columns - std::min(columns, count_characters(text)) + 2, ' ');
  };
  return palette.paint(tone_of(status), name_of(status)) +
         padding(name_of(status), name_of(Status::inconclusive).size()) + title + padding(title, width) +
         palette.paint(status == Status::violated ? Tone::plain : Tone::faint, gist_of(scanned.report)) + "\n";
}

std::string diagnostics_text(const ScanResults& results) {
  const bool is_alone = results.programs.size() == 1;
  const auto form = is_alone ? &ShownDiagnostic::text : &ShownDiagnostic::line;
  const std::size_t most = is_alone ? most_diagnostics_alone : most_names;
  std::string text;
  std::set<std::string> shown;
  for (const auto& [program, report] : results.programs) {
    text += first_diagnostics(report.warnings, "warning", most, form, program.main, shown);
  }
  for (const auto& [program, report] : results.programs) {
    text += first_diagnostics(report.errors, "error", most, form, program.main, shown);
  }
  return text;
}

std::string totals_text(const ScanResults& results) {
  if (results.programs.empty()) return "No program was found.";
  std::vector<std::string> parts;
  for (const Status status :
       {Status::violated, Status::refused, Status::inconclusive, Status::holds, Status::skipped}) {
    const std::size_t count = results.count(status) - (status == Status::inconclusive ? results.not_started : 0);
    if (count == 0) continue;
    parts.push_back(fmt::format("{} {}", count, status == Status::holds && count > 1 ? "hold" : name_of(status)));
  }
  if (results.not_started != 0) parts.push_back(fmt::format("{} not started", results.not_started));
  return fmt::format("{} in {:.1f} s: {}.", counted(results.programs.size(), "program"), results.seconds,
                     joined(parts));
}

std::string summary_text(const ScanResults& results, bool has_shown_traces, Palette palette) {
  std::string text = results.programs.empty() ? "" : "\n";
  if (results.programs.size() == 1 && results.programs.front().program.files.size() > 1) {
    text += "Files: " + printable(ravel::joined(results.programs.front().program.files, " ", shell_word)) + "\n\n";
  }
  text += qualifications_text(results, palette) + findings_text(results, palette);
  text += palette.paint(Tone::strong, totals_text(results)) + "\n";
  if (results.count(Status::violated) != 0 && !has_shown_traces) {
    text += results.programs.size() == 1 ? "--html FILE draws each trace"
                                         : "Scan one program to see its traces. --html FILE draws them all";
    text += ", and --trace-out DIR saves them.\n";
  }
  return text;
}

}  // namespace ravel::cli
