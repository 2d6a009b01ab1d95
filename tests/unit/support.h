#pragma once

#include <gtest/gtest.h>

#include "compose/composition.h"
#include "elaborate/flatten.h"
#include "syntax/diagnostic.h"
#include "syntax/parser.h"

namespace fsmv {

inline Program parsed(std::string_view text) {
    Program program;
    parseInto(program, addSource("test.smv", text));
    return program;
}

inline Family familyOf(std::string_view text) {
    return flatten(compose(parsed(text)));
}

/// The rendered error, or nothing if `attempt` throws none.
inline std::string refusalOf(const std::function<void()>& attempt) {
    try {
        attempt();
    } catch (const InputError& error) {
        return error.render();
    }
    return {};
}

}  // namespace fsmv
