#include "logic/sat/solver.h"

#include <cadical.hpp>

#include <exception>
#include <utility>

#include "tuning.h"

namespace fsmv {
namespace {

std::size_t work = 0;
std::function<void()> solverInterruption;

struct Multiplexer {
    Gate condition;
    Gate then;
    Gate otherwise;
};

/// The node as the negation of a choice, which takes fewer clauses and variables than its three gates.
std::optional<Multiplexer> negatedMultiplexerIn(Gate gate) {
    const Gate a = gate.left();
    const Gate b = gate.right();
    if (!a.isNegated() || !b.isNegated() || !a.isAnd() || !b.isAnd()) return std::nullopt;
    for (const auto& [condition, then] : {std::pair(a.left(), a.right()), std::pair(a.right(), a.left())}) {
        if (b.left() == !condition) return Multiplexer{condition, then, b.right()};
        if (b.right() == !condition) return Multiplexer{condition, then, b.left()};
    }
    return std::nullopt;
}

/// The operands of the node, and of the conjunctions below it that nothing else reads.
Gates operandsOf(Gate gate) {
    Gates operands{gate.left(), gate.right()};
    for (std::size_t i = 0; i < operands.size();) {
        const Gate inner = operands[i];
        if (inner.isAnd() && !inner.isNegated() && !inner.isShared() && !negatedMultiplexerIn(inner)) {
            operands[i] = inner.left();
            operands.push_back(inner.right());
        } else {
            ++i;
        }
    }
    return operands;
}

}  // namespace

class Solver::Backend : private CaDiCaL::Terminator, private CaDiCaL::Learner {
public:
    explicit Backend(Use use) {
        solver_.set("quiet", 1);
        // Otherwise each question asks the system for the time that the process has used.
        solver_.set("realtime", 1);
        solver_.set("profile", 0);
        solver_.set("phase", 0);
        if (use == Use::ManyEasyQuestions) {
            for (const char* option :
                 {"inprocessing", "lucky", "walk", "stabilize", "rephase", "compact", "chrono"})
                solver_.set(option, 0);
        }
        solver_.connect_terminator(this);
        solver_.connect_learner(this);
    }

    CaDiCaL::Solver* operator->() { return &solver_; }
    [[nodiscard]] std::size_t conflicts() const { return conflicts_; }

    void add(std::initializer_list<int> clause) {
        for (const int literal : clause) solver_.add(literal);
        solver_.add(0);
    }

    std::optional<bool> solve(std::size_t allowance, int variables) {
        constexpr int satisfiable = 10;
        constexpr int unsatisfiable = 20;
        workPerConflict_ =
            tuning::sat::leastWorkPerConflict + variables / tuning::sat::variablesPerUnitOfConflict;
        allowedUntil_ = work + allowance;
        const int answer = solver_.solve();
        if (failure_) std::rethrow_exception(failure_);
        addSatWork(tuning::sat::workPerQuestion + variables / (answer == satisfiable ? 2 : 8));
        if (answer != satisfiable && answer != unsatisfiable) return std::nullopt;
        return answer == satisfiable;
    }

private:
    // No exception may pass through the solver.
    bool terminate() override {
        try {
            addSatWork(tuning::sat::workPerPoll);
        } catch (...) {
            failure_ = std::current_exception();
        }
        return failure_ || work > allowedUntil_;
    }

    bool learning(int /*size*/) override {
        ++conflicts_;
        work += workPerConflict_;
        return false;
    }
    void learn(int /*literal*/) override {}

    CaDiCaL::Solver solver_;
    std::size_t conflicts_ = 0;
    std::size_t workPerConflict_ = 0;
    std::size_t allowedUntil_ = 0;
    std::exception_ptr failure_;
};

Solver::Solver(Use use) : backend_(std::make_unique<Backend>(use)), variables_{1}, variableCount_(1) {
    backend_->add({-1});
}

Solver::~Solver() = default;

int Solver::literalOf(Gate gate) {
    if (gate.node() >= variables_.size()) variables_.resize(gate.node() + 1);
    if (variables_[gate.node()] == 0) {
        variables_[gate.node()] = ++variableCount_;
        for (Gates open{gate}; !open.empty();) {
            const Gate next = open.back();
            open.pop_back();
            if (next.isAnd()) define(next, open);
        }
    }
    return gate.isNegated() ? -variables_[gate.node()] : variables_[gate.node()];
}

/// Adds the node's clauses, and to `open` its operands that have none yet.
void Solver::define(Gate gate, Gates& open) {
    const auto literal = [&](Gate operand) {
        int& variable = variables_[operand.node()];
        if (variable == 0) {
            variable = ++variableCount_;
            open.push_back(operand);
        }
        return operand.isNegated() ? -variable : variable;
    };
    work += tuning::sat::workPerGate;
    const int output = variables_[gate.node()];
    if (const auto choice = negatedMultiplexerIn(gate)) {
        const int condition = literal(choice->condition);
        const int then = literal(choice->then);
        const int otherwise = literal(choice->otherwise);
        for (const int sign : {1, -1}) {
            backend_->add({-condition, sign * then, sign * output});
            backend_->add({condition, sign * otherwise, sign * output});
            if (then != -otherwise) backend_->add({sign * then, sign * otherwise, sign * output});
        }
        return;
    }
    const Gates operands = operandsOf(gate);
    for (const Gate operand : operands) backend_->add({-output, literal(operand)});
    for (const Gate operand : operands) (*backend_)->add(-literal(operand));
    backend_->add({output});
}

void Solver::addClause(std::span<const Gate> gates) {
    for (const Gate gate : gates) literalOf(gate);
    for (const Gate gate : gates) (*backend_)->add(literalOf(gate));
    (*backend_)->add(0);
}

void Solver::add(Gate gate) {
    for (const Gate part : conjunctsOf(gate)) addClause(std::span(&part, 1));
}

void Solver::addClauseOnce(std::span<const Gate> gates) {
    once_.clear();
    for (const Gate gate : gates) once_.push_back(literalOf(gate));
    hasClauseOnce_ = true;
}

std::optional<bool> Solver::solveWithin(std::span<const Gate> assumed, std::size_t allowance) {
    for (const Gate gate : assumed) literalOf(gate);
    (*backend_)->reserve(variableCount_);
    for (const Gate gate : assumed) (*backend_)->assume(literalOf(gate));
    if (std::exchange(hasClauseOnce_, false)) {
        // The constant's variable is false, and keeps the clause from being empty.
        (*backend_)->constrain(1);
        for (const int literal : once_) (*backend_)->constrain(literal);
        (*backend_)->constrain(0);
    }
    return backend_->solve(allowance, variableCount_);
}

bool Solver::valueOf(Gate leaf) const {
    const int variable = leaf.node() < variables_.size() ? variables_[leaf.node()] : 0;
    return (variable != 0 && (*backend_)->val(variable) > 0) != leaf.isNegated();
}

bool Solver::needed(Gate assumption) const {
    const int variable = variables_.at(assumption.node());
    return (*backend_)->failed(assumption.isNegated() ? -variable : variable);
}

std::size_t Solver::conflicts() const {
    return backend_->conflicts();
}

std::size_t satWork() {
    return work;
}

void addSatWork(std::size_t more) {
    work += more;
    if (solverInterruption) solverInterruption();
}

void interruptSolversBy(std::function<void()> check) {
    solverInterruption = std::move(check);
}

}  // namespace fsmv
