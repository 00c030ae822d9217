/*
 * u_t = (u + k2 u^2 + k3 u^3)_xx on N inner points, from rest and driven by its ends. The arguments
 * are k2, k3, the time t0 from which a run goes on for a time of 1, and a file with the solution at
 * t0 and at the STOPS stop times. Each line of output has a tolerance, steps, evaluations, seconds
 * of CPU, and the largest error at the stops.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { N = 200, STOPS = 4 };
static const double scale = (N + 1.0) * (N + 1.0);
static double k2, k3, t0, reference[STOPS + 1][N];

typedef struct {
  long steps, evaluations;
  double seconds, error;
} Run;

static double left(double t) { return 1.5 * sin(10 * t); }
static double right(double t) { return 0.5 * (1 - cos(7 * t)); }
static double potential(double u) { return u * (1 + u * (k2 + k3 * u)); }
static double coupling(double u) { return scale * (1 + u * (2 * k2 + 3 * k3 * u)); }
static double now(void) { return (double)clock() / CLOCKS_PER_SEC; }

static double stop_time(int stop) { return t0 + (double)stop / STOPS; }
static int is_linear(void) { return k2 == 0 && k3 == 0; }

static void read_problem(char **argv) {
  k2 = atof(argv[1]);
  k3 = atof(argv[2]);
  t0 = atof(argv[3]);
}

static void diffuse(const double *u, double a, double b, double *out) {
  double before = potential(a), here = potential(u[0]);
  for (int i = 0; i < N; i++) {
    const double after = potential(i + 1 < N ? u[i + 1] : b);
    out[i] = scale * (before - 2 * here + after);
    before = here;
    here = after;
  }
}

static void measure(Run *run, int stop, const double *u) {
  for (int i = 0; i < N; i++)
    if (!(fabs(u[i] - reference[stop][i]) <= run->error))
      run->error = fabs(u[i] - reference[stop][i]);
}

/* Tightens the tolerance until the error is below 5e-9, or a run is too long to be the fastest. */
static int sweep(char **argv, int (*solve)(double, Run *), double longest) {
  FILE *file = fopen(argv[4], "rb");
  if (!file || fread(reference, sizeof reference, 1, file) != 1) return 1;
  fclose(file);
  for (double tolerance = 1e-2; tolerance > 1e-11; tolerance /= 5) {
    Run run = {0};
    double least = INFINITY, spent = 0;
    int failed = 0;
    for (int repeat = 0; !failed && repeat < 3 && spent < 0.03; repeat++, spent += run.seconds) {
      run = (Run){0};
      failed = solve(tolerance, &run);
      least = fmin(least, run.seconds);
    }
    if (failed) printf("%g failed\n", tolerance);
    else printf("%g %ld %ld %g %g\n", tolerance, run.steps, run.evaluations, least, run.error);
    if (!failed && (least > longest || run.error < 5e-9)) break;
  }
  return 0;
}
