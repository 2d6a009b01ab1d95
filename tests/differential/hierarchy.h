// The instances of a family, and what each name in them stands for. It is the same in every variant.
#pragma once

#include <deque>
#include <map>
#include <optional>

#include "edit.h"

namespace differential {

struct Instance;
struct Symbol;

/// In place of an element's position, which counts from 0 whatever the lower bound.
constexpr int noElement = -1;

/// A symbol, or one element of it.
struct Place {
    const Symbol* symbol;
    int element;

    bool operator==(const Place&) const = default;
    [[nodiscard]] bool covers(const Place& other) const {
        return symbol == other.symbol && (element == noElement || element == other.element);
    }
};

/// The part of its module that a term belongs to. At most one member is set, and none in a specification.
struct Part {
    /// The DEFINE or variable that it gives a value.
    Place valueOf{nullptr, noElement};
    const Instance* argumentOf = nullptr;
    std::string constraintKind{};

    [[nodiscard]] bool covers(const Part& other) const {
        return valueOf.covers(other.valueOf) && argumentOf == other.argumentOf &&
               constraintKind == other.constraintKind;
    }
};

/// Where a term stands.
struct Text {
    const Instance* instance = nullptr;
    /// The feature that wrote it.
    int feature = baseModel;
    Part part{};

    [[nodiscard]] Text in(const Part& other) const { return {instance, feature, other}; }
};

struct Symbol {
    enum class Kind { Variable, FrozenVariable, Input, Definition, Parameter, Submodule };

    Kind kind;
    /// Its name and type.
    const Term* declared;
    Text declaredIn;
    /// Of a variable or input; the elements of an array follow one another.
    int slot = 0;
    /// Of a DEFINE as first written, or the argument of a parameter.
    const Term* body = nullptr;
    Text bodyIn{};
    const Instance* submodule = nullptr;
    /// Of a variable or input, before any EXTEND.
    ValueSet values = everyValue;
};

struct Instance {
    std::string module;
    /// Its dotted name and a dot; empty for `main`.
    std::string prefix{};
    const Instance* parent = nullptr;
    /// The features that introduce it or an instance around it, and the last of those.
    Features owners = 0;
    int since = baseModel;
    /// The value of input 0 on its turns.
    int process = 0;
    std::map<std::string, Symbol> symbols{};
};

/// A name as it is spelt in an instance, or one element of it.
struct Reference {
    const Instance* instance;
    std::string path;
    int element;
};

/// The first symbol on a path that is not a submodule. If the path goes on, it is a parameter.
struct Lookup {
    const Symbol* symbol;
    std::string rest;
};

Lookup lookUp(const Reference& reference);
/// The same read, spelt with the argument where the path has the parameter.
Reference throughArgument(const Lookup& lookup, int element);
/// For a submodule, or a parameter that stands for one.
const Instance& instanceNamedBy(const Symbol& symbol);
/// The positions of an array's elements, or just `noElement`.
std::vector<int> elementsOf(const Term& term);

/// The features without which the text would not be there.
Features ownersOf(const Text& text);
/// The first place on a route that is not a parameter, or else the last.
Place pastParameters(const std::vector<Place>& route);

/// It points into the family.
class Hierarchy {
public:
    explicit Hierarchy(const Family& source);
    Hierarchy(const Hierarchy&) = delete;
    Hierarchy& operator=(const Hierarchy&) = delete;

    /// Nothing unless the term is just a name, or an element with a constant index.
    [[nodiscard]] std::optional<Reference> referenceIn(const Term& term, const Instance& instance,
                                                       int element) const;
    /// The parameters and DEFINEs that only pass this read on, in order, and last what they name.
    [[nodiscard]] std::vector<Place> route(Reference reference) const;
    /// The route of the target of an assignment or a change.
    [[nodiscard]] std::vector<Place> routeOfTarget(const Term& target, const Instance& instance,
                                                   int element) const;

    /// What the word after IN stands for.
    [[nodiscard]] Part partNamed(const std::string& place, const Text& text) const;

    const Family& family;
    /// By feature.
    std::vector<std::vector<Edit>> edits;
    /// `main` is the first.
    std::deque<Instance> instances;
    /// How many values each slot has. Input 0 says which process runs.
    std::vector<int> stateSizes;
    std::vector<int> inputSizes{1};

private:
    [[nodiscard]] const Line& headerOf(const std::string& module, int feature) const;
    void declareAll(Instance& instance);
    Symbol variable(const Line& line, const Text& text);
    Symbol submodule(const Line& line, const Text& text);
};

}  // namespace differential
