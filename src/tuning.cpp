#include "tuning.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <random>
#include <stdexcept>

namespace fsmv::tuning {

#define FSMV_LIMIT FSMV_THRESHOLD
#define FSMV_THRESHOLD(group, Type, name, usual, ...) Type group::name = usual;
#include "tuning.def"
#undef FSMV_THRESHOLD
#undef FSMV_LIMIT

namespace {

struct Row {
    bool isLimit;
    std::string_view name;
    double (*get)();
    void (*set)(double);
    double lowest;
    double highest;
    std::string_view reason;
};

template <auto& Value>
constexpr Row rowFor(bool isLimit, std::string_view name, double lowest, double highest,
                     std::string_view reason) {
    return {isLimit,
            name,
            [] { return static_cast<double>(Value); },
            [](double value) { Value = static_cast<std::remove_reference_t<decltype(Value)>>(value); },
            lowest,
            highest,
            reason};
}

#define FSMV_THRESHOLD(group, Type, name, usual, ...) \
    rowFor<group::name>(false, #group "." #name, __VA_ARGS__),
#define FSMV_LIMIT(group, Type, name, usual, ...) rowFor<group::name>(true, #group "." #name, __VA_ARGS__),
constexpr Row rows[]{
#include "tuning.def"
};
#undef FSMV_THRESHOLD
#undef FSMV_LIMIT

std::vector<std::string> applied;

/// Small models meet a mechanism only near the low end of its ranges, so those values are the likeliest.
void drawAll(std::uint32_t seed) {
    std::mt19937 dice(seed);
    for (const Row& row : rows) {
        const double place = static_cast<double>(dice()) / std::mt19937::max() * 2 - 0.8;
        if (!row.isLimit && place < 1)
            row.set(row.lowest + (std::pow(row.highest - row.lowest + 1, std::max(place, 0.0)) - 1));
    }
}

}  // namespace

void apply(const std::string& setting) {
    const std::string_view name = std::string_view(setting).substr(0, setting.find('='));
    const Row* row = std::ranges::find(rows, name, &Row::name);
    if (name != "random" && row == std::end(rows))
        throw std::invalid_argument(fmt::format("there is no threshold `{}`; --tune list shows them", name));
    const auto [lowest, highest] =
        name == "random" ? std::pair<double, double>(0, UINT32_MAX) : std::pair(row->lowest, row->highest);
    double value = -1;
    const char* end = setting.data() + setting.size();
    if (std::from_chars(std::min(name.end() + 1, end), end, value).ptr != end ||
        !(value >= lowest && value <= highest))
        throw std::invalid_argument(
            fmt::format("--tune {} takes a number from {} to {}", name, lowest, highest));
    name == "random" ? drawAll(static_cast<std::uint32_t>(value)) : row->set(value);
    applied.push_back(setting);
}

const std::vector<std::string>& settings() {
    return applied;
}

std::string listing() {
    std::string text;
    for (const Row& row : rows) {
        text += fmt::format("{}={}, from {} to {}{}\n    {}\n", row.name, row.get(), row.lowest, row.highest,
                            row.isLimit ? ", a limit" : "", row.reason);
    }
    return text;
}

}  // namespace fsmv::tuning
