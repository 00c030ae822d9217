/*
 * For ARKODE's ARKStep, in SUNDIALS 6 and 7. Keep a Gark in your user data, and then:
 *
 *   mem = gark_create(&gark, fe, fi, t0, y0, context);   in place of ARKStepCreate
 *   gark_scalar(&gark, g, t, data)                       in place of g(t, data)
 *   gark_vector(&gark, g, t, out, data)                  in place of g(t, out, data)
 *   gark_stage(&gark, t, &sum)                           to form the sum yourself
 *   gark_restart(&gark, t);                              after a reset, or a jump in g
 *   gark_free(&gark);
 *
 * In stage i these give sum_j G[i][j] g(t + c2[j] h), and at any other time g(t). Call one of them
 * in every evaluation of fi, or of fe for an explicit method. With an IMEX pair, g belongs in fi.
 * ARKODE's callbacks all remain yours. Its interpolation is outside the error test: for output
 * within the tolerance, set a stop time.
 */
#ifndef GARK_TEMPLATE_H
#define GARK_TEMPLATE_H

#include "setup.h"

#include "../nodes.h"

typedef sunrealtype (*GarkScalarFn)(sunrealtype t, void *data);
typedef int (*GarkVectorFn)(sunrealtype t, N_Vector out, void *data);

/* The values of one function with one data pointer. */
typedef struct GarkValues {
  GarkVectorFn g;
  void *data;
  GarkSlots slots;
  N_Vector vectors[GARK_SLOTS];
  struct GarkValues *next;
} GarkValues;

typedef struct {
  int before_t0; /* set it to 1, after gark_create, if g may be evaluated before t0 */
  void *mem;
  long created, lock; /* GARK_CREATED after gark_create; whether a thread is in gark_track */
  int failure;        /* ARKODE's flag, which stays until gark_restart */
  sunrealtype t0;
  GarkStep step;
  int running, stage;          /* whether a step is being tried, and its stage */
  long steps, attempts, calls; /* ARKODE's counters at the last call */
  N_Vector slope;              /* ARKODE's vector for the stage's fi */
  GarkValues *values;
} Gark;

#define GARK_CREATED 0x6761726bL

/* Frees the stored values. The ARKODE memory is yours to free, as before. */
static inline void gark_free(Gark *gark) {
  while (gark->values) {
    GarkValues *v = gark->values;
    gark->values = v->next;
    for (int k = 0; k < GARK_SLOTS; k++)
      if (v->vectors[k]) N_VDestroy(v->vectors[k]);
    free(v);
  }
}

/* Forgets the stored values, and takes t as the new t0. Returns ARKODE's flag. */
static inline int gark_restart(Gark *gark, sunrealtype t) {
  long controlled; /* the number of adaptive steps */
  int flag = GARK_ARK(GetNumSteps)(gark->mem, &gark->steps);
  if (!flag) flag = GARK_ARK(GetNumAccSteps)(gark->mem, &controlled);
  if (!flag && controlled > 0 && gark_needs_lagrange()) flag = gark_reuse_first_step(gark->mem);
  gark->t0 = gark->step.t = t;
  gark->running = gark->failure = 0;
  gark_free(gark);
  return flag ? flag : GARK_ARK(GetNumStepAttempts)(gark->mem, &gark->attempts);
}

/* ARKStepCreate, with the method's tables installed. Returns NULL after an error. */
static inline void *gark_create(Gark *gark, ARKRhsFn fe, ARKRhsFn fi, sunrealtype t0, N_Vector y0,
                                SUNContext context) {
  memset(gark, 0, sizeof *gark);
  gark->mem = gark_new(fe, fi, t0, y0, context, GARK_ORDER);
  if (gark->mem && gark_restart(gark, t0)) GARK_ARK(Free)(&gark->mem);
  if (gark->mem) gark->created = GARK_CREATED;
  return gark->mem;
}

/* Whether t is t + c h for the step. ARKODE moves a step's end by up to 100 roundings to a stop. */
static inline int gark_at(const GarkStep *step, sunrealtype c, sunrealtype t) {
  const sunrealtype expected = step->t + c * step->h;
  return gark_near(step, expected, t, 256) || gark_abs(expected - t) < 1e-9 * gark_abs(step->h);
}

/* Finds from ARKODE's counters the stage that a call at time t belongs to: -1 if none. */
static inline int gark_track(Gark *gark, sunrealtype t, int *stage) {
  const sunrealtype *c = gark_tables[0].c;
  const int first = c[0] == 0; /* a first stage at the step's start takes g(t) itself */
  GarkStep *step = &gark->step;
  long steps, attempts, limited, controlled, calls, count;
  sunrealtype last_h, h, now, real;
  N_Vector slope = NULL, vector;
  void *data;
  int flag = GARK_ARK(GetStepStats)(gark->mem, &steps, &real, &last_h, &h, &now);
  if (!flag)
    flag = ARKStepGetTimestepperStats(gark->mem, &limited, &controlled, &attempts, &calls, &count,
                                      &count, &count);
  *stage = -1;
  if (flag) return flag;

  if (steps != gark->steps) { /* a step was accepted */
    const int whole = gark->stage == GARK_STAGES - 1 &&
                      (first == GARK_STAGES || gark_near(step, step->h, last_h, 1 << 20));
    if (steps != gark->steps + 1 || !(whole || gark_near(step, 0, last_h, 1 << 20)))
      return gark_fail("a stage was missed: use gark_scalar, gark_vector or gark_stage in every "
                       "evaluation of the right-hand side, and call gark_restart after a reset");
    step->t += last_h;
    gark->steps = steps;
    gark->running = 0;
  }
  if (attempts != gark->attempts) { /* a step is tried, perhaps again */
    if ((flag = gark_check_tables(gark->mem))) return flag;
    gark->attempts = attempts;
    gark->running = 1;
    gark->stage = first - 1;
  }
  if (!gark->running || first == GARK_STAGES) return ARK_SUCCESS;
  if (GARK_IMPLICIT) {
    flag = GARK_ARK(GetNonlinearSystemData)(gark->mem, &real, &vector, &vector, &slope, &real,
                                            &vector, &data);
    if (flag) return flag;
  }

  if (gark->stage < first) {
    step->h = h;
    if (gark_at(step, 0, now)) return ARK_SUCCESS;
    /* SUNDIALS 6 reports the whole h of a fixed step that a stop time cuts short. */
    if (!gark_at(step, c[first], now)) step->h = (now - step->t) / c[first];
    else step->t += now - (step->t + c[first] * h);
    gark_place_nodes(step, gark->t0, gark->before_t0, limited + controlled > 0);
    gark->stage = first;
  } else if (GARK_IMPLICIT ? slope != gark->slope : calls != gark->calls) {
    /* Stages with equal c share a time, but each has its own vector, or its own call of fe. */
    if (gark->stage + 1 < GARK_STAGES && gark_at(step, c[gark->stage + 1], now)) gark->stage++;
  }
  gark->slope = slope;
  gark->calls = calls;
  for (int k = 0; k < GARK_IMPLICIT + GARK_EXPLICIT; k++)
    if (gark_at(step, gark_tables[k].c[gark->stage], t)) *stage = gark->stage;
  return ARK_SUCCESS;
}

/*
 * The times and weights that stand in for t: use sum_j sum->weight[j] g(sum->time[j]) over
 * j < sum->count. Returns ARKODE's flag. After an error the one weight is NaN.
 */
static inline int gark_stage(Gark *gark, sunrealtype t, GarkSum *sum) {
  int stage = -1;
  *sum = gark_one_time(t);
  if (gark->created != GARK_CREATED) return ARK_SUCCESS;
  while (!(GARK_ACQUIRE(&gark->lock))) continue;
  if (!gark->failure) gark->failure = gark_track(gark, t, &stage);
  const int flag = gark->failure;
  if (flag) sum->weight[0] = NAN;
  else *sum = gark_sum(&gark->step, stage, t, gark->t0);
  GARK_RELEASE(&gark->lock);
  return flag;
}

/* Stands in for g(t, data). It stores nothing, so it serves point by point, and among threads. */
static inline sunrealtype gark_scalar(Gark *gark, GarkScalarFn g, sunrealtype t, void *data) {
  GarkSum sum;
  sunrealtype value = 0;
  if (gark_stage(gark, t, &sum)) return NAN;
  for (int j = 0; j < sum.count; j++) value += sum.weight[j] * g(sum.time[j], data);
  return value;
}

static inline GarkValues *gark_values(Gark *gark, GarkVectorFn g, void *data) {
  GarkValues *v = gark->values;
  while (v && (v->g != g || v->data != data)) v = v->next;
  if (v || !(v = (GarkValues *)calloc(1, sizeof *v))) return v;
  v->g = g;
  v->data = data;
  v->next = gark->values;
  return gark->values = v;
}

/*
 * Stands in for g(t, out, data), which sets all of out. Returns 0, or the flag of g or ARKODE.
 * It stores g at the nodes, so for one pointer `data`, g must depend on t alone.
 */
static inline int gark_vector(Gark *gark, GarkVectorFn g, sunrealtype t, N_Vector out, void *data) {
  N_Vector terms[GARK_NODES];
  GarkSum sum;
  int flag = gark_stage(gark, t, &sum);
  if (flag) return flag;
  if (gark->created != GARK_CREATED || gark->step.h == 0) return g(t, out, data);
  GarkValues *v = gark_values(gark, g, data);
  if (!v) return gark_fail("no memory for the values of g");
  for (int j = 0; j < sum.count; j++) {
    const int k = gark_slot(&v->slots, &gark->step, sum.time[j]);
    if (!v->vectors[k] && !(v->vectors[k] = N_VClone(out)))
      return gark_fail("no memory for the values of g");
    if (!v->slots.filled[k] && (flag = g(sum.time[j], v->vectors[k], data))) return flag;
    v->slots.filled[k] = 1;
    terms[j] = v->vectors[k];
  }
  return N_VLinearCombination(sum.count, sum.weight, terms, out) ? ARK_VECTOROP_ERR : ARK_SUCCESS;
}

#endif
