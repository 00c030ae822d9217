/* Nodes and stored values. One slot more than nodes leaves room for a time between them. */
#define GARK_SLOTS (GARK_NODES + 1)

typedef struct {
  gark_real t, h;             /* the step goes from t to t + h */
  int companion;              /* its entry in gark_companions */
  gark_real node[GARK_NODES]; /* the times t + c2 h */
} GarkStep;

static inline gark_real gark_abs(gark_real x) { return x < 0 ? -x : x; }

/* Whether two times differ by at most so many rounding errors. */
static inline int gark_near(const GarkStep *step, gark_real a, gark_real b, int roundings) {
  return gark_abs(a - b) <= roundings * GARK_EPSILON * (gark_abs(step->t) + gark_abs(step->h));
}

/* Two rounding errors of the step's times, in its direction. g is read so far inside the run's
 * start and each step's end, since it may jump there, and take either side's value at the jump. */
static inline gark_real gark_margin(const GarkStep *step) {
  const int direction = (step->h > 0) - (step->h < 0);
  return 2 * direction * GARK_EPSILON * (gark_abs(step->t) + gark_abs(step->h));
}

/* Takes the first companion, or the last if the step is adaptive or would reach back before t0. */
static inline void gark_place_nodes(GarkStep *step, gark_real t0, int before_t0, int adaptive) {
  step->companion = adaptive ? GARK_COMPANIONS - 1 : 0;
  for (int j = 0; j < gark_companions[0].count && !before_t0; j++) {
    const gark_real t = step->t + gark_companions[0].c2[j] * step->h;
    if ((t - t0) * step->h < 0 && !gark_near(step, t, t0, 8)) step->companion = GARK_COMPANIONS - 1;
  }
  for (int j = 0; j < GARK_NODES; j++) {
    const gark_real c2 = gark_companions[step->companion].c2[j], t = step->t + c2 * step->h;
    const int at_start = gark_near(step, t, t0, 8) || ((t - t0) * step->h < 0 && !before_t0);
    step->node[j] = at_start ? t0 + gark_margin(step) : c2 == 1 ? t - gark_margin(step) : t;
  }
}

typedef struct {
  int filled[GARK_SLOTS];
  gark_real time[GARK_SLOTS];
} GarkSlots;

/* The slot that holds the value at t. If none does, an emptied one that the step does not need. */
static inline int gark_slot(GarkSlots *slots, const GarkStep *step, gark_real t) {
  int spare = 0;
  for (int k = 0; k < GARK_SLOTS; k++) {
    int needed = 0;
    if (slots->filled[k] && gark_near(step, slots->time[k], t, 6)) return k;
    for (int j = 0; j < gark_companions[step->companion].count && slots->filled[k]; j++)
      needed |= gark_near(step, slots->time[k], step->node[j], 6);
    if (!needed && slots->filled[spare]) spare = k;
  }
  slots->filled[spare] = 0;
  slots->time[spare] = t;
  return spare;
}

/* The sum that stands in for g(t): row `stage` of G at the nodes, or g(t) itself for stage -1. */
typedef struct {
  int count;
  gark_real time[GARK_NODES], weight[GARK_NODES];
} GarkSum;

static inline GarkSum gark_one_time(gark_real t) {
  const GarkSum sum = {1, {t}, {1}};
  return sum;
}

static inline GarkSum gark_sum(const GarkStep *step, int stage, gark_real t, gark_real t0) {
  GarkSum sum = gark_one_time(gark_near(step, t, t0, 8) ? t0 + gark_margin(step) : t);
  if (stage < 0) return sum;
  sum.count = gark_companions[step->companion].count;
  for (int j = 0; j < sum.count; j++) {
    sum.time[j] = step->node[j];
    sum.weight[j] = gark_companions[step->companion].G[stage][j];
  }
  return sum;
}
