#include "runtime/job_runner.h"

// clang-format off
#include "runtime/child_process.h"
#include <boost/asio/signal_set.hpp>
// clang-format on

#include <filesystem>
#include <map>
#include <sstream>

#include "syntax/assertion.h"
#include "syntax/cancellation.h"

namespace fsmv {

namespace {

using namespace jobs;

class ProcessRunner final : public JobRunner {
public:
    explicit ProcessRunner(RunLimits limits) : JobRunner(std::move(limits)) {
        std::signal(SIGPIPE, SIG_IGN);
        wakeOnSignal();
    }

    ~ProcessRunner() override {
        abandon();
        for (const std::shared_ptr<Child>& child : abandoned_) {
            while (!child->reap()) usleep(1000);
        }
    }

    Id submit(ProcessRequest request) override {
        (stopReason_.empty() ? waiting_ : cancelled_).emplace(nextId_, std::move(request));
        return nextId_++;
    }

    void cancel(Id id) override {
        cancelled_.insert(waiting_.extract(id));
        if (running_.contains(id)) running_.at(id)->end(Cause::Stopped, stopReason_);
    }

    void pause(Id id) override {
        FSMV_ASSERT(canPause());
        if (running_.contains(id)) running_.at(id)->signalPause(SIGSTOP);
    }

    void resume(Id id) override {
        if (running_.contains(id)) running_.at(id)->signalPause(SIGCONT);
    }

    void stop(const std::string& reason) override {
        if (stopReason_.empty()) stopReason_ = reason;
        cancelled_.merge(waiting_);
        for (const auto& [id, child] : running_) child->end(Cause::Stopped, stopReason_);
    }

    void abandon() override {
        for (const auto& [id, child] : std::exchange(running_, {})) {
            child->end(Cause::Stopped, {});
            abandoned_.push_back(child);
        }
        waiting_.clear();
        cancelled_.clear();
    }

    void run() override try {
        constexpr auto tick = 20ms;
        auto nextTick = Clock::now() + tick;
        while (!waiting_.empty() || !running_.empty() || !cancelled_.empty()) {
            if (const char* reason = cancellation::reason) stop(reason);
            throwIfCancelled();
            startWaiting();
            if (reportOne()) continue;
            events_.run_one_until(nextTick);
            if (Clock::now() < nextTick) continue;
            nextTick = Clock::now() + tick;
            if (onTick) onTick();
            if (!limits().memoryBytes) continue;
            for (const auto& [id, child] : running_) child->checkMemory(*limits().memoryBytes);
        }
    } catch (...) {
        abandon();
        throw;
    }

    [[nodiscard]] bool hasRoom() const override {
        return stopReason_.empty() && busyCores() + waiting_.size() < limits().jobs;
    }
    [[nodiscard]] const std::string& stopReason() const override { return stopReason_; }

private:
    /// SIGCHLD only wakes the loop.
    void wakeOnSignal() {
        signals_.async_wait([this](const boost::system::error_code& error, int /*signal*/) {
            if (!error) wakeOnSignal();
        });
    }

    [[nodiscard]] std::size_t busyCores() const {
        return std::ranges::count_if(running_, [](const auto& job) { return !job.second->isPaused(); });
    }

    void startWaiting() {
        while (!waiting_.empty() && busyCores() < limits().jobs) {
            auto entry = waiting_.extract(waiting_.begin());
            const auto child = std::make_shared<Child>(events_, std::move(entry.mapped()));
            running_.emplace(entry.key(), child);
            child->start(limits().launcher);
        }
    }

    /// Reports one job that has ended, if there is one.
    bool reportOne() {
        if (!cancelled_.empty()) {
            cancelled_.extract(cancelled_.begin()).mapped().onEnd({Cause::Stopped, stopReason_});
            return true;
        }
        std::optional<ProcessEnd> end;
        const auto ended = std::ranges::find_if(
            running_, [&](const auto& job) { return (end = job.second->reap()).has_value(); });
        if (end) running_.extract(ended).mapped()->request().onEnd(*end);
        return end.has_value();
    }

    asio::io_context events_;
    asio::signal_set signals_{events_, SIGCHLD};
    std::map<Id, ProcessRequest> waiting_;
    std::map<Id, ProcessRequest> cancelled_;
    std::map<Id, std::shared_ptr<Child>> running_;
    /// Told to end, but a launcher may take seconds over that.
    std::vector<std::shared_ptr<Child>> abandoned_;
    std::string stopReason_;
    Id nextId_ = 0;
};

}  // namespace

std::unique_ptr<JobRunner> processRunner(RunLimits limits) {
    return std::make_unique<ProcessRunner>(std::move(limits));
}

std::optional<std::string> findProgram(const std::string& name) {
    const auto isProgram = [](const std::string& file) {
        std::error_code ignored;
        return access(file.c_str(), X_OK) == 0 && !std::filesystem::is_directory(file, ignored);
    };
    if (name.find('/') != std::string::npos) return isProgram(name) ? std::optional(name) : std::nullopt;
    const char* path = std::getenv("PATH");
    std::istringstream folders(path == nullptr ? "" : path);
    for (std::string folder; std::getline(folders, folder, ':');) {
        if (const std::string file = fmt::format("{}/{}", folder.empty() ? "." : folder, name);
            isProgram(file))
            return file;
    }
    return std::nullopt;
}

}  // namespace fsmv
