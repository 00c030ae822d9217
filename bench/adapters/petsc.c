/* The rod in PETSc. With -DADAPTER it takes gark.h. The further arguments are PETSc's options. */
#include "rod.h"
#include <petscts.h>
#ifdef ADAPTER
#include "gark.h"
#endif

static long evaluations;

/* The run's clock starts at 0, since newer PETSc takes an ESDIRK's first slope there. */
static PetscErrorCode residual(TS ts, PetscReal t, Vec y, Vec slope, Vec out, void *data) {
  const PetscScalar *u;
  PetscScalar *f;
  double a = 0, b = 0;
#ifdef GARK_NODES
  GarkSum sum;
  PetscCall(gark_stage(ts, t, &sum));
  for (int j = 0; j < sum.count; j++) {
    a += sum.weight[j] * left(t0 + sum.time[j]);
    b += sum.weight[j] * right(t0 + sum.time[j]);
  }
#else
  a = left(t0 + t), b = right(t0 + t);
#endif
  evaluations++;
  PetscCall(VecGetArrayRead(y, &u));
  PetscCall(VecGetArray(out, &f));
  diffuse(u, a, b, f);
  PetscCall(VecRestoreArrayRead(y, &u));
  PetscCall(VecRestoreArray(out, &f));
  return VecAYPX(out, -1, slope);
}

static PetscErrorCode jacobian(TS ts, PetscReal t, Vec y, Vec slope, PetscReal shift, Mat J, Mat P,
                               void *data) {
  const PetscScalar *u;
  PetscCall(VecGetArrayRead(y, &u));
  for (PetscInt i = 0; i < N; i++) {
    const PetscInt columns[] = {i - 1, i, i + 1 < N ? i + 1 : -1};
    const PetscScalar row[] = {i > 0 ? -coupling(u[i - 1]) : 0, shift + 2 * coupling(u[i]),
                               i + 1 < N ? -coupling(u[i + 1]) : 0};
    PetscCall(MatSetValues(P, 1, &i, 3, columns, row, INSERT_VALUES));
  }
  PetscCall(VecRestoreArrayRead(y, &u));
  PetscCall(MatAssemblyBegin(P, MAT_FINAL_ASSEMBLY));
  return MatAssemblyEnd(P, MAT_FINAL_ASSEMBLY);
}

static int solve(double tolerance, Run *run) {
  TS ts;
  SNES snes;
  Vec y;
  Mat J;
  PetscInt steps;
  TSConvergedReason reason = TS_CONVERGED_TIME;
  PetscCall(VecCreateSeq(PETSC_COMM_SELF, N, &y));
  PetscCall(MatCreateSeqAIJ(PETSC_COMM_SELF, N, N, 3, NULL, &J));
  for (PetscInt i = 0; i < N; i++) PetscCall(VecSetValue(y, i, reference[0][i], INSERT_VALUES));
  evaluations = 0;
  const double start = now();
  PetscCall(TSCreate(PETSC_COMM_SELF, &ts));
#ifdef ADAPTER
  PetscCall(gark_install(ts));
#endif
  if (is_linear()) PetscCall(TSSetProblemType(ts, TS_LINEAR));
  PetscCall(TSSetIFunction(ts, NULL, residual, NULL));
  PetscCall(TSSetIJacobian(ts, J, J, jacobian, NULL));
  PetscCall(TSSetTimeStep(ts, 1e-4));
  PetscCall(TSSetMaxSteps(ts, 5000));
  PetscCall(TSSetExactFinalTime(ts, TS_EXACTFINALTIME_MATCHSTEP));
  PetscCall(TSSetTolerances(ts, tolerance, NULL, tolerance, NULL));
  /* Newton's method converges quadratically, so a correction of this size leaves far less. */
  PetscCall(TSGetSNES(ts, &snes));
  PetscCall(SNESSetTolerances(snes, PETSC_DEFAULT, PETSC_DEFAULT, 0.03 * sqrt(tolerance),
                              PETSC_DEFAULT, PETSC_DEFAULT));
  PetscCall(TSSetFromOptions(ts));
  for (int stop = 1; stop <= STOPS && reason == TS_CONVERGED_TIME; stop++) {
    const PetscScalar *u;
    PetscCall(TSSetMaxTime(ts, stop_time(stop) - t0));
    PetscCall(TSSolve(ts, y));
    PetscCall(TSGetConvergedReason(ts, &reason));
    PetscCall(VecGetArrayRead(y, &u));
    measure(run, stop, u);
    PetscCall(VecRestoreArrayRead(y, &u));
  }
  run->seconds = now() - start;
  PetscCall(TSGetStepNumber(ts, &steps));
  run->steps = steps;
  run->evaluations = evaluations;
  PetscCall(TSDestroy(&ts));
  PetscCall(MatDestroy(&J));
  PetscCall(VecDestroy(&y));
  return reason != TS_CONVERGED_TIME;
}

int main(int argc, char **argv) {
  read_problem(argv);
  PetscCall(PetscInitialize(&argc, &argv, NULL, NULL));
  PetscCall(PetscOptionsInsertString(
      NULL, "-ksp_type preonly -pc_type lu -pc_factor_mat_ordering_type natural "
            "-ts_error_if_step_fails 0 -ts_max_snes_failures -1"));
  return sweep(argv, solve, 0.25) || PetscFinalize();
}
