/* Lacks `ipasir_failed`. */

#define ipasir_failed replaced_failed
#include "../picosat.c"
#undef ipasir_failed
