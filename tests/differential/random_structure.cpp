// The modules are `main`, `cell(p, q, o)` and `box(r)`. The parameter `q` is an array, and `o` is `main` or a
// box; a cell may lack either. Both `main` and `cell` may have a box.
#include <algorithm>

#include "draft.h"

namespace differential {
namespace {

class StructureMaker {
public:
    explicit StructureMaker(Draft& draft) : draft_(draft), hasWords_(draft.percent(40)) {}

    void run() {
        const int arrays = draft_.pick(std::vector{0, 0, 1, 1, 1, 2});
        const int cells = draft_.pick(std::vector{0, 1, 1, 1, 2, 2});
        declare("main", baseModel, "VAR", named("x0", arrays == 2 ? Sort::Boolean : anySort()));
        if (draft_.percent(12)) declare("main", baseModel, "FROZENVAR", named("z", extensibleSort()));
        const Sort elements = arrays == 1 && cells < 2 && draft_.percent(50) ? anySort() : Sort::Boolean;
        for (int i = 0; i < arrays; ++i)
            declare("main", baseModel, "VAR", named("a" + std::to_string(i), elements, /*isArray=*/true));
        if (draft_.percent(25)) declare("main", baseModel, "IVAR", named("i", anySort()));
        if (draft_.percent(30)) define("main", baseModel);
        if (draft_.percent(25)) addBox("main", draft_.percent(75) ? baseModel : draft_.anyFeature());
        if (cells != 0) addCells(cells);
        if (draft_.percent(35)) declare("main", draft_.anyFeature(), "VAR", named("n"));
        for (int i = 1, count = 1 + draft_.below(3); i < count; ++i)
            declare("main", baseModel, draft_.percent(10) ? "FROZENVAR" : "VAR",
                    named("x" + std::to_string(i), anySort()));
        for (int count = draft_.below(3); count > 0; --count)
            define("main", draft_.percent(85) ? baseModel : draft_.anyFeature());
        if (arrays != 0 && draft_.percent(70)) {
            const Term index = constant(Sort::Index, draft_.family.lowerBound + draft_.below(arrayLength));
            draft_.attemptLines(baseModel, {{"main", "DEFINE", named("k", Sort::Index), {index}}});
        }
    }

private:
    Sort anySort() {
        if (hasWords_ && draft_.percent(60)) return draft_.percent(55) ? Sort::Unsigned : Sort::Signed;
        return draft_.pick(
            std::vector{Sort::Boolean, Sort::Boolean, Sort::Number, Sort::Number, Sort::Colour});
    }

    Sort extensibleSort() { return draft_.percent(60) ? Sort::Number : Sort::Colour; }

    void declare(const std::string& module, int feature, const std::string& section, const Term& name) {
        draft_.attemptLines(feature, {{module, section, name}});
    }

    /// Often just a name, so that a TREAT has aliases to see through and a submodule has variables to assign.
    Term valueLike(const Term& example, const Vocabulary& names) {
        const Scope scope = names.state();
        if (example.isArray) return draft_.array(example.sort, scope, draft_.below(2));
        const std::vector<Term> variables =
            those(names.ownVariables, [&](const Term& name) { return name.sort == example.sort; });
        if (variables.empty() || draft_.percent(35))
            return draft_.single(example.sort, scope, draft_.below(3));
        return draft_.fixedPart(draft_.pick(variables), scope);
    }

    void define(const std::string& module, int feature) {
        const Vocabulary names = draft_.vocabulary(module, feature);
        Term name = draft_.pick(names.readable);
        name.name = "d" + std::to_string(definitionCount_++);
        name.isArray = name.isArray && draft_.percent(75);
        Term body = valueLike(name, names);
        // An array that is written out starts at 0.
        if (name.isArray && draft_.family.lowerBound == 0 && draft_.percent(35))
            body = {.op = "array",
                    .sort = name.sort,
                    .args = {draft_.single(name.sort, names.state(), 1),
                             draft_.single(name.sort, names.state(), 0)},
                    .isArray = true};
        draft_.attemptLines(feature, {{module, "DEFINE", name, {body}}});
    }

    void addBox(const std::string& module, int feature) {
        const Term argument = valueLike(named("r"), draft_.vocabulary(module, feature));
        std::vector<Line> lines{{module, "instance", named("m", Sort::Instance), {argument}, "box"}};
        if (std::ranges::count(draft_.modulesFor(feature), "box") == 0) {
            lines.push_back({"box", "MODULE", {}, {named("r")}});
            lines.push_back({"box", "VAR", named("u")});
            lines.push_back({"box", "DEFINE", named("e"), {named("u")}});
        }
        if (draft_.attemptLines(feature, lines) && module == "main" && feature == baseModel)
            hasBoxInMain_ = true;
    }

    std::vector<Term> cellParameters() {
        const Vocabulary names = draft_.vocabulary("main", baseModel);
        std::vector<Term> parameters{named("p", draft_.pick(names.ownVariables).sort)};
        const std::vector<Term> arrays =
            those(names.ownVariables, [](const Term& name) { return name.isArray; });
        if (!arrays.empty() && draft_.percent(70))
            parameters.push_back(named("q", arrays[0].sort, /*isArray=*/true));
        if (hasBoxInMain_ || draft_.percent(40)) parameters.push_back(named("o", Sort::Instance));
        return parameters;
    }

    void addCells(int count) {
        const std::vector<Term> parameters = cellParameters();
        const std::string section = draft_.percent(45) ? "process" : "instance";
        const Term other = named(hasBoxInMain_ && draft_.percent(80) ? "m" : "self", Sort::Instance);
        const int lastSince = draft_.percent(45) ? draft_.anyFeature() : baseModel;
        const int moduleSince = count == 1 && draft_.percent(40) ? lastSince : baseModel;
        Term variable = named("v", count == 2 || draft_.percent(40) ? Sort::Boolean : anySort());
        if (draft_.percent(20)) variable.sort = extensibleSort();
        const std::vector<Line> module{{"cell", "MODULE", {}, parameters}, {"cell", "VAR", variable}};
        for (int i = 0; i < count; ++i) {
            const int feature = i == count - 1 ? lastSince : baseModel;
            const Vocabulary names = draft_.vocabulary("main", feature);
            Line instance{"main", section, named("c" + std::to_string(i), Sort::Instance), {}, "cell"};
            for (const Term& parameter : parameters)
                instance.terms.push_back(parameter.sort == Sort::Instance ? other
                                                                          : valueLike(parameter, names));
            const bool isAdded = draft_.attempt([&](Family& family) {
                if (i == 0) std::ranges::copy(module, std::back_inserter(family.linesOf(moduleSince)));
                family.linesOf(feature).push_back(instance);
            });
            if (i == 0 && !isAdded) return;
        }
        fillCell(moduleSince, section == "process");
    }

    void fillCell(int feature, bool isProcess) {
        const bool hasBox =
            std::ranges::count(draft_.modulesFor(draft_.family.featureCount() - 1), "box") != 0;
        if ((!hasBox || hasBoxInMain_) && draft_.percent(20)) addBox("cell", feature);
        for (int count = draft_.below(3); count > 0; --count) define("cell", feature);
        if (isProcess && draft_.percent(60))
            draft_.attemptLines(feature, {{"cell", "FAIRNESS", {}, {named("running")}}});
    }

    Draft& draft_;
    bool hasWords_;
    bool hasBoxInMain_ = false;
    int definitionCount_ = 0;
};

}  // namespace

void addStructure(Draft& draft) {
    StructureMaker(draft).run();
}

}  // namespace differential
