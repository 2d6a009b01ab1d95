#pragma once

#include "compose/transition_systems/passage.h"

namespace fsmv::transition_systems {

/// Gives Graphviz one line at a time, so that what it has just read can be found near the end of what it got.
class DotFeed {
public:
    explicit DotFeed(const Source& source) : source_(source) {}

    /// The rest of the current line, or as much as there is room for. It is empty at the end of the file.
    std::string_view next(std::size_t room);
    [[nodiscard]] std::size_t given() const { return given_; }

    /// The offset of a token that has just been read. Tokens must be asked for in their order.
    std::size_t find(std::string_view token);
    /// A value that stands in quotes between two offsets. One that does not is placed at the first.
    [[nodiscard]] Passage valueBetween(std::size_t first, std::size_t last, std::string value) const;
    /// The same for a value that has just been read.
    [[nodiscard]] Passage lastValue(std::string value) const;

private:
    [[nodiscard]] std::string_view textBefore(std::size_t end) const {
        return std::string_view(source_.text).substr(0, end);
    }
    [[nodiscard]] bool standsAlone(std::size_t offset, std::string_view token) const;

    const Source& source_;
    std::size_t given_ = 0;
    std::size_t lineStart_ = 0;
    std::size_t afterLastFound_ = 0;
};

}  // namespace fsmv::transition_systems
