// Takes the place of BuDDy's table of the variables that occur together.
//
// Sifting swaps two variables without a look at their nodes if that table calls them independent. BuDDy fills
// it wrongly: below a node that is also held from outside, and that it has yet to visit, it misses variables.
// Such a swap leaves a diagram out of order, and its later results are wrong. Here all variables interact.

extern "C" {

// NOLINTBEGIN(readability-identifier-naming)
void* imatrixNew(int /*variables*/) {
    static int table = 0;
    return &table;
}

void imatrixDelete(void* /*table*/) {}

int imatrixSet(void* /*table*/, int /*first*/, int /*second*/) {
    return 0;
}

int imatrixDepends(void* /*table*/, int /*first*/, int /*second*/) {
    return 1;
}
// NOLINTEND(readability-identifier-naming)
}
