/*
 * ARKODE passes a callback nothing but your user data. So each solver gets a seat, with callbacks
 * of its own that know its Gark. There are 256 seats, numbered in octal.
 */
#define GARK_SEATS 256
static long gark_is_taken[GARK_SEATS];
static Gark *gark_seated[GARK_SEATS];

typedef struct {
  ARKRhsFn fe, fi;
  ARKStagePredictFn predict;
  ARKPostProcessFn after_step;
} GarkCallbacks;

/* clang-format off */
#define GARK_8(X, n) X(n##0) X(n##1) X(n##2) X(n##3) X(n##4) X(n##5) X(n##6) X(n##7)
#define GARK_64(X, n) GARK_8(X, n##0) GARK_8(X, n##1) GARK_8(X, n##2) GARK_8(X, n##3) \
                      GARK_8(X, n##4) GARK_8(X, n##5) GARK_8(X, n##6) GARK_8(X, n##7)
#define GARK_EACH_SEAT(X) GARK_64(X, 00) GARK_64(X, 01) GARK_64(X, 02) GARK_64(X, 03)

#define GARK_DEFINE(n)                                                         \
  static int gark_fe_##n(sunrealtype t, N_Vector y, N_Vector f, void *data) {  \
    return gark_rhs(gark_seated[n], 0, t, y, f, data);                         \
  }                                                                            \
  static int gark_fi_##n(sunrealtype t, N_Vector y, N_Vector f, void *data) {  \
    return gark_rhs(gark_seated[n], 1, t, y, f, data);                         \
  }                                                                            \
  static int gark_predict_##n(sunrealtype t, N_Vector guess, void *data) {     \
    return (void)data, gark_predict(gark_seated[n], t, guess) ? -1 : 0;        \
  }                                                                            \
  static int gark_after_step_##n(sunrealtype t, N_Vector y, void *data) {      \
    return gark_after_step(gark_seated[n], t, y, data);                        \
  }
#define GARK_LIST(n) {gark_fe_##n, gark_fi_##n, gark_predict_##n, gark_after_step_##n},
GARK_EACH_SEAT(GARK_DEFINE)
static const GarkCallbacks gark_callbacks[GARK_SEATS] = {GARK_EACH_SEAT(GARK_LIST)};
/* clang-format on */

static inline const GarkCallbacks *gark_take_seat(Gark *gark) {
  for (int n = 0; n < GARK_SEATS; n++) {
    if (!(GARK_ACQUIRE(&gark_is_taken[n]))) continue;
    gark->seat = &gark_is_taken[n];
    gark_seated[n] = gark;
    return &gark_callbacks[n];
  }
  gark_fail("256 solvers exist already: call gark_free for each that you no longer use");
  return NULL;
}
