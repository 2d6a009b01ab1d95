// The one expression type, for text as written and for flat models alike.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "syntax/assertion.h"
#include "syntax/cancellation.h"
#include "syntax/operators.h"
#include "syntax/source.h"

namespace fsmv {

/// `Mixed` is an enumeration of both numbers and symbols. Text as written has no type.
enum class Kind : std::uint8_t { None, Boolean, Integer, Symbolic, Mixed, Unsigned, Signed, Array };

struct Type {
    Kind kind = Kind::None;
    bool isSet = false;
    std::uint16_t width = 0;  ///< of a word
    std::int32_t low = 0;     ///< bounds on the numbers among the values
    std::int32_t high = 0;

    [[nodiscard]] bool isWord() const { return kind == Kind::Unsigned || kind == Kind::Signed; }
    [[nodiscard]] bool hasNumbers() const { return kind == Kind::Integer || kind == Kind::Mixed; }
    bool operator==(const Type&) const = default;
};

/// What occurs somewhere in a flat expression.
enum Trait : std::uint8_t {
    ReadsState = 1,
    ReadsInput = 2,
    ReadsFeature = 4,
    ReadsNext = 8,
    HasTemporal = 16,
    MayFail = 32,  ///< a case without a default, a division or a shift
    ReadsStep = ReadsInput | ReadsNext,
};

/// What sets a node apart from others with its operator.
enum Mark : std::int64_t {
    Unmarked,
    SignedWord,
    ElementChoice,  ///< a `Case` that chooses an element of an array
    FeatureHandle,  ///< a `Name` that the composer wrote for the instance of the features
    CmuRounding,    ///< a `Divide` or `Mod` of CMU SMV, which corrects a negative remainder
};

struct Node;

/// An immutable node, cheap to copy and valid until the program ends. Equal flat expressions are
/// one node, so comparing them is constant time and passes can memoise on them.
class Expr {
public:
    Expr() = default;
    explicit Expr(const Node* node) : node_(node) {}

    explicit operator bool() const { return node_ != nullptr; }
    const Node* operator->() const { return node_; }
    const Node& operator*() const { return *node_; }
    bool operator==(const Expr&) const = default;

    [[nodiscard]] inline bool is(Op op) const;
    [[nodiscard]] inline bool has(unsigned traits) const;
    [[nodiscard]] inline bool isConstant() const;
    [[nodiscard]] inline std::size_t size() const;
    [[nodiscard]] inline Expr operator[](std::size_t index) const;
    [[nodiscard]] inline const Expr* begin() const;
    [[nodiscard]] inline const Expr* end() const;

    // Each of these reads the payload of one kind of node.
    [[nodiscard]] inline std::int64_t number() const;
    /// A parameter has an index for each of its bits, and this is the lowest bit's.
    [[nodiscard]] inline std::size_t featureIndex() const;
    [[nodiscard]] inline std::size_t featureWidth() const;
    /// Of an array.
    [[nodiscard]] inline std::int64_t firstIndex() const;
    [[nodiscard]] inline Mark mark() const;

private:
    const Node* node_ = nullptr;
};

using Exprs = std::vector<Expr>;

struct Node {
    Op op = Op::False;
    std::uint8_t traits = 0;
    Type type{};
    Location where = Location::Nowhere;  ///< of a flat node, its first occurrence
    std::uint32_t depth = 0;
    std::int64_t payload = 0;  ///< only to be copied; `Expr` has an accessor for each meaning
    std::string_view text{};
    std::span<const Expr> operands{};
};

bool Expr::is(Op op) const {
    return node_->op == op;
}
bool Expr::has(unsigned traits) const {
    return (node_->traits & traits) != 0;
}
bool Expr::isConstant() const {
    return fsmv::isConstant(node_->op);
}
std::size_t Expr::size() const {
    return node_->operands.size();
}
Expr Expr::operator[](std::size_t index) const {
    FSMV_ASSERT(index < size());
    return node_->operands[index];
}
const Expr* Expr::begin() const {
    return node_->operands.data();
}
const Expr* Expr::end() const {
    return begin() + size();
}
std::int64_t Expr::number() const {
    FSMV_ASSERT(is(Op::Integer));
    return node_->payload;
}
std::size_t Expr::featureIndex() const {
    // A feature model's constraints have names in place of variables.
    FSMV_ASSERT(is(Op::Name) || (is(Op::Variable) && has(ReadsFeature)));
    return static_cast<std::uint32_t>(node_->payload);
}
std::size_t Expr::featureWidth() const {
    FSMV_ASSERT(is(Op::Variable) && has(ReadsFeature));
    return static_cast<std::size_t>(node_->payload >> 32) + 1;
}
std::int64_t Expr::firstIndex() const {
    FSMV_ASSERT(is(Op::Array));
    return node_->payload;
}
Mark Expr::mark() const {
    FSMV_ASSERT(isAnyOf(node_->op, Op::Word, Op::Case, Op::Name, Op::Divide, Op::Mod));
    return static_cast<Mark>(node_->payload);
}

[[nodiscard]] inline std::int64_t featurePayload(std::size_t index, std::size_t width) {
    return static_cast<std::int64_t>(index | (width - 1) << 32);
}

/// A node of text as written. Each has its own location, so none is shared.
[[nodiscard]] Expr written(Op op, std::span<const Expr> operands, Location where, std::string_view text = {},
                           std::int64_t payload = 0);
[[nodiscard]] inline Expr written(Op op, std::initializer_list<Expr> operands, Location where,
                                  std::string_view text = {}, std::int64_t payload = 0) {
    return written(op, std::span(operands), where, text, payload);
}
[[nodiscard]] inline Expr writtenName(std::string_view name, Location where) {
    return written(Op::Name, {}, where, name);
}

/// The one node that equals `node` in all but its location.
[[nodiscard]] Expr intern(const Node& node);

/// A written node with `change` applied to each operand; the same node if none changes.
[[nodiscard]] Expr mapWritten(Expr expr, const std::function<Expr(Expr)>& change);

}  // namespace fsmv

template <>
struct std::hash<fsmv::Expr> {
    std::size_t operator()(fsmv::Expr expr) const noexcept {
        return std::hash<const void*>{}(expr.operator->());
    }
};

namespace fsmv {

template <class Value>
using ExprMap = std::unordered_map<Expr, Value>;
using ExprSet = std::unordered_set<Expr>;

/// Calls `visit` once on each node that `seen` lacks, operands first.
template <class Set>
void visitOnce(Expr expr, Set& seen, const std::function<void(Expr)>& visit) {
    if (!expr || !seen.insert(expr).second) return;
    for (const Expr operand : expr) visitOnce(operand, seen, visit);
    visit(expr);
}

/// The entry for `key`, computed on first use. `compute` may add other entries.
template <class Map, class Compute>
const typename Map::mapped_type& memoised(Map& memo, const typename Map::key_type& key, Compute compute) {
    if (const auto found = memo.find(key); found != memo.end()) return found->second;
    throwIfCancelled();
    auto value = compute();
    return memo.emplace(key, std::move(value)).first->second;
}

}  // namespace fsmv
