// Turns the grammar's matches into expressions, modules and features. It knows nothing of PEGTL.
#pragma once

#include <utility>

#include "syntax/module.h"

namespace fsmv {

class TreeBuilder {
public:
    TreeBuilder(const Source& source, Program& program, Section section = Section::Var)
        : source_(source), program_(program), modules_(&program.modules), section_(section) {}

    [[nodiscard]] bool readsCmu() const { return program_.dialect == InputDialect::Cmu; }
    [[nodiscard]] bool readsLinearFormula() const {
        return section_ == Section::LtlSpec || section_ == Section::CtlStarSpec;
    }
    /// A name of CMU SMV that NuSMV reserves gets an underscore, and so does one that this would collide
    /// with.
    [[nodiscard]] std::string nameFor(std::string_view text) const;

    [[nodiscard]] const Source& source() const { return source_; }
    [[nodiscard]] Location at(std::string_view text) const { return source_.at(text.data()); }

    void push(Expr expr) { operands_.push_back(expr); }
    Expr pop();
    void descend(std::string_view place);
    void ascend() { --nesting_; }

    /// A construct owns the operands that are pushed between `open` and its `close...`.
    void open(std::string_view spelling) { heads_.push_back({spelling, operands_.size()}); }
    void closePrefixed();
    void closeInfixed();
    void closeType();
    void closeFunction();
    void closePslPrefixed() { closePsl(0); }
    void closePslInfixed() { closePsl(1); }
    /// Replaces the formula that is on top by its meaning.
    void takePsl(std::string_view text);

    void startSection(std::string_view keyword);
    void takeSpecName() { pending_.name = pop(); }
    void takeSpecContext() { pending_.extra = pop(); }
    void takeCondition(std::string_view text);
    void takeElse(std::string_view keyword);
    void takeImposedKind() { pending_.place = pop(); }
    void takeTreatedPlace();
    void finishItem(std::string_view text);
    void finishModuleHeader();

    void startFeature(std::string_view name);
    void startPart(std::vector<Module> FeatureBlock::*part, std::string_view keyword);
    void startAdditions(std::string_view place);
    void returnToModules() { modules_ = &program_.modules; }

private:
    struct Head {
        std::string_view spelling;
        std::size_t firstOperand;
    };

    void closePsl(std::size_t operandsBefore);
    void checkIndentation(std::string_view keyword);
    std::pair<Head, Exprs> close(std::size_t operandsBefore);

    const Source& source_;
    Program& program_;
    std::vector<Module>* modules_;
    std::vector<Head> heads_;
    Exprs operands_;
    unsigned nesting_ = 0;
    Section section_;
    bool declaresParameters_ = false;
    Location keyword_ = Location::Nowhere;
    std::size_t firstOfSection_ = 0;  ///< among the items of the current module
    Item pending_;
    Expr condition_;
    Expr nextCondition_;
    /// The last `IF` and its clause, until something else follows them.
    const char* lastIf_ = nullptr;
    const char* lastClause_ = nullptr;
};

}  // namespace fsmv
