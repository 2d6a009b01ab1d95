#include "runtime/protocol.h"

#include <nlohmann/json.hpp>

#include "model/terms/typing.h"
#include "syntax/encoding.h"

namespace fsmv {
namespace {

using Json = nlohmann::json;

/// A launcher may find another release on another machine, and the messages are private to each.
constexpr std::string_view version = FSMV_VERSION;

/// Expressions as a table of nodes, so that shared terms stay shared. Node 0 is the null expression.
class NodeWriter {
public:
    std::size_t operator()(Expr expr) {
        if (!expr) return 0;
        return memoised(numbers_, expr, [&] {
            const Type type = expr->type;
            Json operands = (*this)(expr->operands);
            nodes_.push_back({expr->op, expr->where, expr->payload, expr->text, std::move(operands),
                              expr->traits, type.kind, type.isSet, type.width, type.low, type.high});
            return nodes_.size();
        });
    }

    Json operator()(std::span<const Expr> exprs) {
        Json list = Json::array();
        for (const Expr expr : exprs) list.push_back((*this)(expr));
        return list;
    }

    std::string finish(Json message) {
        message["nodes"] = std::move(nodes_);
        return message.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
    }

private:
    Json nodes_ = Json::array();
    ExprMap<std::size_t> numbers_;
};

class NodeReader {
public:
    explicit NodeReader(const Json& message) {
        for (const Json& row : message.at("nodes")) {
            const Exprs operands = list(row.at(4));
            nodes_.push_back(intern({.op = row.at(0),
                                     .traits = row.at(5),
                                     .type = {row.at(6), row.at(7), row.at(8), row.at(9), row.at(10)},
                                     .where = row.at(1),
                                     .payload = row.at(2),
                                     .text = row.at(3).get_ref<const std::string&>(),
                                     .operands = operands}));
        }
    }

    [[nodiscard]] Expr one(const Json& number) const { return nodes_.at(number.get<std::size_t>()); }

    [[nodiscard]] Exprs list(const Json& numbers) const {
        Exprs exprs;
        for (const Json& number : numbers) exprs.push_back(one(number));
        return exprs;
    }

private:
    Exprs nodes_{Expr{}};
};

Json toJson(std::optional<std::size_t> number) {
    return number ? Json(*number) : Json();
}

std::optional<std::size_t> numberIn(const Json& json) {
    return json.is_null() ? std::nullopt : std::optional(json.get<std::size_t>());
}

Json toJson(const Trace& trace, NodeWriter& nodes) {
    Json json{{"variables", nodes(trace.variables)},
              {"falseAtEnd", nodes(trace.falseAtEnd)},
              {"isProof", trace.isProof},
              {"states", Json::array()}};
    for (const Exprs& state : trace.states) json["states"].push_back(nodes(state));
    if (trace.loopStart) json["loopStart"] = *trace.loopStart;
    return json;
}

Trace traceIn(const Json& json, const NodeReader& nodes) {
    Trace trace{nodes.list(json.at("variables")),
                {},
                std::nullopt,
                nodes.one(json.at("falseAtEnd")),
                json.value("isProof", false)};
    for (const Json& state : json.at("states")) trace.states.push_back(nodes.list(state));
    if (json.contains("loopStart")) trace.loopStart = json.at("loopStart");
    return trace;
}

Json toJson(const std::optional<Conflict>& conflict, NodeWriter& nodes) {
    if (!conflict) return nullptr;
    Json parts = Json::array();
    for (const auto& [label, where, features] : conflict->parts)
        parts.push_back({label, where, nodes(features)});
    return {{"variant", nodes(conflict->variant)}, {"path", toJson(conflict->path, nodes)}, {"parts", parts}};
}

std::optional<Conflict> conflictIn(const Json& json, const NodeReader& nodes) {
    if (json.is_null()) return std::nullopt;
    Conflict conflict{nodes.list(json.at("variant")), traceIn(json.at("path"), nodes)};
    for (const Json& part : json.at("parts"))
        conflict.parts.push_back({part.at(0), part.at(1), nodes.list(part.at(2))});
    return conflict;
}

Json toJson(const Findings& found, NodeWriter& nodes) {
    return {{"noInitial", nodes(found.withoutInitialState)},
            {"noJust", nodes(found.withoutJustPath)},
            {"noFair", nodes(found.withoutFairPath)},
            {"deadEnd", nodes(found.withDeadEnd)},
            {"idle", nodes(found.idleFeatures)},
            {"atStart", toJson(found.atStart, nodes)},
            {"atDeadEnd", toJson(found.atDeadEnd, nodes)},
            {"faulty", nodes(found.faulty)},
            {"elsewhere", nodes(found.faultyElsewhere)},
            {"states", nodes(found.stateCount)}};
}

Findings findingsIn(const Json& json, const NodeReader& nodes) {
    return {.withoutInitialState = nodes.one(json.at("noInitial")),
            .withoutJustPath = nodes.one(json.at("noJust")),
            .withoutFairPath = nodes.one(json.at("noFair")),
            .withDeadEnd = nodes.one(json.at("deadEnd")),
            .idleFeatures = nodes.list(json.at("idle")),
            .atStart = conflictIn(json.at("atStart"), nodes),
            .atDeadEnd = conflictIn(json.at("atDeadEnd"), nodes),
            .faulty = nodes.list(json.at("faulty")),
            .faultyElsewhere = nodes.list(json.at("elsewhere")),
            .stateCount = nodes.list(json.at("states"))};
}

enum class Verdict : std::uint8_t { Proved, Refuted, Undecided };

Json toJson(const Outcome& outcome, NodeWriter& nodes) {
    return match(
        outcome,
        [](const Proved&) {
            return Json{{"verdict", Verdict::Proved}};
        },
        [&](const Refuted& refuted) {
            return Json{{"verdict", Verdict::Refuted},
                        {"failing", nodes(refuted.configurations)},
                        {"partial", refuted.mayBeMore}};
        },
        [](const Undecided& undecided) {
            return Json{{"verdict", Verdict::Undecided}, {"reason", undecided.reason}};
        });
}

Outcome outcomeIn(const Json& json, const NodeReader& nodes) {
    switch (json.at("verdict").get<Verdict>()) {
        case Verdict::Proved: return Proved{};
        case Verdict::Refuted: return Refuted{nodes.one(json.at("failing")), json.at("partial")};
        case Verdict::Undecided: return Undecided{json.at("reason")};
    }
    throw std::out_of_range("verdict");
}

void dispatch(const Json& message, std::size_t specCount, const Listener& listener) {
    const NodeReader nodes(message);
    const std::string kind = message.at("kind");
    const std::size_t spec = message.value("spec", std::size_t{0});
    if (message.contains("spec") && spec >= specCount) throw std::out_of_range("spec");
    if (kind == "start") {
        listener.onStart(spec);
    } else if (kind == "answer") {
        listener.onOutcome(spec, outcomeIn(message, nodes));
    } else if (kind == "trace") {
        listener.onTrace(spec, traceIn(message.at("trace"), nodes));
    } else if (kind == "findings") {
        listener.onFindings(findingsIn(message.at("findings"), nodes));
    } else if (kind == "work") {
        listener.onWork(message.at("work"));
    } else if (kind == "stage") {
        listener.onStage({message.at("activity"), message.at("depth")});
    } else if (kind == "inputError") {
        throw InputError(message.at("where"), message.at("message"), message.at("hint"));
    } else {
        listener.onEnd({message.at("cause"), message.at("detail")});
    }
}

}  // namespace

std::string encodeOrder(const WorkOrder& order) {
    const Job& job = order.job;
    NodeWriter nodes;
    Json message{{"version", version},
                 {"task", job.task},
                 {"traces", job.wantsTraces},
                 {"keep", job.keepsVariables},
                 {"rival", toJson(job.rival)},
                 {"budget", toJson(job.budget)},
                 {"memory", toJson(order.memoryBytes)},
                 {"selected", nodes(job.selected)},
                 {"steps", job.steps},
                 {"seed", job.seed}};
    for (const char* list : {"variables", "assignments", "constraints", "specs", "circumstances"})
        message[list] = Json::array();
    for (const Variable& v : job.model.variables)
        message["variables"].push_back({nodes(v.ref), v.role, nodes(v.values), nodes(v.presence)});
    for (const Assignment& a : job.model.assignments)
        message["assignments"].push_back({a.timing, nodes(a.variable), nodes(a.value), a.where});
    for (const Constraint& c : job.model.constraints)
        message["constraints"].push_back({c.section, nodes(c.condition), nodes(c.response), c.where});
    for (const Spec& s : job.model.specs) message["specs"].push_back({s.kind, nodes(s.formula), s.onSteps});
    for (const Circumstances& c : job.circumstances)
        message["circumstances"].push_back({nodes(c.assumed), nodes(c.required)});
    return nodes.finish(std::move(message));
}

WorkOrder decodeOrder(std::istream& input) {
    const Json message = Json::parse(input);
    if (message.at("version") != version)
        throw EngineFailure("the job comes from another version of fsmv-abstract");
    const NodeReader nodes(message);
    Job job{.task = message.at("task"),
            .wantsTraces = message.at("traces"),
            .keepsVariables = message.at("keep"),
            .rival = numberIn(message.at("rival")),
            .budget = numberIn(message.at("budget")),
            .selected = nodes.one(message.at("selected")),
            .steps = message.at("steps"),
            .seed = message.at("seed")};
    for (const Json& v : message.at("variables"))
        job.model.variables.push_back({nodes.one(v.at(0)), v.at(1), nodes.list(v.at(2)), nodes.one(v.at(3))});
    for (const Json& a : message.at("assignments"))
        job.model.assignments.push_back({a.at(0), nodes.one(a.at(1)), nodes.one(a.at(2)), a.at(3)});
    for (const Json& c : message.at("constraints"))
        job.model.constraints.push_back({c.at(0), nodes.one(c.at(1)), nodes.one(c.at(2)), c.at(3)});
    for (const Json& s : message.at("specs"))
        job.model.specs.push_back({"", s.at(0), nodes.one(s.at(1)), s.at(2)});
    for (const Json& c : message.at("circumstances"))
        job.circumstances.push_back({{}, nodes.one(c.at(0)), nodes.one(c.at(1))});
    return {std::move(job), numberIn(message.at("memory"))};
}

Listener encodingListener(std::ostream& output) {
    const auto send = [&output](NodeWriter& nodes, Json message) {
        output << nodes.finish(std::move(message)) << std::flush;
    };
    Listener listener;
    listener.onStart = [send](std::size_t spec) {
        NodeWriter nodes;
        send(nodes, {{"kind", "start"}, {"spec", spec}});
    };
    listener.onOutcome = [send](std::size_t spec, const Outcome& outcome) {
        NodeWriter nodes;
        Json message = toJson(outcome, nodes);
        message.update({{"kind", "answer"}, {"spec", spec}});
        send(nodes, std::move(message));
    };
    listener.onTrace = [send](std::size_t spec, const Trace& trace) {
        NodeWriter nodes;
        send(nodes, {{"kind", "trace"}, {"spec", spec}, {"trace", toJson(trace, nodes)}});
    };
    listener.onFindings = [send](const Findings& found) {
        NodeWriter nodes;
        send(nodes, {{"kind", "findings"}, {"findings", toJson(found, nodes)}});
    };
    listener.onWork = [send](std::size_t work) {
        NodeWriter nodes;
        send(nodes, {{"kind", "work"}, {"work", work}});
    };
    listener.onStage = [send](const Stage& stage) {
        NodeWriter nodes;
        send(nodes, {{"kind", "stage"}, {"activity", stage.activity}, {"depth", stage.depth}});
    };
    listener.onEnd = [send](const JobEnd& end) {
        NodeWriter nodes;
        send(nodes, {{"kind", "end"}, {"cause", end.cause}, {"detail", end.detail}});
    };
    return listener;
}

void encodeInputError(std::ostream& output, const InputError& error) {
    output << NodeWriter().finish({{"kind", "inputError"},
                                   {"where", error.where()},
                                   {"message", error.what()},
                                   {"hint", error.hint()}})
           << std::flush;
}

void decodeMessage(std::string_view line, std::size_t specCount, const Listener& listener) {
    const auto unreadable = [line] {
        return EngineFailure("it printed `" + excerptOf(line, 100) + "`, which is no answer");
    };
    try {
        dispatch(Json::parse(line), specCount, listener);
    } catch (const Json::exception&) {
        throw unreadable();
    } catch (const std::out_of_range&) {
        throw unreadable();
    }
}

}  // namespace fsmv
