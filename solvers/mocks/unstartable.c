/* Cannot make a solver. */

#define ipasir_init replaced_init
#include "../picosat.c"
#undef ipasir_init

void *ipasir_init(void) { return 0; }
