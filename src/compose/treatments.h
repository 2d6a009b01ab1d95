// TREAT: what each read of a name turns into.
#pragma once

#include <map>
#include <string>

#include "syntax/module.h"

namespace fsmv {

/// Counts the features applied so far; the base model is era 0.
using Era = std::size_t;

/// One branch that a feature puts in front of a value.
struct Branch {
    Era era;
    Expr guard;
    Expr value;
};

/// The TREATs of one module. Each becomes a DEFINE that falls back on the next TREAT of its name, and
/// text is rewritten once, at the end. Rewriting after every feature would take quadratic time.
class Treatments {
public:
    /// `newName` supplies the DEFINE's name, unless this feature has treated `path` already.
    void add(Expr path, const Branch& branch, const std::function<std::string()>& newName);

    /// `expr`, written in `era`, as all later features leave it.
    [[nodiscard]] Expr apply(Expr expr, Era era) const;
    [[nodiscard]] std::vector<Item> definitions() const;

private:
    struct Treatment {
        Expr path;
        std::string name;
        std::vector<Branch> branches;
    };

    [[nodiscard]] const Treatment* firstAfter(const std::string& key, Era era) const;
    [[nodiscard]] Expr applyToElement(Expr read, Era era) const;

    std::vector<Treatment> all_;
    std::map<std::string, std::vector<std::size_t>> byKey_;
};

}  // namespace fsmv
