#include "engine/nusmv/output_reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

#include "model/terms/build.h"
#include "syntax/diagnostic.h"
#include "syntax/encoding.h"
#include "syntax/literals.h"

namespace fsmv {
namespace {

constexpr std::size_t mostTraceValues = 20'000'000;

std::string_view trimmed(std::string_view text) {
    const std::size_t first = text.find_first_not_of(" \t\r");
    return first == std::string_view::npos ? ""
                                           : text.substr(first, text.find_last_not_of(" \t\r") + 1 - first);
}

/// NuSMV repeats the model's names in warnings and logs, so no sign is something that a name could be.
bool isErrorMessage(std::string_view line) {
    constexpr std::array<std::string_view, 8> openings{
        "ERROR:",       "TYPE ERROR",      "Type error:",    "type error:",
        "Fatal error:", "Internal error:", "Parsing error:", "Range error:"};
    constexpr std::array<std::string_view, 6> phrases{"Aborting batch mode", "terminated by a signal",
                                                      "syntax error",        "ut of memory",
                                                      "Parser error",        ": error:"};
    const auto opensWith = [line](std::string_view sign) { return line.starts_with(sign); };
    const auto has = [line](std::string_view sign) { return line.find(sign) != std::string_view::npos; };
    // NuSMV says this of a set-valued DEFINE while it prints a trace. A real type error also ends the run.
    if (has("illegal operand types of \"=\"")) return false;
    return std::ranges::any_of(openings, opensWith) || std::ranges::any_of(phrases, has);
}

bool reportsError(std::string_view text) {
    for (std::string_view line; !text.empty(); text.remove_prefix(std::min(text.size(), line.size() + 1))) {
        line = text.substr(0, text.find('\n'));
        if (isErrorMessage(trimmed(line))) return true;
    }
    return false;
}

Expr wordIn(std::string_view text) {
    const bool negative = text.starts_with('-');
    text.remove_prefix(negative ? 1 : 0);
    if (text.size() < 4 || !text.starts_with('0') || text.find('_') == std::string_view::npos ||
        text.find('_') < 2)
        return {};
    try {
        const Expr written = readWord(text, Location::Nowhere);
        const Expr value = word(written->text, written.mark() == SignedWord);
        return negative ? simplified(Op::Negate, {value}) : value;
    } catch (const InputError&) {
        return {};
    }
}

/// Null unless `text` is a value of `type`.
Expr valueIn(std::string_view text, Type type) {
    Expr value;
    std::int32_t number = 0;
    if (type.isWord()) {
        value = wordIn(text);
    } else if (text == "TRUE" || text == "FALSE") {
        value = truth(text == "TRUE");
    } else {
        value = std::from_chars(text.begin(), text.end(), number).ec == std::errc{} ? integer(number)
                                                                                    : symbol(text);
    }
    return value && assignable(type, value->type) ? value : Expr{};
}

Expr firstValueOf(const Variable& variable) {
    const Type type = variable.ref->type;
    if (!variable.values.empty()) return variable.values.front();
    if (type.isWord()) return word(std::string(type.width, '0'), type.kind == Kind::Signed);
    return type.kind == Kind::Boolean ? truth(false) : integer(type.low);
}

}  // namespace

OutputReader::OutputReader(const Model& model, std::string tag)
    : tag_(std::move(tag)), specCount_(model.specs.size()) {
    for (const Variable& variable : model.variables) {
        columns_.emplace(variable.name(), variables_.size());
        variables_.push_back(variable.ref);
        onlyValues_.push_back(hasSingleValue(variable) ? firstValueOf(variable) : Expr{});
        idleInputs_.push_back(variable.role == Role::Input ? firstValueOf(variable) : Expr{});
    }
}

void OutputReader::read(std::string_view line) {
    const bool isIndented = line.starts_with("  ");
    line = trimmed(line);
    if (line.starts_with("-- specification") || line.starts_with("-- invariant") ||
        line.starts_with("-- the result of"))
        verdictStart_ = line;
    if (!verdictStart_.empty()) {
        // A formula with a case takes several lines.
        const std::size_t last = line.rfind(" is ");
        const std::string_view answer = last == std::string_view::npos ? "" : line.substr(last + 4);
        const std::optional<Delay> delay =
            verdictStart_.starts_with("-- the") ? delaySpelt(answer) : std::nullopt;
        if (delay || (!verdictStart_.starts_with("-- the") && isAnyOf(answer, "true", "false")))
            readVerdict(std::exchange(verdictStart_, {}), {.holds = answer == "true", .delay = delay});
    } else if (isIndented && current_ != nullptr) {
        readTraceLine(line);
    } else if (fault_.empty() && isErrorMessage(line)) {
        fault_ = fmt::format("it printed `{}`", excerptOf(line, 200));
    }
}

void OutputReader::readVerdict(std::string_view line, const Result& result) {
    const std::size_t tagAt = line.find(tag_);
    std::size_t spec = specCount_;
    if (tagAt != std::string_view::npos)
        std::from_chars(line.begin() + tagAt + tag_.size(), line.end(), spec);
    current_ = nullptr;
    if (spec < specCount_ && !results_.contains(spec)) {
        current_ = &(results_[spec] = result);
    } else if (fault_.empty()) {
        fault_ = "it printed a verdict that answers none of the questions, or answers one twice";
    }
}

// A state lists only what changed. The inputs that lead to it come before it, and so land in its predecessor.
void OutputReader::readTraceLine(std::string_view line) {
    std::vector<Exprs>& states = current_->states;
    const std::size_t equals = line.rfind(" = ");
    if (!current_->isReadable) return;
    if (line.starts_with("-> State:")) {
        states.push_back(states.empty() ? onlyValues_ : states.back());
        current_->isReadable = states.size() * (variables_.size() + 1) < mostTraceValues;
    } else if (line == "-- Loop starts here") {
        // NuSMV marks every earlier visit of the last state; only the first is sure to span all fairness
        // conditions.
        current_->loopStart = current_->loopStart.value_or(states.size());
    } else if (const auto column = columns_.find(line.substr(0, equals));
               column != columns_.end() && equals != std::string_view::npos && !states.empty()) {
        states.back()[column->second] = valueIn(line.substr(equals + 3), variables_[column->second]->type);
    }
}

bool OutputReader::isSound(std::string_view errors) const {
    return fault_.empty() && !reportsError(errors);
}

std::string OutputReader::complaint(std::string_view errors) const {
    if (!isSound(errors)) return fault_.empty() ? "it reported an error" : fault_;
    if (results_.size() != specCount_)
        return fmt::format("it gave {} of the {} verdicts that it was asked for", results_.size(),
                           specCount_);
    if (const Expr variable = variableWithGap())
        return fmt::format("it printed a counterexample without a valid value for `{}`", variable->text);
    return {};
}

Expr OutputReader::variableWithGap() const {
    for (const auto& [spec, result] : results_) {
        for (const Exprs& state : traceOf(spec).states) {
            const auto gap = std::ranges::find(state, Expr{});
            if (gap != state.end()) return variables_[gap - state.begin()];
        }
    }
    return {};
}

Trace OutputReader::traceOf(std::size_t spec) const {
    const Result& result = results_.at(spec);
    if (!result.isReadable || result.states.empty()) return {};
    Trace trace{variables_, result.states};
    if (result.loopStart && *result.loopStart + 1 < trace.states.size()) {
        trace.loopStart = result.loopStart;
        trace.states.pop_back();
        return trace;
    }
    Exprs& last = trace.states.back();
    for (std::size_t column = 0; column < last.size(); ++column) {
        if (!last[column]) last[column] = idleInputs_[column];
    }
    return trace;
}

}  // namespace fsmv
