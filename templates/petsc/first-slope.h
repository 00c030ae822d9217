/*
 * From 3.20, PETSc asks for an ESDIRK's first slope at time 0, or at an earlier stage's, and so a
 * run from another time has order 1. Until the first stage, these functions stand in for the
 * user's.
 */
static inline PetscErrorCode gark_implicit_now(TS ts, PetscReal t, Vec u, Vec slope, Vec out,
                                               void *context) {
  Gark *gark;
  (void)t;
  PetscCall(gark_of(ts, &gark));
  return gark->functions.ifunction(ts, ts->ptime, u, slope, out, context);
}

static inline PetscErrorCode gark_rhs_now(TS ts, PetscReal t, Vec u, Vec out, void *context) {
  Gark *gark;
  (void)t;
  PetscCall(gark_of(ts, &gark));
  return gark->functions.rhsfunction(ts, ts->ptime, u, out, context);
}

static inline PetscErrorCode gark_hold_time(TS ts, Gark *gark) {
  DMTS functions;
  if (PETSC_VERSION_LT(3, 20, 0) || !GARK_IMPLICIT || gark_tables[0].A[0] != 0) return GARK_SUCCESS;
  PetscCall(DMGetDMTS(ts->dm, &functions));
  gark->held = functions->ops;
  gark->functions = *gark->held;
  if (gark->held->ifunction) gark->held->ifunction = gark_implicit_now;
  if (gark->held->rhsfunction) gark->held->rhsfunction = gark_rhs_now;
  return GARK_SUCCESS;
}

static inline void gark_release_time(Gark *gark) {
  if (gark->held) *gark->held = gark->functions;
  gark->held = NULL;
}
