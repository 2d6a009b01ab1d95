#include "syntax/tree_builder.h"

#include <fmt/core.h>

#include <map>

#include "syntax/diagnostic.h"
#include "syntax/parser.h"
#include "syntax/psl.h"

namespace fsmv {
namespace {

Op prefixOperator(std::string_view spelling, std::size_t operandCount) {
    static const std::map<std::string_view, Op> bounded{
        {"EBF", Op::EF}, {"ABF", Op::AF}, {"EBG", Op::EG}, {"ABG", Op::AG}};
    const std::optional<Op> op = operatorSpelt(spelling, /*infix=*/false);
    if (!op) return bounded.at(spelling);
    if (*op == Op::Exists && operandCount > 1) return Op::EU;
    if (*op == Op::Forall && operandCount > 1) return Op::AU;
    return *op;
}

/// A bound is written before the last operand, and kept after it.
void moveBoundLast(Op op, Exprs& operands) {
    const std::size_t unbounded = op == Op::EU || op == Op::AU || notationOf(op).form == Form::Infix ? 2 : 1;
    if (isTemporal(op) && operands.size() > unbounded)
        std::swap(operands[unbounded - 1], operands[unbounded]);
}

/// On one line, and without comments.
std::string withoutLayout(std::string_view text) {
    std::string plain;
    while (!text.empty()) {
        const std::string_view end = text.starts_with("/--") ? "--/" : "\n";
        const bool isInName =
            !plain.empty() &&
            (std::isalnum(static_cast<unsigned char>(plain.back())) != 0 || plain.back() == '_');
        const bool isComment = text.starts_with("/--") || (text.starts_with("--") && !isInName);
        const bool isBlank = isComment || std::isspace(static_cast<unsigned char>(text.front())) != 0;
        if (!isBlank || !plain.ends_with(' ')) plain += isBlank ? ' ' : text.front();
        text.remove_prefix(isComment ? std::min(text.find(end, 2), text.size() - end.size()) + end.size()
                                     : 1);
    }
    return plain.substr(0, plain.find_last_not_of(' ') + 1);
}

/// Columns as an editor shows them, with a tab stop at every eighth.
struct Margin {
    std::size_t column = 0;
    std::size_t indent = 0;  ///< of the line

    [[nodiscard]] bool startsLine() const { return column == indent; }
};

Margin marginOf(const Source& source, const char* place) {
    constexpr std::size_t tabWidth = 8;
    const std::string_view before(source.text.data(), place);
    Margin margin;
    for (const char letter : before.substr(before.rfind('\n') + 1)) {
        const bool isIndent = margin.startsLine() && (letter == ' ' || letter == '\t');
        margin.column += letter == '\t' ? tabWidth - margin.column % tabWidth : 1;
        if (isIndent) margin.indent = margin.column;
    }
    return margin;
}

}  // namespace

std::string TreeBuilder::nameFor(std::string_view text) const {
    const bool collides = readsCmu() && isReservedWord(text.substr(0, text.find_last_not_of('_') + 1));
    return std::string(text) + (collides ? "_" : "");
}

Expr TreeBuilder::pop() {
    const Expr top = operands_.back();
    operands_.pop_back();
    return top;
}

void TreeBuilder::descend(std::string_view place) {
    checkNesting(++nesting_, at(place));
}

std::pair<TreeBuilder::Head, Exprs> TreeBuilder::close(std::size_t operandsBefore) {
    const Head head = heads_.back();
    heads_.pop_back();
    const auto first = operands_.begin() + static_cast<std::ptrdiff_t>(head.firstOperand - operandsBefore);
    Exprs operands(first, operands_.end());
    operands_.erase(first, operands_.end());
    return {head, std::move(operands)};
}

void TreeBuilder::closePrefixed() {
    auto [head, operands] = close(0);
    const Op op = prefixOperator(head.spelling, operands.size());
    const int arity = notationOf(op).arity;
    if (arity != 0 && std::cmp_not_equal(operands.size(), arity)) {
        throw InputError(at(head.spelling), fmt::format("`{}` takes {}", head.spelling,
                                                        arity == 1 ? "one argument" : "two arguments"));
    }
    moveBoundLast(op, operands);
    push(written(op, operands, at(head.spelling)));
}

void TreeBuilder::closeInfixed() {
    auto [head, operands] = close(1);
    const Location where = at(head.spelling);
    if (head.spelling == "[") {
        push(operands.size() == 2 ? written(Op::Index, operands, operands[0]->where)
                                  : written(Op::Slice, operands, where));
        return;
    }
    if (head.spelling == "notin") return push(written(Op::Not, {written(Op::In, operands, where)}, where));
    const Op op = head.spelling == "," ? Op::Range : operatorSpelt(head.spelling, /*infix=*/true).value();
    if (op == Op::Implies) {
        Expr conclusion = operands.back();
        for (std::size_t i = operands.size() - 1; i-- > 0;)
            conclusion = written(op, {operands[i], conclusion}, where);
        push(conclusion);
        return;
    }
    moveBoundLast(op, operands);
    push(written(op, operands, where, {},
                 readsCmu() && isAnyOf(op, Op::Divide, Op::Mod) ? CmuRounding : Unmarked));
}

void TreeBuilder::closeType() {
    static const std::map<std::string_view, Op> types{
        {"boolean", Op::BooleanType},   {"word", Op::UnsignedType}, {"Word", Op::UnsignedType},
        {"unsigned", Op::UnsignedType}, {"signed", Op::SignedType}, {"{", Op::Set},
        {"array", Op::ArrayType},       {"process", Op::Process},   {"", Op::Instance}};
    const auto [head, operands] = close(0);
    push(written(types.at(head.spelling), operands, at(head.spelling)));
}

void TreeBuilder::closeFunction() {
    const auto [head, operands] = close(0);
    push(written(head.spelling == "count" ? Op::Count : Op::Function, operands, at(head.spelling),
                 head.spelling));
}

void TreeBuilder::closePsl(std::size_t operandsBefore) {
    const auto [head, operands] = close(operandsBefore);
    push(written(Op::Psl, operands, at(head.spelling), head.spelling));
}

void TreeBuilder::takePsl(std::string_view text) {
    const LoweredPsl lowered = lowerPsl(pop());
    push(lowered.formula);
    section_ = lowered.section;
    pending_.shownAs = withoutLayout(text);
    pending_.isFromPsl = true;
}

void TreeBuilder::takeCondition(std::string_view text) {
    nextCondition_ = pop();
    lastIf_ = text.data();
}

void TreeBuilder::takeElse(std::string_view keyword) {
    nextCondition_ = written(Op::Not, {condition_}, at(keyword));
}

void TreeBuilder::takeTreatedPlace() {
    const Expr place = pop();
    for (Item& clause : std::span(modules_->back().items).subspan(firstOfSection_)) clause.place = place;
}

void TreeBuilder::checkIndentation(std::string_view keyword) {
    if (nextCondition_) {
        lastClause_ = keyword.data();
        return;
    }
    if (lastIf_ == nullptr) return;
    const Margin condition = marginOf(source_, lastIf_);
    const Margin governed = marginOf(source_, lastClause_);
    const Margin own = marginOf(source_, keyword.data());
    const bool linesUp =
        governed.startsLine() && own.column >= governed.column && own.column > condition.indent;
    if (own.column <= condition.column && !linesUp) {
        lastIf_ = nullptr;
        return;
    }
    program_.warnings.push_back(remarkAt(
        at(keyword), Concern::IndentedClause,
        fmt::format(
            "this {0} is indented under an IF that does not govern it, so it always applies; repeat the "
            "IF, or leave out the word {0} to join it to the clause before",
            keyword),
        program_.features.back().name));
}

void TreeBuilder::startSection(std::string_view keyword) {
    section_ = sectionSpelt(keyword).value();
    keyword_ = at(keyword);
    declaresParameters_ = keyword == "PARAMETER";
    if (declaresParameters_ && modules_->back().name != "main") {
        throw InputError(keyword_, "PARAMETER is a section of main",
                         "pass the parameter as an argument, or make one of a FROZENVAR here with "
                         "--parameter INSTANCE.NAME");
    }
    firstOfSection_ = modules_->back().items.size();
    if (section_ != Section::Extend) checkIndentation(keyword);
    condition_ = std::exchange(nextCondition_, {});
}

void TreeBuilder::finishItem(std::string_view text) {
    Item item = std::exchange(pending_, {});
    item.section = section_;
    item.isParameter = declaresParameters_;
    item.where = isSpecification(section_) ? keyword_ : at(text);
    if (section_ == Section::Compassion) item.extra = pop();
    if (section_ == Section::Impose || section_ == Section::Treat) item.extra = condition_;
    if (section_ != Section::Constants && section_ != Section::Isa) item.value = pop();
    if (!isConstraint(section_) && !isSpecification(section_) && !item.place) item.name = pop();
    if (item.name && !isPath(assignedName(item.name))) throw InputError(item.where, "expected a name here");
    modules_->back().items.push_back(std::move(item));
}

void TreeBuilder::finishModuleHeader() {
    lastIf_ = nullptr;
    const Exprs names = std::exchange(operands_, {});
    Module module{std::string(names.front()->text), names.front()->where};
    if (names.size() > 1) module.parameters = Exprs(names.begin() + 1, names.end());
    modules_->push_back(std::move(module));
}

void TreeBuilder::startFeature(std::string_view name) {
    program_.features.push_back({std::string(name), at(name)});
}

void TreeBuilder::startAdditions(std::string_view place) {
    modules_ = &program_.additions;
    modules_->push_back({"main", at(place)});
}

void TreeBuilder::startPart(std::vector<Module> FeatureBlock::*part, std::string_view keyword) {
    lastIf_ = nullptr;
    modules_ = &(program_.features.back().*part);
    modules_->push_back({"main", at(keyword)});
}

}  // namespace fsmv
