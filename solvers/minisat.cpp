// IPASIR over MiniSat. It cannot report learned clauses, so there is no `ipasir_set_learn`.
//
// MiniSat has no callback for stopping. It runs in slices instead, and is asked between them.

#include <cstdlib>
#include <minisat/core/Solver.h>
#include <unordered_set>

namespace {

using Minisat::lbool;

class Ipasir : Minisat::Solver {
public:
  void *terminate_state = nullptr;
  int (*terminate)(void *) = nullptr;

  void add(int literal) {
    if (literal != 0) {
      clause.push(import(literal));
    } else {
      addClause_(clause);
      clause.clear();
    }
  }

  void assume(int literal) { assumed.push(import(literal)); }

  int decide() {
    const lbool answer = solve_in_slices();
    assumed.clear();
    failed.clear();
    for (int index = 0; index < conflict.size(); index++) {
      const int variable = Minisat::var(conflict[index]) + 1;
      // The final conflict is a clause: it holds the negations of the failed assumptions.
      failed.insert(Minisat::sign(conflict[index]) ? variable : -variable);
    }
    return answer == lbool(true) ? 10 : answer == lbool(false) ? 20 : 0;
  }

  int value_of(int literal) {
    if (std::abs(literal) > model.size()) {
      return 0;
    }
    return modelValue(import(literal)) == lbool(true) ? literal : -literal;
  }

  bool has_failed(int literal) const { return failed.count(literal) != 0; }

private:
  static const int propagations_per_slice = 500000;

  Minisat::vec<Minisat::Lit> clause;
  Minisat::vec<Minisat::Lit> assumed;
  std::unordered_set<int> failed;

  Minisat::Lit import(int literal) {
    while (nVars() < std::abs(literal)) {
      newVar();
    }
    return Minisat::mkLit(std::abs(literal) - 1, literal < 0);
  }

  lbool solve_in_slices() {
    const double first_factor = learntsize_factor;
    lbool answer;
    for (;;) {
      setPropBudget(propagations_per_slice);
      answer = solveLimited(assumed);
      const bool decided = answer == lbool(true) || answer == lbool(false);
      if (decided || (terminate && terminate(terminate_state))) {
        break;
      }
      // Each slice resets the room for learned clauses. It must grow, or the search may not end.
      learntsize_factor += first_factor / 10;
    }
    learntsize_factor = first_factor;
    return answer;
  }
};

Ipasir &from(void *solver) { return *static_cast<Ipasir *>(solver); }

} // namespace

extern "C" {

const char *ipasir_signature() { return "minisat-2"; }

void *ipasir_init() { return new Ipasir; }

void ipasir_release(void *solver) { delete &from(solver); }

void ipasir_add(void *solver, int literal) { from(solver).add(literal); }

void ipasir_assume(void *solver, int literal) { from(solver).assume(literal); }

int ipasir_solve(void *solver) { return from(solver).decide(); }

int ipasir_val(void *solver, int literal) { return from(solver).value_of(literal); }

int ipasir_failed(void *solver, int literal) { return from(solver).has_failed(literal); }

void ipasir_set_terminate(void *solver, void *state, int (*terminate)(void *)) {
  from(solver).terminate_state = state;
  from(solver).terminate = terminate;
}
}
