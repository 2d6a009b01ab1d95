#include <algorithm>

#include "draft.h"

namespace differential {
namespace {

using Words = std::vector<std::string>;

class BehaviourMaker {
public:
    explicit BehaviourMaker(Draft& draft) : draft_(draft) {}

    // Assignments from afar come first, while there are variables left to assign.
    void run() {
        const std::vector<Line> variables = declared(isVariable);
        for (const Line& header : declared([](const Line& line) { return line.section == "MODULE"; })) {
            const int feature = since(header);
            const bool isMain = header.module == "main";
            if (draft_.percent(isMain ? 15 : 75)) assignAny(header.module, feature);
            if (draft_.percent(isMain ? 40 : 30)) constrain(header.module, feature);
            if (!isMain && draft_.percent(40)) specify(header.module, feature, anyLogic());
        }
        for (int feature = 0; feature < draft_.family.featureCount(); ++feature) introduce(feature);
        for (const Line& variable : variables) {
            if (variable.section != "IVAR") assignOwn(variable);
        }
        if (draft_.percent(25)) addRule(baseModel);
        for (const std::string section :
             {"CTLSPEC", "CTLSPEC", "CTLSPEC", "LTLSPEC", "LTLSPEC", "CTLSTARSPEC", "INVARSPEC"})
            specify("main", baseModel, section);
    }

private:
    template <class Test>
    [[nodiscard]] std::vector<Line> declared(Test isWanted) const {
        std::vector<Line> lines;
        for (int feature = baseModel; feature < draft_.family.featureCount(); ++feature)
            std::ranges::copy_if(draft_.family.linesOf(feature), std::back_inserter(lines), isWanted);
        return lines;
    }

    [[nodiscard]] int since(const Line& declaration) const {
        const auto isSame = [&](const Line& line) {
            return line.module == declaration.module && line.section == declaration.section &&
                   line.subject.name == declaration.subject.name;
        };
        int feature = baseModel;
        while (std::ranges::none_of(draft_.family.linesOf(feature), isSame)) ++feature;
        return feature;
    }

    std::string anyLogic() {
        return draft_.pick(Words{"CTLSPEC", "CTLSPEC", "LTLSPEC", "INVARSPEC", "CTLSTARSPEC"});
    }

    void introduce(int feature) {
        const std::string module = draft_.percent(60) ? "main" : draft_.pick(draft_.modulesFor(feature));
        if (draft_.percent(20)) assignAny(module, feature);
        if (draft_.percent(12)) constrain(module, feature);
        if (draft_.percent(20)) specify(module, feature, anyLogic());
        if (draft_.percent(5)) addRule(feature);
    }

    void assign(const std::string& module, int feature, const std::string& timing, const Term& name,
                const Vocabulary& names) {
        for (int tries = name.isArray ? 4 : 3; tries > 0; --tries) {
            const Line line = draft_.lineFor(module, timing, name, draft_.scopeFor(timing, names));
            if (draft_.attemptLines(feature, {line}) && line.subject.op == "name") return;
        }
    }

    void assignAny(const std::string& module, int feature) {
        const Vocabulary names = draft_.vocabulary(module, feature);
        const std::string timing = draft_.pick(Words{"next", "next", "next", "next", "init", "always"});
        const Term name = draft_.pick(names.assignable);
        assign(module, feature, timing, name, names);
    }

    void assignOwn(const Line& variable) {
        const int feature = since(variable);
        const Vocabulary names = draft_.vocabulary(variable.module, feature);
        for (const std::string timing : {"always", "init", "next"}) {
            if (draft_.percent(timing == "always" ? 10 : 82))
                assign(variable.module, feature, timing, variable.subject, names);
        }
    }

    void addRule(int feature) {
        const Term rule{
            draft_.pick(Words{"|", "->", "<->"}), Sort::Boolean, {draft_.feature(), draft_.feature()}};
        draft_.family.linesOf(feature).push_back({"main", "RULE", {}, {rule}});
    }

    void constrain(const std::string& module, int feature) {
        const Vocabulary names = draft_.vocabulary(module, feature);
        do {
            const std::string section =
                draft_.pick(Words{"TRANS", "TRANS", "INIT", "INVAR", "FAIRNESS", "JUSTICE", "COMPASSION"});
            draft_.family.linesOf(feature).push_back(draft_.constraintFor(module, section, names));
        } while (draft_.percent(25));
    }

    void specify(const std::string& module, int feature, const std::string& section) {
        // Some read what later features introduce.
        Vocabulary names =
            draft_.vocabulary(module, draft_.percent(50) ? feature : draft_.family.featureCount());
        // In these, NuSMV 2.7 looks for the names of an index in `main`.
        if (module != "main" && (section == "LTLSPEC" || section == "INVARSPEC"))
            std::erase_if(names.readable, [](const Term& name) { return name.isArray; });
        const bool readsSteps = (section == "LTLSPEC" || section == "INVARSPEC") && draft_.percent(25);
        Scope scope = readsSteps ? names.turn() : names.state();
        if (readsSteps) scope.later = names.readable;
        const Term formula = draft_.formula(section, scope, 1 + draft_.below(3));
        draft_.family.linesOf(feature).push_back(
            {module, section, named("s" + std::to_string(specCount_++)), {formula}});
    }

    Draft& draft_;
    int specCount_ = 0;
};

}  // namespace

void addBehaviour(Draft& draft) {
    BehaviourMaker(draft).run();
}

}  // namespace differential
