/* What the correction keeps of a solver, and how it follows the steps. */
typedef struct {
  ARKPostProcessFn postprocess_step; /* yours, if any. Set it after gark_create. */
  ARKRhsFn fe, fi;                   /* the stand-ins for yours */
  void *mem;
  ARKRhsFn rhs[2]; /* your fe and fi */
  long *seat;      /* the flag that reserves the stand-ins */
  GarkPast past;
  N_Vector work, first_slope; /* ours; and ARKODE's for fe at the start of the step */
  long steps, attempts;       /* ARKODE's counters at the last call */
  int stage;                  /* in the step that is being tried: -1 before its first */
  int is_trying, is_shift_due, is_measured, has_result, has_warned;
  sunrealtype end; /* the time of the result */
} Gark;

/* Drops the past, and frees its vectors. Only ARKStepResize to an equal length needs this call. */
static inline int gark_restart(Gark *gark, sunrealtype t) {
  N_Vector *lists[] = {gark->past.y, gark->past.term, &gark->work};
  const int lengths[] = {GARK_POINTS, GARK_HISTORY, 1};
  for (int k = 0; k < 3; k++)
    for (int j = 0; j < lengths[k]; j++) {
      if (lists[k][j]) N_VDestroy(lists[k][j]);
      lists[k][j] = NULL;
    }
  gark_drop_past(&gark->past);
  gark->past.t = t;
  gark->is_shift_due = gark->has_result = 0;
  gark->first_slope = NULL;
  return ARK_SUCCESS;
}

/* Frees what gark_create added. The ARKODE memory is yours to free, as before. */
static inline void gark_free(Gark *gark) {
  gark_restart(gark, 0);
  if (gark->seat) GARK_RELEASE(gark->seat);
  gark->seat = NULL;
}

/* Without one of its callbacks the correction is off. The base alone is still a sound method. */
static inline void gark_warn(Gark *gark, const char *advice) {
  if (!gark->has_warned)
    fprintf(stderr, "%s: the history correction is off: %s\n", GARK_NAME, advice);
  gark->has_warned = 1;
  gark_drop_past(&gark->past);
}

/* Catches up with ARKODE's counters, and makes sure of vectors like y. Every callback begins so. */
static inline int gark_track(Gark *gark, N_Vector y) {
  GarkPast *past = &gark->past;
  long steps, attempts;
  if (gark->work && y->ops->nvgetlength && N_VGetLength(y) != N_VGetLength(gark->work))
    gark_restart(gark, past->t);
  int flag = GARK_ARK(GetNumSteps)(gark->mem, &steps);
  if (!flag) flag = GARK_ARK(GetNumStepAttempts)(gark->mem, &attempts);
  if (flag || (steps == gark->steps && attempts == gark->attempts && gark->work)) return flag;
  if (steps == gark->steps + 1 && gark->has_result) gark_accept_step(past, gark->end);
  else if (steps == gark->steps + 1 && gark->work)
    gark_warn(gark, "set gark.postprocess_step in place of calling SetPostprocessStepFn");
  else if (steps != gark->steps) gark_drop_past(past);
  gark->is_trying = attempts != gark->attempts && attempts > 0;
  gark->steps = steps;
  gark->attempts = attempts;
  gark->stage = -1;
  gark->is_measured = gark->has_result = 0;

  if (!gark->work) {
    int failed = !(gark->work = N_VClone(y));
    for (int j = 0; j < GARK_POINTS; j++) failed |= !(past->y[j] = N_VClone(y));
    for (int j = 0; GARK_PAIR && j < GARK_HISTORY; j++) failed |= !(past->term[j] = N_VClone(y));
    if (failed) return gark_restart(gark, past->t), gark_fail("no memory for the past");
  }
  return gark->is_trying ? gark_check_tables(gark->mem) : ARK_SUCCESS;
}

static inline int gark_differ(Gark *gark, N_Vector x, N_Vector y) {
  N_VLinearSum(1, x, -1, y, gark->work);
  return N_VMaxNorm(gark->work) != 0;
}
