/*
 * For TS, in PETSc 3.18 and later:
 *
 *   gark_install(ts);                     in place of TSSetType, before TSSetFromOptions
 *   gark_scalar(ts, g, t, &value, data);  in place of g(t, &value, data), in your TS functions
 *   gark_vector(ts, g, t, out, data);     in place of g(t, out, data), likewise
 *   gark_stage(ts, t, &sum);              to form the sum yourself
 *   gark_restart(ts);                     after a jump in g
 *
 * In stage i these give sum_j G[i][j] g(t + c2[j] h). At any other time, and under any other
 * method, they give g(t). With an IMEX pair, g belongs in the IFunction. TSDestroy frees
 * everything. The options are -gark_before_t0, if g may be evaluated before t0, and -gark_plain, to
 * run the base without its companion.
 */
#ifndef GARK_TEMPLATE_H
#define GARK_TEMPLATE_H

#include "setup.h"

#include "../nodes.h"

typedef PetscErrorCode (*GarkScalarFn)(PetscReal t, PetscScalar *out, void *data);
typedef PetscErrorCode (*GarkVectorFn)(PetscReal t, Vec out, void *data);

/* The values of one function with one data pointer. */
typedef struct GarkValues {
  GarkVectorFn g;
  void *data;
  GarkSlots slots;
  Vec vectors[GARK_SLOTS];
  struct GarkValues *next;
} GarkValues;

typedef struct {
  PetscBool before_t0, is_started, is_stepping;
  PetscReal t0;
  GarkStep step;
  GarkValues *values;
} GarkMemory;

#include "install.h"

static inline PetscErrorCode gark_configure(TS ts, Gark *gark) {
  const PetscObject object = (PetscObject)ts;
  return PetscOptionsGetBool(object->options, object->prefix, "-gark_before_t0",
                             &gark->memory.before_t0, NULL);
}

static inline PetscErrorCode gark_forget(Gark *gark) {
  PetscFunctionBeginUser;
  while (gark->memory.values) {
    GarkValues *v = gark->memory.values;
    gark->memory.values = v->next;
    for (int k = 0; k < GARK_SLOTS; k++) PetscCall(VecDestroy(&v->vectors[k]));
    PetscCall(PetscFree(v));
  }
  PetscFunctionReturn(GARK_SUCCESS);
}

/* Forgets the stored values, and takes the start of the next step as the new t0. */
static inline PetscErrorCode gark_restart(TS ts) {
  Gark *gark;
  PetscFunctionBeginUser;
  PetscCall(gark_of(ts, &gark));
  if (!gark) PetscFunctionReturn(GARK_SUCCESS);
  gark->memory.is_started = PETSC_FALSE;
  PetscCall(TSRestartStep(ts));
  PetscCall(gark_forget(gark));
  PetscFunctionReturn(GARK_SUCCESS);
}

static inline PetscErrorCode gark_begin_stage(TS ts, Gark *gark) {
  GarkMemory *memory = &gark->memory;
  PetscBool fixed;
  PetscFunctionBeginUser;
  if (gark->stage > 0) PetscFunctionReturn(GARK_SUCCESS);
  memory->step.t = ts->ptime;
  memory->step.h = ts->time_step;
  PetscCall(PetscObjectTypeCompare((PetscObject)ts->adapt, TSADAPTNONE, &fixed));
  gark_place_nodes(&memory->step, memory->t0, memory->before_t0, !fixed);
  PetscFunctionReturn(GARK_SUCCESS);
}

static inline PetscErrorCode gark_take_step(TS ts, Gark *gark) {
  GarkMemory *memory = &gark->memory;
  PetscFunctionBeginUser;
  /* A run begins, or goes on after an event or a TSSolve: g may have changed, and has no past. */
  if (!memory->is_started || ts->steprestart || ts->solvetime == ts->ptime) {
    PetscCall(gark_forget(gark));
    memory->t0 = ts->ptime;
    memory->is_started = PETSC_TRUE;
  }
  PetscCall(gark_begin_stage(ts, gark));
  memory->is_stepping = PETSC_TRUE;
  const PetscErrorCode code = gark_petsc_step(ts);
  memory->is_stepping = PETSC_FALSE;
  PetscFunctionReturn(code);
}

/*
 * The times and weights that stand in for t: use sum_j sum->weight[j] g(sum->time[j]) over
 * j < sum->count.
 */
static inline PetscErrorCode gark_stage(TS ts, PetscReal t, GarkSum *sum) {
  Gark *gark;
  PetscFunctionBeginUser;
  *sum = gark_one_time(t);
  PetscCall(gark_of(ts, &gark));
  if (!gark || !gark->memory.is_stepping) PetscFunctionReturn(GARK_SUCCESS);
  const GarkStep *step = &gark->memory.step;
  if (gark->stage < 0) *sum = gark_sum(step, -1, step->t, gark->memory.t0);
  for (int k = 0; gark->stage >= 0 && k < GARK_IMPLICIT + GARK_EXPLICIT; k++)
    if (gark_near(step, t, step->t + gark_tables[k].c[gark->stage] * step->h, 4))
      *sum = gark_sum(step, gark->stage, t, gark->memory.t0);
  PetscFunctionReturn(GARK_SUCCESS);
}

/* Stands in for g(t, out, data). It stores nothing, so it serves point by point. */
static inline PetscErrorCode gark_scalar(TS ts, GarkScalarFn g, PetscReal t, PetscScalar *out,
                                         void *data) {
  GarkSum sum;
  PetscFunctionBeginUser;
  *out = 0;
  PetscCall(gark_stage(ts, t, &sum));
  for (int j = 0; j < sum.count; j++) {
    PetscScalar value = 0;
    PetscCall(g(sum.time[j], &value, data));
    *out += sum.weight[j] * value;
  }
  PetscFunctionReturn(GARK_SUCCESS);
}

/*
 * Stands in for g(t, out, data), which sets all of out. Collective if g is. It stores g at the
 * nodes, so for one pointer `data`, g must depend on t alone.
 */
static inline PetscErrorCode gark_vector(TS ts, GarkVectorFn g, PetscReal t, Vec out, void *data) {
  Gark *gark;
  GarkSum sum;
  PetscScalar weights[GARK_NODES];
  Vec terms[GARK_NODES];
  PetscFunctionBeginUser;
  PetscCall(gark_of(ts, &gark));
  PetscCall(gark_stage(ts, t, &sum));
  if (!gark || gark->stage < 0) {
    PetscCall(g(sum.time[0], out, data));
    PetscFunctionReturn(GARK_SUCCESS);
  }
  GarkValues *v = gark->memory.values;
  while (v && (v->g != g || v->data != data)) v = v->next;
  if (!v) {
    PetscCall(PetscNew(&v));
    v->g = g;
    v->data = data;
    v->next = gark->memory.values;
    gark->memory.values = v;
  }
  for (int j = 0; j < sum.count; j++) {
    const int k = gark_slot(&v->slots, &gark->memory.step, sum.time[j]);
    if (!v->vectors[k]) PetscCall(VecDuplicate(out, &v->vectors[k]));
    if (!v->slots.filled[k]) PetscCall(g(sum.time[j], v->vectors[k], data));
    v->slots.filled[k] = 1;
    weights[j] = sum.weight[j];
    terms[j] = v->vectors[k];
  }
  PetscCall(VecZeroEntries(out));
  PetscCall(VecMAXPY(out, sum.count, weights, terms));
  PetscFunctionReturn(GARK_SUCCESS);
}

#endif
