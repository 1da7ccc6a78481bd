#include "cli/stepper/server.hpp"

#include <fmt/core.h>
#include <httplib.h>

#include <atomic>
#include <chrono>
#include <mutex>
#include <random>
#include <thread>

#include "cli/io/console.hpp"
#include "cli/io/interrupts.hpp"
#include "cli/reports/page.hpp"
#include "cli/stepper/page_protocol.hpp"
#include "semantics/core/terms/resources.hpp"

namespace ravel::cli {
namespace {

constexpr const char* loopback = "127.0.0.1";
constexpr std::size_t largest_request = 1 << 20;

std::string fresh_token() {
  std::random_device entropy("/dev/urandom");
  return fmt::format("{:08x}{:08x}{:08x}{:08x}", entropy(), entropy(), entropy(), entropy());
}

// Takes as long wherever the first difference is.
bool starts_with_secret(std::string_view text, std::string_view secret) {
  if (text.size() < secret.size()) return false;
  unsigned difference = 0;
  for (std::size_t index = 0; index < secret.size(); ++index) difference |= unsigned{text[index] != secret[index]};
  return difference == 0;
}

// Another name may be a site's own, bound to this address. The port may differ, behind a tunnel.
bool names_this_machine(std::string_view host) {
  const std::size_t colon = host.find(':');
  const std::string_view name = host.substr(0, colon);
  return (name == loopback || name == "localhost") &&
         (colon == std::string_view::npos || whole_number(host.substr(colon + 1)));
}

bool is_admitted(const httplib::Request& request, const std::string& root) {
  const std::string host = request.get_header_value("Host");
  const bool is_from_the_page = !request.has_header("Origin") || request.get_header_value("Origin") == "http://" + host;
  return names_this_machine(host) && is_from_the_page && starts_with_secret(request.path, root);
}

// Through a provider, because set_content would compress it, which on loopback costs seconds and saves nothing.
void respond(httplib::Response& response, std::string body, const char* type) {
  const std::size_t length = body.size();
  response.set_content_provider(
      length, type, [text = std::move(body)](std::size_t offset, std::size_t size, httplib::DataSink& sink) {
        return offset + size <= text.size() && sink.write(text.data() + offset, size);
      });
}

// Lets one request at a time use the session, on a stack that is deep enough for the rules.
class Desk {
 public:
  explicit Desk(Session& session) : session_(session) {}

  void attend(httplib::Response& response, auto&& answer) {
    const std::lock_guard turn(turn_mutex_);
    set_busy(true);
    try {
      const DeepThread work([&] { answer_or_fail(response, answer); });
    } catch (const std::bad_alloc&) {
      response.status = 500;
    }
    set_busy(false);
  }

  // Calls off the request that is being answered, if there is one.
  void interrupt() {
    const std::lock_guard lock(busy_mutex_);
    if (busy_) request_stop("stopped from the page");
  }

 private:
  void answer_or_fail(httplib::Response& response, auto&& answer) {
    try {
      respond(response, answer(session_), "application/json");
    } catch (const std::exception& error) {
      response.status = dynamic_cast<const InputError*>(&error) != nullptr ? 400 : 500;
      response.set_content(error.what(), "text/plain; charset=utf-8");
    }
  }

  void set_busy(bool busy) {
    const std::lock_guard lock(busy_mutex_);
    busy_ = busy;
    if (!busy) clear_stop();
  }

  Session& session_;
  std::mutex turn_mutex_;
  std::mutex busy_mutex_;
  bool busy_ = false;
};

void add_routes(httplib::Server& server, const std::string& root, Desk& desk, const std::string& page) {
  using httplib::Request;
  using httplib::Response;
  using Routing = httplib::Server::HandlerResponse;
  server.set_pre_routing_handler([root](const Request& request, Response& response) {
    // Ranges are of no use here, and this version of the library does not check them.
    if (is_admitted(request, root) && request.ranges.empty()) return Routing::Unhandled;
    const_cast<Request&>(request).ranges.clear();
    response.status = 403;
    response.set_content("Open the address that `ravel ui` printed.\n", "text/plain");
    return Routing::Handled;
  });
  server.Get(root, [&](const Request&, Response& response) { respond(response, page, "text/html; charset=utf-8"); });
  server.Post(root + "command", [&](const Request& request, Response& response) {
    desk.attend(response, [&](Session& session) { return answer_page(session, request.body); });
  });
  server.Post(root + "stop", [&](const Request&, Response& response) {
    desk.interrupt();
    response.status = 204;
  });
  server.Get(root + "trace.json", [&](const Request&, Response& response) {
    desk.attend(response, [](Session& session) { return session.saved(); });
  });
}

void configure(httplib::Server& server) {
  server.set_default_headers({{"Cache-Control", "no-store"},
                              {"Content-Security-Policy", "frame-ancestors 'none'"},
                              {"Referrer-Policy", "same-origin"},
                              {"X-Content-Type-Options", "nosniff"}});
  server.set_payload_max_length(largest_request);
  server.set_tcp_nodelay(true);
  server.set_keep_alive_timeout(1);
  server.set_keep_alive_max_count(1000);
  // The default is SO_REUSEPORT, with which a second server would share the port and get some of our requests.
  server.set_socket_options([](socket_t socket) {
    const int yes = 1;
    setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
  });
}

}  // namespace

void serve(Session& session, int port) {
  const std::string root = "/" + fresh_token() + "/";
  const std::string page = live_page(session.program());
  Desk desk(session);
  httplib::Server server;
  configure(server);
  add_routes(server, root, desk, page);

  const int bound = port == 0 ? server.bind_to_any_port(loopback) : server.bind_to_port(loopback, port) ? port : -1;
  if (bound < 0) refuse(fmt::format("cannot listen on {}:{}: {}", loopback, port, std::strerror(errno)));
  print(fmt::format("http://{}:{}{}\n", loopback, bound, root));
  print_error("Open this address in a browser. Ctrl-C ends the session.\n");

  const std::jthread watcher([&](const std::stop_token& finished) {
    while (!finished.stop_requested()) {
      std::this_thread::sleep_for(std::chrono::milliseconds(50));
      if (!was_interrupted()) continue;
      desk.interrupt();
      server.stop();
    }
  });
  server.listen_after_bind();
}

}  // namespace ravel::cli
