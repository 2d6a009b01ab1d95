#pragma once

#include <cstdint>

namespace fsmv {

/// `Cmu` is the language of CMU SMV 2.4, in which Plath and Ryan wrote the first feature files.
enum class InputDialect : std::uint8_t { NuSmv, Cmu };

}  // namespace fsmv
