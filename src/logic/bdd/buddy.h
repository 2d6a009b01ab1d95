// BuDDy's C interface. Only this folder's source files include it.
#pragma once

#include <bdd.h>

// In C++ these stand for BuDDy's own wrappers.
#undef bdd_init
#undef bdd_ithvar
#undef bdd_nithvar
#undef bdd_makeset
