#include "runtime/effort.h"

#include <algorithm>

#include "tuning.h"

namespace fsmv {
namespace {

constexpr std::size_t mostReportsPerDoubling = 4096;

struct Account {
    std::optional<std::size_t> budget;
    std::function<void(std::size_t)> report;
    std::size_t reported = 0;
} account;

}  // namespace

void startAccount(std::optional<std::size_t> budget, std::function<void(std::size_t)> report) {
    account = {budget, std::move(report)};
}

void accountFor(std::size_t work) {
    if (account.budget && work > *account.budget)
        throw OutOfBudget("the work allowed for this step was used up");
    if (!account.report ||
        work < account.reported + std::max(tuning::turns::workPerReport, work / mostReportsPerDoubling))
        return;
    account.reported = work;
    account.report(work);
}

}  // namespace fsmv
