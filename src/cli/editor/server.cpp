#include "cli/editor/server.h"

#include <poll.h>
#include <unistd.h>

#include <set>

#include "cli/editor/diagnosis.h"
#include "cli/editor/navigation.h"
#include "report/output_files.h"
#include "syntax/enums.h"

namespace fsmv::editor {
namespace {

/// JSON-RPC's.
enum ErrorCode : int { ParseError = -32700, MethodNotFound = -32601, InvalidParams = -32602 };

void send(Json message) {
    message["jsonrpc"] = "2.0";
    writeToStandardOutput(framed(message));
}

void sendError(const Json& id, ErrorCode code, const std::string& message) {
    send({{"id", id}, {"error", {{"code", code}, {"message", message}}}});
}

Json capabilities() {
    constexpr int wholeTexts = 1;
    return {{"capabilities",
             {{"textDocumentSync", {{"openClose", true}, {"change", wholeTexts}, {"save", true}}},
              {"definitionProvider", true},
              {"hoverProvider", true},
              {"documentSymbolProvider", true},
              {"completionProvider", {{"triggerCharacters", Json::array({"."})}}}}},
            {"serverInfo", {{"name", "fsmv-abstract"}, {"version", FSMV_VERSION}}}};
}

class Server {
public:
    bool run() {
        while (!hasLeft_) {
            std::vector<pollfd> waits{{STDIN_FILENO, POLLIN, 0}};
            std::vector<std::string> running;
            for (const auto& [name, project] : projects_) {
                if (!project.diagnosis) continue;
                waits.push_back({project.diagnosis->descriptor(), POLLIN, 0});
                running.push_back(name);
            }
            if (poll(waits.data(), waits.size(), -1) < 0) continue;
            // A change goes first, since it makes an answer stale.
            if (waits.front().revents != 0) {
                readMessages();
                continue;
            }
            for (std::size_t i = 0; i < running.size(); ++i) {
                if (waits[i + 1].revents != 0) collect(projects_.at(running[i]));
            }
        }
        return isShutDown_;
    }

private:
    struct Project {
        std::unique_ptr<Diagnosis> diagnosis;
        /// The document whose change is still to be looked at; empty if there is none.
        std::string changed;
        Depth depth = Depth::Errors;
        /// The paths that have diagnostics to take back.
        std::set<std::string> marked;
    };

    void readMessages() {
        std::array<char, 1 << 16> block{};
        const ssize_t size = read(STDIN_FILENO, block.data(), block.size());
        hasLeft_ = size <= 0;
        if (size > 0) received_.append(block.data(), size);
        while (const std::optional<Json> message = hasLeft_ ? std::nullopt : takeMessage(received_))
            handle(*message);
        for (auto& [name, project] : projects_) {
            if (project.changed.empty() || hasLeft_) continue;
            project.marked.insert(project.changed);
            project.diagnosis = std::make_unique<Diagnosis>(
                workspace_, name, std::exchange(project.changed, {}), project.depth);
        }
    }

    void collect(Project& project) {
        const std::optional<Json> byPath = project.diagnosis->receive();
        if (!byPath) return;
        project.diagnosis.reset();
        publish(project, *byPath);
    }

    void publish(Project& project, Json byPath) {
        for (const std::string& path : std::exchange(project.marked, {})) byPath.emplace(path, Json::array());
        for (const auto& [path, diagnostics] : byPath.items()) {
            if (!diagnostics.empty()) project.marked.insert(path);
            send({{"method", "textDocument/publishDiagnostics"},
                  {"params", {{"uri", workspace_.uriFor(path)}, {"diagnostics", diagnostics}}}});
        }
    }

    void handle(const Json& message) {
        if (!message.is_object()) return sendError(nullptr, ParseError, "a message must be a JSON object");
        if (!message.contains("method")) return;
        try {
            const std::string method = message.at("method");
            const Json parameters = message.value("params", Json());
            if (!message.contains("id")) return notice(method, parameters);
            const std::optional<Json> result = answer(method, parameters);
            if (!result) return sendError(message["id"], MethodNotFound, "there is no method " + method);
            send({{"id", message["id"]}, {"result", *result}});
        } catch (const Json::exception& error) {
            if (message.contains("id")) sendError(message["id"], InvalidParams, error.what());
        }
    }

    void notice(const std::string& method, const Json& parameters) {
        hasLeft_ = method == "exit";
        if (!isAnyOf(method, "textDocument/didOpen", "textDocument/didChange", "textDocument/didSave",
                     "textDocument/didClose"))
            return;
        const std::string uri = parameters.at("textDocument").at("uri");
        const std::string path = pathOf(uri);
        if (method.ends_with("Open")) workspace_.open[path] = {uri, parameters.at("textDocument").at("text")};
        if (!workspace_.open.contains(path)) return;
        for (const Json& change : parameters.value("contentChanges", Json::array()))
            apply(change, workspace_.open[path].text);
        const std::string name = workspace_.projectOf(path);
        // It may have been on its own until now.
        if (name != path || method.ends_with("Close")) forget(path);
        if (method.ends_with("Close")) workspace_.open.erase(path);
        if (method.ends_with("Close") && name == path) return;
        Project& project = projects_[name];
        project.diagnosis.reset();
        project.changed = path;
        project.depth = method.ends_with("Save") ? Depth::Verdicts : Depth::Errors;
    }

    static void apply(const Json& change, std::string& text) {
        const bool isPart = change.contains("range");
        const std::size_t start = isPart ? offsetOf(change.at("range").at("start"), text) : 0;
        const std::size_t end = isPart ? offsetOf(change.at("range").at("end"), text) : text.size();
        text.replace(start, std::max(start, end) - start, change.at("text").get<std::string>());
    }

    void forget(const std::string& project) {
        if (auto entry = projects_.extract(project)) publish(entry.mapped(), Json::object());
    }

    /// Absent for an unknown method.
    std::optional<Json> answer(const std::string& method, const Json& parameters) {
        if (method == "initialize") return capabilities();
        if (method == "shutdown") {
            isShutDown_ = true;
            projects_.clear();
            return Json();
        }
        if (!isAnyOf(method, "textDocument/definition", "textDocument/hover", "textDocument/completion",
                     "textDocument/documentSymbol"))
            return std::nullopt;
        const std::string path = pathOf(parameters.at("textDocument").at("uri"));
        Navigator navigator;
        for (const std::string& model : workspace_.modelsBeside(path))
            navigator.add(workspace_.uriFor(model), workspace_.textOf(model));
        const std::string_view text = navigator.select(workspace_.uriFor(path));
        if (method.ends_with("documentSymbol")) return navigator.outline();
        const std::size_t cursor = offsetOf(parameters.at("position"), text);
        if (method.ends_with("definition")) return navigator.definition(cursor);
        return method.ends_with("hover") ? navigator.hover(cursor) : navigator.completions(cursor);
    }

    Workspace workspace_;
    std::map<std::string, Project> projects_;
    std::string received_;
    bool isShutDown_ = false;
    bool hasLeft_ = false;
};

}  // namespace
}  // namespace fsmv::editor

bool fsmv::serveEditor() {
    return editor::Server().run();
}
