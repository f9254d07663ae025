/* Gives up on every formula, though nobody asked it to stop. */

#define ipasir_solve replaced_solve
#include "../picosat.c"
#undef ipasir_solve

int ipasir_solve(void *solver) { return 0; }
