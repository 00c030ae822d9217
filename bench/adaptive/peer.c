/* SUNDIALS' side, with KLU: peer PROBLEM.bin METHOD TOLERANCE. problem.ts describes the problem.
   METHOD is BDF for CVODE, or TABLE/PREDICTOR for ARKODE, with /imex after it where TABLE is a pair. */
#include <arkode/arkode_arkstep.h>
#include <cvode/cvode.h>
#include <math.h>
#include <nvector/nvector_serial.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sunlinsol/sunlinsol_klu.h>
#include <time.h>

static int size, entries, modes, outputs, porous, *row_start, *columns;
static double *values, *shapes, *images, *work, end;
/* Whether f belongs to the implicit side. */
static int implicit_f;

static void check(int flag) {
  if (flag < 0) exit(1);
}

static void *take(FILE *file, size_t width, size_t count) {
  void *data = malloc(width * count);
  if (!data || fread(data, width, count, file) != count) exit(2);
  return data;
}

static void multiply(const double *x, double *out) {
  for (int i = 0; i < size; i++) {
    double sum = 0;
    for (int k = row_start[i]; k < row_start[i + 1]; k++) sum += values[k] * x[columns[k]];
    out[i] = sum;
  }
}

/* The a_k(t), and their derivatives. */
static void amplitudes(double t, double *a, double *slope) {
  if (modes == 1) {
    double bell = exp(-pow((t - 1) / 0.15, 2));
    a[0] = bell * sin(8 * t) + 0.3 * sin(t);
    slope[0] = bell * (8 * cos(8 * t) - 2 * (t - 1) * sin(8 * t) / (0.15 * 0.15)) + 0.3 * cos(t);
    return;
  }
  a[0] = sin(3 * t), a[1] = cos(3 * t), a[2] = 1;
  slope[0] = 3 * a[1], slope[1] = -3 * a[0], slope[2] = 0;
}

static double exact(const double *a, int i) {
  double u = 0;
  for (int k = 0; k < modes; k++) u += a[k] * shapes[k * size + i];
  return u;
}

/* out += sign f(y). */
static void add_reaction(double sign, const double *y, double *out) {
  for (int i = 0; i < size; i++) out[i] += sign * y[i] * (1 - y[i] * y[i]);
}

static void porous_term(const double *y, double *out) {
  for (int i = 0; i < size; i++) work[i] = y[i] * y[i] / 4;
  multiply(work, out);
}

/* g(t) and u(t). They are kept, since Newton's iterations come back to the same time. */
static double *source, *solution, source_time = NAN;

static void find_source(double t) {
  if (t == source_time) return;
  double a[3], slope[3];
  amplitudes(source_time = t, a, slope);
  for (int i = 0; modes > 1 && i < size; i++) solution[i] = exact(a, i);
  if (porous) porous_term(solution, source);
  for (int i = 0; i < size; i++) source[i] = porous ? -source[i] : 0;
  for (int k = 0; k < modes; k++)
    for (int i = 0; i < size; i++)
      source[i] += slope[k] * shapes[k * size + i] - (porous ? 0 : a[k] * images[k * size + i]);
  if (implicit_f && !porous) add_reaction(-1, solution, source);
}

static int stiff(sunrealtype t, N_Vector state, N_Vector result, void *data) {
  double *y = N_VGetArrayPointer(state), *out = N_VGetArrayPointer(result);
  find_source(t);
  (porous ? porous_term : multiply)(y, out);
  for (int i = 0; i < size; i++) out[i] += source[i];
  if (implicit_f && !porous) add_reaction(1, y, out);
  return 0;
}

static int reaction(sunrealtype t, N_Vector state, N_Vector result, void *data) {
  find_source(t);
  N_VConst(0, result);
  add_reaction(1, N_VGetArrayPointer(state), N_VGetArrayPointer(result));
  add_reaction(-1, solution, N_VGetArrayPointer(result));
  return 0;
}

/* L is symmetric, so its rows serve as columns. */
static int jacobian(sunrealtype t, N_Vector state, N_Vector f, SUNMatrix J, void *data, N_Vector u, N_Vector v, N_Vector w) {
  double *y = N_VGetArrayPointer(state);
  for (int i = 0; i <= size; i++) SM_INDEXPTRS_S(J)[i] = row_start[i];
  for (int i = 0; i < size; i++)
    for (int k = row_start[i]; k < row_start[i + 1]; k++) {
      SM_INDEXVALS_S(J)[k] = columns[k];
      SM_DATA_S(J)[k] = porous ? values[k] * y[i] / 2 : values[k] + (implicit_f && columns[k] == i ? 1 - 3 * y[i] * y[i] : 0);
    }
  return 0;
}

/* The settings that served ARKODE best on these problems. */
static void configure(void *memory, const char *method, int imex) {
  char family[32], sizes[32], implicit[80], explicit[80];
  int predictor;
  if (sscanf(method, "%31[^_]_%31[^/]/%d", family, sizes, &predictor) != 3) exit(2);
  sprintf(implicit, strncmp(family, "ARK", 3) ? "ARKODE_%s_%s" : "ARKODE_%s_DIRK_%s", family, sizes);
  sprintf(explicit, "ARKODE_%s_ERK_%s", family, sizes);
  check(ARKStepSetTableName(memory, implicit, imex ? explicit : "ARKODE_ERK_NONE"));
  check(ARKStepSetPredictorMethod(memory, predictor));
  check(ARKStepSetDeduceImplicitRhs(memory, 1));
  check(ARKStepSetMaxNonlinIters(memory, 8));
  check(ARKStepSetFixedStepBounds(memory, 1, 1.5));
  /* A linear problem needs one solve a stage, but new factors for each h. A predictor makes old ones serve. */
  if (!implicit_f && predictor == 0) check(ARKStepSetLinear(memory, 0));
}

static double solve(const char *method, double tolerance, long *steps, long *solves, long *setups) {
  int cvode = !strcmp(method, "BDF"), imex = strstr(method, "/imex") != NULL;
  implicit_f = modes > 1 && !imex;
  SUNContext context;
  check(SUNContext_Create(0, &context));
  N_Vector state = N_VNew_Serial(size, context);
  double a[3], slope[3], t, error = 0, *y = N_VGetArrayPointer(state);
  amplitudes(0, a, slope);
  for (int i = 0; i < size; i++) y[i] = exact(a, i);
  SUNMatrix J = SUNSparseMatrix(size, size, entries, CSC_MAT, context);
  SUNLinearSolver klu = SUNLinSol_KLU(state, J, context);
  /* AMD leaves half the fill of the default, COLAMD, on these symmetric patterns. */
  check(SUNLinSol_KLUSetOrdering(klu, 0));
  void *memory = cvode ? CVodeCreate(CV_BDF, context) : ARKStepCreate(imex ? reaction : NULL, stiff, 0, state, context);
  if (cvode) {
    check(CVodeInit(memory, stiff, 0, state));
    check(CVodeSStolerances(memory, tolerance, tolerance));
    check(CVodeSetLinearSolver(memory, klu, J));
    check(CVodeSetJacFn(memory, jacobian));
    check(CVodeSetMaxNumSteps(memory, -1));
  } else {
    check(ARKStepSStolerances(memory, tolerance, tolerance));
    check(ARKStepSetLinearSolver(memory, klu, J));
    check(ARKStepSetJacFn(memory, jacobian));
    check(ARKStepSetMaxNumSteps(memory, -1));
    configure(memory, method, imex);
  }
  for (int k = 1; k <= outputs; k++) {
    /* ARKODE's interpolant is less accurate than its steps on stiff problems, so it stops there. */
    if (!cvode) check(ARKStepSetStopTime(memory, end * k / outputs));
    check(cvode ? CVode(memory, end * k / outputs, state, &t, CV_NORMAL)
                : ARKStepEvolve(memory, end * k / outputs, state, &t, ARK_NORMAL));
    amplitudes(t, a, slope);
    for (int i = 0; i < size; i++) error = fmax(error, fabs(y[i] - exact(a, i)));
  }
  check((cvode ? CVodeGetNumSteps : ARKStepGetNumSteps)(memory, steps));
  check((cvode ? CVodeGetNumLinSolvSetups : ARKStepGetNumLinSolvSetups)(memory, setups));
  check((cvode ? CVodeGetNumNonlinSolvIters : ARKStepGetNumNonlinSolvIters)(memory, solves));
  (cvode ? CVodeFree : ARKStepFree)(&memory);
  SUNLinSolFree(klu);
  SUNMatDestroy(J);
  N_VDestroy(state);
  SUNContext_Free(&context);
  return error;
}

static double seconds(void) { return (double)clock() / CLOCKS_PER_SEC; }

int main(int count, char **args) {
  FILE *file = count == 4 ? fopen(args[1], "rb") : NULL;
  if (!file) return 2;
  int *header = take(file, sizeof(int), 5);
  size = header[0], entries = header[1], modes = header[2], outputs = header[3], porous = header[4];
  row_start = take(file, sizeof(int), size + 1);
  columns = take(file, sizeof(int), entries);
  values = take(file, sizeof(double), entries);
  shapes = take(file, sizeof(double), modes * size);
  end = *(double *)take(file, sizeof(double), 1);
  work = malloc(3 * sizeof(double) * size), source = work + size, solution = source + size;
  images = malloc(sizeof(double) * modes * size);
  for (int k = 0; k < modes; k++) multiply(shapes + k * size, images + k * size);

  double least = INFINITY, error = 0;
  long steps = 0, solves = 0, setups = 0;
  for (double start = seconds(); seconds() - start < 0.05;) {
    double before = seconds();
    error = solve(args[2], atof(args[3]), &steps, &solves, &setups);
    least = fmin(least, seconds() - before);
  }
  printf("%g %ld %ld %ld %g\n", error, steps, solves, setups, least);
  return 0;
}
