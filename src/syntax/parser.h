#pragma once

#include "syntax/diagnostic.h"
#include "syntax/module.h"

namespace fsmv {

/// Going by its first word.
[[nodiscard]] bool startsAsModel(const Source& source);

/// Adds the modules and features of `source` to `program`, in that one's dialect.
void parseInto(Program& program, const Source& source);

/// A source that is one expression or temporal formula.
[[nodiscard]] Expr parseFormula(const Source& source, InputDialect dialect = InputDialect::NuSmv,
                                Section logic = Section::CtlStarSpec);

/// A source that is one condition on features. Each name is an `Op::Name`, with its dots and quotes.
[[nodiscard]] Expr parseFeatureFormula(const Source& source);

/// Whether NuSMV keeps this word from being a name.
[[nodiscard]] bool isReservedWord(std::string_view word);

/// The error for a place where `expected` had to follow, with a hint at the usual causes.
[[nodiscard]] InputError syntaxError(const Source& source, const char* place, std::string_view expected);

}  // namespace fsmv
