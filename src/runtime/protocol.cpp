#include "runtime/protocol.h"

#include <nlohmann/json.hpp>

#include <istream>

#include "mechanisms.h"
#include "syntax/encoding.h"
#include "tuning.h"

namespace fsmv {
namespace {

using Json = nlohmann::ordered_json;

/// A launcher may find another release on another machine, and the messages are private to each.
constexpr std::string_view protocolVersion = FSMV_VERSION;

// clang-format off
struct Started { std::size_t spec; };
struct Answered { std::size_t spec; Outcome outcome; };
struct Traced { std::size_t spec; Trace trace; };
struct Worked { std::size_t work; };
struct Refused { Location where; std::string message; std::string hint; };
using Message = std::variant<Started, Answered, Traced, Findings, Worked, Stage, Mechanism, JobEnd, Refused>;
struct TunedOrder { WorkOrder order; std::vector<std::string> settings; };

// What travels of each type, in both directions. A type that is not listed here is empty.
auto fieldsOf(Type& t) { return std::tie(t.kind, t.isSet, t.width, t.low, t.high); }
auto fieldsOf(Variable& v) { return std::tie(v.ref, v.role, v.values, v.presence, v.rank); }
auto fieldsOf(Assignment& a) { return std::tie(a.timing, a.variable, a.value, a.where); }
auto fieldsOf(Constraint& c) { return std::tie(c.section, c.condition, c.response, c.where); }
auto fieldsOf(Spec& s) { return std::tie(s.kind, s.formula, s.onSteps); }
auto fieldsOf(Model& m) { return std::tie(m.variables, m.assignments, m.constraints, m.specs); }
auto fieldsOf(Circumstances& c) { return std::tie(c.assumed, c.required); }
auto fieldsOf(CheckTask& t) { return std::tie(t.wantsTraces, t.keepsVariables, t.tactic, t.continuesTraces); }
auto fieldsOf(ValidateTask& t) { return std::tie(t.selected, t.circumstances); }
auto fieldsOf(AuditTask& t) { return std::tie(t.selected, t.goal); }
auto fieldsOf(SimulateTask& t) { return std::tie(t.steps, t.seed); }
auto fieldsOf(ComputeTask& t) { return std::tie(t.wantsPaths); }
auto fieldsOf(Job& j) { return std::tie(j.task, j.model, j.budget); }
auto fieldsOf(TunedOrder& o) { return std::tie(o.order.job, o.order.memoryBytes, o.settings); }
auto fieldsOf(Trace& t) {
    return std::tie(t.variables, t.states, t.loopStart, t.falseAtEnd, t.isProof, t.isQuiet, t.continuation);
}
auto fieldsOf(Conflict::Part& p) { return std::tie(p.label, p.where, p.features); }
auto fieldsOf(Conflict& c) { return std::tie(c.variant, c.path, c.parts); }
auto fieldsOf(AuditFindings& f) {
    return std::tie(f.withoutInitialState, f.withoutJustPath, f.withoutFairPath, f.withDeadEnd, f.idleFeatures,
                    f.atStart, f.atDeadEnd);
}
auto fieldsOf(FaultFindings& f) { return std::tie(f.faulty, f.faultyElsewhere); }
auto fieldsOf(StateCount& c) { return std::tie(c.bits); }
auto fieldsOf(Measurement::Part& p) { return std::tie(p.value, p.configurations); }
auto fieldsOf(Measurement& m) { return std::tie(m.spec, m.parts, m.path, m.start); }
auto fieldsOf(Refuted& r) { return std::tie(r.configurations, r.mayBeMore); }
auto fieldsOf(Undecided& u) { return std::tie(u.reason); }
auto fieldsOf(Started& m) { return std::tie(m.spec); }
auto fieldsOf(Answered& m) { return std::tie(m.spec, m.outcome); }
auto fieldsOf(Traced& m) { return std::tie(m.spec, m.trace); }
auto fieldsOf(Worked& m) { return std::tie(m.work); }
auto fieldsOf(Stage& s) { return std::tie(s.activity, s.depth); }
auto fieldsOf(JobEnd& e) { return std::tie(e.cause, e.detail); }
auto fieldsOf(Refused& m) { return std::tie(m.where, m.message, m.hint); }
// clang-format on

template <class T>
concept Scalar = std::is_arithmetic_v<T> || std::is_enum_v<T>;

/// Makes one flat list of numbers and texts. An expression's node is spelt out where it first occurs, and has
/// a number from then on, so that shared terms stay shared. 0 is the null expression, and -1 announces a new
/// node.
class MessageWriter {
public:
    template <class T>
    static std::string lineOf(T& message, Json envelope) {
        MessageWriter writer;
        writer.put(message);
        envelope["values"] = std::move(writer.values_);
        return envelope.dump(-1, ' ', /*ensure_ascii=*/false, Json::error_handler_t::replace) + '\n';
    }

private:
    template <class T>
    void put(T& value) {
        if constexpr (Scalar<std::remove_const_t<T>>) {
            values_.emplace_back(static_cast<std::int64_t>(value));
        } else if constexpr (!std::is_empty_v<T>) {
            std::apply([this](auto&... fields) { (this->put(fields), ...); }, fieldsOf(value));
        }
    }
    void put(std::string& text) { values_.emplace_back(text); }
    template <class T>
    void put(std::vector<T>& list) {
        values_.emplace_back(list.size());
        for (T& element : list) put(element);
    }
    template <class T>
    void put(std::optional<T>& value) {
        values_.emplace_back(value ? 1 : 0);
        if (value) put(*value);
    }
    template <class... Ts>
    void put(std::variant<Ts...>& sum) {
        values_.emplace_back(sum.index());
        std::visit([this](auto& value) { this->put(value); }, sum);
    }
    /// As one text, since a set can have very many.
    void put(FlatDiagram& diagram) {
        put(diagram.tests);
        values_.emplace_back(printNodes(diagram.nodes));
    }
    void put(Expr& expr) {
        if (const auto known = numbers_.find(expr); known != numbers_.end())
            return void(values_.emplace_back(known->second));
        values_.emplace_back(-1);
        Node node = *expr;
        std::string text(node.text);
        Exprs operands(expr.begin(), expr.end());
        std::apply([this](auto&... fields) { (this->put(fields), ...); },
                   std::tie(node.op, node.traits, node.type, node.where, node.payload, text, operands));
        numbers_.emplace(expr, numbers_.size());
    }

    Json::array_t values_;
    ExprMap<std::size_t> numbers_{{Expr(), 0}};
};

/// Throws a `Json::exception` or an `std::out_of_range` for what a `MessageWriter` has not made.
class MessageReader {
public:
    explicit MessageReader(const Json& envelope)
        : values_(envelope.at("values").get_ref<const Json::array_t&>()) {}

    template <class T>
    void get(T& value) {
        if constexpr (Scalar<T>) {
            value = static_cast<T>(number());
        } else if constexpr (!std::is_empty_v<T>) {
            std::apply([this](auto&... fields) { (this->get(fields), ...); }, fieldsOf(value));
        }
    }
    void get(std::string& text) { text = values_.at(next_++).get_ref<const std::string&>(); }
    template <class T>
    void get(std::vector<T>& list) {
        for (std::int64_t left = number(); left > 0; --left) get(list.emplace_back());
    }
    template <class T>
    void get(std::optional<T>& value) {
        if (number() != 0) get(value.emplace());
    }
    template <class... Ts>
    void get(std::variant<Ts...>& sum) {
        std::int64_t index = number();
        if (!((index-- == 0 && (get(sum.template emplace<Ts>()), true)) || ...))
            throw std::out_of_range("alternative");
    }
    void get(FlatDiagram& diagram) {
        get(diagram.tests);
        auto nodes = parseNodes(values_.at(next_++).get_ref<const std::string&>(), diagram.tests.size());
        if (!nodes || std::ranges::count(diagram.tests, Expr()) > 0) throw std::out_of_range("diagram");
        diagram.nodes = std::move(*nodes);
    }
    void get(Expr& expr) {
        if (const std::int64_t known = number(); known >= 0) return void(expr = nodes_.at(known));
        Node node;
        std::string text;
        Exprs operands;
        std::apply([this](auto&... fields) { (this->get(fields), ...); },
                   std::tie(node.op, node.traits, node.type, node.where, node.payload, text, operands));
        if (std::ranges::count(operands, Expr()) > 0) throw std::out_of_range("operand");
        node.text = text;
        node.operands = operands;
        expr = nodes_.emplace_back(intern(node));
    }

private:
    std::int64_t number() { return values_.at(next_++).get<std::int64_t>(); }

    const Json::array_t& values_;
    std::size_t next_ = 0;
    Exprs nodes_{Expr()};
};

void send(std::ostream& output, Message message) {
    output << MessageWriter::lineOf(message, {}) << std::flush;
}

}  // namespace

std::string encodeOrder(WorkOrder order) {
    TunedOrder tuned{std::move(order), tuning::settings()};
    return MessageWriter::lineOf(tuned, {{"version", protocolVersion}});
}

WorkOrder decodeOrder(std::istream& input) {
    const Json envelope = Json::parse(input);
    if (envelope.at("version") != protocolVersion)
        throw EngineFailure("the job comes from another version of fsmv-abstract");
    TunedOrder tuned;
    MessageReader(envelope).get(tuned);
    for (const std::string& setting : tuned.settings) tuning::apply(setting);
    return std::move(tuned.order);
}

Listener encodingListener(std::ostream& output) {
    onFirstUse = [&output](Mechanism mechanism) { send(output, mechanism); };
    return {.onStart = [&output](std::size_t spec) { send(output, Started{spec}); },
            .onOutcome =
                [&output](std::size_t spec, const Outcome& outcome) {
                    send(output, Answered{spec, outcome});
                },
            .onTrace =
                [&output](std::size_t spec, const Trace& trace) {
                    send(output, Traced{spec, trace});
                },
            .onFindings = [&output](const Findings& findings) { send(output, findings); },
            .onWork = [&output](std::size_t work) { send(output, Worked{work}); },
            .onStage = [&output](const Stage& stage) { send(output, stage); },
            .onEnd = [&output](const JobEnd& end) { send(output, end); }};
}

void encodeInputError(std::ostream& output, const InputError& error) {
    send(output, Refused{error.where(), error.what(), error.hint()});
}

void decodeMessage(std::string_view line, std::size_t specCount, const Listener& listener) {
    const auto unreadable = [line] {
        return EngineFailure("it printed `" + excerptOf(line, 100) + "`, which is no answer");
    };
    const auto checked = [&](std::size_t spec) { return spec < specCount ? spec : throw unreadable(); };
    try {
        Message message;
        const Json envelope = Json::parse(line);
        MessageReader(envelope).get(message);
        match(
            message, [&](const Started& started) { listener.onStart(checked(started.spec)); },
            [&](const Answered& answered) { listener.onOutcome(checked(answered.spec), answered.outcome); },
            [&](const Traced& traced) { listener.onTrace(checked(traced.spec), traced.trace); },
            [&](const Findings& findings) { listener.onFindings(findings); },
            [&](const Worked& worked) { listener.onWork(worked.work); },
            [&](const Stage& stage) { listener.onStage(stage); },
            [](Mechanism mechanism) { noteUse(mechanism); }, [&](const JobEnd& end) { listener.onEnd(end); },
            [](const Refused& refused) { throw InputError(refused.where, refused.message, refused.hint); });
    } catch (const Json::exception&) {
        throw unreadable();
    } catch (const std::out_of_range&) {
        throw unreadable();
    }
}

}  // namespace fsmv
