/*
 * The history correction. P is the polynomial through y_n, ..., y_(n-q), in tau = (t - t_n)/h.
 * Stage i is shifted by sum_k defects[i][k] P_k, where P_k is the coefficient of tau^k. An IMEX
 * pair adds h sum_k coupling[i][k] Q_k, where Q goes through the explicit term at the last q steps.
 */
#define GARK_POINTS (GARK_HISTORY + 2)
#define GARK_PAIR (GARK_IMPLICIT && GARK_EXPLICIT)

/* Lagrange's polynomials for `count` past times, by powers of tau. */
typedef struct {
  int count;
  gark_real lagrange[GARK_POINTS][GARK_POINTS];
} GarkBasis;

typedef struct {
  gark_vec y[GARK_POINTS];     /* y_n, y_(n-1), ... The last takes a step's result. */
  gark_vec term[GARK_HISTORY]; /* the explicit term at the same times, for a pair */
  int count, terms;            /* how many of each are valid */
  gark_real t;                 /* of y_n */
  gark_real gap[GARK_POINTS];  /* the step from y[j + 1] to y[j] */
  gark_real h;                 /* the step that is being tried */
  int degree;                  /* of its P: -1 without a past */
  GarkBasis P, Q, guess;       /* for that step. Newton's first guess takes every solution. */
  gark_real miss, level;       /* the norm of y_(n+1) - P(1), and its recent size */
  gark_real ceiling;           /* the longest step that stability allows */
} GarkPast;

static inline gark_real gark_abs(gark_real x) { return x < 0 ? -x : x; }
static inline gark_real gark_max(gark_real x, gark_real y) { return x > y ? x : y; }

/* Whether t is t_n. A solver moves a step's end by up to 100 rounding errors, to a stop time. */
static inline int gark_is_now(const GarkPast *past, gark_real t) {
  return gark_abs(t - past->t) <= 256 * GARK_EPSILON * (gark_abs(t) + gark_abs(past->h));
}

static inline void gark_drop_past(GarkPast *past) {
  past->count = past->terms = 0;
  past->degree = -1;
}

/* Moves entry `from` of the list to the place `to`, and those between by one. */
static inline void gark_move(gark_vec *list, int from, int to) {
  const gark_vec moved = list[from];
  for (const int by = to > from ? 1 : -1; from != to; from += by) list[from] = list[from + by];
  list[to] = moved;
}

/* The basis for the last `count` times. */
static inline void gark_find_basis(const GarkPast *past, int count, GarkBasis *basis) {
  gark_real tau[GARK_POINTS] = {0};
  basis->count = count;
  for (int j = 1; j < count; j++) tau[j] = tau[j - 1] - past->gap[j - 1] / past->h;
  for (int j = 0; j < count; j++) {
    gark_real product[GARK_POINTS] = {1}, denominator = 1;
    for (int m = 0; m < count; m++) {
      if (m == j) continue;
      denominator *= tau[j] - tau[m];
      for (int k = count - 1; k > 0; k--) product[k] = product[k - 1] - tau[m] * product[k];
      product[0] *= -tau[m];
    }
    for (int k = 0; k < count; k++) basis->lagrange[j][k] = product[k] / denominator;
  }
}

/* Prepares a step of size h. It leaves out y_(n-1) while that is too near to y_n, as after a stop
 * time: such a pair would magnify the errors of Newton's method. */
static inline void gark_begin_step(GarkPast *past, gark_real h) {
  while (past->count > 1 && !(past->gap[0] / h > 0.4)) {
    if (past->gap[0] / h < 0) past->count = 2; /* the direction has changed */
    past->gap[0] += past->gap[1];
    for (int j = 1; j + 1 < GARK_POINTS; j++) past->gap[j] = past->gap[j + 1];
    gark_move(past->y, 1, GARK_POINTS - 1);
    gark_move(past->term, 1, GARK_HISTORY - 1);
    past->count--;
    past->terms -= past->terms > 1;
  }
  if (past->terms > past->count) past->terms = past->count;
  past->h = h;
  past->degree = (past->count > GARK_HISTORY ? GARK_HISTORY + 1 : past->count) - 1;
  gark_find_basis(past, past->degree + 1, &past->P);
  gark_find_basis(past, past->count, &past->guess);
  if (GARK_PAIR) gark_find_basis(past, past->terms, &past->Q);
}

/* The weights w_j with sum_j w_j y_(n-j) = sum_k factors[k] P_k, for the P of this basis. */
static inline void gark_weigh(const GarkBasis *basis, const gark_real *factors,
                              gark_real *weights) {
  for (int j = 0; j < basis->count; j++) {
    weights[j] = 0;
    for (int k = 0; k < basis->count; k++) weights[j] += factors[k] * basis->lagrange[j][k];
  }
}

/* The weights of P(tau). */
static inline void gark_weigh_value(const GarkBasis *basis, gark_real tau, gark_real *weights) {
  gark_real powers[GARK_POINTS] = {1};
  for (int k = 1; k < basis->count; k++) powers[k] = tau * powers[k - 1];
  gark_weigh(basis, powers, weights);
}

/* Whether the step's result has left P suddenly: the right-hand side has jumped. The step itself is
 * sound, but no polynomial fits both sides. A smooth solution's miss grows by less than 100. */
static inline int gark_has_kink(const GarkPast *past) {
  return past->degree > 0 && past->miss > 100 * past->level;
}

/* Whether the step control tests P. Below degree 3 that would keep a run's first steps short. An
 * untested P is no first guess: it can lead Newton's method to a false root. */
static inline int gark_is_tested(const GarkPast *past) {
  return past->degree >= 3 || past->degree == GARK_HISTORY;
}

/* The error that P causes in the step, in units of the tolerance. The miss is the next divided
 * difference of y, times a known factor. */
static inline gark_real gark_polynomial_error(const GarkPast *past) {
  gark_real span = 1; /* from the oldest solution to the result, in steps */
  if (!gark_is_tested(past)) return 0;
  for (int j = 0; j < past->degree; j++) span += past->gap[j] / past->h;
  return GARK_MISS_FACTOR * past->miss * (GARK_HISTORY + 1) / span;
}

/* The ceiling after this step. It rises with t as steps that grow by GARK_GROWTH would, so short
 * steps earn little. A step doubles at most. Steps that grow fourfold keep no past. */
static inline gark_real gark_next_ceiling(const GarkPast *past) {
  const gark_real h = gark_abs(past->h);
  if (past->degree < 1 || gark_has_kink(past)) return 4 * h;
  const gark_real most = 2 * gark_max(h, gark_abs(past->gap[0]));
  const gark_real grown = gark_max(past->ceiling, h) + (GARK_GROWTH - 1) * h;
  return grown < most ? grown : most;
}

/* Takes the step to t, whose result is in the last vector, into the past. */
static inline void gark_accept_step(GarkPast *past, gark_real t) {
  past->ceiling = gark_next_ceiling(past);
  if (gark_has_kink(past)) gark_drop_past(past);
  past->level = past->degree > 0 ? gark_max(past->miss, past->level / 4) : past->miss;
  gark_move(past->y, GARK_POINTS - 1, 0);
  gark_move(past->term, GARK_HISTORY - 1, 0);
  for (int j = GARK_POINTS - 1; j > 0; j--) past->gap[j] = past->gap[j - 1];
  past->gap[0] = t - past->t;
  past->t = t;
  past->count += past->count < GARK_POINTS;
  past->terms += past->terms < GARK_HISTORY;
}
