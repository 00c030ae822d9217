/* Whether F(t, u, u') = M u' + f(t, u) for a diagonal M of ones and zeros, by one trial of u'.
 * That is large, so that rounding errors in large terms of f that cancel do not show. */
static inline PetscErrorCode gark_has_unit_mass(TS ts, PetscBool *is_unit) {
  Vec *v; /* u', F at u' = 0, and M u' */
  PetscReal size, miss;
  PetscFunctionBeginUser;
  PetscCall(VecDuplicateVecs(ts->vec_sol, 3, &v));
  PetscCall(VecZeroEntries(v[0]));
  PetscCall(TSComputeIFunction(ts, ts->ptime, ts->vec_sol, v[0], v[1], PETSC_TRUE));
  PetscCall(VecNorm(v[1], NORM_INFINITY, &size));
  PetscCall(VecSetRandom(v[0], NULL));
  PetscCall(VecShift(v[0], 1));
  PetscCall(VecScale(v[0], (1 + size) / PETSC_SQRT_MACHINE_EPSILON));
  PetscCall(TSComputeIFunction(ts, ts->ptime, ts->vec_sol, v[0], v[2], PETSC_TRUE));
  PetscCall(VecAXPY(v[2], -1, v[1]));
  PetscCall(VecPointwiseDivide(v[2], v[2], v[0]));
  PetscCall(VecPointwiseMult(v[1], v[2], v[2]));
  PetscCall(VecAXPY(v[1], -1, v[2])); /* m^2 - m, where m is M u' over u' */
  PetscCall(VecNorm(v[1], NORM_INFINITY, &miss));
  PetscCall(VecDestroyVecs(3, &v));
  *is_unit = miss > PETSC_SQRT_MACHINE_EPSILON ? PETSC_FALSE : PETSC_TRUE;
  PetscFunctionReturn(GARK_SUCCESS);
}

/* Stops a program that ARKIMEX would solve wrongly with this tableau, and without a word. */
static inline PetscErrorCode gark_check_program(TS ts) {
  const MPI_Comm comm = ((PetscObject)ts)->comm;
  PetscErrorCode (*implicit)(TS, PetscReal, Vec, Vec, Vec, void *);
  PetscErrorCode (*rhs)(TS, PetscReal, Vec, Vec, void *);
  PetscErrorCode (*implicit_jacobian)(TS, PetscReal, Vec, Vec, PetscReal, Mat, Mat, void *);
  PetscErrorCode (*rhs_jacobian)(TS, PetscReal, Vec, Mat, Mat, void *);
  PetscBool whole, one_iteration, is_unit = PETSC_TRUE;
  PetscFunctionBeginUser;
  PetscCall(DMTSGetIFunction(ts->dm, &implicit, NULL));
  PetscCall(DMTSGetRHSFunction(ts->dm, &rhs, NULL));
  PetscCall(DMTSGetIJacobian(ts->dm, &implicit_jacobian, NULL));
  PetscCall(DMTSGetRHSJacobian(ts->dm, &rhs_jacobian, NULL));
  PetscCall(TSARKIMEXGetFullyImplicit(ts, &whole));
  PetscCall(PetscObjectTypeCompare((PetscObject)ts->snes, SNESKSPONLY, &one_iteration));
  const int is_split = rhs && !whole, is_general = ts->equation_type >= TS_EQ_IMPLICIT;
  const int is_solved =
      !implicit_jacobian == !rhs_jacobian && (!one_iteration || ts->problem_type == TS_LINEAR);
  PetscCheck(GARK_EXPLICIT || !implicit || !rhs || is_solved, comm, PETSC_ERR_ARG_INCOMP,
             "%s is not an IMEX pair, and this program's Jacobian or nonlinear solver does not "
             "cover both its IFunction and its RHSFunction. Export a pair, such as ark436l2sa",
             GARK_NAME);
  PetscCheck(!is_split || !is_general, comm, PETSC_ERR_ARG_INCOMP,
             "With an implicit equation type, ARKIMEX leaves the explicit term of a pair out");
  /* It takes -F(t, u, 0) as an explicit stage's slope. From 3.20, it does so only for a pair. */
  const int takes_slope =
      gark_tables[0].A[0] == 0 && !is_general && (PETSC_VERSION_LT(3, 20, 0) || rhs);
  if (implicit && (is_split || takes_slope)) PetscCall(gark_has_unit_mass(ts, &is_unit));
  PetscCheck(is_unit, comm, PETSC_ERR_ARG_INCOMP,
             "This program has a mass matrix, which ARKIMEX ignores in an explicit stage or term. "
             "Export a base without one, such as hairer-wanner4%s",
             is_split ? "" : ", or call TSSetEquationType(ts, TS_EQ_IMPLICIT)");
  PetscFunctionReturn(GARK_SUCCESS);
}
