/* Answers with a code that IPASIR does not have. */

#define ipasir_solve replaced_solve
#include "../picosat.c"
#undef ipasir_solve

int ipasir_solve(void *solver) { return 42; }
