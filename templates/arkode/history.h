/*
 * For ARKODE's ARKStep, in SUNDIALS 6 and 7. Declare a Gark that outlives the solver, and then:
 *
 *   mem = gark_create(&gark, fe, fi, t0, y0, context);   in place of ARKStepCreate
 *   gark_free(&gark);                                    beside ARKodeFree
 *
 * Your right-hand side, Jacobian, preconditioner and user data stay as they are. The header sets
 * ARKODE's stage predictor, stability function and function to postprocess a step: put your own
 * postprocessing in gark.postprocess_step. Give gark.fe and gark.fi to ARKStepReInit. ARKODE's
 * interpolation is outside its error test: for output within the tolerance, set a stop time.
 */
#ifndef GARK_TEMPLATE_H
#define GARK_TEMPLATE_H

#include "setup.h"

typedef N_Vector gark_vec;

#include "../past.h"

#include "state.h"

/* Finds h from the time t of the first stage that is shifted, which is number i. */
static inline int gark_begin(Gark *gark, int i, sunrealtype t) {
  GarkPast *past = &gark->past;
  const sunrealtype c = gark_tables[0].c[i];
  const int flag = GARK_ARK(GetCurrentStep)(gark->mem, &past->h);
  sunrealtype h = past->h;
  if (past->count > 0 && !gark_is_now(past, t - c * h)) {
    /* ARKODE reports the whole h of a fixed step that a stop time cuts short. */
    const sunrealtype share = (t - past->t) / (c * h);
    if (share > 0 && share < 1) h *= share;
    else gark_drop_past(past);
  }
  gark_begin_step(past, h);
  gark->stage = i;
  return flag;
}

/* Puts the stage's shift in the work vector. Returns whether it has one. */
static inline int gark_shift(Gark *gark) {
  GarkPast *past = &gark->past;
  sunrealtype weights[GARK_POINTS];
  if (past->degree < 1 || gark->stage >= GARK_STAGES) return 0;
  gark_weigh(&past->P, gark_defects[gark->stage], weights);
  return !N_VLinearCombination(past->degree + 1, weights, past->y, gark->work);
}

/*
 * ARKODE solves M (Y - y_n) = h sum_j a_ij F_j for Y = guess + correction, and first turns the
 * guess into a constant of that equation. So we give it P(c_i) - shift as the guess, and add the
 * shift once it has the constant. Newton's method then iterates on the shifted stage, and your
 * right-hand side, Jacobian and preconditioner all see the same state.
 */
static inline int gark_predict(Gark *gark, sunrealtype t, N_Vector guess) {
  GarkPast *past = &gark->past;
  sunrealtype weights[GARK_POINTS];
  int flag = gark_track(gark, guess);
  if (flag || gark->has_result) return flag;
  if (gark->is_shift_due)
    gark_warn(gark, "give gark.fe and gark.fi to ARKStepReInit, and call no SetNlsRhsFn");
  gark->is_shift_due = 0;
  if (gark->stage >= 0) {
    gark->stage++;
  } else {
    /* With the trivial predictor the guess is y_n, which shows whether you have changed it. */
    if (past->count > 0 && gark_differ(gark, guess, past->y[0])) gark_drop_past(past);
    flag = gark_begin(gark, gark_tables[0].A[0] == 0, t);
    if (!flag) flag = GARK_ARK(SetPredictorMethod)(gark->mem, 0);
#if GARK_SUNDIALS >= 701
    if (!flag) flag = ARKodeSetAutonomous(gark->mem, SUNFALSE); /* it takes the guess to be y_n */
#endif
    if (!gark->first_slope) past->terms = 0;
    else if (GARK_PAIR) N_VScale(1, gark->first_slope, past->term[0]);
  }
  if (flag || !gark_shift(gark)) return flag;
  gark_weigh_value(&past->guess, gark_tables[0].c[gark->stage], weights);
  if (gark_is_tested(past)) flag = N_VLinearCombination(past->guess.count, weights, past->y, guess);
  N_VLinearSum(1, guess, -1, gark->work, guess);
  gark->is_shift_due = 1;
  return flag;
}

/* Shifts an implicit stage, at its first evaluation y. */
static inline int gark_shift_implicit(Gark *gark, N_Vector y) {
  const GarkPast *past = &gark->past;
  N_Vector guess, unused, terms[GARK_POINTS]; /* the equation's constant, and the explicit terms */
  sunrealtype real, weights[GARK_POINTS] = {1};
  void *data;
  gark->is_shift_due = 0;
  const int flag = GARK_ARK(GetNonlinearSystemData)(gark->mem, &real, &guess, &unused, &unused,
                                                    &real, &terms[0], &data);
  if (flag) return flag;
  N_VLinearSum(1, gark->work, 1, guess, guess);
  N_VLinearSum(1, gark->work, 1, y, y);
  if (!GARK_PAIR || past->terms == 0) return ARK_SUCCESS;
  gark_weigh(&past->Q, gark_coupling[gark->stage], weights + 1);
  for (int j = 0; j < past->terms; j++) {
    weights[j + 1] *= past->h;
    terms[j + 1] = past->term[j];
  }
  return N_VLinearCombination(past->terms + 1, weights, terms, terms[0]);
}

/* Follows the calls of fe. For an explicit method each is a stage, which is shifted in place. */
static inline int gark_follow_explicit(Gark *gark, sunrealtype t, N_Vector y, N_Vector slope) {
  GarkPast *past = &gark->past;
  sunrealtype now;
  int flag = gark_track(gark, y);
  if (!flag) flag = GARK_ARK(GetCurrentTime)(gark->mem, &now);
  if (flag || gark->has_result || t != now) return flag;
  if (gark->stage < 0 &&
      (!gark->first_slope || slope == gark->first_slope || gark_is_now(past, t))) {
    gark->first_slope = slope;
    if (past->count > 0 && (!gark_is_now(past, t) || gark_differ(gark, y, past->y[0])))
      gark_drop_past(past);
  } else if (!GARK_IMPLICIT && gark->is_trying) {
    if (gark->stage < 0) flag = gark_begin(gark, 1, t);
    else gark->stage++;
    if (gark_shift(gark)) N_VLinearSum(1, gark->work, 1, y, y);
  }
  return flag;
}

static int gark_rhs(Gark *gark, int is_fi, sunrealtype t, N_Vector y, N_Vector slope, void *data) {
  const int flag = !is_fi               ? gark_follow_explicit(gark, t, y, slope)
                   : gark->is_shift_due ? gark_shift_implicit(gark, y)
                                        : ARK_SUCCESS;
  return flag ? -1 : gark->rhs[is_fi](t, y, slope, data);
}

/* Measures how far a step's result y is from P(1), and keeps y. */
static inline int gark_measure(Gark *gark, N_Vector y) {
  GarkPast *past = &gark->past;
  const N_Vector result = past->y[GARK_POINTS - 1];
  sunrealtype weights[GARK_POINTS];
  int flag = ARK_SUCCESS;
  if (gark->is_measured) return flag;
  if (gark->stage < 0)
    gark_warn(gark, GARK_IMPLICIT ? "remove the call of SetStagePredictFn"
                                  : "give gark.fe to ARKStepReInit");
  if (past->count == GARK_POINTS) past->count--;
  if (past->degree >= 0) {
    gark_weigh_value(&past->P, 1, weights);
    flag = N_VLinearCombination(past->degree + 1, weights, past->y, gark->work);
    if (!flag) flag = GARK_ARK(GetErrWeights)(gark->mem, result);
    N_VLinearSum(-1, y, 1, gark->work, gark->work);
    past->miss = N_VWrmsNorm(gark->work, result);
  }
  N_VScale(1, y, result);
  gark->is_measured = 1;
  return flag;
}

/* Bounds the next step by stability, and by the error of P. ARKODE takes half of the bound. */
static inline int gark_bound_step(N_Vector y, sunrealtype t, sunrealtype *bound, void *pointer) {
  Gark *gark = (Gark *)pointer;
  GarkPast *past = &gark->past;
  int flag = gark_track(gark, y);
  if (!flag) flag = gark_measure(gark, y);
  if (!flag && GARK_IMPLICIT) flag = gark_reuse_first_step(gark->mem);
  /* ARKODE rejects no step for this error, so a rise is taken to go on, as before a pulse. */
  sunrealtype error = gark_polynomial_error(past);
  if (past->miss > past->level && past->level > 0) error *= past->miss / past->level;
  /* A small miss is no kink: the steps after one go untested. */
  if (past->miss < 100) past->level = gark_max(past->level, past->miss);
  /* ARKODE's interpolant goes through all the last steps. Growth beyond twofold would outrun its
   * degree at a start, and make it magnify their errors ten thousand times. */
  sunrealtype growth = gark_is_tested(past) && !gark_has_kink(past) ? INFINITY : 2;
  if (error > 0)
    growth =
        fmin(growth, gark_max(0.9 * pow(error, -1.0 / (GARK_HISTORY + 1)), error > 1 ? 0.2 : 1));
  const sunrealtype h = fmin(growth * gark_abs(past->h), gark_next_ceiling(past));
  *bound = gark->stage < 0 ? 0 : 2 * h; /* none while the correction is off */
  (void)t;
  return flag;
}

static int gark_after_step(Gark *gark, sunrealtype t, N_Vector y, void *data) {
  int flag = gark_track(gark, y);
  if (gark->has_result) { /* ARKStepReInit has brought the counters back to where they were */
    gark_drop_past(&gark->past);
    gark->is_measured = 0;
  }
  if (!flag) flag = gark_measure(gark, y);
  gark->has_result = !flag;
  gark->end = t;
  if (flag || !gark->postprocess_step) return flag;
  flag = gark->postprocess_step(t, y, data);
  const N_Vector result = gark->past.y[GARK_POINTS - 1];
  if (gark_differ(gark, y, result)) gark_drop_past(&gark->past);
  N_VScale(1, y, result);
  return flag;
}

#include "seats.h"

/* You may set others after gark_create. */
static inline int gark_history_defaults(void *mem) {
  /* Hermite interpolation of a high degree evaluates fi, which magnifies errors by h L. */
  int flag = GARK_ARK(SetInterpolantType)(mem, ARK_INTERP_LAGRANGE);
  if (!flag) flag = GARK_ARK(SetInterpolantDegree)(mem, ARK_INTERP_MAX_DEGREE);
  /* P magnifies the errors of Newton's method. With ARKODE's 0.1 they can double the steps. */
  if (!flag) flag = GARK_ARK(SetNonlinConvCoef)(mem, 0.01);
  /* From P's guess one iteration often does, if a measured rate of convergence is trusted. */
  return flag ? flag : GARK_ARK(SetNonlinCRDown)(mem, 0.03);
}

/* ARKStepCreate, with the method's tables and its correction. Returns NULL after an error. */
static inline void *gark_create(Gark *gark, ARKRhsFn fe, ARKRhsFn fi, sunrealtype t0, N_Vector y0,
                                SUNContext context) {
  memset(gark, 0, sizeof *gark);
  const GarkCallbacks *callbacks = gark_take_seat(gark);
  if (!callbacks) return NULL;
  gark->rhs[0] = fe;
  gark->rhs[1] = fi;
  gark->fe = fe ? callbacks->fe : NULL;
  gark->fi = fi ? callbacks->fi : NULL;
  gark_restart(gark, t0);
  /* Output should have the degree of P, and ARKODE allows one less than the order that it is told.
   */
  const int order = GARK_ORDER + (GARK_IMPLICIT && GARK_HISTORY == GARK_ORDER);
  void *mem = gark->mem = gark_new(gark->fe, gark->fi, t0, y0, context, order);
  int flag = mem ? GARK_ARK(SetPostprocessStepFn)(mem, callbacks->after_step) : ARK_MEM_FAIL;
  if (!flag) flag = GARK_ARK(SetStabilityFn)(mem, gark_bound_step, gark);
  if (!flag && GARK_IMPLICIT) flag = GARK_ARK(SetStagePredictFn)(mem, callbacks->predict);
  if (!flag && GARK_IMPLICIT) flag = gark_history_defaults(mem);
  if (!flag) return mem;
  GARK_ARK(Free)(&gark->mem);
  gark_free(gark);
  return NULL;
}

#endif
