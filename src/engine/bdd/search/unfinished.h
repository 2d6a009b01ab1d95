#pragma once

#include <algorithm>
#include <map>
#include <vector>

#include "logic/bdd/bdd.h"

namespace fsmv {

/// Searches that may be interrupted, by the sets that define them. Asking for one again goes on where it was.
template <class Search>
class Unfinished {
public:
    using Sets = std::vector<Bdd>;

    /// `finish` gets the search, which `arguments` make if there is none yet. It is forgotten once that
    /// returns.
    template <class Finish, class... Arguments>
    Bdd run(const Sets& sets, const Finish& finish, Arguments&&... arguments) {
        const auto entry = searches_.try_emplace(sets, std::forward<Arguments>(arguments)...).first;
        Bdd result = finish(entry->second);
        searches_.erase(entry);
        return result;
    }

    [[nodiscard]] bool has(const Sets& sets) const { return searches_.contains(sets); }

private:
    struct ByNodes {
        bool operator()(const Sets& a, const Sets& b) const {
            return std::ranges::lexicographical_compare(a, b, {}, &Bdd::id, &Bdd::id);
        }
    };

    std::map<Sets, Search, ByNodes> searches_;
};

}  // namespace fsmv
