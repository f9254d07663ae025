/* IPASIR over the system's CaDiCaL. Its own binding prints messages and times every call. */

#include <ccadical.h>

const char *ipasir_signature(void) { return ccadical_signature(); }

void *ipasir_init(void) {
  CCaDiCaL *solver = ccadical_init();
  ccadical_set_option(solver, "quiet", 1);
  ccadical_set_option(solver, "profile", 0);
  /* Newer releases would add variables of their own, which IPASIR does not allow. */
  ccadical_set_option(solver, "factor", 0);
  return solver;
}

void ipasir_release(void *solver) { ccadical_release(solver); }

void ipasir_add(void *solver, int literal) { ccadical_add(solver, literal); }

void ipasir_assume(void *solver, int literal) { ccadical_assume(solver, literal); }

int ipasir_solve(void *solver) { return ccadical_solve(solver); }

int ipasir_val(void *solver, int literal) { return ccadical_val(solver, literal); }

int ipasir_failed(void *solver, int literal) { return ccadical_failed(solver, literal); }

void ipasir_set_terminate(void *solver, void *state, int (*terminate)(void *)) {
  ccadical_set_terminate(solver, state, terminate);
}

void ipasir_set_learn(void *solver, void *state, int max_length, void (*learn)(void *, int *)) {
  ccadical_set_learn(solver, state, max_length, learn);
}
