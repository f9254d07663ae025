/* IPASIR over PicoSAT. It cannot report learned clauses, so there is no `ipasir_set_learn`. */

#include <picosat/picosat.h>

#define TEXT(macro) QUOTED(macro)
#define QUOTED(token) #token

const char *ipasir_signature(void) { return "picosat-" TEXT(PICOSAT_API_VERSION); }

void *ipasir_init(void) { return picosat_init(); }

void ipasir_release(void *solver) { picosat_reset(solver); }

void ipasir_add(void *solver, int literal) { picosat_add(solver, literal); }

void ipasir_assume(void *solver, int literal) { picosat_assume(solver, literal); }

int ipasir_solve(void *solver) {
  const int no_decision_limit = -1;
  return picosat_sat(solver, no_decision_limit);
}

int ipasir_val(void *solver, int literal) { return picosat_deref(solver, literal) * literal; }

int ipasir_failed(void *solver, int literal) { return picosat_failed_assumption(solver, literal); }

void ipasir_set_terminate(void *solver, void *state, int (*terminate)(void *)) {
  picosat_set_interrupt(solver, state, terminate);
}
