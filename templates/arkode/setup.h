#include <arkode/arkode_arkstep.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef sunrealtype gark_real;
#define GARK_EPSILON SUN_UNIT_ROUNDOFF
#define GARK_SUNDIALS (SUNDIALS_VERSION_MAJOR * 100 + SUNDIALS_VERSION_MINOR)
#if GARK_SUNDIALS >= 701
#define GARK_ARK(name) ARKode##name
#else
#define GARK_ARK(name) ARKStep##name
#endif

/* Sets a flag of type long and tells whether it was clear, or clears it, safely among threads. */
#ifdef _MSC_VER
#include <intrin.h>
#define GARK_ACQUIRE(flag) !_InterlockedExchange(flag, 1)
#define GARK_RELEASE(flag) _InterlockedExchange(flag, 0)
#else
#define GARK_ACQUIRE(flag) !__atomic_exchange_n(flag, 1, __ATOMIC_ACQUIRE)
#define GARK_RELEASE(flag) __atomic_store_n(flag, 0, __ATOMIC_RELEASE)
#endif

#include "../tableau.h"

static inline int gark_fail(const char *message) {
  fprintf(stderr, "%s: %s\n", GARK_NAME, message);
  return ARK_ILL_INPUT;
}

/* Whether Hermite interpolation would evaluate fi anew, which magnifies errors by h L. */
static inline int gark_needs_lagrange(void) {
  const sunrealtype *last_row = gark_tables[0].A + GARK_STAGES * (GARK_STAGES - 1);
  int evaluates = GARK_EXPLICIT && GARK_SUNDIALS >= 700;
  for (int j = 0; j < GARK_STAGES; j++) evaluates |= last_row[j] != gark_tables[0].b[j];
  return GARK_IMPLICIT && evaluates;
}

/* After a reset, Lagrange interpolation starts with a straight line, and ARKODE would go on with a
 * long step. This makes it take the run's first step again. It is for adaptive steps only. */
static inline int gark_reuse_first_step(void *mem) {
  sunrealtype first;
  const int flag = GARK_ARK(GetActualInitStep)(mem, &first);
  return flag || first == 0 ? flag : GARK_ARK(SetInitStep)(mem, first);
}

/* Defaults that suit long steps on a stiff problem. You may set others after gark_create. */
static inline int gark_stiff_defaults(void *mem) {
  int flag = ARK_SUCCESS;
  if (gark_needs_lagrange()) flag = GARK_ARK(SetInterpolantType)(mem, ARK_INTERP_LAGRANGE);
  else if (GARK_ORDER > 4) flag = GARK_ARK(SetInterpolantDegree)(mem, 3);
#if GARK_SUNDIALS >= 602
  /* So does evaluating fi at a solved stage. Take the slope from the stage equation. */
  if (!flag) flag = GARK_ARK(SetDeduceImplicitRhs)(mem, SUNTRUE);
#endif
  /* Long steps need more than ARKODE's three Newton iterations. */
  if (!flag) flag = GARK_ARK(SetMaxNonlinIters)(mem, 8);
  /* And where they meet a jump, more than its seven cuts. */
  if (!flag) flag = GARK_ARK(SetMaxErrTestFails)(mem, 20);
  /* With a matrix made for another h, Newton's method stops far from the tolerance. So each new h
   * gets a new matrix, and h stays until it can grow by half. */
  if (!flag) flag = GARK_ARK(SetFixedStepBounds)(mem, 1, 1.5);
  return flag ? flag : GARK_ARK(SetDeltaGammaMax)(mem, 1e-9);
}

/* ARKStepCreate, with the method's tables and those defaults. Returns NULL after an error. */
static inline void *gark_new(ARKRhsFn fe, ARKRhsFn fi, sunrealtype t0, N_Vector y0,
                             SUNContext context, int order) {
  ARKodeButcherTable tables[2] = {NULL, NULL}; /* implicit, explicit */
  int flag = ARK_SUCCESS;
  if (!fe != !GARK_EXPLICIT || !fi != !GARK_IMPLICIT) {
    gark_fail(!GARK_IMPLICIT  ? "an explicit method takes fe, and NULL for fi"
              : GARK_EXPLICIT ? "an IMEX pair takes both fe and fi"
                              : "an implicit method takes fi, and NULL for fe");
    return NULL;
  }
  void *mem = ARKStepCreate(fe, fi, t0, y0, context);
  if (!mem) return NULL;
  for (int k = 0; k < GARK_IMPLICIT + GARK_EXPLICIT; k++) {
    /* ARKODE copies the arrays, and changes none. */
    tables[k + !GARK_IMPLICIT] = ARKodeButcherTable_Create(
        GARK_STAGES, order, GARK_EMBEDDED_ORDER, (sunrealtype *)gark_tables[k].c,
        (sunrealtype *)gark_tables[k].A, (sunrealtype *)gark_tables[k].b,
        GARK_EMBEDDED_ORDER ? (sunrealtype *)gark_tables[k].bHat : NULL);
    if (!tables[k + !GARK_IMPLICIT]) flag = gark_fail("no memory for the tables");
  }
  if (!flag) flag = ARKStepSetTables(mem, order, GARK_EMBEDDED_ORDER, tables[0], tables[1]);
  ARKodeButcherTable_Free(tables[0]);
  ARKodeButcherTable_Free(tables[1]);
  if (!flag && GARK_IMPLICIT) flag = gark_stiff_defaults(mem);
  if (flag) GARK_ARK(Free)(&mem);
  return mem;
}

/* Fails if ARKODE runs other tables than ours, to within rounding. */
static inline int gark_check_tables(void *mem) {
  ARKodeButcherTable tables[2] = {NULL, NULL};
  int same = !ARKStepGetCurrentButcherTables(mem, &tables[0], &tables[1]);
  for (int k = 0; k < GARK_IMPLICIT + GARK_EXPLICIT; k++) {
    const ARKodeButcherTable table = tables[k + !GARK_IMPLICIT];
    same = same && table && table->stages == GARK_STAGES;
    for (int i = 0; same && i < GARK_STAGES * GARK_STAGES; i++)
      same = fabs(table->A[i / GARK_STAGES][i % GARK_STAGES] - gark_tables[k].A[i]) < 1e-10;
    for (int i = 0; same && GARK_EMBEDDED_ORDER && i < GARK_STAGES; i++)
      same = table->d && fabs(table->d[i] - gark_tables[k].bHat[i]) < 1e-10;
  }
  return same
             ? ARK_SUCCESS
             : gark_fail("the tables were replaced after gark_create: remove the call of SetOrder, "
                         "SetTables, SetTableName, SetTableNum or SetDefaults");
}
