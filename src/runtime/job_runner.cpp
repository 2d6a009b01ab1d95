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

using namespace jobs;

class JobRunner::State {
    friend class JobRunner;

public:
    explicit State(RunLimits limits) : limits_(std::move(limits)) {}

private:
    [[nodiscard]] std::size_t busyCores() const {
        return std::ranges::count_if(running_, [](const auto& job) { return !job.second->isPaused(); });
    }

    void startWaiting() {
        while (!waiting_.empty() && busyCores() < limits_.jobs) {
            auto entry = waiting_.extract(waiting_.begin());
            const auto child = std::make_shared<Child>(events_, std::move(entry.mapped()));
            running_.emplace(entry.key(), child);
            child->start(limits_.launcher);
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

    RunLimits limits_;
    asio::io_context events_;
    // SIGCHLD only wakes the loop.
    asio::signal_set signals_{events_, SIGCHLD};
    std::map<Id, ProcessRequest> waiting_;
    std::map<Id, ProcessRequest> cancelled_;
    std::map<Id, std::shared_ptr<Child>> running_;
    /// Told to end, but a launcher may take seconds over that.
    std::vector<std::shared_ptr<Child>> abandoned_;
    std::function<void(const boost::system::error_code&, int)> onSignal_;
    std::function<void()> onTick_;
    std::string stopReason_;
    Id nextId_ = 0;
};

JobRunner::JobRunner(RunLimits limits) : state_(std::make_unique<State>(std::move(limits))) {
    std::signal(SIGPIPE, SIG_IGN);
    state_->onSignal_ = [this](const boost::system::error_code& error, int /*signal*/) {
        if (!error) state_->signals_.async_wait(state_->onSignal_);
    };
    state_->signals_.async_wait(state_->onSignal_);
}

JobRunner::~JobRunner() {
    abandon();
    for (const std::shared_ptr<Child>& child : state_->abandoned_) {
        while (!child->reap()) usleep(1000);
    }
}

void JobRunner::abandon() {
    for (const auto& [id, child] : std::exchange(state_->running_, {})) {
        child->end(Cause::Stopped, {});
        state_->abandoned_.push_back(child);
    }
    state_->waiting_.clear();
    state_->cancelled_.clear();
}

JobRunner::Id JobRunner::submit(ProcessRequest request) {
    (stopReason().empty() ? state_->waiting_ : state_->cancelled_)
        .emplace(state_->nextId_, std::move(request));
    return state_->nextId_++;
}

void JobRunner::cancel(Id id) {
    state_->cancelled_.insert(state_->waiting_.extract(id));
    if (const auto found = state_->running_.find(id); found != state_->running_.end())
        found->second->end(Cause::Stopped, stopReason());
}

void JobRunner::setPaused(Id id, bool isPaused) {
    FSMV_ASSERT(canPause());
    if (const auto found = state_->running_.find(id); found != state_->running_.end())
        found->second->setPaused(isPaused);
}

void JobRunner::stop(const std::string& reason) {
    if (stopReason().empty()) state_->stopReason_ = reason;
    state_->cancelled_.merge(state_->waiting_);
    for (const auto& [id, child] : state_->running_) child->end(Cause::Stopped, stopReason());
}

void JobRunner::run() try {
    State& state = *state_;
    constexpr auto tick = 20ms;
    auto nextTick = Clock::now() + tick;
    while (!state.waiting_.empty() || !state.running_.empty() || !state.cancelled_.empty()) {
        if (const char* reason = cancellation::reason) stop(reason);
        throwIfCancelled();
        state.startWaiting();
        if (state.reportOne()) continue;
        state.events_.run_one_until(nextTick);
        if (Clock::now() < nextTick) continue;
        nextTick = Clock::now() + tick;
        if (state.onTick_) state.onTick_();
        if (!state.limits_.memoryBytes) continue;
        for (const auto& [id, child] : state.running_) child->checkMemory(*state.limits_.memoryBytes);
    }
} catch (...) {
    abandon();
    throw;
}

void JobRunner::onTick(std::function<void()> callback) {
    state_->onTick_ = std::move(callback);
}

bool JobRunner::hasRoom() const {
    return stopReason().empty() && state_->busyCores() + state_->waiting_.size() < limits().jobs;
}

const RunLimits& JobRunner::limits() const {
    return state_->limits_;
}

const std::string& JobRunner::stopReason() const {
    return state_->stopReason_;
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
