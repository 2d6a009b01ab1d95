// Invariants of the program itself. They are checked in every build, since no answer is better than a wrong
// one.
#pragma once

#include <stdexcept>
#include <string>

namespace fsmv {

[[noreturn]] inline void failAssertion(const char* condition, const char* file, int line) {
    throw std::logic_error(std::string("internal error at ") + file + ':' + std::to_string(line) + ": `" +
                           condition + "` is false");
}

}  // namespace fsmv

#define FSMV_ASSERT(condition) \
    ((condition) ? void() : fsmv::failAssertion(#condition, __FILE_NAME__, __LINE__))
