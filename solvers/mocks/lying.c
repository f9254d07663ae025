/* Decides rightly, then reports the opposite of every value in the model. */

#define ipasir_val replaced_val
#include "../picosat.c"
#undef ipasir_val

int ipasir_val(void *solver, int literal) { return -replaced_val(solver, literal); }
