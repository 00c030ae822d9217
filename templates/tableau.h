/* The trapezoidal rule, for the compiler. An export has the user's method in place of this file. */
#define GARK_NAME "trapezoidal"
#define GARK_STAGES 2
#define GARK_NODES 3
#define GARK_DEGREE 2
#define GARK_ORDER 2
#define GARK_EMBEDDED_ORDER 1
#define GARK_IMPLICIT 1
#define GARK_EXPLICIT 0
#define GARK_COMPANIONS 1

static const struct {
  gark_real A[GARK_STAGES * GARK_STAGES], b[GARK_STAGES], c[GARK_STAGES];
  gark_real bHat[GARK_STAGES], dense[GARK_STAGES * GARK_DEGREE];
} gark_tables[] = {{{0, 0, 0.5, 0.5}, {0.5, 0.5}, {0, 1}, {1, 0}, {1, -0.5, 0, 0.5}}};

static const struct {
  int count;
  gark_real c2[GARK_NODES], G[GARK_STAGES][GARK_NODES];
} gark_companions[] = {{3, {0, 0.5, 1}, {{1, 0, 0}, {0, 0, 1}}}};

#define GARK_HISTORY 2
#define GARK_GROWTH 1.5
#define GARK_MISS_FACTOR 0.1
static const gark_real gark_defects[GARK_STAGES][GARK_HISTORY + 1] = {{0, 0, 0}, {0, 0, 0}};
static const gark_real gark_coupling[GARK_STAGES][GARK_HISTORY] = {{0, 0}, {0, 0}};
