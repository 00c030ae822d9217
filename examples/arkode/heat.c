/*
 * Heat flow in a rod whose end temperatures oscillate, by an ESDIRK of order 5.
 * ./heat takes adaptive steps, and ./heat N takes N equal ones.
 */
#include <arkode/arkode_arkstep.h>
#include <complex.h>
#include <math.h>
#include <nvector/nvector_serial.h>
#include <stdio.h>
#include <stdlib.h>
#include <sunlinsol/sunlinsol_band.h>
#include <sunmatrix/sunmatrix_band.h>
#include "gark.h"

#if SUNDIALS_VERSION_MAJOR * 100 + SUNDIALS_VERSION_MINOR >= 701
#define ARK(name) ARKode##name
#else
#define ARK(name) ARKStep##name
#endif
#define CHECK(call)                                                                                \
  if ((call) < 0) return fprintf(stderr, "%s failed\n", #call), 1

enum { N = 200 }; /* inner points */
static const double dx = 1.0 / (N + 1), omega = 10, end = 1, tolerance = 1e-8;

typedef struct {
  double complex decay;
  Gark gark;
} Rod;

/* A damped wave that solves the discrete equations exactly. */
static double wave(const Rod *rod, double t, double x) {
  return creal(cexp(I * omega * t - rod->decay * x));
}

static double left(double t, void *rod) { return wave(rod, t, 0); }
static double right(double t, void *rod) { return wave(rod, t, 1); }

static int slope(double t, N_Vector y, N_Vector out, void *data) {
  Rod *rod = data;
  const double a = gark_scalar(&rod->gark, left, t, rod);
  const double b = gark_scalar(&rod->gark, right, t, rod);
  const double *u = N_VGetArrayPointer(y);
  for (int i = 0; i < N; i++)
    NV_Ith_S(out, i) = ((i > 0 ? u[i - 1] : a) - 2 * u[i] + (i < N - 1 ? u[i + 1] : b)) / (dx * dx);
  return 0;
}

static int jacobian(double t, N_Vector y, N_Vector f, SUNMatrix J, void *data, N_Vector work1,
                    N_Vector work2, N_Vector work3) {
  (void)t, (void)y, (void)f, (void)data, (void)work1, (void)work2, (void)work3;
  for (int i = 0; i < N; i++) {
    SM_ELEMENT_B(J, i, i) = -2 / (dx * dx);
    if (i > 0) SM_ELEMENT_B(J, i, i - 1) = SM_ELEMENT_B(J, i - 1, i) = 1 / (dx * dx);
  }
  return 0;
}

int main(int argc, char **argv) {
  Rod rod = {.decay = 2 * casinh(csqrt(I * omega) * dx / 2) / dx};
  SUNContext context;
  CHECK(SUNContext_Create(0, &context));
  N_Vector y = N_VNew_Serial(N, context);
  SUNMatrix matrix = SUNBandMatrix(N, 1, 1, context);
  if (!y || !matrix) return 1;
  for (int i = 0; i < N; i++) NV_Ith_S(y, i) = wave(&rod, 0, (i + 1) * dx);
  SUNLinearSolver solver = SUNLinSol_Band(y, matrix, context);

  void *mem = gark_create(&rod.gark, NULL, slope, 0, y, context);
  if (!mem || !solver) return 1;
  CHECK(ARK(SetUserData)(mem, &rod));
  CHECK(ARK(SStolerances)(mem, tolerance, tolerance));
  CHECK(ARK(SetLinearSolver)(mem, solver, matrix));
  CHECK(ARK(SetJacFn)(mem, jacobian));
  CHECK(ARK(SetLinear)(mem, 0));
  CHECK(ARK(SetMaxNumSteps)(mem, 100000));
  CHECK(ARK(SetStopTime)(mem, end));
  if (argc > 1) CHECK(ARK(SetFixedStep)(mem, end / atof(argv[1])));

  double t, error = 0;
  long steps;
  CHECK(ARK(Evolve)(mem, end, y, &t, ARK_NORMAL));
  CHECK(ARK(GetNumSteps)(mem, &steps));
  for (int i = 0; i < N; i++)
    error = fmax(error, fabs(NV_Ith_S(y, i) - wave(&rod, t, (i + 1) * dx)));
  printf("%ld steps, error %.1e\n", steps, error);

  gark_free(&rod.gark);
  ARK(Free)(&mem);
  SUNLinSolFree(solver);
  SUNMatDestroy(matrix);
  N_VDestroy(y);
  return SUNContext_Free(&context);
}
