/*
 * For TS, in PETSc 3.18 and later:
 *
 *   gark_install(ts);   in place of TSSetType, before TSSetFromOptions
 *
 * Your functions, Jacobians, preconditioner and contexts stay as they are, and TSDestroy frees
 * everything. The option -gark_plain runs the base without its correction.
 */
#ifndef GARK_TEMPLATE_H
#define GARK_TEMPLATE_H

#include "setup.h"

typedef Vec gark_vec;

#include "../past.h"

typedef struct {
  GarkPast past;
  Vec work;
  PetscBool is_shifted, is_measured;
  PetscErrorCode (*post_stage)(TS, PetscReal, PetscInt, Vec *); /* the user's */
  PetscReal most_growth;                                        /* the user's */
} GarkMemory;

#include "install.h"

static inline PetscErrorCode gark_forget(Gark *gark) {
  GarkPast *past = &gark->memory.past;
  PetscFunctionBeginUser;
  for (int j = 0; j < GARK_POINTS; j++) PetscCall(VecDestroy(&past->y[j]));
  for (int j = 0; j < GARK_HISTORY; j++) PetscCall(VecDestroy(&past->term[j]));
  PetscCall(VecDestroy(&gark->memory.work));
  gark_drop_past(past);
  PetscFunctionReturn(GARK_SUCCESS);
}

/* Drops the past. A change of the state, an event, and a jump in the right-hand side do so too. */
static inline PetscErrorCode gark_restart(TS ts) { return TSRestartStep(ts); }

/* Adds factor sum_j weights[j] list[j] to out. */
static inline PetscErrorCode gark_add(Vec out, PetscReal factor, int count,
                                      const PetscReal *weights, Vec *list) {
  PetscScalar scalars[GARK_POINTS];
  for (int j = 0; j < count; j++) scalars[j] = factor * weights[j];
  return VecMAXPY(out, count, scalars, list);
}

/* The polynomial through the last solutions, at t_n + tau h. */
static inline PetscErrorCode gark_evaluate(GarkPast *past, const GarkBasis *basis, PetscReal tau,
                                           Vec out) {
  PetscReal weights[GARK_POINTS];
  PetscFunctionBeginUser;
  gark_weigh_value(basis, tau, weights);
  PetscCall(VecZeroEntries(out));
  PetscCall(gark_add(out, 1, basis->count, weights, past->y));
  PetscFunctionReturn(GARK_SUCCESS);
}

/* Measures how far the step's result is from P(1). */
static inline PetscErrorCode gark_measure(TS ts, GarkMemory *memory, NormType type) {
  GarkPast *past = &memory->past;
  PetscReal absolute, relative;
  PetscFunctionBeginUser;
  if (memory->is_measured || past->degree < 0) PetscFunctionReturn(GARK_SUCCESS);
  PetscCall(gark_evaluate(past, &past->P, 1, memory->work));
  PetscCall(
      TSErrorWeightedNorm(ts, ts->vec_sol, memory->work, type, &past->miss, &absolute, &relative));
  memory->is_measured = PETSC_TRUE;
  PetscFunctionReturn(GARK_SUCCESS);
}

/* The larger of the embedded estimate and the error of P. It also holds the step to its ceiling. */
static inline PetscErrorCode gark_estimate(TS ts, NormType type, PetscInt *order,
                                           PetscReal *error) {
  Gark *gark;
  PetscReal absolute, relative;
  PetscFunctionBeginUser;
  PetscCall(gark_of(ts, &gark));
  GarkMemory *memory = &gark->memory;
  if (order) *order = GARK_EMBEDDED_ORDER + 1;
  PetscCall(TSEvaluateStep(ts, GARK_EMBEDDED_ORDER, memory->work, NULL));
  PetscCall(TSErrorWeightedNorm(ts, ts->vec_sol, memory->work, type, error, &absolute, &relative));
  PetscCall(gark_measure(ts, memory, type));
  *error = gark_max(gark_polynomial_error(&memory->past), *error);
  const PetscReal growth = gark_next_ceiling(&memory->past) / gark_abs(ts->time_step);
  ts->adapt->clip[1] = PetscMin(growth, memory->most_growth);
  PetscFunctionReturn(GARK_SUCCESS);
}

static inline PetscErrorCode gark_unshift(TS ts, GarkMemory *memory) {
  PetscFunctionBeginUser;
  if (memory->is_shifted) PetscCall(VecCopy(memory->past.y[0], ts->vec_sol));
  memory->is_shifted = PETSC_FALSE;
  PetscFunctionReturn(GARK_SUCCESS);
}

/*
 * PETSc forms a stage as y_n + h sum_j a_ij F_j, so y_n is shifted for as long as the stage lasts.
 * Your functions, Jacobians and preconditioner then all see the shifted stage.
 */
static inline PetscErrorCode gark_begin_stage(TS ts, Gark *gark) {
  GarkMemory *memory = &gark->memory;
  GarkPast *past = &memory->past;
  PetscReal weights[GARK_POINTS];
  PetscFunctionBeginUser;
  PetscCall(gark_unshift(ts, memory));
  if (gark->stage == 0) gark_begin_step(past, ts->time_step);
  /* No sooner than here: PETSc 3.18 may start the step with a clone of the TS, which has no Gark.
   */
  if (GARK_EMBEDDED_ORDER) ts->ops->evaluatewlte = gark_estimate;
  memory->is_measured = PETSC_FALSE;
  if (past->degree < 1) PetscFunctionReturn(GARK_SUCCESS);
  memory->is_shifted = PETSC_TRUE;
  gark_weigh(&past->P, gark_defects[gark->stage], weights);
  PetscCall(gark_add(ts->vec_sol, 1, past->degree + 1, weights, past->y));
  if (!GARK_PAIR || past->terms == 0) PetscFunctionReturn(GARK_SUCCESS);
  gark_weigh(&past->Q, gark_coupling[gark->stage], weights);
  PetscCall(gark_add(ts->vec_sol, past->h, past->terms, weights, past->term));
  PetscFunctionReturn(GARK_SUCCESS);
}

static inline PetscErrorCode gark_post_stage(TS ts, PetscReal t, PetscInt i, Vec *stages) {
  Gark *gark;
  PetscFunctionBeginUser;
  PetscCall(gark_of(ts, &gark));
  if (!gark) PetscFunctionReturn(GARK_SUCCESS);
  PetscCall(gark_unshift(ts, &gark->memory));
  if (gark->memory.post_stage) PetscCall(gark->memory.post_stage(ts, t, i, stages));
  PetscFunctionReturn(GARK_SUCCESS);
}

/* Newton's method starts from the polynomial through the past. */
static inline PetscErrorCode gark_guess(SNES snes, Vec guess, void *pointer) {
  Gark *gark = (Gark *)pointer;
  GarkPast *past = &gark->memory.past;
  (void)snes;
  if (!gark->memory.is_shifted || !gark_is_tested(past)) return GARK_SUCCESS;
  return gark_evaluate(past, &past->guess, gark_tables[0].c[gark->stage], guess);
}

/* Drops the past unless the run goes on from its end, and makes sure of vectors like the state. */
static inline PetscErrorCode gark_resume(TS ts, GarkMemory *memory, Gark *gark) {
  GarkPast *past = &memory->past;
  PetscLayout ours, theirs;
  PetscBool same = PETSC_FALSE, is_whole = PETSC_TRUE;
  PetscFunctionBeginUser;
  if (memory->work) {
    PetscCall(VecGetLayout(memory->work, &ours));
    PetscCall(VecGetLayout(ts->vec_sol, &theirs));
    PetscCall(PetscLayoutCompare(ours, theirs, &same));
  }
  if (!same) {
    PetscCall(gark_forget(gark));
    PetscCall(VecDuplicate(ts->vec_sol, &memory->work));
    for (int j = 0; j < GARK_POINTS; j++) PetscCall(VecDuplicate(ts->vec_sol, &past->y[j]));
    for (int j = 0; GARK_PAIR && j < GARK_HISTORY; j++)
      PetscCall(VecDuplicate(ts->vec_sol, &past->term[j]));
  }
  same = PETSC_FALSE;
  if (past->count > 0 && !ts->steprestart && !ts->steprollback && gark_is_now(past, ts->ptime))
    PetscCall(VecEqual(ts->vec_sol, past->y[0], &same));
  if (!same) gark_drop_past(past);
  if (GARK_PAIR) PetscCall(TSARKIMEXGetFullyImplicit(ts, &is_whole));
  if (is_whole) past->terms = 0;
  if (past->terms > 0) PetscCall(TSComputeRHSFunction(ts, ts->ptime, ts->vec_sol, past->term[0]));
  PetscFunctionReturn(GARK_SUCCESS);
}

static inline PetscErrorCode gark_take_step(TS ts, Gark *gark) {
  GarkMemory *memory = &gark->memory;
  GarkPast *past = &memory->past;
  PetscFunctionBeginUser;
  PetscCall(gark_resume(ts, memory, gark));
  if (GARK_IMPLICIT) PetscCall(SNESSetComputeInitialGuess(ts->snes, gark_guess, gark));
  memory->post_stage = ts->poststage;
  memory->most_growth = ts->adapt->clip[1];
  ts->poststage = gark_post_stage;
  const PetscErrorCode code = gark_petsc_step(ts);
  ts->poststage = memory->post_stage;
  ts->adapt->clip[1] = memory->most_growth;
  ts->ops->evaluatewlte = NULL;
  PetscCall(code);
  PetscCall(gark_unshift(ts, memory));
  if (ts->reason < 0) PetscFunctionReturn(GARK_SUCCESS);
  PetscCall(gark_measure(ts, memory, ts->adapt->wnormtype));
  PetscCall(VecCopy(ts->vec_sol, past->y[GARK_POINTS - 1]));
  gark_accept_step(past, ts->ptime);
  PetscFunctionReturn(GARK_SUCCESS);
}

/* Output comes from the polynomial through the past, where that has the higher degree. */
static inline PetscErrorCode gark_interpolate_past(TS ts, PetscReal t, Vec out) {
  Gark *gark;
  PetscFunctionBeginUser;
  PetscCall(gark_of(ts, &gark));
  GarkPast *past = gark ? &gark->memory.past : NULL;
  if (past && past->count > GARK_DEGREE + 1 && gark->stage < 0 && past->t == ts->ptime) {
    GarkBasis basis;
    gark_find_basis(past, past->count, &basis);
    PetscCall(gark_evaluate(past, &basis, (t - past->t) / past->h, out));
  } else PetscCall(gark_interpolate(ts, t, out));
  PetscFunctionReturn(GARK_SUCCESS);
}

static inline PetscErrorCode gark_configure(TS ts, Gark *gark) {
  gark_drop_past(&gark->memory.past);
  ts->ops->interpolate = gark_interpolate_past;
  return GARK_SUCCESS;
}

#endif
