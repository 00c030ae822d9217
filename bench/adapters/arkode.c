/*
 * The rod in ARKODE. The next argument is 1 for a new Jacobian in every step. With -DADAPTER it
 * takes gark.h. Otherwise there follow a table, a predictor, and the settings: 0 for ARKODE's, 1 to
 * deduce the slopes and allow 8 iterations, 2 for a companion's header's, and 3 for a correction's.
 * With the table "reference" it writes the file of the solution.
 */
#include "rod.h"
#include <arkode/arkode_arkstep.h>
#include <nvector/nvector_serial.h>
#include <string.h>
#include <sunlinsol/sunlinsol_band.h>
#include <sunmatrix/sunmatrix_band.h>
#ifdef ADAPTER
#include "gark.h"
static Gark gark;
#endif

#if SUNDIALS_VERSION_MAJOR * 100 + SUNDIALS_VERSION_MINOR >= 701
#define ARK(name) ARKode##name
#else
#define ARK(name) ARKStep##name
#endif

static SUNContext context;
static char **arguments;
static long evaluations;
static int is_reference;

static int slope(double t, N_Vector y, N_Vector out, void *data) {
  double a = 0, b = 0;
#ifdef GARK_NODES
  GarkSum sum;
  if (gark_stage(&gark, t, &sum)) return -1;
  for (int j = 0; j < sum.count; j++) {
    a += sum.weight[j] * left(sum.time[j]);
    b += sum.weight[j] * right(sum.time[j]);
  }
#else
  a = left(t), b = right(t);
#endif
  evaluations++;
  diffuse(NV_DATA_S(y), a, b, NV_DATA_S(out));
  return 0;
}

static int jacobian(double t, N_Vector y, N_Vector f, SUNMatrix J, void *data, N_Vector u,
                    N_Vector v, N_Vector w) {
  for (int i = 0; i < N; i++) {
    const double entry = coupling(NV_Ith_S(y, i));
    SM_ELEMENT_B(J, i, i) = -2 * entry;
    if (i > 0) SM_ELEMENT_B(J, i - 1, i) = entry;
    if (i + 1 < N) SM_ELEMENT_B(J, i + 1, i) = entry;
  }
  return 0;
}

static void *create(double start, N_Vector y) {
#ifdef ADAPTER
  return gark_create(&gark, NULL, slope, start, y, context);
#else
  void *mem = ARKStepCreate(NULL, slope, start, y, context);
  const int settings = atoi(arguments[8]);
  ARKStepSetTableName(mem, is_reference ? "ARKODE_ESDIRK547L2SA2_7_4_5" : arguments[6],
                      "ARKODE_ERK_NONE");
  ARK(SetPredictorMethod)(mem, atoi(arguments[7]));
  if (settings > 0) ARK(SetDeduceImplicitRhs)(mem, 1), ARK(SetMaxNonlinIters)(mem, 8);
  if (settings > 1) ARK(SetFixedStepBounds)(mem, 1, 1.5), ARK(SetDeltaGammaMax)(mem, 1e-9);
  if (settings > 2) ARK(SetNonlinConvCoef)(mem, 0.01), ARK(SetNonlinCRDown)(mem, 0.03);
  return mem;
#endif
}

static int solve(double tolerance, Run *run) {
  N_Vector y = N_VNew_Serial(N, context);
  SUNMatrix matrix = SUNBandMatrix(N, 1, 1, context);
  SUNLinearSolver solver = SUNLinSol_Band(y, matrix, context);
  memcpy(NV_DATA_S(y), reference[0], sizeof reference[0]);
  evaluations = 0;
  const double start = now();
  void *mem = create(is_reference ? 0 : t0, y);
  ARK(SStolerances)(mem, tolerance, tolerance);
  ARK(SetLinearSolver)(mem, solver, matrix);
  ARK(SetJacFn)(mem, jacobian);
  ARK(SetMaxNumSteps)(mem, is_reference ? 100000 : 1000);
  if (atoi(arguments[5])) ARK(SetJacEvalFrequency)(mem, 1), ARK(SetLSetupFrequency)(mem, 1);
  if (atoi(arguments[5])) ARK(SetFixedStepBounds)(mem, 1, 1); /* holding h would save nothing */
  if (is_linear()) ARK(SetLinear)(mem, 0);
  int failed = 0;
  for (int stop = !(is_reference && t0 > 0); stop <= STOPS && !failed; stop++) {
    double t = stop_time(stop);
    ARK(SetStopTime)(mem, t);
    failed = ARK(Evolve)(mem, t, y, &t, ARK_NORMAL) < 0;
    if (is_reference) memcpy(reference[stop], NV_DATA_S(y), sizeof reference[stop]);
    measure(run, stop, NV_DATA_S(y));
  }
  run->seconds = now() - start;
  run->evaluations = evaluations;
  ARK(GetNumSteps)(mem, &run->steps);
#ifdef ADAPTER
  gark_free(&gark);
#endif
  ARK(Free)(&mem);
  SUNLinSolFree(solver);
  SUNMatDestroy(matrix);
  N_VDestroy(y);
  return failed;
}

int main(int argc, char **argv) {
  Run run = {0};
  arguments = argv;
  read_problem(argv);
  is_reference = argc > 6 && !strcmp(argv[6], "reference");
  if (SUNContext_Create(0, &context)) return 1;
  if (!is_reference) return sweep(argv, solve, 0.08);
  FILE *file = fopen(argv[4], "wb");
  return !file || solve(1e-12, &run) || fwrite(reference, sizeof reference, 1, file) != 1 ||
         fclose(file);
}
