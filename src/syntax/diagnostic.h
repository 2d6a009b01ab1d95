// Errors in what the user gave us.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "syntax/source.h"

namespace fsmv {

class InputError : public std::runtime_error {
public:
    explicit InputError(const std::string& message) : InputError(Location::Nowhere, message) {}
    InputError(Location where, const std::string& message, std::string hint = {})
        : std::runtime_error(message), where_(where), hint_(std::move(hint)) {}

    [[nodiscard]] Location where() const { return where_; }
    [[nodiscard]] const std::string& hint() const { return hint_; }

    /// The other errors of the same run.
    [[nodiscard]] const std::vector<InputError>& later() const { return later_; }
    void addLater(InputError error) { later_.push_back(std::move(error)); }
    /// For each error: the position, the message, the line with its token marked, and the hint.
    [[nodiscard]] std::string render() const;

private:
    Location where_;
    std::string hint_;
    std::vector<InputError> later_;
};

/// Refuses a `depth` beyond the limit.
void checkNesting(std::size_t depth, Location where);

/// "did you mean `x`?" for the candidate that `name` most likely misspells; empty if none is near.
[[nodiscard]] std::string suggestName(std::string_view name, const std::vector<std::string>& candidates);

/// With commas, and past ten as in `and 5 more`.
[[nodiscard]] std::string firstFew(const std::vector<std::string>& names);

}  // namespace fsmv
