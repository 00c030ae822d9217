#include <petsc/private/tsimpl.h> /* for the TS's own step, stage functions and interpolant */
#include <petscts.h>

typedef PetscReal gark_real;
#define GARK_EPSILON PETSC_MACHINE_EPSILON
#define GARK_SUCCESS ((PetscErrorCode)0)

#include "../tableau.h"
