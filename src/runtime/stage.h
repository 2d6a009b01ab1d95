// What a worker is busy with, for the progress line.
#pragma once

#include <cstddef>
#include <cstdint>

namespace fsmv {

struct Stage {
    enum class Activity : std::uint8_t {
        Other,
        Encoding,
        Forward,
        Backward,
        Cycles,
        Unrolling,
        Frames,
        Trace
    };

    Activity activity = Activity::Other;
    /// Steps, rounds or frames so far; 0 where it has none.
    std::size_t depth = 0;

    bool operator==(const Stage&) const = default;
};

/// The process is in this stage for as long as the object lives, and then in the one before.
class InStage {
public:
    explicit InStage(Stage::Activity activity, std::size_t depth = 0) : outer_(current()) {
        current() = {activity, depth};
    }
    ~InStage() { current() = outer_; }
    InStage(const InStage&) = delete;
    InStage& operator=(const InStage&) = delete;

    static Stage& current() {
        static Stage stage;
        return stage;
    }

private:
    Stage outer_;
};

}  // namespace fsmv
