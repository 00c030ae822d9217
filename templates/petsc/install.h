#include "checks.h"

typedef struct {
  char name[96];   /* of the registered tableau */
  PetscBool plain; /* whether to run the base alone */
  PetscBool is_checked;
  int stage; /* -1 outside the stages */
  PetscInt rejections;
  PetscErrorCode (*pre_stage)(TS, PetscReal); /* the user's */
  struct _DMTSOps functions, *held;           /* the user's, and their place while ours stand in */
  GarkMemory memory;
} Gark;

/* PETSc's own functions. They are not in the Gark, since a clone of the TS has ours but no Gark. */
static PetscErrorCode (*gark_petsc_step)(TS), (*gark_petsc_interpolate)(TS, PetscReal, Vec);

/* What is done at the start, around a step, before a stage, and at the end. */
static inline PetscErrorCode gark_configure(TS ts, Gark *gark);
static inline PetscErrorCode gark_take_step(TS ts, Gark *gark);
static inline PetscErrorCode gark_begin_stage(TS ts, Gark *gark);
static inline PetscErrorCode gark_forget(Gark *gark);

/* The Gark of a TS, or NULL. */
static inline PetscErrorCode gark_of(TS ts, Gark **gark) {
  PetscContainer container;
  PetscFunctionBeginUser;
  *gark = NULL;
  PetscCall(PetscObjectQuery((PetscObject)ts, "gark", (PetscObject *)&container));
  if (container) PetscCall(PetscContainerGetPointer(container, (void **)gark));
  PetscFunctionReturn(GARK_SUCCESS);
}

#include "first-slope.h"

/* Counts the stages, since their times do not tell those with equal c apart. */
static inline PetscErrorCode gark_pre_stage(TS ts, PetscReal t) {
  Gark *gark;
  PetscFunctionBeginUser;
  PetscCall(gark_of(ts, &gark));
  if (!gark) PetscFunctionReturn(GARK_SUCCESS);
  gark_release_time(gark);
  if (gark->pre_stage) PetscCall(gark->pre_stage(ts, t));
  gark->stage = gark->rejections == ts->reject ? (gark->stage + 1) % GARK_STAGES : 0;
  gark->rejections = ts->reject;
  PetscCall(gark_begin_stage(ts, gark));
  PetscFunctionReturn(GARK_SUCCESS);
}

/* Stands in for PETSc's step. Our pre-stage function is set only while that runs. */
static inline PetscErrorCode gark_step(TS ts) {
  Gark *gark;
  const char *name;
  PetscBool is_ours;
  PetscFunctionBeginUser;
  PetscCall(gark_of(ts, &gark));
  if (!gark) PetscFunctionReturn(gark_petsc_step(ts));
  /* Options may have chosen another tableau. */
  PetscCall(GARK_IMPLICIT ? TSARKIMEXGetType(ts, &name) : TSRKGetType(ts, &name));
  PetscCall(PetscStrcmp(name, gark->name, &is_ours));
  if (GARK_IMPLICIT && is_ours && !gark->is_checked) PetscCall(gark_check_program(ts));
  gark->is_checked = is_ours;
  if (!is_ours || gark->plain) PetscFunctionReturn(gark_petsc_step(ts));
  if (ts->steprestart) PetscCall(gark_hold_time(ts, gark));
  gark->pre_stage = ts->prestage;
  ts->prestage = gark_pre_stage;
  const PetscErrorCode code = gark_take_step(ts, gark);
  gark_release_time(gark);
  ts->prestage = gark->pre_stage;
  gark->stage = -1;
  PetscCall(code);
  PetscFunctionReturn(GARK_SUCCESS);
}

/* ARKIMEX interpolates from the first stage, which is not y(t) if it is implicit. Shift it back. */
static inline PetscErrorCode gark_interpolate(TS ts, PetscReal t, Vec out) {
  Vec shift;
  PetscFunctionBeginUser;
  if (gark_tables[0].A[0] == 0) PetscFunctionReturn(gark_petsc_interpolate(ts, t, out));
  PetscCall(VecDuplicate(out, &shift));
  PetscCall(gark_petsc_interpolate(ts, ts->ptime, shift));
  PetscCall(VecAYPX(shift, -1, ts->vec_sol));
  PetscCall(gark_petsc_interpolate(ts, t, out));
  PetscCall(VecAXPY(out, 1, shift));
  PetscCall(VecDestroy(&shift));
  PetscFunctionReturn(GARK_SUCCESS);
}

static inline PetscErrorCode gark_destroy(void *pointer) {
  Gark *gark = PETSC_VERSION_LT(3, 23, 0) ? (Gark *)pointer : *(Gark **)pointer;
  PetscFunctionBeginUser;
  PetscCall(gark_forget(gark));
  PetscCall(PetscFree(gark));
  PetscFunctionReturn(GARK_SUCCESS);
}

/* Makes the method the TS's type. */
static inline PetscErrorCode gark_install(TS ts) {
  const PetscObject object = (PetscObject)ts;
  /* PETSc takes the estimate to be of one order less than the method. */
  const PetscInt order = GARK_EMBEDDED_ORDER ? GARK_EMBEDDED_ORDER + 1 : GARK_ORDER;
  const int e = GARK_IMPLICIT && GARK_EXPLICIT; /* the explicit part's entry in gark_tables */
  const PetscReal none[GARK_STAGES * GARK_STAGES] = {0};
  const PetscReal *bHat = GARK_EMBEDDED_ORDER ? gark_tables[0].bHat : NULL;
  Gark *gark;
  PetscContainer container;
  PetscFunctionBeginUser;
  PetscCall(gark_of(ts, &gark));
  PetscCheck(!gark, object->comm, PETSC_ERR_ARG_WRONGSTATE, "Call gark_install once for each TS");
  PetscCall(PetscNew(&gark));
  PetscCall(PetscContainerCreate(object->comm, &container));
  PetscCall(PetscContainerSetPointer(container, gark));
#if PETSC_VERSION_LT(3, 23, 0)
  PetscCall(PetscContainerSetUserDestroy(container, gark_destroy));
#else
  PetscCall(PetscContainerSetCtxDestroy(container, (PetscCtxDestroyFn *)gark_destroy));
#endif
  PetscCall(PetscObjectCompose(object, "gark", (PetscObject)container));
  PetscCall(PetscContainerDestroy(&container));
  PetscCall(
      PetscOptionsGetBool(object->options, object->prefix, "-gark_plain", &gark->plain, NULL));

  /* A name can be registered only once. */
  PetscCall(
      PetscSNPrintf(gark->name, sizeof gark->name, "%s_%" PetscInt64_FMT, GARK_NAME, object->id));
  if (GARK_IMPLICIT) {
    PetscCall(TSARKIMEXRegister(gark->name, order, GARK_STAGES, gark_tables[0].A, gark_tables[0].b,
                                gark_tables[0].c, e ? gark_tables[e].A : none, gark_tables[e].b,
                                gark_tables[e].c, bHat, gark_tables[e].bHat, GARK_DEGREE,
                                gark_tables[0].dense, gark_tables[e].dense));
    PetscCall(TSSetType(ts, TSARKIMEX));
    PetscCall(TSARKIMEXSetType(ts, gark->name));
    PetscCall(TSARKIMEXSetFullyImplicit(ts, e ? PETSC_FALSE : PETSC_TRUE));
  } else {
    PetscCall(TSRKRegister(gark->name, order, GARK_STAGES, gark_tables[0].A, gark_tables[0].b,
                           gark_tables[0].c, bHat, GARK_DEGREE, gark_tables[0].dense));
    PetscCall(TSSetType(ts, TSRK));
    PetscCall(TSRKSetType(ts, gark->name));
  }
  gark->stage = -1;
  gark_petsc_step = ts->ops->step;
  gark_petsc_interpolate = ts->ops->interpolate;
  ts->ops->interpolate = gark_interpolate;
  ts->ops->step = gark_step;
  PetscCall(gark_configure(ts, gark));
  PetscFunctionReturn(GARK_SUCCESS);
}
