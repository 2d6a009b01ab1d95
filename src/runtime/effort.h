// A worker's account of its work. It is one for the process, as the table of BDD nodes is.
#pragma once

#include <functional>
#include <optional>
#include <stdexcept>

namespace fsmv {

class OutOfBudget : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

void startAccount(std::optional<std::size_t> budget, std::function<void(std::size_t)> report);

/// To be called often, with all the work so far. Reports it now and then, and throws once the budget is
/// spent.
void accountFor(std::size_t work);

}  // namespace fsmv
