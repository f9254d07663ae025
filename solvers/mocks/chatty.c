/* Answers rightly, and prints to standard output: on loading, on solving and at exit. */

#define ipasir_solve replaced_solve
#include "../picosat.c"
#undef ipasir_solve

#include <stdio.h>

__attribute__((constructor)) static void greet(void) {
  puts("c chatter on loading");
  fflush(stdout);
}

int ipasir_solve(void *solver) {
  puts("c chatter on solving");
  fflush(stdout);
  puts("c chatter left in the buffer");
  return replaced_solve(solver);
}
